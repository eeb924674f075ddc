/** The native programs: Covary's CLI and the peers. */

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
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

/** Starts the program that the environment's `setting` names. `ended` gives all that it printed. */
function start(setting: "COVARY" | "COVARY_PEERS", words: string[]) {
  const program = process.env[setting];
  if (!program) throw new Error(`${setting} is not set; run this as \`cargo xtask bench\``);
  const oneThread = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const child = spawn(program, words, { env: { ...process.env, ...oneThread } });
  const heard = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => (heard[stream] += text));
  }
  const ended = new Promise<string>((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status) => {
      if (status === 0) resolve(heard.stdout.trim());
      else reject(new Error(`${program} ${words.join(" ")} failed:\n${heard.stderr}`));
    });
  });
  // A program that ends without reading its input is reported by its status.
  child.stdin.on("error", () => {});
  return { child, ended };
}

function covary(words: string[], input = "") {
  const { child, ended } = start("COVARY", words);
  child.stdin.end(input);
  return { pids: child.pid ? [child.pid] : [], output: ended };
}

export async function scenarios(): Promise<{ id: string; model: string }[]> {
  return JSON.parse(await covary(["list", "--json"]).output);
}

/** The link of an experiment, or of the scenario with this id. */
export function link(experiment: Experiment | string): Promise<string> {
  const input = typeof experiment === "string" ? experiment : JSON.stringify(experiment);
  return covary(["link", "-"], input).output;
}

/** The whole of `covary run`, from start to exit. */
export async function runNatively(experiment: Experiment, threads = 1): Promise<Outcome> {
  const began = performance.now();
  const words = ["run", "-", "--json", "--threads", String(threads)];
  const { pids, output } = covary(words, JSON.stringify(experiment));
  const [report, bytes] = await peakDuring(output, pids, "VmHWM", 10);
  return { seconds: (performance.now() - began) / 1000, bytes, report: JSON.parse(report) };
}

/** A script in benches/peers, which times its own simulation loop. */
export class Peer {
  /** A script that has built its simulation stays, and runs it again for each line that it is sent. */
  private waiting: (ReturnType<typeof start> & { lines: AsyncIterator<string> }) | undefined;

  /** Its times are multiplied by `scale`. */
  constructor(
    private readonly script: string,
    private readonly experiment: Experiment,
    private readonly scale: number,
  ) {}

  async run(): Promise<PeerOutcome> {
    const script = this.waiting ?? (await this.start());
    this.waiting?.child.stdin.write("\n");
    for (;;) {
      const line = await script.lines.next();
      if (line.done) throw new Error(`${this.script} gave no answer: ${await script.ended}`);
      if (!line.value.startsWith("answer ")) continue;
      const { seconds, bytes, rate, stays } = JSON.parse(line.value.slice("answer ".length));
      this.waiting = stays ? script : undefined;
      if (!stays) await script.ended;
      return { seconds: seconds * this.scale, bytes: bytes ?? Number.NaN, rate };
    }
  }

  stop(): void {
    this.waiting?.child.stdin.end();
  }

  private async start() {
    const words = ["run", "-", "--json", "--theory-only"];
    const workload = await covary(words, JSON.stringify(this.experiment)).output;
    const { child, ended } = start("COVARY_PEERS", [`benches/peers/${this.script}.py`]);
    child.stdin.write(`${workload}\n`);
    return { child, ended, lines: createInterface(child.stdout)[Symbol.asyncIterator]() };
  }
}
