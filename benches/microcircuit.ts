/** The cortical microcircuit: a fifth of it against both peers, and all of it alone. */

import { readFileSync } from "node:fs";
import type { Report } from "../www/generated/types.ts";
import type { Effort } from "./effort.ts";
import { BRIAN, NEST, type Workload } from "./peers.ts";
import { type Experiment, runNatively } from "./programs.ts";
import { open, runInTab, when, withBrowser } from "./tab.ts";
import { figure, megabytes, seconds, table, times } from "./table.ts";
import { inTurns, middle, ratio } from "./turns.ts";

interface Circuit {
  populations: string[];
  sizes: number[];
  connection_probabilities: number[][];
  weights_mv: number[][];
  tau_m_ms: [number];
  external_weights_mv: [number];
  external_rates_hz: [number][];
  dc_mv?: number[];
}

interface ReferenceCase {
  id: string;
  parameters: Circuit;
  /** The published rate of each population, in their order. */
  expect: { quantity: string; value: number; tolerance: number }[];
}

const WARMUP_S = 0.1;

function published(): ReferenceCase {
  const { cases } = JSON.parse(readFileSync("tests/reference/lif-circuit.json", "utf8"));
  return cases.find(({ id }: ReferenceCase) => id === "sim-microcircuit");
}

/**
 * A share of the neurons and in-degrees. Stronger weights keep the input's variance, and a steady
 * drive its mean (van Albada, Helias and Diesmann 2015), as in NEST's own example.
 */
function scaled({ parameters: full, expect }: ReferenceCase, share: number): Circuit {
  const [root, [externalWeight]] = [Math.sqrt(share), full.external_weights_mv];
  const meanInput = ([externalRate]: [number], a: number) => {
    const from = (size: number, b: number) => {
      const indegree = -size * Math.log1p(-(full.connection_probabilities[a]?.[b] ?? 0));
      return indegree * (full.weights_mv[a]?.[b] ?? 0) * (expect[b]?.value ?? 0);
    };
    const sum = full.sizes.map(from).reduce((x, y) => x + y, externalRate * externalWeight);
    return (full.tau_m_ms[0] / 1000) * sum;
  };
  return {
    ...full,
    sizes: full.sizes.map((size) => Math.round(share * size)),
    weights_mv: full.weights_mv.map((row) => row.map((weight) => weight / root)),
    external_weights_mv: [externalWeight / root],
    external_rates_hz: full.external_rates_hz.map(([rate]) => [share * rate]),
    dc_mv: full.external_rates_hz.map((rates, a) => (1 - root) * meanInput(rates, a)),
  };
}

/** More neurons with the same in-degrees, and so as many times the synapses. */
function enlarged(full: Circuit, factor: number): Circuit {
  const thinned = (chance: number) => -Math.expm1(Math.log1p(-chance) / factor);
  return {
    ...full,
    sizes: full.sizes.map((size) => factor * size),
    connection_probabilities: full.connection_probabilities.map((row) => row.map(thinned)),
  };
}

/** Under a lesson without figures. Its theory is computed all the same. */
function lasting(circuit: Circuit, duration_s: number, warmup_s = WARMUP_S): Experiment {
  const lesson = "+++\nmodel = 'lif-circuit'\nreadouts = []\nfigure = []\n+++\n";
  return { model: "lif-circuit", parameters: { ...circuit, warmup_s, duration_s }, lesson };
}

const simulated = ({ parameters }: Experiment) =>
  Number(parameters.warmup_s) + Number(parameters.duration_s);

const rateOf = (report: Report, name: string) => Number(report.simulation[name]?.value);

function meanRate({ populations, sizes }: Circuit, report: Report): number {
  const spikes = populations.map((name, a) => rateOf(report, `rate_${name}_hz`) * (sizes[a] ?? 0));
  return spikes.reduce((x, y) => x + y) / sizes.reduce((x, y) => x + y);
}

const fifth = scaled(published(), 0.2);

export const FIFTH: Workload = {
  lasting: (duration) => lasting(fifth, duration),
  warmup: WARMUP_S,
  duration: 30,
  peers: [
    { name: BRIAN, script: "lif_circuit_brian", duration: 2.9 },
    { name: NEST, script: "lif_circuit_nest", duration: 0.5 },
  ],
  rate: (report) => meanRate(fifth, report),
  // It covers two networks, and the noise of the peers' short runs.
  tolerance: 0.04,
};

/** From the acceptance of a circuit to its whole theory, in a new worker beside the simulation. */
function theorySeconds(lesson: string): Promise<number> {
  return withBrowser(async (browser) => {
    const page = await open(browser, `?workers=1#${lesson}`);
    return ((await when(page, "theory")) - (await when(page, "accepted"))) / 1000;
  });
}

export async function measureMicrocircuit({ length, repeats }: Effort): Promise<string> {
  const { parameters: circuit, expect } = published();
  const full = lasting(circuit, 2 * length, 0.5);
  const rounds = await inTurns(repeats, {
    one: () => runNatively(full),
    two: () => runNatively(full, 2),
    theory: () => theorySeconds("microcircuit"),
    smallTheory: () => theorySeconds("nothing-fitted"),
  });
  const tab = await runInTab(full, 1);
  const each = (times: number[]) => seconds(middle(times) / simulated(full));
  const numbers = JSON.stringify(tab.report.simulation);
  const same = rounds.every(({ one, two }) =>
    [one, two].every(({ report }) => JSON.stringify(report.simulation) === numbers),
  );
  const misses = expect.map(
    (e) => Math.abs(rateOf(tab.report, e.quantity) - e.value) / e.tolerance,
  );
  const worst = Math.max(...misses);
  if (!same || !(worst <= 1 / Math.sqrt(length))) process.exitCode = 1;

  const parameters = { ...circuit, duration_s: 2 * length };
  const lesson = await runInTab({ model: "lif-circuit", scenario: "microcircuit", parameters }, 1);
  const moving = await withBrowser(async (browser) => {
    const page = await open(browser, "?workers=1#microcircuit");
    return (await when(page, "live", await when(page, "live"))) / 1000;
  });
  const bytes = middle(rounds.map(({ one }) => one.bytes));
  const tenfold = await runNatively(lasting(enlarged(circuit, 10), 0.1, 0.02));
  const results = {
    "One worker, for each simulated second": each([tab.seconds]),
    "One native thread": each(rounds.map(({ one }) => one.seconds)),
    "Two native threads against one": ratio(rounds, ({ one, two }) => one.seconds / two.seconds),
    "The results of all three": same ? "identical" : "**different**",
    "The rate furthest from the published one": `${figure(worst)} of its tolerance`,
    "Tab's memory in the lesson, theory included": megabytes(lesson.bytes),
    "From navigation to a moving raster": seconds(moving),
    "Until its whole theory is drawn": seconds(middle(rounds.map(({ theory }) => theory))),
    "The same for two populations": seconds(middle(rounds.map((round) => round.smallTheory))),
    "Ten times the neurons and synapses: native memory": `${megabytes(bytes)} → ${megabytes(tenfold.bytes)}, ${times(tenfold.bytes / bytes)}`,
  };
  return table(
    Object.entries(results).map(([name, result]) => ({ "the whole microcircuit": name, result })),
  );
}
