/** The run on screen: its figures, with the controls among them. */

import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { Panel } from "../controls/panel.ts";
import type { Figure } from "../generated/types.ts";
import { Playbacks } from "../lesson/playback.ts";
import { renderNotes } from "../lesson/render.ts";
import { renderSketch } from "../lesson/sketch.ts";
import { icon } from "../shared/icons.ts";
import { rich } from "../shared/text.ts";
import { Figures, type ListOptions } from "./figures.ts";
import { arrange } from "./lead.ts";
import { renderRefusal } from "./notices.ts";
import { identity, type Reveal, type RevealOptions } from "./reveal.ts";
import type { Session } from "./session.ts";
import { renderTransport } from "./transport.ts";

/** With reduced motion, the live figures are a still picture that is replaced this often. */
const STILL_MS = 5000;

export interface RunOptions extends RevealOptions {
  /** Whether the lesson editor is open. */
  editing: boolean;
}

/** A narrow or embedded lab puts its words between these. */
export interface RunParts {
  top: unknown;
  controls: unknown;
  rest: unknown;
}

export class RunView {
  private readonly figures: Figures;
  private readonly playbacks: Playbacks;
  private still: { live: Session["live"]; at: number } | undefined;
  private unfolded = false;
  private last = { lesson: "", editing: false };

  constructor(
    private readonly session: Session,
    private readonly reveal: Reveal,
    private readonly changed: () => void,
  ) {
    this.figures = new Figures(session, changed);
    this.playbacks = new Playbacks(changed);
  }

  render(options: RunOptions): RunParts {
    this.update(options);
    const leads = options.setup.lesson.lead.length > 0;
    return leads ? this.withLead(options) : this.withoutLead(options);
  }

  /** Controls change with the experiment and the edits, not with each frame of the run. */
  withPanel(options: RunOptions, render: (panel: Panel) => unknown): unknown {
    const { session, reveal } = this;
    const causes = [
      options.setup,
      session.drafts,
      session.draftSeed,
      session.problem,
      reveal.edited,
    ];
    return guard(causes, () =>
      render(new Panel(session, reveal.withEditor(options), options.model)),
    );
  }

  controls(options: RunOptions, kind: "sliders" | "editors"): unknown {
    return this.withPanel(options, (panel) => {
      const controls = panel[kind]();
      return controls.length > 0 ? html`<div class=${kind}>${controls}</div>` : nothing;
    });
  }

  private update(options: RunOptions): void {
    const { setup, reducedMotion, editing } = options;
    const { live, state, view } = this.session;
    this.figures.update(options);
    const recent = this.still?.live && performance.now() - this.still.at < STILL_MS;
    const holds = reducedMotion && state === "running" && live && recent;
    if (!holds) this.still = { live, at: performance.now() };

    // A teacher sees every figure, and each key that they press makes another lesson.
    const lesson = identity(setup);
    if (editing ? !this.last.editing : lesson !== this.last.lesson) this.unfolded = editing;
    if (!editing && lesson !== this.last.lesson) this.playbacks.clear();
    this.last = { lesson, editing };
    this.playbacks.update(setup.lesson.model, view?.animated ?? [], reducedMotion);
    const due = this.reveal.update(options);
    if (due && !setup.lesson.lead.includes(due)) this.unfolded = true;
  }

  private get liveFigures(): Figure[] {
    return this.session.shownOf(this.still?.live);
  }

  /** The live figures come a moment after the theory, and would push it down. */
  private get awaitsLive(): boolean {
    const { view, live, state } = this.session;
    return !live && state === "running" && (view?.progress.total ?? 0) > 0;
  }

  /** Every figure is shown: the live ones, then the controls, then the results. */
  private withoutLead(options: RunOptions): RunParts {
    const { comparison } = this.figures;
    const inMargin = options.layout === "wide";
    const notes = inMargin ? nothing : renderNotes(this.session);
    return {
      top: [this.transport(), renderRefusal(options.setup), this.live(this.liveFigures, options)],
      controls: [
        this.controls(options, "editors"),
        inMargin ? nothing : this.controls(options, "sliders"),
      ],
      rest: html`<div class="results ${this.awaitsLive ? "early" : ""}">
        ${comparison.note()} ${this.results(comparison.figures(), options, { after: notes })}
        ${comparison.readouts()}
      </div>`,
    };
  }

