/**
 * The results of the pinned run. A link holds only its parameters and seed, so unless it was on
 * screen to its end, it is simulated here, beside the current run and by workers of its own.
 */

import type { Problem, Setup, View } from "../generated/types.ts";
import { explain } from "../shared/explain.ts";
import { Engine, type EngineListener } from "../workers/engine.ts";
import type { Pause } from "../workers/messages.ts";
import { isSameRun } from "./differences.ts";

/** Each key that is typed into a lesson changes the pinned run's link. */
const START_DELAY_MS = 250;

export interface PinnedRunHost {
  readonly workerLimit: number;
  readonly figures: string | null;
  requestUpdate(): void;
}

export class PinnedRun implements EngineListener {
  view: View | undefined;
  /** Why it has no simulation, or no results at all. */
  failure = "";

  private key = "";
  private engine: Engine | undefined;
  private starting: number | undefined;
  private held: Pause = "nothing";

  constructor(private readonly host: PinnedRunHost) {}

  /** Whether it is still being simulated beside the current run. */
  get busy(): boolean {
    return this.starting !== undefined;
  }

  /** Call it with each view of the current run. */
  follow({ experiment, pinned_link: link, refusal }: Setup, view: View): void {
    const key = link ? `${link} ${this.host.figures}` : "";
    if (key !== this.key) {
      this.stop();
      [this.key, this.view, this.failure] = [key, undefined, ""];
    }
    if (!link || !experiment.pin || this.view?.progress.done) return;
    if (isSameRun(experiment.pin, experiment)) {
      this.stop();
      [this.view, this.failure] = [view, refusal ? explain(refusal.problem) : ""];
    } else if (!this.failure) {
      this.starting ??= setTimeout(() => this.start(link), START_DELAY_MS);
    }
  }

  pause(pause: Pause): void {
    this.held = pause;
    this.engine?.pause(pause);
  }

  stop(): void {
    clearTimeout(this.starting);
    this.engine?.stop();
    this.starting = undefined;
    this.engine = undefined;
  }

  private start(base: string): void {
    const { workerLimit, figures } = this.host;
    const half = Math.floor((navigator.hardwareConcurrency || 2) / 2);
    this.engine = new Engine(this);
    this.engine.pause(this.held);
    const request = { base, set: {}, seed: false, adjusts: false, sliders: null, figures };
    this.engine.open(request, Math.min(workerLimit, half));
  }

  accepted({ refusal }: Setup, view: View): void {
    if (refusal) this.failure = explain(refusal.problem);
    this.viewed(view);
  }

  /** What was on screen when it was pinned stays until the new start has caught up. */
  viewed(view: View): void {
    if (view.progress.done) this.stop();
    if (view.progress.fraction >= (this.view?.progress.fraction ?? 0)) this.view = view;
    this.host.requestUpdate();
  }

  refused(problem: Problem): void {
    this.died(explain(problem));
  }

  died(why: string): void {
    this.stop();
    this.failure = why;
    this.host.requestUpdate();
  }

  watched(): void {}

  reported(): void {}
}
