/** `cargo xtask bench [PART…] [--quick]`: prints Markdown tables. See docs/performance.md. */

import { availableParallelism, cpus, loadavg, type } from "node:os";
import { type Effort, FULL, QUICK } from "./effort.ts";
import { measureMicrocircuit } from "./microcircuit.ts";
import { WORKLOADS } from "./models.ts";
import { type Comparison, compare } from "./peers.ts";
import { measureResponse } from "./response.ts";
import { SCALING } from "./scaling.ts";
import { withBrowser } from "./tab.ts";
import { table } from "./table.ts";

const MODELS = Object.keys(WORKLOADS);
const PARTS = [...MODELS, "microcircuit", ...Object.keys(SCALING), "lessons"];
const FLAGS = ["--quick", "--needs"];

async function machine(): Promise<string> {
  const load = loadavg()[0]?.toFixed(1);
  const browser = await withBrowser(async (browser) => browser.version());
  const processor = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`;
  return `${processor}, ${type()}, Chromium ${browser}; load average ${load} at the start.`;
}

async function measure(parts: string[], effort: Effort): Promise<void> {
  const print = (text: string) => console.log(`${text}\n`);
  print(await machine());
  if (effort === QUICK) print("These runs were too short to be quoted.");
  const compared: Comparison[] = [];
  for (const [model, workload] of Object.entries(WORKLOADS)) {
    if (!parts.includes(model)) continue;
    console.error(`Measuring ${model}`);
    compared.push(await compare(model, workload, effort));
  }
  if (compared.length > 0) {
    print(table(compared.map(({ speed }) => speed)));
    print(table(compared.flatMap(({ peers }) => peers)));
  }
  if (parts.includes("microcircuit")) {
    console.error("Measuring microcircuit");
    print(await measureMicrocircuit(effort));
  }
  const rows = [];
  for (const [name, part] of Object.entries(SCALING)) {
    if (!parts.includes(name)) continue;
    console.error(`Measuring ${name}`);
    rows.push(...(await part(effort)));
  }
  if (rows.length > 0) print(table(rows));
  if (parts.includes("lessons")) {
    console.error("Measuring lessons");
    print(await measureResponse(effort));
  }
}

const words = process.argv.slice(2);
const named = words.filter((word) => !FLAGS.includes(word));
const parts = named.length > 0 ? named : PARTS;
const unknown = parts.find((part) => !PARTS.includes(part));

if (unknown !== undefined) {
  console.error(`there is no part \`${unknown}\`; use ${PARTS.join(", ")}`);
  process.exitCode = 2;
} else if (words.includes("--needs")) {
  // xtask asks this first, so that it installs the peers only if they will run.
  console.log(parts.some((part) => MODELS.includes(part)) ? "peers" : "");
} else {
  await measure(parts, words.includes("--quick") ? QUICK : FULL);
}
