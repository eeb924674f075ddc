import type { Report } from "../generated/types.ts";

export type LabState = "running" | "paused" | "done" | "error";

/** `<covary-lab>`. It fires `statechange` when its `state` changes, and `linkchange` when its `link` does. */
export interface CovaryLab extends HTMLElement {
  /** A scenario's id, a link, the text of a lesson, or the JSON of an experiment or a report. */
  experiment: string;
  /** Figure ids, figure kinds or quantities, separated by commas; `null` shows the lesson's. */
  figures: string | null;
  /** The parameters whose controls to show, separated by commas; `null` shows the lesson's. */
  sliders: string | null;
  /** The most workers that may simulate at one time. */
  workers: number | null;
  /** `null` follows the reader's system. */
  theme: "light" | "dark" | null;
  /** Where the full lab is; by default `index.html` beside the script. Attribute `lab-url`. */
  labUrl: string | null;
  readonly state: LabState;
  /** The link of the experiment on screen, with the reader's changes; `null` before there is one. */
  readonly link: string | null;
  /** What `covary run --json` prints. Until the state is `done` it is partial, or `null`. */
  readonly report: Report | null;
}

declare global {
  interface HTMLElementTagNameMap {
    "covary-lab": CovaryLab;
  }
}
