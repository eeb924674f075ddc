/** Each model's standard workload. */

import type { Report } from "../www/generated/types.ts";
import { FIFTH } from "./microcircuit.ts";
import { BRIAN, NEST, type Workload } from "./peers.ts";

/** The experiment and its warm-up. `unit` is the suffix of `warmup` and `duration`. */
function of(model: string, parameters: Record<string, number>, warmup: number, unit = "_s") {
  const lasting = (duration: number) => ({
    model,
    parameters: { ...parameters, [`warmup${unit}`]: warmup, [`duration${unit}`]: duration },
  });
  return { lasting, warmup };
}

/** A quantity, averaged if it has several entries. */
const meanOf = (name: string) => (report: Report) => {
  const values = [report.simulation[name]?.value].flat().map((value) => value ?? Number.NaN);
  return values.reduce((sum, value) => sum + value, 0) / values.length;
};

export const WORKLOADS: Record<string, Workload> = {
  "lif-network": {
    ...of("lif-network", {}, 0.2),
    duration: 40,
    peers: [
      { name: BRIAN, script: "lif_network_brian", duration: 1.5 },
      { name: NEST, script: "exported_nest", duration: 0.5 },
    ],
    rate: meanOf("rate_hz"),
    tolerance: 0.02,
  },
  "binary-network": {
    ...of("binary-network", {}, 0.1),
    duration: 200,
    peers: [
      { name: BRIAN, script: "binary_network_brian", duration: 10 },
      { name: NEST, script: "binary_network_nest", duration: 3 },
    ],
    rate: meanOf("activity_e"),
    // NEST's 300 snapshots scatter by 0.8%, and its grid and the wiring add to that.
    tolerance: 0.05,
  },
  "gamma-motifs": {
    ...of("gamma-motifs", {}, 0.5),
    duration: 60,
    peers: [
      { name: BRIAN, script: "gamma_motifs_brian", duration: 5 },
      { name: NEST, script: "exported_nest", duration: 1 },
    ],
    rate: meanOf("rate_e_hz"),
    // NEST has two populations, whose rates scatter by 4% with their wiring.
    tolerance: 0.1,
  },
  "oscillator-pair": {
    ...of("oscillator-pair", { alpha: 0.5, dt: 0.01 }, 200, ""),
    duration: 30_000,
    peers: [{ name: BRIAN, script: "oscillator_pair_brian", duration: 2000 }],
    rate: meanOf("rate"),
    tolerance: 0.01,
  },
  "lif-pair": {
    ...of("lif-pair", { shared_fraction: 0.87, dt_ms: 0.1 }, 0.2),
    duration: 1500,
    peers: [
      { name: BRIAN, script: "lif_pair_brian", duration: 50 },
      { name: NEST, script: "lif_pair_nest", duration: 50 },
    ],
    rate: meanOf("rate_hz"),
    tolerance: 0.02,
  },
  "lif-circuit": FIFTH,
};
