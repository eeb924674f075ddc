/** The state of one recording on the page: what is asked of it, and what has been answered. */

import type { ReadingOptions, ReadingRefusal, RecordingChoices } from "../generated/types.ts";
import type { GivenFile } from "../shared/files.ts";
import { same } from "../shared/same.ts";
import type {
  AnalysisRequest,
  AnalysisResult,
  Answer,
  Progress,
} from "../workers/recording-messages.ts";
import { AnalysisClient, type AnalysisListener } from "./analysis-client.ts";
import { asSettings, type Draft, firstDraft } from "./draft.ts";

export type JobState = "working" | "done" | "refused" | "cancelled";

/** All that the user has chosen. */
export interface Asked {
  tables: File[];
  options: ReadingOptions;
  draft: Draft;
  /** The link of the experiment whose theory is drawn. */
  over: string | undefined;
}

export class Job implements AnalysisListener {
  asked: Asked;
  state: JobState = "working";
  progress: Progress | undefined;
  choices: RecordingChoices | undefined;
  /** The last that succeeded: a refused setting leaves the figures as they were. */
  result: AnalysisResult | undefined;
  refusal: ReadingRefusal | undefined;
  /** What was asked for that result. */
  private shown: Asked | undefined;
  private client: AnalysisClient | undefined;
  private requested: AnalysisRequest | undefined;

  constructor(
    readonly files: GivenFile[],
    private readonly changed: () => void,
    start: Partial<Asked> = {},
  ) {
    const options = { separate_files: false, skip_bad_rows: false };
    this.asked = { tables: [], options, draft: firstDraft(), over: undefined, ...start };
  }

  get sharesThread(): boolean {
    return this.client?.sharesThread ?? false;
  }

  /** Starts whatever work the changes need. Other files or options mean reading afresh. */
  ask(changes: Partial<Asked> = {}): void {
    this.asked = { ...this.asked, ...changes };
    if (changes.tables || changes.options) this.stop();
    const { tables, options, draft, over } = this.asked;
    this.client ??= new AnalysisClient({ files: this.files, tables, options }, this);
    const request = { settings: asSettings(draft, Boolean(options.trial_column)), over };
    if (!same(request, this.requested)) {
      [this.requested, this.state] = [request, "working"];
      this.client.send(request);
    } else if (this.state === "done") {
      this.shown = this.asked;
    }
    this.changed();
  }

  /** A later file of the same name takes the place of the earlier. */
  addTables(added: File[]): void {
    const kept = this.asked.tables.filter(({ name }) => added.every((file) => file.name !== name));
    this.ask({ tables: [...kept, ...added] });
  }

  /** The controls go back to what the figures show. */
  cancel(): void {
    this.stop();
    [this.asked, this.refusal, this.state] = [this.shown ?? this.asked, undefined, "cancelled"];
    this.changed();
  }

  stop(): void {
    this.client?.stop();
    [this.client, this.requested, this.progress] = [undefined, undefined, undefined];
  }

  progressed(progress: Progress): void {
    this.progress = progress;
    this.changed();
  }

  read(choices: RecordingChoices): void {
    this.choices = choices;
    this.changed();
  }

  answered(answer: Answer): void {
    this.progress = undefined;
    if ("refusal" in answer) [this.refusal, this.state] = [answer.refusal, "refused"];
    else
      [this.result, this.shown, this.refusal, this.state] = [answer, this.asked, undefined, "done"];
    this.changed();
  }
}
