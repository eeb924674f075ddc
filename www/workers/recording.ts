/** The workers' side: reading and analysing spike files, and writing a model's spikes. */

import { prediction, SpikeWriter } from "../../build/wasm/covary.js";
import { SpikeReader, type Spikes } from "../../build/wasm/covary_spikes.js";
import type { FileEntry, ReadingOptions, ReadingRefusal } from "../generated/types.ts";
import { explain, isProblem } from "../shared/explain.ts";
import type { GivenFile } from "../shared/files.ts";
import type {
  AnalysisInput,
  AnalysisOutput,
  AnalysisRequest,
  FromWriter,
} from "./recording-messages.ts";
import { Loop, workFor } from "./timing.ts";

const SLICE_MS = 100;
/** As much as the page can read back. */
const MAX_WRITTEN_BYTES = 500e6;

export function serveAnalysis(port: MessagePort): () => void {
  let spikes: Promise<Spikes> | undefined;
  const answer = async ({ settings, over }: AnalysisRequest): Promise<AnalysisOutput> => {
    const [view, json] =
      (await spikes)?.analyse(settings, over && prediction(over, settings.bin_ms)) ?? [];
    return { view, json };
  };
  port.onmessage = async ({ data }: MessageEvent<AnalysisInput>) => {
    if ("files" in data) {
      spikes = read(data.files, data.options);
      // A refusal is told in answer to each request.
      spikes.catch(() => {});
    } else {
      port.postMessage(await answer(data).catch((thrown) => ({ refusal: asRefusal(thrown) })));
    }
  };
  return () => spikes?.then((held) => held.free()).catch(() => {});
}

async function read(files: GivenFile[], options: ReadingOptions): Promise<Spikes> {
  const reader = new SpikeReader(options);
  const entries = files.map(({ file, ...entry }): FileEntry => ({ ...entry, bytes: file.size }));
  const wanted = new Set(reader.choose(entries));
  for (const [place, { file, path }] of files.entries()) {
    if (!wanted.has(place)) continue;
    const bytes = await file.arrayBuffer().catch(() => {
      throw { field: path, message: "cannot be read; if it has changed, open it again" };
    });
    reader.add(place, new Uint8Array(bytes));
  }
  return reader.finish();
}

function asRefusal(thrown: unknown): ReadingRefusal {
  if (typeof thrown === "object" && thrown && "remedy" in thrown) return thrown as ReadingRefusal;
  const problem = isProblem(thrown) ? thrown : { field: "files", message: explain(thrown) };
  return { problem, remedy: null };
}

/** It is sent an experiment's link. */
export function serveSpikeWriter(port: MessagePort): () => void {
  const post = (message: FromWriter) => port.postMessage(message);
  const parts: Blob[] = [];
  let [link, bytes] = ["", 0];
  let held: SpikeWriter | undefined;
  const slice = (writer: SpikeWriter): boolean => {
    let rows = "";
    const unfinished = workFor(SLICE_MS, () => {
      rows += writer.advance();
      return writer.progress() < 1;
    });
    parts.push(new Blob([rows]));
    bytes += rows.length;
    if (bytes > MAX_WRITTEN_BYTES) {
      const limit = `${MAX_WRITTEN_BYTES / 1e6} MB`;
      throw new Error(`The spikes exceed ${limit}; shorten the run, or use covary run --spikes.`);
    }
    if (!unfinished && bytes === 0) throw new Error("This run has no spikes to save.");
    if (unfinished) post({ progress: writer.progress() });
    else post({ file: new Blob([SpikeWriter.header(), ...parts]) });
    return unfinished;
  };
  const loop = new Loop(() => {
    try {
      held ??= new SpikeWriter(link);
      return slice(held);
    } catch (thrown) {
      post({ failure: explain(thrown) });
      return false;
    }
  });
  port.onmessage = ({ data }: MessageEvent<string>) => {
    link = data;
    loop.wake();
  };
  return () => {
    loop.stop();
    held?.free();
  };
}
