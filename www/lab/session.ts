/** The state of one lab: its experiment, the user's edits, and all that the engine has reported. */

import type { Figure, Problem, Report, Setup, Step, Sweep, View } from "../generated/types.ts";
import { explain } from "../shared/explain.ts";
import { isWithin, type Values } from "../shared/paths.ts";
import { Engine, type EngineListener } from "../workers/engine.ts";
import type { Live, Request } from "../workers/messages.ts";
import { History } from "./history.ts";
import { Pace } from "./pace.ts";
import { PinnedRun } from "./pinned-run.ts";
import type { LabState } from "./public.ts";

/** Why an experiment was opened: a slider moved, something was chosen, or the address said so. */
export type Cause = "adjusted" | "chosen" | "addressed";

export interface SessionHost {
  /** The most workers that the pool may have. */
  readonly workerLimit: number;
  readonly sliders: string | null;
  readonly figures: string | null;
  /** Only the full lab has one. */
  readonly hasWorkbench?: boolean;
  requestUpdate(): void;
  opened(setup: Setup, cause: Cause): void;
}

export class Session implements EngineListener {
  setup: Setup | undefined;
  view: View | undefined;
  live: Live | undefined;
  /** The report as JSON, as recent as is cheap. */
  reportText: string | undefined;
  pace = new Pace();
  /** Edits by path that are on their way to Rust, or that it refused for the sake of `problem`. */
  drafts: Values = {};
  draftSeed: number | string | undefined;
  problem: Problem | undefined;
  failure: { kind: "unreadable" | "died"; message: string } | undefined;
  paused = false;
  readonly pinnedRun: PinnedRun;
  /** The paths of the control whose Sweep was pressed, while that dialog is open. */
  sweepAsked: string[] | undefined;

  private readonly history = new History();
  private suspended = false;
  private done = false;
  private parsedReport: Report | undefined;
  private engine: Engine | undefined;
  /** Requests go one at a time, so that each builds on the experiment that the last one left. */
  private turn: Promise<void> = Promise.resolve();
  private waiting = 0;
  private latestEdits: Values | undefined;
  private lastBase = "";
  private settle: ((problem: Problem | undefined) => void) | undefined;

  constructor(private readonly host: SessionHost) {
    this.pinnedRun = new PinnedRun(host);
  }

  get state(): LabState {
    if (this.waiting === 0 && (this.failure || this.setup?.refusal)) return "error";
    if (this.waiting === 0 && this.done && !this.pinnedRun.busy) return "done";
    return this.halted ? "paused" : "running";
  }

  get report(): Report | null {
    if (this.reportText) this.parsedReport ??= JSON.parse(this.reportText);
    return this.parsedReport ?? null;
  }

  /** Those of the live figures that the lesson, or the embed, shows. */
  shownOf(live: Live | undefined): Figure[] {
    return live?.figures.filter(({ id }) => this.setup?.lesson.live?.includes(id) ?? true) ?? [];
  }

  private get halted(): boolean {
    return this.paused || this.suspended;
  }

  get canUndo(): boolean {
    return Boolean(this.problem ?? this.history.earlier);
  }

  get canRedo(): boolean {
    return this.history.later !== undefined;
  }

  /** Opens a lesson, an experiment file, a report, a link or a scenario's id, in place of any edits. */
  open(base: string, cause: Cause, request: Partial<Request> = {}): void {
    this.pause(false);
    this.enqueue(async () => {
      if (await this.load({ base, ...request }, cause)) this.history.clear();
    });
  }

  /** Goes on to a lesson that was built from this experiment, or says why not. */
  replace(lesson: string): Promise<Problem | undefined> {
    this.pause(false);
    return new Promise((resolve) => {
      this.enqueue(async () => {
        const problem = await this.ask({ base: lesson }, "chosen");
        if (!problem) this.discardEdits();
        resolve(problem);
      });
    });
  }

  get askSweep(): ((paths: string[]) => void) | undefined {
    if (!this.host.hasWorkbench) return undefined;
    return (paths) => {
      this.sweepAsked = paths;
      this.host.requestUpdate();
    };
  }

  /** A refused edit is the first thing to be undone. */
  undo(): void {
    if (this.problem) this.discardEdits();
    else this.revisit("earlier");
  }

