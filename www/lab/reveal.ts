/** What follows a step: its figure comes into view with its outcome, or its editor gets the focus. */

import { html, nothing } from "lit";
import { editedBy } from "../controls/editors/index.ts";
import type { Editor, Lesson, Setup, Step } from "../generated/types.ts";
import { isTaken } from "../lesson/steps.ts";
import { icon } from "../shared/icons.ts";
import { type Located, specAt } from "../shared/paths.ts";
import { prose, rich } from "../shared/text.ts";
import type { FigureOptions } from "./figures.ts";
import { ownerOf } from "./lead.ts";

/** The room to leave around a figure that is scrolled to. */
const MARGIN = 8;

export interface RevealOptions extends FigureOptions {
  /** Only a lab that has the window to itself may scroll it. */
  ownsWindow: boolean;
  reducedMotion: boolean;
}

export class Reveal {
  /** The last step that was pressed, until the lesson changes or the step is taken back. */
  private pressed: { step: Step; button: HTMLElement; lesson: string } | undefined;
  private phase: "awaited" | "shown" | "dismissed" = "dismissed";

  constructor(private readonly changed: () => void) {}

  press(step: Step | undefined, button: HTMLElement, setup: Setup): void {
    this.pressed = step && { step, button, lesson: identity(setup) };
    this.phase = "awaited";
    this.changed();
  }

  /** Call it at the start of each render. It gives the id of a figure that is now due in view. */
  update(options: RevealOptions): string | undefined {
    const { setup } = options;
    if (this.pressed?.lesson !== identity(setup)) this.pressed = undefined;
    if (!this.pressed) return undefined;
    const { step, button } = this.pressed;
    const taken = isTaken(step, setup);
    if (this.phase === "shown" && !taken) this.phase = "dismissed";
    if (this.phase !== "awaited" || !taken) return undefined;
    this.phase = "shown";
    const id = step.figure ?? setup.lesson.lead[0];
    const root = button.getRootNode() as ParentNode;
    // By the second frame, a figure that was folded has its size.
    requestAnimationFrame(() => requestAnimationFrame(() => show(root, id, step.edit, options)));
    return id;
  }

  /** The lesson with the control that the step opens, ahead of its own. */
  withEditor({ setup, model }: FigureOptions): Setup {
    const { lesson } = setup;
    const path = this.edited;
    const spec = path ? specAt(model.parameters, path) : undefined;
    if (!path || !spec || lesson.controls.some((own) => own.path === path)) return setup;
    const controls = [{ path, spec, entry: "" }, ...lesson.controls];
    return { ...setup, lesson: { ...lesson, controls } };
  }

  get edited(): string | undefined {
    return this.pressed?.step.edit ?? undefined;
  }

  /** Where the steps scroll away with the page, the outcome stays at the foot of the window. */
  outcome({ layout, setup, reducedMotion }: RevealOptions): unknown {
    if (layout !== "narrow" || this.phase !== "shown" || !this.pressed) return nothing;
    const { step, button } = this.pressed;
    if (!(step.figure ?? step.edit ?? setup.lesson.lead[0])) return nothing;
    const back = () => {
      this.phase = "dismissed";
      button.focus({ preventScroll: true });
      const top = button.getBoundingClientRect().top - innerHeight / 3;
      scrollBy({ top, behavior: reducedMotion ? "instant" : "smooth" });
      this.changed();
    };
    const close = () => {
      this.phase = "dismissed";
      this.changed();
    };
    return html`<section class="taken" aria-label="The step that was taken">
      <p tabindex="0"><b>${rich(step.label)}.</b> ${prose(step.outcome)}</p>
      <button class="quiet" @click=${back}>${icon("down")} Back to the steps</button>
      <button class="quiet" aria-label="Hide the outcome" @click=${close}>${icon("close")}</button>
    </section>`;
  }
}

/** Tells one lesson from another, whatever the reader has changed. */
export function identity({ experiment, lesson }: Setup): string {
  return experiment.lesson ?? lesson.id ?? lesson.model;
}

function show(
  root: ParentNode,
  id: string | undefined,
  edit: string | null,
  options: RevealOptions,
) {
  const field = edit ? findField(root, edit) : undefined;
  field?.focus({ preventScroll: true });
  if (!options.ownsWindow) return;
  const figure = id ? findFigure(root, id, options.setup.lesson) : undefined;
  const covered = (selector: string) => root.querySelector(selector)?.getBoundingClientRect();
  const ceiling = Math.max(0, ...[".foreign", "header"].map((bar) => covered(bar)?.bottom ?? 0));
  const floor = covered(".taken")?.top ?? innerHeight;
  // The least scroll that shows the figure, and then the field, which must not be typed in unseen.
  let top = 0;
  for (const target of [figure, field && !staysInView(field) ? field : undefined]) {
    const box = target?.getBoundingClientRect();
    if (box) top = Math.min(Math.max(top, box.bottom + MARGIN - floor), box.top - MARGIN - ceiling);
  }
  scrollBy({ top, behavior: options.reducedMotion ? "instant" : "smooth" });
}

/** Whether a field is in the rail, and that stays in view as the page scrolls. */
function staysInView(field: HTMLElement): boolean {
  const selector = ".rail > div";
  const rail =
    field.closest(selector) ?? (field.getRootNode() as ShadowRoot).host.closest(selector);
  return rail !== null && getComputedStyle(rail).position === "sticky";
}

function findFigure(root: ParentNode, id: string, lesson: Lesson): HTMLElement | undefined {
  const all = [...root.querySelectorAll<HTMLElement>(".stage covary-figure")];
  const whole = all.find(({ dataset }) => dataset.id === id);
  return whole ?? all.find(({ dataset }) => ownerOf(dataset.id ?? "", lesson) === id);
}

function findField(root: ParentNode, path: string): HTMLElement | undefined {
  const editors = root.querySelectorAll<HTMLElement & { target: Editor | Located }>(".editor > *");
  const editor = [...editors].find(({ target }) =>
    "spec" in target ? target.path === path : editedBy(target).includes(path),
  );
  const scalar = root.querySelector<HTMLElement>(
    `#${CSS.escape(`front-${path.replace(/\s/g, "_")}`)}`,
  );
  const inner = editor?.shadowRoot?.querySelector<HTMLElement>("input, select, textarea, button");
  return inner ?? scalar ?? undefined;
}
