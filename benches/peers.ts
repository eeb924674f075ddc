/** One model's workload in each peer that can run it, and then the fastest against Covary. */

import type { Report } from "../www/generated/types.ts";
import type { Effort } from "./effort.ts";
import { type Experiment, Peer, runNatively } from "./programs.ts";
import { runInTab } from "./tab.ts";
import { figure, megabytes, type Row, seconds } from "./table.ts";
import { inTurns, middle, ratio } from "./turns.ts";

export const BRIAN = "Brian2 2.9 standalone";
export const NEST = "NEST 3.10";

export interface Workload {
  /** The experiment with this duration, in the model's unit of time. */
  lasting(duration: number): Experiment;
  warmup: number;
  duration: number;
  /** Each with its script in benches/peers. It simulates less, and its time is scaled up. */
  peers: { name: string; script: string; duration: number }[];
  /** What all must agree on. */
  rate(report: Report): number;
  /** Relative. It covers the noise of two runs and the bias of the peer's scheme. */
  tolerance: number;
}

export interface Comparison {
  speed: Row;
  peers: Row[];
}

export async function compare(
  name: string,
  workload: Workload,
  effort: Effort,
): Promise<Comparison> {
  const { warmup, lasting } = workload;
  const duration = workload.duration * effort.length;
  const tried = [];
  for (const { name, script, duration: own } of workload.peers) {
    const shorter = Math.max(own * effort.length, warmup);
    const peer = new Peer(script, lasting(shorter), (warmup + duration) / (warmup + shorter));
    tried.push({ name, peer, first: await peer.run() });
  }
  const best = tried.reduce((a, b) => (b.first.seconds < a.first.seconds ? b : a));
  const rounds = await inTurns(effort.repeats, {
    tab: () => runInTab(lasting(duration), 1),
    peer: () => best.peer.run(),
    native: () => runNatively(lasting(duration)),
  });
  for (const { peer } of tried) peer.stop();

  const rate = middle(rounds.map(({ tab }) => workload.rate(tab.report)));
  const typical = (program: keyof (typeof rounds)[0], key: "seconds" | "bytes") =>
    middle(rounds.map((round) => round[program][key]));
  const speed = {
    model: name,
    "fastest peer": best.name,
    "its time": seconds(typical("peer", "seconds")),
    "one worker": seconds(typical("tab", "seconds")),
    ratio: ratio(rounds, ({ peer, tab }) => peer.seconds / tab.seconds),
    native: seconds(typical("native", "seconds")),
    "native ratio": ratio(rounds, ({ peer, native }) => peer.seconds / native.seconds),
    "tab's memory": megabytes(typical("tab", "bytes")),
    "native memory": megabytes(typical("native", "bytes")),
  };
  const peers = tried.map(({ name: peer, first }) => {
    const agree = Math.abs(rate / first.rate - 1) <= workload.tolerance / Math.sqrt(effort.length);
    // A disagreement makes the ratio meaningless.
    if (!agree) process.exitCode = 1;
    return {
      model: name,
      peer,
      "time, one run": seconds(first.seconds),
      memory: megabytes(first.bytes),
      "its rate": figure(first.rate),
      "Covary's": figure(rate) + (agree ? "" : ": **they disagree**"),
    };
  });
  return { speed, peers };
}
