/** The run on screen beside an earlier one: its figures with that run under them, and its table. */

import { html, nothing } from "lit";
import { renderReadouts } from "../figure/readouts.ts";
import type { Figure, ModelEntry } from "../generated/types.ts";
import { icon } from "../shared/icons.ts";
import { rich } from "../shared/text.ts";
import { differences, overlaid, type Pin, pin } from "./overlay.ts";
import type { Session } from "./session.ts";

export class Comparison {
  private pin: Pin | undefined;
  private model: ModelEntry | undefined;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {}

  get pinned(): boolean {
    return this.pin !== undefined;
  }

  /** Follows the session. Call it once at the start of each render. */
  update(model: ModelEntry): void {
    this.model = model;
    if (this.pin?.setup.lesson.model !== model.id) this.pin = undefined;
  }

  togglePin(): void {
    const { setup, view } = this.session;
    this.pin = !this.pin && setup && view ? pin(setup, view) : undefined;
    this.changed();
  }

  /** The figures of the results, in the lesson's order, each over its earlier self. */
  figures(): Figure[] {
    const { setup, view } = this.session;
    const under = this.pin?.setup.link === setup?.link ? undefined : this.pin;
    return (view?.figures ?? []).map((figure) => overlaid(figure, under));
  }

  /** Says what the faint marks are. It belongs above the figures. */
  note(): unknown {
    const { setup } = this.session;
    if (!this.pin || !setup || !this.model) return nothing;
    const changed = differences(this.pin.setup, setup, this.model.parameters);
    const words = changed
      ? `Drawn faintly: the pinned run, with ${changed}.`
      : "Pinned. Change something, and the next run is drawn over this one.";
    return html`<p class="pinned">${icon("pin")}<span>${rich(words)}</span></p>`;
  }

  readouts(): unknown {
    return renderReadouts(this.session.view?.readouts ?? []);
  }
}
