/** Lists of figures on the page. One lab has one `Figures`, however many lists it shows. */

import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import "../figure/element.ts";
import type { Figure, ModelEntry, Setup } from "../generated/types.ts";
import { FOREIGN } from "../lesson/render.ts";
import { Comparison } from "./comparison.ts";
import type { Session } from "./session.ts";

export interface FigureOptions {
  setup: Setup;
  model: ModelEntry;
  layout: "wide" | "narrow" | "embedded";
  dark: boolean;
  labUrl: string;
}

export class Figures {
  readonly comparison: Comparison;

  constructor(session: Session, changed: () => void) {
    this.comparison = new Comparison(session, changed);
  }

  /** Follows the session. Call it once at the start of each render. */
  update({ model }: FigureOptions): void {
    this.comparison.update(model);
  }

  /** A grid of figures with the further class `kind`; `notes` take its last cell. */
  render(figures: Figure[], options: FigureOptions, kind = "", notes: unknown = nothing): unknown {
    if (figures.length === 0) return notes;
    const link = options.labUrl + options.setup.link;
    const element = (figure: Figure) =>
      html`<covary-figure data-id=${figure.id} .figure=${figure} .dark=${options.dark}
        .link=${link} .origin=${options.setup.lesson.foreign ? FOREIGN : ""}></covary-figure>`;
    return html`<div class="figures ${kind}">${repeat(figures, ({ id }) => id, element)} ${notes}</div>`;
  }
}
