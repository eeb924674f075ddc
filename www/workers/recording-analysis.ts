/** The worker's side of reading and analysing spike files. */

import { prediction } from "../../build/wasm/covary.js";
import {
  analysisCommand,
  isTableOfEvents,
  type Spikes,
  simulatedTrials,
} from "../../build/wasm/covary_spikes.js";
import type { AnalysisSettings, ReadingRefusal } from "../generated/types.ts";
import { explain, isProblem } from "../shared/explain.ts";
import { givenNames } from "../shared/files.ts";
import { same } from "../shared/same.ts";
import { read } from "./recording-files.ts";
import type {
  AnalysisInput,
  AnalysisOutput,
  AnalysisRequest,
  AnalysisResult,
  Queries,
  Query,
  ReadingRequest,
} from "./recording-messages.ts";

type Post = (output: AnalysisOutput) => void;

export function serveAnalysis(port: MessagePort): () => void {
  const post: Post = (output) => port.postMessage(output);
  let recording: Recording | undefined;
  port.onmessage = async ({ data }: MessageEvent<AnalysisInput | Query>) => {
    const refused = (thrown: unknown) => ({ refusal: asRefusal(thrown) });
    if ("query" in data) port.postMessage(await reply(data));
    else if ("files" in data) recording = new Recording(data, post);
    else if (recording) post(await recording.analyse(data).catch(refused));
  };
  return () => recording?.free();
}

class Recording {
  private readonly spikes: Promise<Spikes>;
  /** The CSV of all pairs is the same whichever pair is chosen. */
  private pairs: { settings: object; csv: Blob | undefined } | undefined;

  constructor(
    private readonly given: ReadingRequest,
    private readonly post: Post,
  ) {
    this.spikes = read(given, post);
    // A refusal is told in answer to each request.
    this.spikes.then((spikes) => post({ choices: spikes.choices() })).catch(() => {});
  }

  async analyse({ settings, over }: AnalysisRequest): Promise<AnalysisResult> {
    const spikes = await this.spikes;
    const tell = (stage: string, done: number) => this.post({ stage, done });
    const [view, json] = spikes.analyse(settings, over && prediction(over, settings.bin_ms), tell);
    const { pair: _, ...others } = settings;
    if (!this.pairs || !same(this.pairs.settings, others)) {
      const csv = spikes.pairsCsv();
      this.pairs = { settings: others, csv: csv ? new Blob([csv]) : undefined };
    }
    const { files, options } = this.given;
    const command = analysisCommand(givenNames(files), options, settings, over);
    return { view, json: new Blob([json]), pairs: this.pairs.csv, command };
  }

  free(): void {
    this.spikes.then((spikes) => spikes.free()).catch(() => {});
  }
}

async function reply(asked: Query): Promise<Queries[keyof Queries][1]> {
  if (asked.query === "simulated") {
    const [texts, settings]: [[string, string][], AnalysisSettings] = simulatedTrials();
    return { files: texts.map(([name, text]) => new File([text], name)), settings };
  }
  const isTable = async (file: File) =>
    isTableOfEvents(file.name, new Uint8Array(await file.arrayBuffer()));
  return (await Promise.all(asked.of.map((file) => isTable(file).catch(() => false)))).every(
    Boolean,
  );
}

function asRefusal(thrown: unknown): ReadingRefusal {
  if (typeof thrown === "object" && thrown && "remedy" in thrown) return thrown as ReadingRefusal;
  const problem = isProblem(thrown) ? thrown : { field: "files", message: explain(thrown) };
  return { problem, remedy: null };
}