  /** The answer comes first, and what does not lead is folded. */
  private withLead(options: RunOptions): RunParts {
    const { comparison } = this.figures;
    const { lead, folded } = arrange(options.setup.lesson, this.liveFigures, comparison.figures());
    const wide = options.layout === "wide";
    const rest = html`<div class="results">${comparison.readouts()} ${this.more(folded, options, this.notesFolded(lead) ? comparison.note() : nothing)}</div>`;
    const bench = html`<div class="bench"><div>
      ${this.answer(lead, options)} ${this.controls(options, "editors")} ${wide ? rest : nothing}
    </div></div>`;
    return {
      top: [wide ? this.transport() : nothing, renderRefusal(options.setup), bench],
      controls: nothing,
      rest: wide ? nothing : rest,
    };
  }

  /** The sliders follow the first panel, which is where a phone needs them. */
  private answer(panels: Figure[], options: RunOptions): unknown {
    const { layout, setup } = options;
    const { lead, figures, sketch } = setup.lesson;
    const [live, results] = this.split(panels);
    const place = lead.findIndex((id) => figures.length > 0 && !figures.includes(id));
    const awaited = place >= 0 && this.awaitsLive;
    const liveFirst = live[0] ? live[0].id === lead[0] : place === 0;
    const liveView = awaited
      ? html`<div class="awaited"></div>`
      : this.live(live, options, liveFirst);
    const small = panels.filter(({ shape }) => shape === "panel" || shape === "square");
    const kind = small.length === 1 ? "alone" : "";
    const [first, others] = [results.slice(0, 1), results.slice(liveFirst ? 0 : 1)];
    return html`<div class="lead results">
      ${liveFirst ? liveView : this.results(first, options, { kind: `first ${kind}` })}
      <div class="rail"><div>
        ${layout === "narrow" ? nothing : renderSketch(sketch)} ${this.controls(options, "sliders")}
      </div></div>
      ${this.results(others, options, { kind, among: results })} ${this.notesFolded(panels) ? nothing : this.figures.comparison.note()}
      ${layout === "wide" ? nothing : [renderNotes(this.session), this.transport()]}
      ${liveFirst ? nothing : liveView}
    </div>`;
  }

  /** The figures stay in the page while they are folded, but have no size and are not drawn. */
  private more(panels: Figure[], options: RunOptions, note: unknown): unknown {
    if (panels.length === 0) return nothing;
    const [live, results] = this.split(panels);
    const toggled = (event: Event) => {
      this.unfolded = (event.target as HTMLDetailsElement).open;
      this.changed();
    };
    return html`<details class="more-figures" ?open=${this.unfolded} @toggle=${toggled}>
      <summary>More figures <span class="muted">(${panels.length})</span> ${icon("down")}</summary>
      <div>${note} ${this.results(results, options)} ${this.live(live, options)}</div>
    </details>`;
  }

  /** The note on a ghost belongs with the figures that show one. */
  private notesFolded(lead: Figure[]): boolean {
    const hasGhost = ({ series }: Figure) => series.some(({ earlier }) => earlier);
    return !this.figures.comparison.pinned && !lead.some(hasGhost);
  }

  private split(panels: Figure[]): [live: Figure[], results: Figure[]] {
    const live = panels.filter((panel) => this.liveFigures.includes(panel));
    return [live, panels.filter((panel) => !live.includes(panel))];
  }

  private transport(): unknown {
    return renderTransport(this.session, this.figures.comparison);
  }

  private live(figures: Figure[], options: RunOptions, fills = false): unknown {
    if (figures.length === 0) return nothing;
    const label = this.still?.live?.label;
    return html`<div>
      ${label ? html`<p class="watched">Shown live: ${rich(label)}</p>` : nothing}
      ${this.figures.render(figures, options, { kind: "live", fills })}
    </div>`;
  }

  /** An animated figure is shown at its present frame. */
  private results(figures: Figure[], options: RunOptions, list: ListOptions = {}): unknown {
    const frames = figures.map((figure) => this.playbacks.of(figure)?.frame(figure) ?? figure);
    const controls = figures.flatMap((figure) => this.playbacks.of(figure)?.controls() ?? []);
    return this.figures.render(frames, options, { ...list, after: [controls, list.after] });
  }
}
