/** How fast a run goes and how long it has left, counting only the time that it was not paused. */

import type { Progress } from "../generated/types.ts";

/** Over less than this, the speed is mostly noise. */
const MIN_MEASURED_MS = 400;

interface Sample {
  ms: number;
  progress: Progress;
}

export class Pace {
  private bankedMs = 0;
  private since: number | undefined;
  /** The first news of progress: starting workers and wiring come before it. */
  private first: Sample | undefined;
  private last: Sample | undefined;

  private get ms(): number {
    return this.bankedMs + (this.since === undefined ? 0 : performance.now() - this.since);
  }

  setRunning(running: boolean): void {
    this.bankedMs = this.ms;
    this.since = running ? performance.now() : undefined;
  }

  record(progress: Progress): void {
    if (progress.fraction <= (this.last?.progress.fraction ?? 0)) return;
    this.last = { ms: this.ms, progress };
    this.first ??= this.last;
  }

  /** Such as "6 of 10 s · 2.1× real time · 2 s left". */
  describe({ simulated, total, unit, fraction, theory_left }: Progress): string {
    const theory = theory_left > 0 ? `theory: ${count(theory_left)} to go` : "";
    if (total === 0) return theory;
    const whole = `${amount(total, total)} ${unit}`;
    const parts =
      fraction < 1
        ? [`${amount(simulated, total)} of ${whole}`, this.speed(), this.left()]
        : [`${whole} simulated`, this.speed(), theory];
    return parts.filter(Boolean).join(" · ");
  }

  private perSecond(measure: "fraction" | "simulated"): number | undefined {
    const { first, last } = this;
    if (!first || !last || last.ms - first.ms < MIN_MEASURED_MS) return undefined;
    return (1000 * (last.progress[measure] - first.progress[measure])) / (last.ms - first.ms);
  }

  private speed(): string {
    const speed = this.last?.progress.unit === "s" && this.perSecond("simulated");
    return speed ? `${count(Number(speed.toPrecision(2)))}× real time` : "";
  }

  private left(): string {
    const rate = this.perSecond("fraction");
    if (!rate || !this.last) return "";
    const seconds = Math.ceil((1 - this.last.progress.fraction) / rate);
    if (seconds < 100) return `${seconds} s left`;
    if (seconds < 6000) return `${Math.round(seconds / 60)} min left`;
    return `${count(Math.round(seconds / 3600))} h left`;
  }
}

/** The first call of `toLocaleString` would hold up the first frame. */
function count(x: number): string {
  return x < 1000 ? String(x) : String(Math.round(x)).replace(/\B(?=(\d{3})+$)/g, ",");
}

function amount(x: number, total: number): string {
  return count(Number(x.toFixed(total >= 10 ? 0 : total >= 1 ? 1 : 3)));
}
