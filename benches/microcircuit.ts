/** The cortical microcircuit: a fifth of it against both peers, and all of it alone. */

import { readFileSync } from "node:fs";
import type { Report } from "../www/generated/types.ts";
import type { Effort } from "./effort.ts";
import { type Experiment, fastest, type Outcome, runNatively, runPeer } from "./programs.ts";
import { open, runInTab, when, withBrowser } from "./tab.ts";
import { figure, goal, megabytes, type Row, seconds, table, times } from "./table.ts";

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
/** It covers two networks, and the noise of the peers' short runs. */
const RATE_TOLERANCE = 0.04;
const PEERS = [
  { name: "NEST 3.10", script: "lif_circuit_nest", duration: 0.9, floor: 25 },
  { name: "Brian2 2.9 standalone", script: "lif_circuit_brian", duration: 2.9, floor: 5 },
];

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

/** Under a lesson that asks for no theory, so that a run's time is the simulation's. */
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

/** A peer runs once, since it takes far longer to build than Covary takes to run. */
async function againstPeers({ length }: Effort): Promise<Row[]> {
  const circuit = scaled(published(), 0.2);
  const own = lasting(circuit, 20 * length);
  const rows = [];
  for (const { name, script, duration, floor } of PEERS) {
    const theirs = lasting(circuit, Math.max(0.1, duration * length));
    const before = await runInTab(own, 1);
    const peer = await runPeer(theirs, script);
    const [tab, native] = [fastest([before, await runInTab(own, 1)]), await runNatively(own)];
    const peerTime = peer.seconds / simulated(theirs);
    const [tabTime, nativeTime] = [tab.seconds / simulated(own), native.seconds / simulated(own)];
    const rate = meanRate(circuit, tab.report);
    const agree = Math.abs(rate / peer.rate - 1) <= RATE_TOLERANCE / Math.sqrt(length);
    if (!agree) process.exitCode = 1;
    rows.push({
      "a fifth of the microcircuit": name,
      "peer, for each simulated second": seconds(peerTime),
      "one worker": seconds(tabTime),
      ratio: times(peerTime / tabTime),
      floor: goal(`${floor}×`, peerTime / tabTime >= floor),
      native: seconds(nativeTime),
      "mean rate, peer / Covary": `${figure(peer.rate)} / ${figure(rate)} Hz`,
      agree: agree ? "yes" : "**no**",
      "peer's memory": megabytes(peer.bytes),
    });
  }
  return rows;
}

async function atFullSize({ length, repeats }: Effort): Promise<Row[]> {
  const { parameters: circuit, expect } = published();
  const row = (measure: string, result: string, aim = "") => ({
    "the whole microcircuit": measure,
    result,
    goal: aim,
  });
  const full = lasting(circuit, 2 * length, 0.5);
  const [ones, twos]: [Outcome[], Outcome[]] = [[], []];
  for (let round = 0; round < repeats; round++) {
    ones.push(await runNatively(full));
    twos.push(await runNatively(full, 2));
  }
  const [one, two, tab] = [fastest(ones), fastest(twos), await runInTab(full, 1)];
  const gain = one.seconds / two.seconds;
  const each = (run: Outcome) => seconds(run.seconds / simulated(full));
  const same = [two, tab].every(
    ({ report }) => JSON.stringify(report.simulation) === JSON.stringify(one.report.simulation),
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
  const tenfold = await runNatively(lasting(enlarged(circuit, 10), 0.1, 0.02));
  const growth = tenfold.bytes / one.bytes;
  return [
    row("One worker, for each simulated second", each(tab)),
    row(
      "One native thread, and two",
      `${each(one)} → ${each(two)}, ${times(gain)}`,
      goal("at least 1.7×", gain >= 1.7),
    ),
    row("The results of all three", same ? "identical" : "different", goal("identical", same)),
    row(
      "The rate furthest from the published one",
      `${figure(worst)} of its tolerance`,
      goal("at most 1", worst <= 1),
    ),
    row(
      "Tab's memory in the lesson, theory included",
      megabytes(lesson.bytes),
      goal("under 200 MB", lesson.bytes < 200e6),
    ),
    row("From load to a moving raster", seconds(moving), goal("under 3 s", moving < 3)),
    row(
      "Ten times the neurons and synapses: native memory",
      `${megabytes(one.bytes)} → ${megabytes(tenfold.bytes)}, ${times(growth)}`,
      goal("at most 10×", growth <= 10),
    ),
  ];
}

export async function measureMicrocircuit(effort: Effort): Promise<string> {
  return [await againstPeers(effort), await atFullSize(effort)].map(table).join("\n\n");
}
