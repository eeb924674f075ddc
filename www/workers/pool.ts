/** Keeps the runners busy: a pool for simulations, and one more for slow theory. */

import type { SimulationTask, TheoryTask } from "../generated/types.ts";
import type { Assignment, FromCoordinator, FromRunner, Pause, ToRunner } from "./messages.ts";

/** The work to keep queued at a runner, so that it need not wait while figures are made. */
const BACKLOG_MS = 300;
const MAX_BACKLOG = 128;
/** Wasm memory is only returned by ending its worker. */
const LARGE_BYTES = 48e6;
/** With fewer tasks than this left, the theory's own runner does without help. */
const THEORY_WORTH_SHARING = 4;
/** A simulation reports as it goes, and a piece of theory only at its end. */
const MAX_SILENT_SECONDS: Record<Assignment["kind"], number> = { simulation: 12, theory: 120 };
const LIVE_INTERVAL_MS: Record<SpareCpu, number> = { ample: 40, tight: 120, none: 500 };
/** With a core or less to spare, drawing slows the runners, so it gets this share of the time. */
const DRAWING_SHARE = 0.04;
const MAX_PACED_MS = 700;
/** No eye can follow a job that is over sooner than this, so it is shown as stills. */
const SHORT_JOB_MS = 2000;

/** How much processor is left for drawing, beside the runners. */
export type SpareCpu = "ample" | "tight" | "none";

interface PoolWorker {
  id: number;
  port: MessagePort;
  /** The assignments that it has not finished, all of one `kind`. */
  load: number;
  kind: Assignment["kind"];
  bytes: number;
  silentSeconds: number;
  liveIntervalMs: number | null;
}

/** Tasks that wait for a runner, and how long the last ones took. */
class Queue<Task> {
  private readonly tasks: Task[];
  meanMs = Number.POSITIVE_INFINITY;

  constructor(
    tasks: Task[] = [],
    readonly link = "",
    readonly last?: Task,
  ) {
    this.tasks = tasks.reverse();
  }

  get length(): number {
    return this.tasks.length;
  }

  /** Tops up a runner that holds `load`, but leaves the others their share of the last tasks. */
  take(load: number, runners: number): Task[] {
    const backlog = Math.min(Math.floor(BACKLOG_MS / this.meanMs), MAX_BACKLOG);
    const depth = 1 + Math.min(backlog, Math.floor(this.length / (2 * runners)));
    return this.tasks.splice(Math.max(0, this.length - (depth - load))).reverse();
  }

  finished(ms: number): void {
    this.meanMs = Number.isFinite(this.meanMs) ? 0.7 * this.meanMs + 0.3 * ms : ms;
  }
}

export interface PoolHost {
  postToPage(message: FromCoordinator, transfer?: Transferable[]): void;
  describe(task: SimulationTask): string;
  absorb(assignment: Assignment, result: unknown): void;
}

export class WorkerPool {
  /** Counts the simulations that have been asked for. */
  epoch = 0;
  /** What it costs the page to draw a frame. */
  frameMs = 0;
  private workers: PoolWorker[] = [];
  private theoryWorker: PoolWorker | undefined;
  private nextId = 0;
  private size = 1;
  private jobs = new Queue<SimulationTask>();
  private theory = new Queue<TheoryTask>();
  private pausing: Pause = "nothing";
  private settling = false;

  constructor(private readonly host: PoolHost) {
    // The first runner starts up while the experiment is still being planned.
    this.workers.push(this.spawn());
  }

  get paused(): boolean {
    return this.pausing !== "nothing";
  }

  private get spareCpu(): SpareCpu {
    const busy = this.all.filter((worker) => worker.load > 0).length;
    const spare = navigator.hardwareConcurrency - busy;
    return spare <= 0 ? "none" : spare === 1 ? "tight" : "ample";
  }

  private get all(): PoolWorker[] {
    return this.theoryWorker ? [...this.workers, this.theoryWorker] : [...this.workers];
  }

  /** The time between two drawings: one of `intervalsMs`, or longer on a slow and busy machine. */
  paced(intervalsMs: Record<SpareCpu, number>): number {
    const { spareCpu } = this;
    const affordable = spareCpu === "ample" ? 0 : this.frameMs / DRAWING_SHARE;
    return Math.max(intervalsMs[spareCpu], Math.min(Math.round(affordable), MAX_PACED_MS));
  }

  /** Stops the simulations for a moment, without a word to the page. */
  rest(resting: boolean): void {
    for (const worker of this.workers) post(worker, { type: "rest", resting });
  }

  /** Replaces the theory to do. A task under way cannot be interrupted, so its worker goes. */
  replaceTheory(link: string, tasks: TheoryTask[]): void {
    this.theory = new Queue(tasks, link);
    for (const worker of this.all)
      if (worker.kind === "theory" && worker.load > 0) this.terminate(worker);
  }

