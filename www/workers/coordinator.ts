/** Holds the run: checks experiments, computes the quick theory, merges results, makes views. */

import { Planner } from "../../build/wasm/covary.js";
import type { Setup, SimulationTask, View } from "../generated/types.ts";
import { isProblem } from "../shared/explain.ts";
import type { Assignment, FromCoordinator, Pause, Request, ToCoordinator } from "./messages.ts";
import { type PoolHost, type SpareCpu, WorkerPool } from "./pool.ts";
import { Loop, Throttle, workFor } from "./timing.ts";

const THEORY_SLICE_MS = 10;
/** A slider that is still moving would only start runs to drop them. */
const SETTLE_MS = 150;
const VIEW_INTERVAL_MS: Record<SpareCpu, number> = { ample: 100, tight: 400, none: 800 };
/** Theory that is still arriving answers a slider, so it is shown soon however busy the cores. */
const THEORY_VIEW_INTERVAL_MS = 150;
const REPORT_INTERVAL_MS = 1000;

class Coordinator implements PoolHost {
  private planner: Planner | undefined;
  private readonly pool: WorkerPool;
  private readonly theory = new Loop(() => this.continueTheory());
  private readonly views = new Throttle(0.05);
  private readonly reports = new Throttle(0.01);
  private readonly heartbeat = setInterval(() => this.onHeartbeat(), 1000);
  private settling: number | undefined;
  private nextView: number | undefined;
  private nextViewAt = Number.POSITIVE_INFINITY;

  constructor(private readonly page: MessagePort) {
    this.pool = new WorkerPool(this);
    page.onmessage = ({ data }: MessageEvent<ToCoordinator>) => {
      if (data.type === "open") this.open(data.request, data.workers);
      else if (data.type === "pace") this.pool.frameMs = data.frameMs;
      else this.pause(data.pause);
    };
  }

  stop(): void {
    this.theory.stop();
    this.pool.hold(true);
    clearInterval(this.heartbeat);
    clearTimeout(this.settling);
    clearTimeout(this.nextView);
  }

  postToPage(message: FromCoordinator, transfer: Transferable[] = []): void {
    this.page.postMessage(message, transfer);
  }

  describe(task: SimulationTask): string {
    return this.planner?.describe(task) ?? "";
  }

  absorb(assignment: Assignment, result: unknown): void {
    if (assignment.kind === "theory") this.planner?.absorbTheory(assignment.task, result);
    else this.planner?.absorb(assignment.task, result);
    this.scheduleView(assignment.kind === "theory" ? THEORY_VIEW_INTERVAL_MS : undefined);
  }

  private onHeartbeat(): void {
    this.postToPage({ type: "alive" });
    this.pool.checkHeartbeat();
  }

  private pause(pause: Pause): void {
    this.pool.pause(pause);
    if (this.pool.paused) this.scheduleView();
  }

  private open(request: Request, workers: number): void {
    // On few cores the runners would slow the answer down, and most likely their work is void.
    this.pool.rest(true);
    this.replace(request, workers);
    this.pool.rest(false);
  }

  private replace(request: Request, workers: number): void {
    const planner = this.plan(request);
    if (!planner) return;
    const inherited = request.adjusts && this.planner && planner.inherit(this.planner);
    this.planner?.free();
    this.planner = planner;

    const setup = planner.setup();
    const { link }: Setup = JSON.parse(setup);
    this.pool.hold(true);
    this.pool.replaceTheory(link, planner.theoryTasks());
    if (!inherited) {
      const tasks: SimulationTask[] = planner.simulationTasks();
      const livePoint = planner.livePoint();
      const last = tasks.findLast(({ point }) => point === (livePoint ?? point));
      this.pool.replaceSimulation(link, tasks, last, Math.min(workers, planner.mostWorkers()));
    }
    if (workFor(THEORY_SLICE_MS, () => planner.stepTheory())) this.theory.wake();
    // The report would take a core from the page while that draws.
    if (request.adjusts) this.reports.postpone();
    this.publish((view) => ({ type: "accepted", setup, epoch: this.pool.epoch, view }));

    clearTimeout(this.settling);
    this.settling = setTimeout(() => this.pool.hold(false), request.adjusts ? SETTLE_MS : 0);
  }

  private plan(request: Request): Planner | undefined {
    try {
      return new Planner(JSON.stringify(request));
    } catch (thrown) {
      if (!isProblem(thrown)) throw thrown;
      this.postToPage({ type: "refused", problem: thrown });
      return undefined;
    }
  }

  private continueTheory(): boolean {
    const more = workFor(THEORY_SLICE_MS, () => this.planner?.stepTheory() ?? false);
    this.scheduleView(THEORY_VIEW_INTERVAL_MS);
    return more;
  }

  /** The view that ends a run is sent at once; the others wait their turn. */
  private scheduleView(interval = this.pool.paced(VIEW_INTERVAL_MS)): void {
    const wait = this.planner?.isDone() ? 0 : this.views.wait(interval);
    const due = performance.now() + wait;
    if (due >= this.nextViewAt) return;
    this.nextViewAt = due;
    clearTimeout(this.nextView);
    this.nextView = setTimeout(() => this.publish((view) => ({ type: "view", view })), wait);
  }

  /** The page counts a run as done when it has the last report, so that follows the last view. */
  private publish(wrap: (view: View) => FromCoordinator): void {
    const { planner } = this;
    if (!planner) return;
    clearTimeout(this.nextView);
    this.nextViewAt = Number.POSITIVE_INFINITY;
    this.views.run(() => this.postToPage(wrap(planner.view())));
    const done = planner.isDone();
    if (done || this.pool.paused || this.reports.wait(REPORT_INTERVAL_MS) === 0) {
      this.reports.run(() => this.postToPage({ type: "report", report: planner.report(), done }));
    }
  }
}

export function serveCoordinator(page: MessagePort): () => void {
  const coordinator = new Coordinator(page);
  return () => coordinator.stop();
}
