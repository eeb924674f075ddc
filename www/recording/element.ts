/**
 * `<covary-spikes>`: a user's own spike files or, with `simulated`, a lesson's recording, analysed.
 * It fires `statechange`, `close` and `choose-folder`.
 */

import { html, LitElement, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { renderReadouts } from "../figure/readouts.ts";
import type { ReadingOptions, RecordingChoices, Setup } from "../generated/types.ts";
import { renderCopyable } from "../shared/copy.ts";
import { define } from "../shared/define.ts";
import { download, type ExportEntry } from "../shared/download.ts";
import { explain } from "../shared/explain.ts";
import { chooseFiles, type GivenFile, givenNames } from "../shared/files.ts";
import { icon } from "../shared/icons.ts";
import { rich } from "../shared/text.ts";
import type { AnalysisResult } from "../workers/recording-messages.ts";
import { query } from "./analysis-client.ts";
import { asDraft, type Draft } from "./draft.ts";
import { Fields, renderFlag } from "./fields.ts";
import { renderFigures } from "./figures.ts";
import { Job } from "./job.ts";
import { renderReadingOptions, renderRefusal } from "./reading.ts";
import { renderGroups, renderPair, renderUnitChoice, renderWidths } from "./settings.ts";
import { renderTimes, unusedTrials } from "./times.ts";
import { UnitTable } from "./unit-table.ts";

const LISTED_FILES = 3;
const SIMULATED =
  "No animal was recorded: these twelve units are simulated, so what they share is known.";
const NO_WORKERS =
  "This site forbids workers, so the page stands still during an analysis, and NWB files are read whole.";

export class SpikesElement extends LitElement {
  static override properties = {
    files: { attribute: false },
    setup: { attribute: false },
    simulated: { type: Boolean },
    dark: { type: Boolean },
  };

  files: GivenFile[] = [];
  /** The experiment whose theory can be drawn with the data. */
  setup: Setup | undefined;
  simulated = false;
  dark = false;

  private job: Job | undefined;
  /** Why there is no simulated recording. */
  private failure = "";
  private readonly changed = () => this.requestUpdate();
  private readonly units = new UnitTable(this.changed, (pair) => this.edit({ pair }));

  /** It is a part of the lab, and shares its styles. */
  override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.job?.ask();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.job?.stop();
  }

  override willUpdate(changed: PropertyValues): void {
    if (this.simulated) {
      if (!this.hasUpdated) this.simulate();
    } else if (changed.has("files")) {
      this.start(new Job(this.files, this.changed));
    } else if (this.job?.asked.over && this.job.asked.over !== this.setup?.link) {
      this.job.ask({ over: this.setup?.link });
    }
  }

  override updated(changed: PropertyValues): void {
    // The files may have been dropped far down the page.
    if (changed.has("files") && !this.simulated) this.querySelector("h2")?.focus();
    const state = this.failure ? "refused" : (this.job?.state ?? "working");
    if (this.getAttribute("state") === state) return;
    this.setAttribute("state", state);
    this.dispatchEvent(new Event("statechange"));
  }

  addTables(files: File[]): void {
    if (files.length === 0) return;
    this.job?.addTables(files);
    this.querySelector("h2")?.focus();
  }

  exports(): ExportEntry[] {
    const { job } = this;
    if (!job?.result) return [];
    const entry = (label: string, hint: string, name: string, content: () => Blob | undefined) => {
      const type = name.endsWith("json") ? "application/json" : "text/csv";
      return content() ? [{ label, hint, save: () => download(name, content() ?? "", type) }] : [];
    };
    const own = this.simulated ? [...job.files.map(({ file }) => file), ...job.asked.tables] : [];
    return [
      entry(
        "Analysis",
        "JSON: every quantity of the recording",
        "analysis.json",
        () => job.result?.json,
      ),
      entry(
        "All pairs",
        "CSV: the correlations of each pair",
        "pairs.csv",
        () => job.result?.pairs,
      ),
      ...own.map((file) => entry(file.name, "CSV: the simulated recording", file.name, () => file)),
    ].flat();
  }

  private start(job: Job): void {
    this.job?.stop();
    this.job = job;
    if (this.isConnected) job.ask();
  }

  private async simulate(): Promise<void> {
    try {
      const { files, settings } = await query("simulated", null);
      const spikes = files.slice(0, 1).map((file) => ({ file, path: file.name, depth: 0 }));
      this.start(
        new Job(spikes, this.changed, { tables: files.slice(1), draft: asDraft(settings) }),
      );
    } catch (thrown) {
      this.failure = explain(thrown);
    }
    this.changed();
  }

  private edit(changes: Partial<Draft>): void {
    this.job?.ask({ draft: { ...this.job.asked.draft, ...changes } });
  }

  /** A matrix is far below the sentence and the figures of its pair. */
  private openPair(pair: [string, string]): void {
    this.edit({ pair });
    const verdict = this.querySelector<HTMLElement>(".verdict");
    verdict?.focus({ preventScroll: true });
    verdict?.scrollIntoView();
  }

  override render() {
    const { job } = this;
    const failure = html`<p class="notice" role="alert">${this.failure}</p>`;
    return html`<section aria-labelledby="spikes-title">
      ${this.renderMasthead()} ${this.failure ? failure : this.renderStatus()}
      ${job ? keyed(job, this.renderJob(job)) : nothing}
    </section>`;
  }

  private renderMasthead(): unknown {
    const given = [
      ...givenNames(this.files),
      ...(this.job?.asked.tables ?? []).map(({ name }) => name),
    ];
    const names = given.slice(0, LISTED_FILES);
    const more = given.length - names.length;
    const files = `${names.join(", ")}${more > 0 ? ` and ${more} more` : ""}. Your files never leave this browser.`;
    const buttons = html`<div class="beside">
      <button @click=${() => this.dispatchEvent(new Event("choose-folder"))}>Open a folder</button>
      <button @click=${() => this.dispatchEvent(new Event("close"))}>Close</button>
    </div>`;
    return html`<div class="masthead">
      <div>
        <h2 id="spikes-title" tabindex="-1">${this.simulated ? "A simulated recording" : "Your spikes"}</h2>
        <p class="muted">${this.simulated ? SIMULATED : files} ${this.job?.sharesThread ? NO_WORKERS : ""}</p>
      </div>
      ${this.simulated ? nothing : buttons}
    </div>`;
  }

  /** Only the beginning and the end of the work are announced, not each stage. */
  private renderStatus(): unknown {
    const { job } = this;
    const state = job?.state ?? "working";
    const { stage = "Starting", done } = job?.progress ?? {};
    const working = html`<progress aria-label="Progress" value=${done ?? nothing}></progress>
      <span>${stage}…</span> ${job ? html`<button @click=${() => job.cancel()}>Cancel</button>` : nothing}`;
    const cancelled = html`<span>Cancelled.</span> <button @click=${() => job?.ask()}>Start again</button>`;
    const said = { working: "Analysing", cancelled: "Cancelled", done: "", refused: "" }[state];
    const bar = state === "working" ? working : state === "cancelled" && !job?.result && cancelled;
    return html`<p role="status" class="visually-hidden">${said}</p>
      ${bar ? html`<div class="progress ${job?.result ? "floating" : ""}">${bar}</div>` : nothing}`;
  }

  private renderJob(job: Job): unknown {
    const { asked, choices, result } = job;
    const problem = job.refusal?.problem;
    const read = (changes: Partial<ReadingOptions>) =>
      job.ask({ options: { ...asked.options, ...changes } });
    const reading = new Fields(asked.options, read, problem);
    const fields = new Fields(asked.draft, (changes) => this.edit(changes), problem);
    const hint = choices && unusedTrials(asked.draft, choices);
    // Trials that still lack their window are a question, and no fault.
    const refusal = hint && problem?.field === "trial_ms" ? undefined : job.refusal;
    const drop = ({ name }: File) => html`<button
      @click=${() => job.ask({ tables: asked.tables.filter((file) => file.name !== name) })}>Go on without ${name}</button>`;
    const faulty = asked.tables.filter(({ name }) => name === problem?.field);
    const notice = refusal ? renderRefusal(refusal, reading, faulty.map(drop)) : nothing;
    // Without a reading, an earlier answer must still be open to change.
    if (!choices) return [notice, refusal ? renderReadingOptions(reading) : nothing];
    const controls = this.renderControls(job, choices, fields, reading);
    const folded = html`<details class="settings">
      <summary>Trials, units and widths ${icon("down")}</summary>${controls}
    </details>`;
    return html`${notice}
      <div class="lede">
        <p class="verdict" tabindex="-1" aria-live="polite">${result?.view.verdict}</p>
        ${renderPair(fields, result?.view)}
      </div>
      ${hint ? html`<p class="hint">${hint}</p>` : nothing}
      <div class="findings">
        ${this.simulated ? folded : controls} ${result ? this.renderResult(result) : nothing}
      </div>`;
  }

  private renderControls(
    job: Job,
    choices: RecordingChoices,
    fields: Fields<Draft>,
    reading: Fields<ReadingOptions>,
  ): unknown {
    const addTables = () =>
      chooseFiles("files", (given) => this.addTables(given.map(({ file }) => file)));
    const compare = (wanted: boolean) => job.ask({ over: wanted ? this.setup?.link : undefined });
    const theory = "Draw over the theory of the experiment below";
    const assumed = job.result?.view.assumed.map((line) => html`<li>${line}</li>`);
    return html`<div class="choices">
      ${renderTimes(fields, choices, addTables)} ${renderUnitChoice(fields, reading, choices)}
      ${assumed ? html`<h3 class="rubric">What was assumed</h3><ul class="assumed">${assumed}</ul>` : nothing}
      ${renderGroups(fields, choices)} ${renderWidths(fields)}
      ${this.setup ? renderFlag(theory, Boolean(job.asked.over), compare) : nothing}
      ${renderReadingOptions(reading)}
    </div>`;
  }

  private renderResult({ view, command, pairs }: AnalysisResult): unknown {
    const [json, csv] = this.exports();
    return html`<div class="results">
      ${view.notes.map((note) => html`<p class="remark">${rich(note)}</p>`)}
      ${renderFigures(view, this.dark, (pair) => this.openPair(pair))}
      <h3 class="rubric">The units</h3>
      ${this.units.render(view)}
      <h3 class="rubric">The numbers</h3>
      ${renderReadouts(view.readouts, "data")}
      <p class="muted small">Each ± and each error bar is one standard error, from blocks of time or of trials.</p>
      <div class="saves">
        <button @click=${json?.save}>Save every quantity as JSON</button>
        ${pairs ? html`<button @click=${csv?.save}>Save all pairs as CSV</button>` : nothing}
      </div>
      ${renderCopyable("The same in a terminal, in the folder of the files", command)}
    </div>`;
  }
}

define("covary-spikes", SpikesElement);