  /** Replaces the simulation, for at most `size` runners. The live figures of `last` stay. */
  replaceSimulation(
    link: string,
    tasks: SimulationTask[],
    last: SimulationTask | undefined,
    size: number,
  ): void {
    this.epoch += 1;
    this.jobs = new Queue(tasks, link, last);
    this.size = size;
    const needed = Math.min(size, tasks.length);
    const unwanted = this.workers.filter(
      (worker, index) => index >= needed || worker.bytes > LARGE_BYTES,
    );
    for (const worker of unwanted) this.terminate(worker);
    for (const worker of this.workers) {
      worker.load = 0;
      post(worker, { type: "clear" });
    }
  }

  /** While the experiment is still being changed, nothing new is handed out. */
  hold(settling: boolean): void {
    this.settling = settling;
    this.dispatch();
  }

  pause(pause: Pause): void {
    this.pausing = pause;
    for (const worker of this.workers) post(worker, { type: "pause", paused: this.paused });
    this.dispatch();
  }

  /** Call once a second. It finds a worker that hangs, or that was ended where there are no locks. */
  checkHeartbeat(): void {
    for (const worker of this.all) {
      const expected = worker.load > 0 && !this.paused;
      worker.silentSeconds = expected ? worker.silentSeconds + 1 : 0;
      if (worker.silentSeconds === MAX_SILENT_SECONDS[worker.kind]) {
        this.host.postToPage({ type: "failed", why: "it no longer answers" });
      }
    }
  }

  private dispatch(): void {
    if (this.settling || this.pausing === "everything") return;
    if (this.theory.length > 0) {
      this.theoryWorker ??= this.spawn();
      this.assignTheory(this.theoryWorker);
    }
    for (let index = 0; index < this.size && !this.paused; index++) {
      const helps = index + 1 < this.size && this.theory.length >= THEORY_WORTH_SHARING;
      if (this.jobs.length === 0 && !helps) break;
      const worker = this.workers[index] ?? this.spawn();
      this.workers[index] = worker;
      if (this.jobs.length > 0) this.assignJobs(worker);
      else if (worker.load === 0 || worker.kind === "theory") this.assignTheory(worker);
    }
    this.watchOne();
    for (const worker of this.all) {
      if (worker.load === 0 && worker.bytes > LARGE_BYTES) this.terminate(worker);
    }
  }

  private assignJobs(worker: PoolWorker): void {
    const { epoch, jobs } = this;
    const assignment = (task: SimulationTask): Assignment => {
      const label = this.host.describe(task);
      return { kind: "simulation", link: jobs.link, epoch, task, label, last: task === jobs.last };
    };
    this.assign(worker, jobs.take(worker.load, this.size).map(assignment));
  }

  private assignTheory(worker: PoolWorker): void {
    const assignment = (task: TheoryTask): Assignment => ({
      kind: "theory",
      link: this.theory.link,
      task,
    });
    this.assign(worker, this.theory.take(worker.load, this.size).map(assignment));
  }

  private assign(worker: PoolWorker, assignments: Assignment[]): void {
    if (!assignments[0]) return;
    worker.kind = assignments[0].kind;
    worker.load += assignments.length;
    // A runner must know that it is watched before it starts: the job may be over in one slice.
    this.watchOne();
    post(worker, { type: "assignments", assignments });
  }

  /** The first runner with a job supplies the live figures. */
  private watchOne(): void {
    const watched = this.workers.find((worker) => worker.kind === "simulation" && worker.load > 0);
    const pace =
      this.jobs.meanMs < SHORT_JOB_MS ? LIVE_INTERVAL_MS.none : this.paced(LIVE_INTERVAL_MS);
    for (const worker of this.workers) {
      const intervalMs = worker === watched ? pace : null;
      if (intervalMs !== worker.liveIntervalMs) post(worker, { type: "watch", intervalMs });
      worker.liveIntervalMs = intervalMs;
    }
  }

  private spawn(): PoolWorker {
    const { port1, port2 } = new MessageChannel();
    const worker: PoolWorker = {
      id: this.nextId++,
      port: port1,
      load: 0,
      kind: "simulation",
      bytes: 0,
      silentSeconds: 0,
      liveIntervalMs: null,
    };
    port1.onmessage = ({ data }: MessageEvent<FromRunner>) => this.receive(worker, data);
    this.host.postToPage({ type: "spawn", id: worker.id, port: port2 }, [port2]);
    return worker;
  }

  private terminate(worker: PoolWorker): void {
    worker.port.onmessage = null;
    worker.port.close();
    this.workers = this.workers.filter((other) => other !== worker);
    if (worker === this.theoryWorker) this.theoryWorker = undefined;
    this.host.postToPage({ type: "terminate", id: worker.id, kind: worker.kind });
  }

  private receive(worker: PoolWorker, message: FromRunner): void {
    if (message.type === "failed") {
      this.host.postToPage(message);
      return;
    }
    const { assignment, result, bytes, finishedMs } = message;
    worker.silentSeconds = 0;
    worker.bytes = bytes;
    if (assignment.kind === "simulation" && assignment.epoch !== this.epoch) return;
    if (finishedMs !== null) {
      worker.load -= 1;
      (assignment.kind === "theory" ? this.theory : this.jobs).finished(finishedMs);
      this.dispatch();
    } else {
      this.watchOne();
    }
    this.host.absorb(assignment, result);
  }
}

function post(worker: PoolWorker, message: ToRunner): void {
  worker.port.postMessage(message);
}
