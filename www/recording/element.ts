/**
 * `<covary-spikes>`: a user's own spike files, analysed above the experiment. It fires `close` and
 * `choose-folder`.
 */

import { html, LitElement, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { define } from "../shared/define.ts";
import { download } from "../shared/download.ts";
import "../figure/element.ts";
import { renderReadouts } from "../figure/readouts.ts";
import type { ReadingOptions, ReadingRefusal, Setup } from "../generated/types.ts";
import { type GivenFile, givenNames } from "../shared/files.ts";
import { same } from "../shared/same.ts";
import { rich } from "../shared/text.ts";
import type {
  AnalysisOutput,
  AnalysisRequest,
  AnalysisResult,
} from "../workers/recording-messages.ts";
import { AnalysisClient } from "./analysis-client.ts";
import { Fields, renderFlag } from "./fields.ts";
import { renderReadingOptions, renderRefusal } from "./reading.ts";
import { asSettings, type Draft, firstDraft, renderSettings } from "./settings.ts";

const LISTED_FILES = 3;
const AS_THE_FILES_SAY: ReadingOptions = { separate_files: false, skip_bad_rows: false };

class SpikesElement extends LitElement {
  static override properties = {
    files: { attribute: false },
    setup: { attribute: false },
    dark: { type: Boolean },
    options: { state: true },
    draft: { state: true },
    overTheory: { state: true },
    result: { state: true },
    refusal: { state: true },
    state: { reflect: true },
  };

  files: GivenFile[] = [];
  /** The experiment whose theory can be drawn with the data. */
  setup: Setup | undefined;
  dark = false;
  state: "working" | "done" | "refused" = "working";
  private options = AS_THE_FILES_SAY;
  private draft = firstDraft();
  private overTheory = false;
  /** The last that succeeded: a refused setting leaves the figures as they were. */
  private result: AnalysisResult | undefined;
  private refusal: ReadingRefusal | undefined;

  private client: AnalysisClient | undefined;
  private requested: AnalysisRequest | undefined;

  /** It is a part of the lab, and shares its styles. */
  override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopAnalysis();
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("files")) {
      [this.options, this.draft] = [AS_THE_FILES_SAY, firstDraft()];
      [this.result, this.refusal] = [undefined, undefined];
    }
    if (changed.has("files") || changed.has("options")) this.stopAnalysis();
    if (!this.isConnected) return;
    this.client ??= new AnalysisClient(this.files, this.options, (answer) => this.receive(answer));
    const over = this.overTheory ? this.setup?.link : undefined;
    const request = { settings: asSettings(this.draft), over };
    if (same(request, this.requested)) return;
    [this.requested, this.state] = [request, "working"];
    this.client.send(request);
  }

  /** The files may have been dropped far down the page. */
  override updated(changed: PropertyValues): void {
    if (changed.has("files")) this.querySelector("h2")?.focus();
  }

  private stopAnalysis(): void {
    this.client?.stop();
    [this.client, this.requested] = [undefined, undefined];
  }

  private receive(answer: AnalysisOutput): void {
    if ("refusal" in answer) [this.refusal, this.state] = [answer.refusal, "refused"];
    else [this.result, this.refusal, this.state] = [answer, undefined, "done"];
  }

  override render() {
    const given = givenNames(this.files);
    const names = given.slice(0, LISTED_FILES);
    const more = given.length - names.length;
    const read = (changes: Partial<ReadingOptions>) => {
      this.options = { ...this.options, ...changes };
    };
    const reading = new Fields(this.options, read, this.refusal?.problem);
    // Without a result, an earlier answer must still be open to change.
    const options = this.refusal ? renderReadingOptions(reading) : nothing;
    const body = html`${this.refusal ? renderRefusal(this.refusal, reading) : nothing}
      ${this.result ? this.renderResult(this.result, reading) : options}`;
    return html`<section aria-labelledby="spikes-title">
      <div class="masthead">
        <div>
          <h2 id="spikes-title" tabindex="-1">Your spikes</h2>
          <p class="muted">${names.join(", ")}${more > 0 ? ` and ${more} more` : ""}.
            Your files never leave this browser.</p>
        </div>
        <p role="status" class="muted">${this.state === "working" ? "Analysing…" : ""}</p>
        <div class="beside">
          <button @click=${() => this.dispatchEvent(new Event("choose-folder"))}>Open a folder</button>
          <button @click=${() => this.dispatchEvent(new Event("close"))}>Close</button>
        </div>
      </div>
      ${keyed(this.files, body)}
    </section>`;
  }

  private renderResult({ view, json }: AnalysisResult, reading: Fields<ReadingOptions>): unknown {
    const edit = (changes: Partial<Draft>) => {
      this.draft = { ...this.draft, ...changes };
    };
    const compare = (wanted: boolean) => {
      this.overTheory = wanted;
    };
    const theory = "Draw over the theory of the experiment below";
    const save = () => download("analysis.json", json, "application/json");
    return html`<div class="findings">
      <div class="choices">
        <h3 class="rubric">What was assumed</h3>
        <ul class="assumed">${view.assumed.map((line) => html`<li>${line}</li>`)}</ul>
        ${renderReadingOptions(reading)}
        ${renderSettings(new Fields(this.draft, edit, this.refusal?.problem), view)}
        ${this.setup ? renderFlag(theory, this.overTheory, compare) : nothing}
      </div>
      <div class="results">
        ${view.notes.map((note) => html`<p class="remark">${rich(note)}</p>`)}
        <div class="figures">${view.figures.map(
          (figure) => html`<covary-figure .figure=${figure} .dark=${this.dark}></covary-figure>`,
        )}</div>
        ${renderReadouts(view.readouts, "data")}
        <p class="muted">Each ± and each error bar is one standard error, from time blocks.</p>
        <button @click=${save}>Save every quantity as JSON</button>
      </div>
    </div>`;
  }
}

define("covary-spikes", SpikesElement);
