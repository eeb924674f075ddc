/** Lists of figures on the page. One lab has one `Figures`, however many lists it shows. */

import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";
import { repeat } from "lit/directives/repeat.js";
import { Panel } from "../controls/panel.ts";
import "../figure/element.ts";
import type { FigureElement } from "../figure/element.ts";
import type { Figure, ModelEntry, Setup } from "../generated/types.ts";
import { FOREIGN } from "../lesson/render.ts";
import "./at-hand.ts";
import { Comparison } from "./comparison.ts";
import { FrameFit } from "./frame-fit.ts";
import type { Session } from "./session.ts";
import { renderTransport } from "./transport.ts";

export interface FigureOptions {
  setup: Setup;
  model: ModelEntry;
  layout: "wide" | "narrow" | "embedded";
  dark: boolean;
  labUrl: string;
}

export interface ListOptions {
  /** A further class for the grid. */
  kind?: string;
  /** What takes its last cells. */
  after?: unknown;
  /** Of these, only the first with each caption shows it. By default they are the list itself. */
  among?: Figure[];
  /** Its figures take the height that a style sheet gives them. */
  fills?: boolean;
}

export class Figures {
  readonly comparison: Comparison;
  private readonly fit = new FrameFit();
  /** The id of the figure that fills the screen. It outlasts the element, which a new layout ends. */
  private enlarged: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {
    this.comparison = new Comparison(session, changed);
  }

  /** Follows the session. Call it once at the start of each render. */
  update({ model }: FigureOptions): void {
    this.comparison.update(model);
    if (!this.all.some(({ id }) => id === this.enlarged)) this.enlarged = undefined;
  }

  /** A grid of figures. */
  render(figures: Figure[], options: FigureOptions, list: ListOptions = {}): unknown {
    const { kind = "", after = nothing, among = figures, fills = false } = list;
    if (figures.length === 0) return after;
    // A zoom does not carry over to the next lesson.
    const key = ({ id }: Figure) => `${options.setup.lesson.id} ${id}`;
    const alone = this.hasOneFigure(options);
    const elements = repeat(figures, key, (figure) =>
      this.element(figure, options, { alone, among, fills }),
    );
    return html`<div class="figures ${kind}">${elements} ${after}</div>`;
  }

  private get all(): Figure[] {
    return [...this.session.shownOf(this.session.live), ...this.comparison.figures()];
  }

  private hasOneFigure({ layout, setup }: FigureOptions): boolean {
    const { all } = this;
    if (layout !== "embedded" || all.length !== 1) return false;
    const awaitsLive = !this.session.live && (this.session.view?.progress.total ?? 0) > 0;
    return !awaitsLive || (setup.lesson.live?.every((id) => id === all[0]?.id) ?? false);
  }

  private element(
    figure: Figure,
    options: FigureOptions,
    { alone, among, fills }: { alone: boolean; among: Figure[]; fills: boolean },
  ): unknown {
    const repeats = among.find(({ caption }) => caption === figure.caption)?.id !== figure.id;
    const { setup, dark, labUrl } = options;
    const live = !this.comparison.figures().some(({ id }) => id === figure.id);
    const placeholder = "Nothing to show in this stretch of time.";
    const enlarged = figure.id === this.enlarged;
    const toggled = ({ target }: Event) => {
      this.enlarged = (target as FigureElement).enlarged ? figure.id : undefined;
      this.changed();
    };
    return html`<covary-figure data-id=${figure.id} ${ref(alone ? this.fit.attach : undefined)}
      .figure=${live ? { ...figure, placeholder, unfinished: true } : figure} .live=${live}
      .dark=${dark} .link=${labUrl + setup.link} .origin=${setup.lesson.foreign ? FOREIGN : ""}
      .hideTheory=${this.comparison.hideTheory} .fills=${alone || fills} ?repeats=${repeats} .enlarged=${enlarged}
      .covered=${this.enlarged !== undefined && !enlarged} @enlarge=${toggled}
    >${enlarged ? this.controls(options) : nothing}</covary-figure>`;
  }

  private controls({ setup, model }: FigureOptions): unknown {
    const { session } = this;
    const causes = [setup, session.drafts, session.draftSeed, session.problem];
    const sliders = guard(causes, () => new Panel(session, setup, model).sliders());
    const content = html`<div class="controls">
      ${renderTransport(session, this.comparison)}
      <div class="sliders">${sliders}</div>
    </div>`;
    return html`<covary-at-hand .content=${content}></covary-at-hand>`;
  }
}
