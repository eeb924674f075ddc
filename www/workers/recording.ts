/** The worker's side of writing a model's spikes. */

import { SpikeWriter } from "../../build/wasm/covary.js";
import { explain } from "../shared/explain.ts";
import type { FromWriter } from "./recording-messages.ts";
import { Loop, workFor } from "./timing.ts";

const SLICE_MS = 100;
/** As much as the page can read back. */
const MAX_WRITTEN_BYTES = 500e6;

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
