/** Keeps the runners fed: a pool for simulations, and one more for slow theory. */

import type { SimulationTask, TheoryTask } from "../generated/types.ts";
import type { FromCoordinator, FromRunner, Order, Pause, ToRunner } from "./messages.ts";

/** The work to keep queued at a runner, so that it need not wait while figures are made. */
const BACKLOG_MS = 300;
const LONGEST_BACKLOG = 128;
/** Wasm memory is only returned by ending its worker. */
const LARGE_BYTES = 48e6;
/** With fewer tasks than this left, the theory's own runner does without help. */
const THEORY_WORTH_SHARING = 4;
/** A simulation reports as it goes, and a piece of theory only at its end. */
const MOST_SILENT_SECONDS: Record<Order["kind"], number> = { simulation: 12, theory: 120 };
const LIVE_INTERVAL_MS: Record<Room, number> = { ample: 40, tight: 120, none: 500 };
/** No eye can follow a job that is over sooner than this, so it is shown as stills. */
const FLEETING_JOB_MS = 2000;

/** How much processor is left for drawing, beside the runners. */
export type Room = "ample" | "tight" | "none";

interface Hand {
  id: number;
  port: MessagePort;
  /** The orders that it has not finished, all of one `kind`. */
  load: number;
  kind: Order["kind"];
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
  ) {
    this.tasks = tasks.reverse();
  }

  get length(): number {
    return this.tasks.length;
  }

  /** Tops up a runner that holds `load`, but leaves the others their share of the last tasks. */
  take(load: number, runners: number): Task[] {
    const backlog = Math.min(Math.floor(BACKLOG_MS / this.meanMs), LONGEST_BACKLOG);
    const depth = 1 + Math.min(backlog, Math.floor(this.length / (2 * runners)));
    return this.tasks.splice(Math.max(0, this.length - (depth - load))).reverse();
  }

  finished(ms: number): void {
    this.meanMs = Number.isFinite(this.meanMs) ? 0.7 * this.meanMs + 0.3 * ms : ms;
  }
}

export interface Employer {
  tellPage(message: FromCoordinator, transfer?: Transferable[]): void;
  describe(task: SimulationTask): string;
  absorb(order: Order, result: unknown): void;
}

export class Crew {
  /** Counts the simulations that have been asked for. */
  epoch = 0;
  private pool: Hand[] = [];
  private theorist: Hand | undefined;
  private hired = 0;
  private size = 1;
  private jobs = new Queue<SimulationTask>();
  private theory = new Queue<TheoryTask>();
  private pausing: Pause = "nothing";
  private settling = false;

  constructor(private readonly employer: Employer) {
    // The first runner starts up while the experiment is still being planned.
    this.pool.push(this.hire());
  }

  get paused(): boolean {
    return this.pausing !== "nothing";
  }

  get room(): Room {
    const busy = this.hands.filter((hand) => hand.load > 0).length;
    const spare = navigator.hardwareConcurrency - busy;
    return spare <= 0 ? "none" : spare === 1 ? "tight" : "ample";
  }

  private get hands(): Hand[] {
    return this.theorist ? [...this.pool, this.theorist] : [...this.pool];
  }

  /** Replaces the theory to do. A task under way cannot be interrupted, so its worker goes. */
  theorise(link: string, tasks: TheoryTask[]): void {
    this.theory = new Queue(tasks, link);
    for (const hand of this.hands) if (hand.kind === "theory" && hand.load > 0) this.dismiss(hand);
  }

  /** Replaces the simulation, to be run by at most `size` runners. */
  simulate(link: string, tasks: SimulationTask[], size: number): void {
    this.epoch += 1;
    this.jobs = new Queue(tasks, link);
    this.size = size;
    const needed = Math.min(size, tasks.length);
    const unwanted = this.pool.filter((hand, place) => place >= needed || hand.bytes > LARGE_BYTES);
    for (const hand of unwanted) this.dismiss(hand);
    for (const hand of this.pool) {
      hand.load = 0;
      tell(hand, { type: "clear" });
    }
  }

  /** While the experiment is still being changed, nothing new is handed out. */
  hold(settling: boolean): void {
    this.settling = settling;
    this.feed();
  }

  pause(pause: Pause): void {
    this.pausing = pause;
    for (const hand of this.pool) tell(hand, { type: "pause", paused: this.paused });
    this.feed();
  }

