/** What the page and its spike workers say to each other. */

import type {
  AnalysisSettings,
  ReadingOptions,
  ReadingRefusal,
  RecordingChoices,
  RecordingView,
} from "../generated/types.ts";
import type { GivenFile } from "../shared/files.ts";

/** `tables` are files that were given as trials or epochs. */
export interface ReadingRequest {
  files: GivenFile[];
  tables: File[];
  options: ReadingOptions;
}

/** `over` is the link of an experiment whose theory is wanted. */
export interface AnalysisRequest {
  settings: AnalysisSettings;
  over: string | undefined;
}

/** A worker reads its files once, and answers each request in turn. */
export type AnalysisInput = ReadingRequest | AnalysisRequest;

export interface AnalysisResult {
  view: RecordingView;
  json: Blob;
  /** The CSV of all pairs, if they were measured. */
  pairs: Blob | undefined;
  command: string;
}

export interface Progress {
  stage: string;
  /** The share of the work, if that is known. */
  done?: number;
}

/** Each request gets one answer. */
export type Answer = AnalysisResult | { refusal: ReadingRefusal };
export type AnalysisOutput = Answer | Progress | { choices: RecordingChoices };

/** What a worker can be asked without a reading, each with its reply. */
export interface Queries {
  areTables: [files: File[], reply: boolean];
  simulated: [nothing: null, reply: { files: File[]; settings: AnalysisSettings }];
}

export type Query = { [K in keyof Queries]: { query: K; of: Queries[K][0] } }[keyof Queries];

export type FromWriter = { progress: number } | { file: Blob } | { failure: string };