  redo(): void {
    this.revisit("later");
  }

  /** Starts from the lesson's own values, so that the step's sentence holds. */
  takeStep({ scenario, set }: Pick<Step, "scenario" | "set">): void {
    if (!this.setup) return;
    const { lesson, experiment, link } = this.setup;
    const answers = (scenario ?? lesson.id) === lesson.id ? experiment.answers : undefined;
    const base = scenario ?? lesson.id ?? experiment.lesson ?? link;
    this.pause(false);
    this.enqueue(async () => {
      await this.load({ base, set, seed: experiment.seed, answers }, "chosen");
    });
  }

  /** Keeps a prediction in the link. The run goes on. */
  answer(label: string, prediction: string): void {
    this.enqueue(async () => {
      const answers = { ...this.setup?.experiment.answers, [label]: prediction };
      this.problem = (await this.ask({ answers, adjusts: true }, "addressed")) ?? this.problem;
    });
  }

  /** Pins the run on screen, or drops the pin. The run goes on. */
  pin(pinned: boolean): void {
    this.enqueue(async () => {
      await this.ask({ pin: pinned && this.setup?.link, adjusts: true }, "addressed");
    });
  }

  /** Puts the run under another lesson, without the answers to the last. Words restart nothing. */
  rewrite(lesson: string, sweep: Sweep | undefined): Promise<Problem | undefined> {
    return new Promise((resolve) => {
      this.enqueue(async () => {
        const { scenario: _, answers: __, ...run } = this.setup?.experiment ?? {};
        const base = JSON.stringify({ ...run, lesson, ...(sweep && { sweep }) });
        resolve(await this.ask({ base, adjusts: true }, "adjusted"));
      });
    });
  }

  /** Follows a change in the host's `sliders` or `figures`. The run goes on. */
  reselect(): void {
    this.enqueue(async () => {
      if (this.setup && this.engine && !this.failure)
        await this.ask({ adjusts: true }, "addressed");
    });
  }

  /** Sets values by path. Calls that come faster than their theory are merged; the latest wins. */
  change(set: Values): void {
    this.drafts = merged(this.drafts, set);
    if (!this.latestEdits) this.enqueue(() => this.applyEdits());
    this.latestEdits = merged(this.latestEdits ?? {}, set);
    this.host.requestUpdate();
  }

  /** Runs again with the given seed, a fresh one (`true`) or the same one (`false`). */
  seed(seed: Request["seed"]): void {
    this.pause(false);
    this.enqueue(async () => {
      const problem = await this.ask({ seed }, "chosen");
      if (problem || this.problem?.field === "seed") this.problem = problem;
      this.draftSeed = problem && typeof seed !== "boolean" ? seed : undefined;
    });
  }

  discardEdits(): void {
    this.drafts = {};
    this.draftSeed = undefined;
    this.problem = undefined;
    this.host.requestUpdate();
  }

  /** Goes back to what was open before a link or a file that could not be read. */
  dismissFailure(): void {
    this.failure = undefined;
    if (this.setup) this.host.opened(this.setup, "addressed");
    this.host.requestUpdate();
  }

  pause(paused: boolean): void {
    this.paused = paused;
    this.updatePool();
  }

  /** Like a pause, but for an embed out of sight: the user's own choice is kept apart. */
  suspend(suspended: boolean): void {
    this.suspended = suspended;
    this.updatePool();
  }

  /** Ends the workers. The next request starts new ones. */
  stop(): void {
    this.engine?.stop();
    this.engine = undefined;
    this.pinnedRun.stop();
    this.settle?.(undefined);
  }

  /** Whether it could be opened. */
  private async load(request: Partial<Request>, cause: Cause): Promise<boolean> {
    const problem = await this.ask(request, cause);
    if (problem) this.failure = { kind: "unreadable", message: explain(problem) };
    else if (!this.latestEdits) this.discardEdits();
    return !problem;
  }

  /** The pin stays, and so do predictions, which cannot be taken back. */
  private revisit(direction: "earlier" | "later"): void {
    this.enqueue(async () => {
      const [left, target] = [this.setup, this.history[direction]];
      if (!left || !target) return;
      const [now, then] = [left.experiment, target.experiment];
      const alike = now.scenario === then.scenario && now.lesson === then.lesson;
      const answers = alike ? now.answers : undefined;
      const pin = left.pinned_link ?? false;
      if (!(await this.load({ base: target.link, answers, pin, adjusts: true }, "addressed")))
        return;
      this.history.moved(direction, left);
    });
  }

