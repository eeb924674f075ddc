/** How the page's cost grows with workers, duration and size, and how soon it starts. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Effort } from "./effort.ts";
import { type Cost, type Experiment, runNatively } from "./programs.ts";
import { open, runInTab, when, withBrowser } from "./tab.ts";
import { figure, megabytes, type Row, seconds, times } from "./table.ts";
import { inTurns, middle, ratio } from "./turns.ts";

const row = (measure: string, result: string): Row => ({ measure, result });

const network = (parameters: Experiment["parameters"]): Experiment => ({
  model: "lif-network",
  parameters,
});

/** A row on how `key` grows from the first run to the second. */
function growth(measure: string, key: keyof Cost, [from, to]: [Cost, Cost]): Row {
  const show = key === "bytes" ? megabytes : seconds;
  return row(measure, `${show(from[key])} → ${show(to[key])}, ${times(to[key] / from[key])}`);
}

async function workers({ length, repeats }: Effort): Promise<Row[]> {
  const sweep = { ...network({ duration_s: 20 * length }), sweep: [{ delay_ms: [1, 2, 3, 4] }] };
  const rounds = await inTurns(repeats, {
    one: () => runInTab(sweep, 1),
    two: () => runInTab(sweep, 2),
  });
  const gain = ratio(rounds, ({ one, two }) => one.seconds / two.seconds);
  return [row("Two workers against one, four delays", gain)];
}

async function duration({ length }: Effort): Promise<Row[]> {
  const [short, long] = [network({ duration_s: 4 * length }), network({ duration_s: 40 * length })];
  const longer = network({ duration_s: 400 * length });
  const tabs: [Cost, Cost] = [await runInTab(short, 1), await runInTab(long, 1)];
  const natives: [Cost, Cost] = [await runNatively(short), await runNatively(long)];
  return [
    growth("Ten times the duration: tab's memory", "bytes", tabs),
    growth("Ten times that again", "bytes", [tabs[1], await runInTab(longer, 1)]),
    growth("Ten times the duration: native memory", "bytes", natives),
  ];
}

/** The weight falls as 1/N, which keeps the feedback and the rate as they are. */
async function synapses({ length }: Effort): Promise<Row[]> {
  const scaled = (factor: number) =>
    network({
      n_excitatory: Math.round(8000 * factor),
      n_inhibitory: Math.round(2000 * factor),
      weight_mv: 0.1 / factor,
      duration_s: 2 * length,
    });
  const tabs: [Cost, Cost] = [await runInTab(scaled(1), 1), await runInTab(scaled(10 ** 0.5), 1)];
  return [
    growth("Ten times the synapses: time in one worker", "seconds", tabs),
    growth("Ten times the synapses: tab's memory", "bytes", tabs),
  ];
}

async function start({ repeats }: Effort): Promise<Row[]> {
  const rounds = await inTurns(repeats, {
    moments: () =>
      withBrowser(async (browser) => {
        const page = await open(browser, "#inhibition-lags");
        const moving = await when(page, "live", await when(page, "live"));
        return { accepted: await when(page, "accepted"), moving };
      }),
  });
  const until = (name: "accepted" | "moving") =>
    seconds(middle(rounds.map(({ moments }) => moments[name])) / 1000);
  const size = ["index.html", "covary-lab.js"].map((name) =>
    gzipSync(readFileSync(`dist/${name}`)),
  );
  return [
    row("The first load, gzipped", figure(Buffer.concat(size).length / 1000, " kB")),
    row("From navigation to the start of a run", until("accepted")),
    row("From navigation to a moving raster", until("moving")),
  ];
}

/** Kühn and Helias's Fig. 4: three populations of 8192, with 80 million synapses. */
function largeBinaryNetwork(duration_s: number): Experiment {
  const local = (onto: number[]) => [onto, onto, [0, 0, 0]];
  const parameters = {
    populations: ["e", "i", "x"],
    external: [false, false, true],
    sizes: [8192, 8192, 8192],
    target_activities: [0.11, 0.11, 0.25],
    connection_probabilities: local([0.2, 0.2, 0.2]),
    weights: local([0.05524, -0.11048, 0.05524]),
    sigma_noise: [0.5, 0.5, 0],
    tau_ms: 10,
    drive_amplitude: 0.2,
    duration_s,
  };
  return { model: "binary-network", parameters };
}

async function memory({ length }: Effort): Promise<Row[]> {
  const small = { model: "binary-network", parameters: { sizes: [100, 100], duration_s: length } };
  const [idle, large] = [await runInTab(small, 1), await runInTab(largeBinaryNetwork(length), 1)];
  const added = large.bytes - idle.bytes;
  const result = `${megabytes(large.bytes)}, ${figure(added / 1e6)} more than with 200 neurons`;
  return [row("Tab's memory, 24,576 binary neurons", result)];
}

export const SCALING = { workers, duration, synapses, start, memory };
