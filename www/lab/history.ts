/** The experiments that a reader's changes have passed through, for Undo and Redo. */

import type { Setup } from "../generated/types.ts";

/** Changes of one thing that come closer together than this are one step, as in a drag. */
const GESTURE_MS = 1000;
const MAX_STEPS = 200;

export class History {
  private past: Setup[] = [];
  private future: Setup[] = [];
  private last = { gesture: "", at: 0 };

  get earlier(): Setup | undefined {
    return this.past.at(-1);
  }

  get later(): Setup | undefined {
    return this.future.at(-1);
  }

  /** `gesture` names what was changed. An empty one is always a step of its own. */
  record(before: Setup, gesture: string): void {
    const at = performance.now();
    const continues = gesture && gesture === this.last.gesture && at - this.last.at < GESTURE_MS;
    if (!continues) this.past = [...this.past.slice(1 - MAX_STEPS), before];
    this.future = [];
    this.last = { gesture, at };
  }

  /** The lab has gone from `left` to the earlier or the later experiment. */
  moved(direction: "earlier" | "later", left: Setup): void {
    const [from, to] =
      direction === "earlier" ? [this.past, this.future] : [this.future, this.past];
    from.pop();
    to.push(left);
    this.last.gesture = "";
  }

  clear(): void {
    [this.past, this.future] = [[], []];
    this.last.gesture = "";
  }
}
