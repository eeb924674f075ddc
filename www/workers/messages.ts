/**
 * All that passes between threads.
 *
 *     page ⇄ coordinator ⇄ runners
 *       ▲───── live figures ──┘
 *
 * An epoch counts simulations, so that what was under way when one was dropped can be ignored.
 */

import type { Figure, Problem, SimulationTask, TheoryTask, View } from "../generated/types.ts";
import type { Values } from "../shared/paths.ts";

/** An experiment to run. The coordinator needs no memory of an earlier one to understand it. */
export interface Request {
  /** A lesson, an experiment file, a report, a link or a scenario's id. */
  base: string;
  set: Values;
  /** A seed as typed, `true` for a fresh one, or `false` to keep that of `base`. */
  seed: number | string | boolean;
  /** Predictions by their step's label, in place of those of `base`. */
  answers?: Record<string, string>;
  /** The link of a run to pin, or `false` for none. A pin in `base` yields only if this `adjusts`. */
  pin?: string | false | null;
  /** An embed's choice of names, separated by commas; `null` leaves it to the lesson. */
  sliders: string | null;
  figures: string | null;
  /** An adjustment keeps the simulation if it can, and otherwise waits briefly for the next one. */
  adjusts: boolean;
}

/** What is held back: a reader's pause lets the theory go on, but an embed out of sight stops all. */
export type Pause = "nothing" | "simulation" | "everything";

export type ToCoordinator =
  | { type: "open"; request: Request; workers: number }
  | { type: "pause"; pause: Pause }
  /** What it costs the page to draw a frame. */
  | { type: "pace"; frameMs: number };

export type FromCoordinator =
  | { type: "accepted"; setup: string; epoch: number; view: View }
  | { type: "refused"; problem: Problem }
  | { type: "view"; view: View }
  | { type: "report"; report: string; done: boolean }
  | { type: "spawn"; id: number; port: MessagePort }
  | { type: "terminate"; id: number; kind: Assignment["kind"] }
  | { type: "failed"; why: string }
  | { type: "alive" };

export interface SimulationAssignment {
  kind: "simulation";
  link: string;
  epoch: number;
  task: SimulationTask;
  label: string;
  /** Whether it is the last of the lesson's `live_point`, or without one the last of all. */
  last: boolean;
}

export interface TheoryAssignment {
  kind: "theory";
  link: string;
  task: TheoryTask;
}

export type Assignment = SimulationAssignment | TheoryAssignment;

export type ToRunner =
  | { type: "assignments"; assignments: Assignment[] }
  | { type: "clear" }
  | { type: "pause"; paused: boolean }
  | { type: "rest"; resting: boolean }
  | { type: "watch"; intervalMs: number | null };

export type FromRunner =
  | {
      type: "result";
      assignment: Assignment;
      result: unknown;
      bytes: number;
      finishedMs: number | null;
    }
  | { type: "failed"; why: string };

/** The recent past of the job that is being watched. */
export interface Live {
  epoch: number;
  label: string;
  figures: Figure[];
  /** The end of the `last` job. It stays, though other jobs may end later. */
  final: boolean;
}
