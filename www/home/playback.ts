/** The first trial of an experiment, simulated only as far as it is watched. */

import { type Simulation, TaskRunner } from "../../build/wasm/covary.js";
import type { Colour, Figure, Setup } from "../generated/types.ts";
import { workFor } from "../workers/timing.ts";

/** The most that one frame spends on simulating, but for the last slice. */
const SLICE_MS = 4;
/** Far below any time step, and far above rounding. */
const TOLERANCE_MS = 1e-6;

/** The spikes of one series of a raster, the oldest first. */
export interface Dots {
  colour: Colour;
  label: string;
  times: number[];
  rows: number[];
}

export class Playback {
  readonly series: Dots[] = [];
  rows = 1;
  readonly warmupMs: number;
  readonly totalMs: number;
  private simulatedMs = 0;
  private readonly simulation: Simulation;

  /** `figure` is the id of the live raster. It must reach further back than one slice of the job. */
  constructor(
    { link, experiment: { parameters } }: Setup,
    private readonly figure: string,
  ) {
    this.warmupMs = 1000 * Number(parameters.warmup_s);
    this.totalMs = this.warmupMs + 1000 * Number(parameters.duration_s);
    const runner = new TaskRunner(link);
    this.simulation = runner.start({ point: 0, first_trial: 0, trials: 1 });
    runner.free();
  }

  /** Works for a moment. True once the spikes up to `ms` are known. */
  reach(ms: number): boolean {
    const behind = () => this.simulatedMs < Math.min(ms, this.totalMs);
    return !workFor(SLICE_MS, () => {
      if (behind()) this.advance();
      return behind();
    });
  }

  free(): void {
    this.simulation.free();
  }

  private advance(): void {
    this.simulation.advance();
    const now = this.simulation.snapshot().progress * this.totalMs;
    const raster = (this.simulation.live() as Figure[]).find(({ id }) => id === this.figure);
    this.rows = raster?.y.max ?? 1;
    for (const [index, { colour, label, mark }] of (raster?.series ?? []).entries()) {
      this.series[index] ??= { colour, label, times: [], rows: [] };
      const { times, rows } = this.series[index];
      if (!("scatter" in mark)) continue;
      for (const [k, before] of mark.scatter.x.entries()) {
        if (now + before <= this.simulatedMs + TOLERANCE_MS) continue;
        times.push(now + before);
        rows.push(mark.scatter.y[k] ?? 0);
      }
    }
    this.simulatedMs = now;
  }
}
