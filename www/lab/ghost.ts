/** Remembers the last result, so that the next can be drawn over it. */

import type { Setup, View } from "../generated/types.ts";
import { same } from "../shared/same.ts";
import { isSameRun } from "./differences.ts";

/** A run that lasted less than this was only passed through by a moving slider. */
const REST_MS = 500;

export interface Result {
  setup: Setup;
  view: View;
}

export class Ghost {
  result: Result | undefined;
  private current: Result | undefined;
  private since = 0;

  follow(setup: Setup, view: View): void {
    const last = this.current;
    this.current = { setup, view };
    if (last?.setup === setup) return;
    if (last && !same(subject(last.setup), subject(setup))) this.result = undefined;
    else if (last && isSameRun(last.setup.experiment, setup.experiment)) return;
    else if (last && this.isWorthKeeping(last.view)) this.result = last;
    this.since = performance.now();
  }

  private isWorthKeeping({ progress }: View): boolean {
    if (!this.result) return true;
    // Theory alone does not push out a result with a simulation.
    const simulated = progress.done || progress.fraction > 0;
    const asGood = simulated || this.result.view.progress.fraction === 0;
    return asGood && performance.now() - this.since >= REST_MS;
  }
}

/** Another lesson, or a sweep of other parameters, gives the same colours another meaning. */
function subject({ experiment: { model, scenario, lesson, sweep } }: Setup): unknown {
  return [model, scenario, lesson, sweep.map(Object.keys)];
}
