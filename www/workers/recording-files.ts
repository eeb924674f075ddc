/** Hands a user's files to the reader: most of them whole, and NWB a slice at a time. */

import { isReadInRanges, SpikeReader, type Spikes } from "../../build/wasm/covary_spikes.js";
import type { FileEntry } from "../generated/types.ts";
import type { Progress, ReadingRequest } from "./recording-messages.ts";

/** Only a worker has it. */
declare const FileReaderSync:
  | (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer })
  | undefined;

type Tell = (progress: Progress) => void;

export async function read(
  { files, tables, options }: ReadingRequest,
  tell: Tell,
): Promise<Spikes> {
  const reader = new SpikeReader(options);
  const entries = files.map(({ file, ...entry }): FileEntry => ({ ...entry, bytes: file.size }));
  const wanted = new Set(reader.choose(entries));
  for (const file of tables) reader.addEvents(file.name, await whole(file, file.name, reader));
  for (const [place, { file, path }] of files.entries()) {
    if (!wanted.has(place)) continue;
    tell({ stage: `Reading ${file.name}` });
    const slice = isReadInRanges(path) ? slicer(file, tell) : undefined;
    if (slice) reader.addRanges(place, file.size, slice);
    else reader.add(place, await whole(file, path, reader));
  }
  return reader.finish();
}

/** HDF5 is parsed in one call, which cannot wait for a promise. */
function slicer(file: File, tell: Tell): ((start: number, end: number) => Uint8Array) | undefined {
  if (typeof FileReaderSync === "undefined") return undefined;
  const reader = new FileReaderSync();
  let [bytes, told] = [0, 0];
  return (start, end) => {
    bytes += end - start;
    const megabytes = Math.floor(bytes / 1e6);
    if (megabytes > told) tell({ stage: `Reading ${file.name}: ${megabytes} MB so far` });
    told = megabytes;
    return new Uint8Array(reader.readAsArrayBuffer(file.slice(start, end)));
  };
}

async function whole(file: File, field: string, reader: SpikeReader): Promise<Uint8Array> {
  if (file.size > reader.room()) {
    const [size, room] = [file.size, reader.room()].map((bytes) => Math.ceil(bytes / 1e6));
    const fault = `has ${size} MB, and there is room for ${room} MB`;
    const why = ". This site forbids workers, so it must be read whole; use covary analyze";
    throw { field, message: isReadInRanges(field) ? fault + why : fault };
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw { field, message: "cannot be read; if it has changed, open it again" };
  });
  return new Uint8Array(bytes);
}
