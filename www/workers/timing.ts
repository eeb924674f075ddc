/** Sharing a thread: long work in slices, and side work in proportion to its cost. */

/** Calls `slice` until it returns false, letting messages in between. Timers would add delays. */
export class Loop {
  private readonly channel = new MessageChannel();
  private scheduled = false;

  constructor(slice: () => boolean) {
    this.channel.port1.onmessage = () => {
      this.scheduled = false;
      if (slice()) this.wake();
    };
  }

  wake(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    this.channel.port2.postMessage(null);
  }

  stop(): void {
    this.channel.port1.onmessage = null;
    this.channel.port1.close();
  }
}

/** Repeats `step` until it returns false or the time is up. True if there is more to do. */
export function workFor(ms: number, step: () => boolean): boolean {
  const end = performance.now() + ms;
  while (step()) if (performance.now() >= end) return true;
  return false;
}

/** However slow one call was, perhaps because the machine slept, the next comes within this. */
const MAX_WAIT_MS = 4000;

/** Spaces out a piece of side work so that it takes at most `share` of the time. */
export class Throttle {
  private lastEnd = Number.NEGATIVE_INFINITY;
  private cost = 0;

  constructor(private readonly share: number) {}

  /** How long until it is due, with at least `intervalMs` between calls. */
  wait(intervalMs: number): number {
    const gap = Math.max(intervalMs, Math.min(this.cost / this.share, MAX_WAIT_MS));
    return Math.max(0, this.lastEnd + gap - performance.now());
  }

  run(work: () => void): void {
    const start = performance.now();
    work();
    this.lastEnd = performance.now();
    this.cost = this.lastEnd - start;
  }

  /** Starts the interval again. */
  postpone(): void {
    this.lastEnd = performance.now();
  }
}
