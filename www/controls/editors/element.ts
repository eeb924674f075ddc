import { type CSSResultGroup, LitElement, type PropertyValues, unsafeCSS } from "lit";
import type { JsonValue, Spec } from "../../generated/types.ts";
import { base } from "../../shared/base.ts";
import { specAt, valueAt } from "../../shared/paths.ts";
import { same } from "../../shared/same.ts";
import { ownFrame } from "../../shared/tasks.ts";
import css from "./editors.css";
import { type EditorContext, Slot } from "./slot.ts";

/** What the editors share. They keep no values of their own: every edit goes through the page. */
export abstract class EditorElement<Target> extends LitElement {
  static override properties = { target: { attribute: false }, context: { attribute: false } };
  static override styles: CSSResultGroup = [base, unsafeCSS(css)];

  declare target: Target;
  declare context: EditorContext;
  protected readonly isLarge: boolean = true;

  protected slotAt(path: string, spec: Spec | undefined = specAt(this.context.specs, path)): Slot {
    if (!spec) throw new Error(`an editor names ${path}, which is not a parameter`);
    const set = (value: JsonValue) => this.context.change({ [path]: value });
    return new Slot(spec, path, valueAt(this.context.values, path), set, this.context.problem);
  }

  /** An editor is as much work as the rest of a lesson's first rendering. */
  protected override async scheduleUpdate(): Promise<void> {
    if (!this.hasUpdated && this.isLarge) await ownFrame();
    super.scheduleUpdate();
  }

  /** The page draws again with every frame of a run, and gives a new context each time. */
  protected override shouldUpdate(changed: PropertyValues): boolean {
    const before: EditorContext | undefined = changed.get("context");
    if (!before || changed.size > 1) return true;
    const { values, problem } = this.context;
    return !same(before.values, values) || !same(before.problem, problem);
  }

  /** Keeps the keyboard's place when the control that had it goes, by moving to a button nearby. */
  protected override update(changed: PropertyValues): void {
    const active = this.shadowRoot?.activeElement;
    const around: Element[] = [];
    for (let outer = active?.parentElement; outer; outer = outer.parentElement) around.push(outer);
    super.update(changed);
    if (!active || (active.isConnected && !active.matches(":disabled"))) return;
    const near = around.filter((outer) => outer.isConnected);
    const buttons = near.map((outer) => [...outer.querySelectorAll<HTMLElement>("button:enabled")]);
    buttons
      .find((some) => some.length > 0)
      ?.at(-1)
      ?.focus();
  }
}
