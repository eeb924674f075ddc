/** What the page and its spike workers say to each other. */

import type {
  AnalysisSettings,
  ReadingOptions,
  ReadingRefusal,
  RecordingView,
} from "../generated/types.ts";
import type { GivenFile } from "../shared/files.ts";

/** `over` is the link of an experiment whose theory is wanted. */
export interface AnalysisRequest {
  settings: AnalysisSettings;
  over: string | undefined;
}

/** A worker reads its files once, and answers each request in turn. */
export type AnalysisInput = { files: GivenFile[]; options: ReadingOptions } | AnalysisRequest;

export interface AnalysisResult {
  view: RecordingView;
  json: string;
}

export type AnalysisOutput = AnalysisResult | { refusal: ReadingRefusal };

export type FromWriter = { progress: number } | { file: Blob } | { failure: string };
