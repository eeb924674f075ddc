/** The full lab's tools for one's own question: the Sweep dialog, and the keys of Undo and Redo. */

import { type LitElement, nothing, type ReactiveController } from "lit";
import { type Undoable, UndoKeys } from "../controls/undo.ts";
import type { ModelEntry, Problem } from "../generated/types.ts";
import type { SweepFormHost } from "../lesson/workbench/form.ts";
import type { SweepPlan } from "../lesson/workbench/plan.ts";
import { renderDialog } from "./dialogs.ts";
import { withEditor } from "./editor-loader.ts";
import type { Session } from "./session.ts";

const KEY_EVENTS = ["keydown", "input", "focusin"];

export class Workbench implements SweepFormHost, ReactiveController {
  problem: Problem | undefined;
  private plan: SweepPlan | undefined;
  private readonly keys: UndoKeys;

  constructor(
    private readonly session: Session,
    history: Undoable,
    private readonly lab: LitElement & { focusHeading(): void },
  ) {
    const free = () => session.askSweep !== undefined && !session.sweepAsked;
    this.keys = new UndoKeys(history, free);
    lab.addController(this);
  }

  hostConnected(): void {
    for (const type of KEY_EVENTS) addEventListener(type, this.keys);
  }

  hostDisconnected(): void {
    for (const type of KEY_EVENTS) removeEventListener(type, this.keys);
  }

  render(model: ModelEntry | undefined): unknown {
    const { setup, sweepAsked } = this.session;
    if (!sweepAsked || !setup || !model) return nothing;
    const form = withEditor(
      () => this.lab.requestUpdate(),
      (file) => {
        this.plan ??= new file.SweepPlan(setup, model.parameters, sweepAsked);
        return file.renderSweepForm(this.plan, this);
      },
    );
    return form === nothing ? nothing : renderDialog("sweep", "Sweep", form, () => this.close());
  }

  edit(change: () => void): void {
    change();
    this.problem = undefined;
    this.lab.requestUpdate();
  }

  async run(): Promise<void> {
    if (!this.plan) return;
    this.problem = await this.session.replace(this.plan.file);
    if (this.problem) return this.lab.requestUpdate();
    this.close();
    await this.lab.updateComplete;
    this.lab.focusHeading();
  }

  private close(): void {
    [this.session.sweepAsked, this.plan, this.problem] = [undefined, undefined, undefined];
    this.lab.requestUpdate();
  }
}