  /** Call once a second. A worker that the browser ends sends no word, it only falls silent. */
  checkPulse(): void {
    for (const hand of this.hands) {
      const expected = hand.load > 0 && !this.paused;
      hand.silentSeconds = expected ? hand.silentSeconds + 1 : 0;
      if (hand.silentSeconds === MOST_SILENT_SECONDS[hand.kind]) {
        this.employer.tellPage({ type: "failed", why: "it no longer answers" });
      }
    }
  }

  private feed(): void {
    if (this.settling || this.pausing === "everything") return;
    if (this.theory.length > 0) {
      this.theorist ??= this.hire();
      this.giveTheory(this.theorist);
    }
    for (let place = 0; place < this.size && !this.paused; place++) {
      const helps = place + 1 < this.size && this.theory.length >= THEORY_WORTH_SHARING;
      if (this.jobs.length === 0 && !helps) break;
      const hand = this.pool[place] ?? this.hire();
      this.pool[place] = hand;
      if (this.jobs.length > 0) this.giveJobs(hand);
      else if (hand.load === 0 || hand.kind === "theory") this.giveTheory(hand);
    }
    this.watchOne();
    for (const hand of this.hands) {
      if (hand.load === 0 && hand.bytes > LARGE_BYTES) this.dismiss(hand);
    }
  }

  private giveJobs(hand: Hand): void {
    const { epoch, jobs } = this;
    const order = (task: SimulationTask): Order => {
      const label = this.employer.describe(task);
      return { kind: "simulation", link: jobs.link, epoch, task, label };
    };
    this.give(hand, jobs.take(hand.load, this.size).map(order));
  }

  private giveTheory(hand: Hand): void {
    const order = (task: TheoryTask): Order => ({ kind: "theory", link: this.theory.link, task });
    this.give(hand, this.theory.take(hand.load, this.size).map(order));
  }

  private give(hand: Hand, orders: Order[]): void {
    if (!orders[0]) return;
    hand.kind = orders[0].kind;
    hand.load += orders.length;
    // A runner must know that it is watched before it starts: the job may be over in one slice.
    this.watchOne();
    tell(hand, { type: "orders", orders });
  }

  /** The first runner with a job supplies the live figures. */
  private watchOne(): void {
    const watched = this.pool.find((hand) => hand.kind === "simulation" && hand.load > 0);
    const pace = LIVE_INTERVAL_MS[this.jobs.meanMs < FLEETING_JOB_MS ? "none" : this.room];
    for (const hand of this.pool) {
      const intervalMs = hand === watched ? pace : null;
      if (intervalMs !== hand.liveIntervalMs) tell(hand, { type: "watch", intervalMs });
      hand.liveIntervalMs = intervalMs;
    }
  }

  private hire(): Hand {
    const { port1, port2 } = new MessageChannel();
    const hand: Hand = {
      id: this.hired++,
      port: port1,
      load: 0,
      kind: "simulation",
      bytes: 0,
      silentSeconds: 0,
      liveIntervalMs: null,
    };
    port1.onmessage = ({ data }: MessageEvent<FromRunner>) => this.hear(hand, data);
    this.employer.tellPage({ type: "hire", id: hand.id, port: port2 }, [port2]);
    return hand;
  }

  private dismiss(hand: Hand): void {
    hand.port.onmessage = null;
    hand.port.close();
    this.pool = this.pool.filter((other) => other !== hand);
    if (hand === this.theorist) this.theorist = undefined;
    this.employer.tellPage({ type: "dismiss", id: hand.id });
  }

  private hear(hand: Hand, message: FromRunner): void {
    if (message.type === "failed") {
      this.employer.tellPage(message);
      return;
    }
    const { order, result, bytes, finishedMs } = message;
    hand.silentSeconds = 0;
    hand.bytes = bytes;
    if (order.kind === "simulation" && order.epoch !== this.epoch) return;
    if (finishedMs !== null) {
      hand.load -= 1;
      (order.kind === "theory" ? this.theory : this.jobs).finished(finishedMs);
      this.feed();
    }
    this.employer.absorb(order, result);
  }
}

function tell(hand: Hand, message: ToRunner): void {
  hand.port.postMessage(message);
}
