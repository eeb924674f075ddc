/** Whether the lesson editor is open, and its draft, which outlives it so that nothing is lost. */

import { html, nothing } from "lit";
import type { ModelEntry } from "../generated/types.ts";
import { Draft } from "../lesson/editor/draft.ts";
import "../lesson/editor/element.ts";
import type { Session } from "./session.ts";

function find(event: Event, selector: string): HTMLElement | null {
  return ((event.target as Element).getRootNode() as ShadowRoot).querySelector(selector);
}

export class Editing {
  open = false;
  private draft: Draft | undefined;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {}

  /** Whether the draft has changes that the lab, and so its link, lacks. */
  get faulty(): boolean {
    const { setup } = this.session;
    return Boolean(setup && this.draft?.problem && this.draft.belongsTo(setup));
  }

  toggle(): void {
    this.open = !this.open;
    if (!this.faulty) this.draft = undefined;
    this.changed();
  }

  render(model: ModelEntry | undefined): unknown {
    const { setup, view } = this.session;
    if (!this.open || !setup || !model) return nothing;
    if (!this.draft?.belongsTo(setup)) this.draft = new Draft(this.session, setup, this.changed);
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
      .setup=${setup} .specs=${model.parameters} .figures=${view?.figures ?? []}
      @input=${follow} @result=${(event: Event) => find(event, ".stage")?.scrollIntoView()}
      @close=${close}></covary-lesson-editor>`;
  }
}