  private updatePool(): void {
    const pause = this.suspended ? "everything" : this.paused ? "simulation" : "nothing";
    this.engine?.pause(pause);
    this.pinnedRun.pause(pause);
    this.pace.setRunning(!this.halted);
    this.host.requestUpdate();
  }

  private enqueue(work: () => Promise<void>): void {
    this.waiting += 1;
    this.turn = this.turn.then(work).then(() => {
      this.waiting -= 1;
      this.host.requestUpdate();
    });
  }

  /** Tries every edit together, since one may mend another, and failing that the latest alone. */
  private async applyEdits(): Promise<void> {
    const [all, latest] = [this.drafts, this.latestEdits ?? {}];
    this.latestEdits = undefined;
    const apply = async (set: Values) => {
      const problem = await this.ask({ set, adjusts: true }, "adjusted");
      if (!problem) this.drafts = without(this.drafts, set);
      return problem;
    };
    this.problem = await apply(all);
    this.draftSeed = undefined;
    if (this.problem && Object.keys(latest).length < Object.keys(all).length) await apply(latest);
  }

  /** Resolves with the reason if the request is refused. */
  private async ask(request: Partial<Request>, cause: Cause): Promise<Problem | undefined> {
    const before = this.setup;
    this.lastBase = request.base ?? before?.link ?? this.lastBase;
    if (!this.engine) {
      this.engine = new Engine(this);
      this.updatePool();
    }
    const { sliders, figures } = this.host;
    // An address says for itself whether there is a pin; a step or another lesson keeps it.
    const pin = cause === "addressed" ? null : before?.pinned_link;
    const usual = { set: {}, seed: false, adjusts: false, sliders, figures, pin };
    this.engine.open({ ...usual, ...request, base: this.lastBase }, this.host.workerLimit);
    const problem = await new Promise<Problem | undefined>((resolve) => {
      this.settle = resolve;
    });
    if (!this.setup || this.setup === before) return problem;
    if (before && before.link !== this.setup.link && cause !== "addressed") {
      const gesture = cause === "adjusted" ? `set ${Object.keys(request.set ?? {})}` : "";
      this.history.record(before, gesture);
    }
    this.host.opened(this.setup, cause);
    return problem;
  }

  accepted(setup: Setup, view: View, restarted: boolean): void {
    if (restarted) {
      // Old live figures hold the place of the new ones, unless those will be others or none.
      const [lesson, earlier] = [setup.lesson, this.setup?.lesson];
      const alike = lesson.id === earlier?.id && lesson.model === earlier.model;
      if (!alike || view.progress.total === 0) this.live = undefined;
      this.pace = new Pace();
      this.pace.setRunning(!this.halted);
    }
    this.setup = setup;
    this.failure = undefined;
    this.reported(undefined, false);
    this.viewed(view);
    this.settle?.(undefined);
  }

  refused(problem: Problem): void {
    this.settle?.(problem);
  }

  viewed(view: View): void {
    this.view = view;
    if (this.setup) this.pinnedRun.follow(this.setup, view);
    this.pace.record(view.progress);
    this.host.requestUpdate();
  }

  watched(live: Live): void {
    this.live = live;
    this.host.requestUpdate();
  }

  reported(report: string | undefined, done: boolean): void {
    this.reportText = report;
    this.parsedReport = undefined;
    this.done = done;
    this.host.requestUpdate();
  }

  died(why: string): void {
    this.stop();
    this.failure = { kind: "died", message: why };
    this.host.requestUpdate();
  }
}

/** Edits apply in order, so a new one goes last and replaces those inside it. */
function merged(edits: Values, set: Values): Values {
  const replaced = (path: string) => Object.keys(set).some((outer) => isWithin(path, outer));
  const kept = Object.entries(edits).filter(([path]) => !replaced(path));
  return { ...Object.fromEntries(kept), ...set };
}

function without(edits: Values, applied: Values): Values {
  const left = Object.entries(edits).filter(([path, value]) => applied[path] !== value);
  return Object.fromEntries(left);
}
