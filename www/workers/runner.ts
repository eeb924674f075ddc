/** A pool worker: it carries out assignments in turn, and shows the page its job if it is watched. */

import { memoryBytes, type Simulation, TaskRunner } from "../../build/wasm/covary.js";
import type { Figure } from "../generated/types.ts";
import { explain } from "../shared/explain.ts";
import type { Assignment, FromRunner, Live, SimulationAssignment, ToRunner } from "./messages.ts";
import { Loop, Throttle, workFor } from "./timing.ts";

const SLICE_MS = 8;
const SNAPSHOT_INTERVAL_MS = 250;

interface Job {
  assignment: SimulationAssignment;
  simulation: Simulation;
  started: number;
}

class Runner {
  private assignments: Assignment[] = [];
  private job: Job | undefined;
  private opened: { link: string; taskRunner: TaskRunner } | undefined;
  private paused = false;
  private resting = false;
  private liveIntervalMs: number | null = null;
  private shownEpoch = -1;
  private readonly snapshots = new Throttle(0.02);
  private readonly frames = new Throttle(0.04);
  private readonly loop = new Loop(() => this.guarded());

  constructor(
    private readonly page: MessagePort,
    private readonly coordinator: MessagePort,
  ) {
    coordinator.onmessage = ({ data }: MessageEvent<ToRunner>) => this.receive(data);
  }

  stop(): void {
    this.loop.stop();
    this.coordinator.close();
    this.endJob();
  }

  private receive(message: ToRunner): void {
    switch (message.type) {
      case "assignments":
        this.assignments.push(...message.assignments);
        break;
      case "clear":
        this.assignments = [];
        this.endJob();
        break;
      case "pause":
        this.paused = message.paused;
        if (this.paused && this.job) this.share(this.job, false, true);
        break;
      case "rest":
        this.resting = message.resting;
        break;
      case "watch":
        this.liveIntervalMs = message.intervalMs;
    }
    this.loop.wake();
  }

  private guarded(): boolean {
    try {
      return this.slice();
    } catch (thrown) {
      this.send({ type: "failed", why: explain(thrown) });
      return false;
    }
  }

  private slice(): boolean {
    const assignment = this.job?.assignment ?? this.assignments[0];
    if (!assignment || this.resting || (this.paused && assignment.kind === "simulation"))
      return false;
    if (!this.job) this.assignments.shift();
    if (assignment.kind === "theory") {
      const started = performance.now();
      this.sendResult(
        assignment,
        this.taskRunner(assignment.link).slowTheory(assignment.task),
        started,
      );
      return true;
    }
    const job = this.job ?? this.startJob(assignment);
    const finished = !workFor(SLICE_MS, () => !job.simulation.advance());
    this.share(job, finished, finished && this.assignments.length === 0);
    if (finished) this.endJob();
    return true;
  }

  private taskRunner(link: string): TaskRunner {
    if (this.opened?.link !== link) {
      this.opened?.taskRunner.free();
      this.opened = { link, taskRunner: new TaskRunner(link) };
    }
    return this.opened.taskRunner;
  }

  private startJob(assignment: SimulationAssignment): Job {
    const started = performance.now();
    this.job = {
      assignment,
      simulation: this.taskRunner(assignment.link).start(assignment.task),
      started,
    };
    this.snapshots.postpone();
    // Even empty axes tell the page how much room to keep.
    if (assignment.epoch !== this.shownEpoch) this.show(this.job);
    return this.job;
  }

  private endJob(): void {
    this.job?.simulation.free();
    this.job = undefined;
  }

  /** Sends the live figures and the sums if they are due, or if nothing more will follow. */
  private share(job: Job, finished: boolean, last: boolean): void {
    if (finished && job.assignment.last) this.show(job, true);
    else if (last || this.frames.wait(this.liveIntervalMs ?? 0) === 0) this.show(job);
    if (finished || last || this.snapshots.wait(SNAPSHOT_INTERVAL_MS) === 0) {
      const started = finished ? job.started : null;
      this.snapshots.run(() => this.sendResult(job.assignment, job.simulation.snapshot(), started));
    }
  }

  private show({ assignment, simulation }: Job, final = false): void {
    if (this.liveIntervalMs === null && !final) return;
    this.shownEpoch = assignment.epoch;
    this.frames.run(() => {
      const figures: Figure[] = simulation.live();
      this.page.postMessage({
        epoch: assignment.epoch,
        label: assignment.label,
        figures,
        final,
      } satisfies Live);
    });
  }

  /** `started` is given only for an assignment that is finished. */
  private sendResult(assignment: Assignment, result: unknown, started: number | null): void {
    const finishedMs = started === null ? null : performance.now() - started;
    this.send({ type: "result", assignment, result, bytes: memoryBytes(), finishedMs });
  }

  private send(message: FromRunner): void {
    this.coordinator.postMessage(message);
  }
}

/** The page sends one message: the port that leads to the coordinator. */
export function serveRunner(page: MessagePort): () => void {
  let runner: Runner | undefined;
  page.onmessage = ({ data }: MessageEvent<MessagePort>) => {
    runner = new Runner(page, data);
  };
  return () => runner?.stop();
}
