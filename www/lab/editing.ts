/** Whether the lesson editor is open, and its draft, which outlives it so that nothing is lost. */

import { html, nothing } from "lit";
import type { Undoable } from "../controls/undo.ts";
import type { ModelEntry, Setup } from "../generated/types.ts";
import type { Draft } from "../lesson/editor/draft.ts";
import type { EditorFile } from "../lesson/editor-file.ts";
import { withEditor } from "./editor-loader.ts";
import type { Session } from "./session.ts";

function find(event: Event, selector: string): HTMLElement | null {
  return ((event.target as Element).getRootNode() as ShadowRoot).querySelector(selector);
}

export class Editing implements Undoable {
  open = false;
  private draft: Draft | undefined;
  /** A faulty draft never reached the lab's history, so Redo finds it here. */
  private undone: { draft: Draft; at: Setup } | undefined;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {}

  /** Whether the draft has changes that the lab, and so its link, lacks. */
  get faulty(): boolean {
    const { setup } = this.session;
    return Boolean(setup && this.draft?.problem && this.draft.belongsTo(setup));
  }

  get canUndo(): boolean {
    return (this.open && this.faulty) || this.session.canUndo;
  }

  get canRedo(): boolean {
    return this.redoable !== undefined || this.session.canRedo;
  }

  private get redoable(): Draft | undefined {
    return this.open && this.undone?.at === this.session.setup ? this.undone?.draft : undefined;
  }

  undo(): void {
    const { draft, session } = this;
    if (this.open && this.faulty && draft && session.setup) {
      [this.undone, this.draft] = [{ draft, at: session.setup }, undefined];
    } else session.undo();
    this.changed();
  }

  redo(): void {
    if (this.redoable) [this.draft, this.undone] = [this.redoable, undefined];
    else this.session.redo();
    this.changed();
  }

  toggle(): void {
    this.open = !this.open;
    if (!this.faulty) this.draft = undefined;
    this.changed();
  }

  render(model: ModelEntry | undefined): unknown {
    const { setup } = this.session;
    if (!this.open || !setup || !model) return nothing;
    return withEditor(this.changed, (file) => this.renderEditor(file, setup, model));
  }

  private renderEditor(file: EditorFile, setup: Setup, model: ModelEntry): unknown {
    const { view } = this.session;
    if (!this.draft?.belongsTo(setup))
      this.draft = new file.Draft(this.session, setup, this.changed);
    const close = (event: Event) => {
      find(event, ".edit")?.focus();
      this.toggle();
    };
    // The figure that is being edited may be far down the lab.
    const follow = (event: Event) => {
      const id = (event.target as Element).closest<HTMLElement>("[data-figure]")?.dataset.figure;
      const figure = id && find(event, `.editing .results [data-id="${CSS.escape(id)}"]`);
      if (figure) figure.scrollIntoView({ block: "nearest" });
    };
    return html`<covary-lesson-editor .draft=${this.draft} .revision=${this.draft.revision}
      .setup=${setup} .history=${this} .specs=${model.parameters} .figures=${view?.figures ?? []}
      @input=${follow} @result=${(event: Event) => find(event, ".stage")?.scrollIntoView()}
      @close=${close}></covary-lesson-editor>`;
  }
}
