/** What the page and its spike workers say to each other. */

import type {
  AnalysisSettings,
  ReadingOptions,
  ReadingRefusal,
  RecordingView,
} from "../generated/types.ts";

/** `over` is the link of an experiment whose theory is wanted. */
export interface Question {
  settings: AnalysisSettings;
  over: string | undefined;
}

/** A worker reads its files once, and answers each question in turn. */
export type ToAnalyst = { files: File[]; options: ReadingOptions } | Question;

export interface Findings {
  view: RecordingView;
  json: string;
}

export type FromAnalyst = Findings | { refusal: ReadingRefusal };

export type FromWriter = { progress: number } | { file: Blob } | { failure: string };
