/** The page's end of the threads. It starts and ends them, and passes on what is to be shown. */

import type { Problem, Setup, View } from "../generated/types.ts";
import { frameCostMs } from "../shared/tasks.ts";
import type { FromCoordinator, Live, Pause, Request, ToCoordinator } from "./messages.ts";
import { startThread, type Thread } from "./thread.ts";

const MAX_WORKERS = 16;
const MAX_SILENT_SECONDS = 30;
/** Lets a terminated runner's last live figures arrive: they travel on a port of their own. */
const TERMINATE_DELAY_MS = 50;

export interface EngineListener {
  /** `restarted` is false if the simulation of the earlier experiment goes on. */
  accepted(setup: Setup, view: View, restarted: boolean): void;
  refused(problem: Problem): void;
  viewed(view: View): void;
  watched(live: Live): void;
  reported(report: string, done: boolean): void;
  /** A thread died, and the engine has stopped for good. */
  died(why: string): void;
}

export class Engine {
  private readonly coordinator = startThread("coordinator", (why) => this.die(why));
  /** Starts beside the coordinator, which is sure to ask for a runner. */
  private spare: Promise<Thread> | undefined = this.startRunner();
  private readonly runners = new Map<number, Promise<Thread>>();
  private readonly heartbeat = setInterval(() => this.checkHeartbeat(), 1000);
  private silentSeconds = 0;
  /** The simulation whose live figures have come to rest. */
  private finalEpoch: number | undefined;
  private epoch = 0;
  private stopped = false;

  constructor(private readonly listener: EngineListener) {
    this.coordinator.then(({ port }) => {
      port.onmessage = ({ data }: MessageEvent<FromCoordinator>) => this.receive(data);
    });
  }

  /** The listener is told that it was accepted or refused. `limit` caps the pool. */
  open(request: Request, limit: number): void {
    this.post(({ parallel }) => ({
      type: "open",
      request,
      workers: parallel ? poolSize(limit) : 1,
    }));
  }

  pause(pause: Pause): void {
    this.post(() => ({ type: "pause", pause }));
  }

  stop(): void {
    this.stopped = true;
    clearInterval(this.heartbeat);
    const threads = [this.coordinator, this.spare, ...this.runners.values()];
    for (const thread of threads) thread?.then(({ stop }) => stop());
    this.runners.clear();
  }

  private post(message: (thread: Thread) => ToCoordinator): void {
    this.coordinator.then((thread) => thread.port.postMessage(message(thread)));
  }

  private receive(message: FromCoordinator): void {
    if (this.stopped) return;
    this.silentSeconds = 0;
    switch (message.type) {
      case "accepted": {
        const restarted = message.epoch !== this.epoch;
        this.epoch = message.epoch;
        this.listener.accepted(JSON.parse(message.setup), message.view, restarted);
        break;
      }
      case "refused":
        this.listener.refused(message.problem);
        break;
      case "view":
        this.listener.viewed(message.view);
        this.post(() => ({ type: "pace", frameMs: frameCostMs() }));
        break;
      case "report":
        this.listener.reported(message.report, message.done);
        break;
      case "spawn":
        this.runners.set(message.id, this.spawn(message.port));
        break;
      case "terminate": {
        const delay = message.kind === "simulation" ? TERMINATE_DELAY_MS : 0;
        this.runners.get(message.id)?.then((thread) => setTimeout(thread.stop, delay));
        this.runners.delete(message.id);
        break;
      }
      case "failed":
        this.die(message.why);
    }
  }

  private startRunner(): Promise<Thread> {
    return startThread("runner", (why) => this.die(why));
  }

  private async spawn(coordinator: MessagePort): Promise<Thread> {
    const starting = this.spare ?? this.startRunner();
    this.spare = undefined;
    const thread = await starting;
    thread.port.onmessage = ({ data }: MessageEvent<Live>) => {
      if (this.stopped || data.epoch < this.epoch || data.epoch === this.finalEpoch) return;
      if (data.final) this.finalEpoch = data.epoch;
      this.listener.watched(data);
    };
    thread.port.postMessage(coordinator, [coordinator]);
    return thread;
  }

  private checkHeartbeat(): void {
    this.silentSeconds += 1;
    if (this.silentSeconds > MAX_SILENT_SECONDS) this.die("it no longer answers");
  }

  private die(why: string): void {
    if (this.stopped) return;
    this.stop();
    this.listener.died(why);
  }
}

/** One runner a core, but a large machine keeps one free for drawing. */
function poolSize(limit: number): number {
  const cores = navigator.hardwareConcurrency || 2;
  return Math.max(1, Math.min(limit, cores > 4 ? cores - 1 : cores, MAX_WORKERS));
}
