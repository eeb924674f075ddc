/**
 * The run on screen beside an earlier one: the pinned run or, without a pin, the last result as a
 * ghost. It gives the figures with that run under them, a note on it, and the table of readouts.
 */

import { html, nothing } from "lit";
import { renderReadouts } from "../figure/readouts.ts";
import type { EarlierRun, Figure, ModelEntry, Readout, View } from "../generated/types.ts";
import { icon } from "../shared/icons.ts";
import { rich } from "../shared/text.ts";
import { differences } from "./differences.ts";
import { Ghost } from "./ghost.ts";
import { overlaid } from "./overlay.ts";
import { placeholder } from "./placeholder.ts";
import type { Session } from "./session.ts";

const UNFINISHED = "The run was not finished.";

export class Comparison {
  hideTheory = false;
  private readonly ghost = new Ghost();
  private earlier: { run: EarlierRun; view: View | undefined } | undefined;
  private shown: Figure[] = [];
  /** What `shown` was made from: live figures render far more often than these change. */
  private causes: unknown[] = [];

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {}

  get pinned(): boolean {
    return this.session.setup?.experiment.pin !== undefined;
  }

  /** Whether there is any theory to hide. */
  get hasTheory(): boolean {
    const { view, live } = this.session;
    const figures = [...(view?.figures ?? []), ...this.session.shownOf(live)];
    const drawn = figures.some(({ series }) => series.some(({ role }) => role === "theory"));
    return drawn || (view?.readouts.some(({ theory }) => theory) ?? false);
  }

  /** Follows the session. Call it once at the start of each render. */
  update(model: ModelEntry): void {
    const { setup, view, state, pinnedRun, reportText } = this.session;
    if (!setup || !view) return;
    this.ghost.follow(setup, view);
    const finalReport = view.progress.done && reportText;
    const causes = [setup, view, state, pinnedRun.view, this.ghost.result, finalReport];
    if (causes.every((cause, k) => cause === this.causes[k])) return;
    this.causes = causes;

    const { experiment } = setup;
    const before = experiment.pin ?? this.ghost.result?.setup.experiment;
    const difference = before && differences(before, experiment, model.parameters);
    const name = this.pinned ? "pinned run" : "previous run";
    const earlierView = this.pinned ? pinnedRun.view : this.ghost.result?.view;
    this.earlier = difference ? { run: { name, difference }, view: earlierView } : undefined;
    this.shown = view.figures.map((figure) => this.compared(figure, view));
  }

  togglePin(): void {
    this.ghost.result = undefined;
    this.session.pin(!this.pinned);
  }

  toggleTheory(): void {
    this.hideTheory = !this.hideTheory;
    this.changed();
  }

  /** The figures of the results, in the lesson's order, each over its earlier self. */
  figures(): Figure[] {
    return this.shown;
  }

  /** Says what the faint marks are. It belongs beside the figures. */
  note(): unknown {
    if (this.pinned) {
      return html`<p class="pinned">${icon("pin")}<span>${rich(this.pinWords())}</span></p>`;
    }
    if (!this.earlier || !this.isOverlaid) return nothing;
    const clear = () => {
      this.ghost.result = undefined;
      this.changed();
    };
    const words = [this.overlayWords(this.earlier.run), this.progressWords()].join(" ");
    return html`<p class="ghost">
      <span>${rich(words)}</span>
      <button class="quiet" aria-label="Clear the previous run" @click=${clear}>Clear</button>
    </p>`;
  }

  readouts(): unknown {
    const visible = (readouts: Readout[] = []) =>
      this.hideTheory
        ? readouts.filter(({ simulation }) => simulation !== null).map(withoutTheory)
        : readouts;
    const { view, pinnedRun } = this.session;
    const pinned = { name: "pinned run", readouts: visible(pinnedRun.view?.readouts) };
    return renderReadouts(visible(view?.readouts), "simulation", this.pinned ? pinned : undefined);
  }

  private get isOverlaid(): boolean {
    return this.shown.some(({ series }) => series.some(({ earlier }) => earlier));
  }

  private compared(figure: Figure, { progress, animated }: View): Figure {
    const own: Figure = {
      ...figure,
      unfinished: !progress.done,
      placeholder: figure.placeholder || placeholder(figure, this.session),
      footnotes: progress.done ? figure.footnotes : [...figure.footnotes, UNFINISHED],
    };
    if (!this.earlier?.view || animated.some(({ id }) => id === figure.id)) return own;
    const { run, view } = this.earlier;
    const both = overlaid(own, view.figures, run, this.pinned);
    if (both === own || view.progress.done) return both;
    return { ...both, footnotes: [...both.footnotes, `The ${run.name} was not finished.`] };
  }

  private overlayWords({ name, difference }: EarlierRun): string {
    const drawn = this.shown.some(({ earlier }) => earlier);
    const maps = this.isOverlaid
      ? "The colour ranges also cover"
      : "No figure here has the axes of";
    const how = drawn || !this.earlier?.view ? "Drawn faintly:" : maps;
    return `${how} the ${name}, with ${difference}.`;
  }

  private progressWords(): string {
    const progress = this.earlier?.view?.progress;
    if (progress?.done || (!this.pinned && progress?.fraction === 1)) return "";
    const percent = `${Math.floor(100 * (progress?.fraction ?? 0))}%`;
    return this.pinned
      ? `A pin is the whole run, so it is being simulated to its end: ${percent} so far.`
      : `It had reached ${percent}.`;
  }

  private pinWords(): string {
    const { view, pinnedRun } = this.session;
    if (!this.earlier) {
      const whole = "A pin is the whole run: here and in the link, it is simulated to its end.";
      const hint = "Pinned. Change something, and the next run is drawn over this one.";
      return view?.progress.done ? hint : `${hint} ${whole}`;
    }
    const { failure } = pinnedRun;
    const state = failure ? `It could not be simulated: ${failure}` : this.progressWords();
    return `${this.overlayWords(this.earlier.run)} ${state}`;
  }
}

function withoutTheory(readout: Readout): Readout {
  // Where the simulation has a number, a reason can only be about the theory or an error bar.
  const aboutTheory = readout.theory !== null && /\d/.test(readout.simulation ?? "");
  return { ...readout, theory: null, reason: aboutTheory ? null : readout.reason };
}
