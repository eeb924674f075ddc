/** The native programs: Covary's CLI and the peers. */

import { spawn } from "node:child_process";
import type { Report } from "../www/generated/types.ts";
import { peakDuring } from "./memory.ts";

export interface Experiment {
  model: string;
  parameters: Record<string, unknown>;
  /** The id of a built-in lesson, or the text of another. */
  scenario?: string;
  lesson?: string;
  sweep?: Record<string, number[]>[];
}

export interface Cost {
  seconds: number;
  bytes: number;
}

export interface Outcome extends Cost {
  report: Report;
}

export interface PeerOutcome extends Cost {
  rate: number;
}

/** Other work on a machine only ever slows a run, so the fastest says most about the program. */
export function fastest<Run extends Cost>(runs: Run[]): Run {
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
}

/** Starts the program that the environment's `setting` names, with `input` on standard input. */
function start(setting: "COVARY" | "COVARY_PEERS", words: string[], input = "") {
  const program = process.env[setting];
  if (!program) throw new Error(`${setting} is not set; run this as \`cargo xtask bench\``);
  const oneThread = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const child = spawn(program, words, { env: { ...process.env, ...oneThread } });
  const heard = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => (heard[stream] += text));
  }
  const output = new Promise<string>((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status) => {
      if (status === 0) resolve(heard.stdout.trim());
      else reject(new Error(`${program} ${words.join(" ")} failed:\n${heard.stderr}`));
    });
  });
  // A program that ends without reading its input is reported by its status.
  child.stdin.on("error", () => {}).end(input);
  return { pids: child.pid ? [child.pid] : [], output };
}

export async function scenarios(): Promise<{ id: string; model: string }[]> {
  return JSON.parse(await start("COVARY", ["list", "--json"]).output);
}

/** The link of an experiment, or of the scenario with this id. */
export function link(experiment: Experiment | string): Promise<string> {
  const input = typeof experiment === "string" ? experiment : JSON.stringify(experiment);
  return start("COVARY", ["link", "-"], input).output;
}

/** The whole of `covary run`, from start to exit. */
export async function runNatively(experiment: Experiment, threads = 1): Promise<Outcome> {
  const began = performance.now();
  const words = ["run", "-", "--json", "--threads", String(threads)];
  const { pids, output } = start("COVARY", words, JSON.stringify(experiment));
  const [report, bytes] = await peakDuring(output, pids, "VmHWM", 10);
  return { seconds: (performance.now() - began) / 1000, bytes, report: JSON.parse(report) };
}

/** A script in benches/peers, which times its own simulation loop. */
export async function runPeer(
  experiment: Experiment,
  name = experiment.model.replaceAll("-", "_"),
): Promise<PeerOutcome> {
  const words = ["run", "-", "--json", "--theory-only"];
  const workload = await start("COVARY", words, JSON.stringify(experiment)).output;
  const script = `benches/peers/${name}.py`;
  const output = await start("COVARY_PEERS", [script], workload).output;
  const { seconds, bytes, rate } = JSON.parse(output.slice(output.lastIndexOf("\n") + 1));
  return { seconds, bytes: bytes ?? Number.NaN, rate };
}
