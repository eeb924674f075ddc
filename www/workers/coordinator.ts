/** Holds the run: checks experiments, computes the quick theory, merges results, makes views. */

import { Planner } from "../../build/wasm/covary.js";
import type { Setup, SimulationTask, View } from "../generated/types.ts";
import { isProblem } from "../shared/explain.ts";
import type { FromCoordinator, Order, Pause, Request, ToCoordinator } from "./messages.ts";
import { Crew, type Employer, type Room } from "./pool.ts";
import { Loop, Ration, workFor } from "./timing.ts";

const THEORY_SLICE_MS = 10;
/** A slider that is still moving would only start runs to drop them. */
const SETTLE_MS = 150;
const VIEW_INTERVAL_MS: Record<Room, number> = { ample: 100, tight: 400, none: 800 };
/** Theory that is still arriving answers a slider, so it is shown soon whatever the room. */
const THEORY_VIEW_INTERVAL_MS = 150;
const REPORT_INTERVAL_MS = 1000;

class Coordinator implements Employer {
  private planner: Planner | undefined;
  private readonly crew: Crew;
  private readonly theory = new Loop(() => this.continueTheory());
  private readonly views = new Ration(0.05);
  private readonly reports = new Ration(0.01);
  private readonly pulse = setInterval(() => this.beat(), 1000);
  private settling: number | undefined;
  private nextView: number | undefined;
  private nextViewAt = Number.POSITIVE_INFINITY;

  constructor(private readonly page: MessagePort) {
    this.crew = new Crew(this);
    page.onmessage = ({ data }: MessageEvent<ToCoordinator>) => {
      if (data.type === "open") this.open(data.request, data.workers);
      else this.pause(data.pause);
    };
  }

  stop(): void {
    this.theory.stop();
    this.crew.hold(true);
    clearInterval(this.pulse);
    clearTimeout(this.settling);
    clearTimeout(this.nextView);
  }

  tellPage(message: FromCoordinator, transfer: Transferable[] = []): void {
    this.page.postMessage(message, transfer);
  }

  describe(task: SimulationTask): string {
    return this.planner?.describe(task) ?? "";
  }

  absorb(order: Order, result: unknown): void {
    if (order.kind === "theory") this.planner?.absorbTheory(order.task, result);
    else this.planner?.absorb(order.task, result);
    this.scheduleView(order.kind === "theory" ? THEORY_VIEW_INTERVAL_MS : undefined);
  }

  private beat(): void {
    this.tellPage({ type: "alive" });
    this.crew.checkPulse();
  }

  private pause(pause: Pause): void {
    this.crew.pause(pause);
    if (this.crew.paused) this.scheduleView();
  }

  private open(request: Request, workers: number): void {
    const planner = this.plan(request);
    if (!planner) return;
    const inherited = request.adjusts && this.planner && planner.inherit(this.planner);
    this.planner?.free();
    this.planner = planner;

    const setup = planner.setup();
    const { link }: Setup = JSON.parse(setup);
    this.crew.hold(true);
    this.crew.theorise(link, planner.theoryTasks());
    if (!inherited) {
      this.crew.simulate(link, planner.simulationTasks(), Math.min(workers, planner.mostWorkers()));
    }
    if (workFor(THEORY_SLICE_MS, () => planner.stepTheory())) this.theory.wake();
    this.publish((view) => ({ type: "accepted", setup, epoch: this.crew.epoch, view }));

    clearTimeout(this.settling);
    this.settling = setTimeout(() => this.crew.hold(false), request.adjusts ? SETTLE_MS : 0);
  }

  private plan({ base, set, seed }: Request): Planner | undefined {
    try {
      return new Planner(base, JSON.stringify(set), JSON.stringify(seed));
    } catch (thrown) {
      if (!isProblem(thrown)) throw thrown;
      this.tellPage({ type: "refused", problem: thrown });
      return undefined;
    }
  }

  private continueTheory(): boolean {
    const more = workFor(THEORY_SLICE_MS, () => this.planner?.stepTheory() ?? false);
    this.scheduleView(THEORY_VIEW_INTERVAL_MS);
    return more;
  }

  /** The view that ends a run is sent at once; the others wait their turn. */
  private scheduleView(interval = VIEW_INTERVAL_MS[this.crew.room]): void {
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
    this.views.spend(() => this.tellPage(wrap(planner.view())));
    const done = planner.isDone();
    if (done || this.crew.paused || this.reports.wait(REPORT_INTERVAL_MS) === 0) {
      this.reports.spend(() => this.tellPage({ type: "report", report: planner.report(), done }));
    }
  }
}

export function serveCoordinator(page: MessagePort): () => void {
  const coordinator = new Coordinator(page);
  return () => coordinator.stop();
}
