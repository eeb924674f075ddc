/** What only the full lab has: its masthead and dialogs, exports, and opening files. */

import { html, nothing, type TemplateResult } from "lit";
import { decodeFile, mostFileBytes } from "../../build/wasm/covary.js";
import type { Setup } from "../generated/types.ts";
import type { Catalogue } from "../home/catalogue.ts";
import "../home/gallery.ts";
import { type Open, renderLessonLink } from "../home/link.ts";
import { renderModels } from "../home/page.ts";
import { saveLesson } from "../lesson/save.ts";
import { download, type ExportEntry } from "../shared/download.ts";
import { explain } from "../shared/explain.ts";
import { chooseFiles, type GivenFile } from "../shared/files.ts";
import { icon } from "../shared/icons.ts";
import { loadWasm } from "../shared/wasm.ts";
import "../shared/menu.ts";
import { SpikeExports } from "../recording/exports.ts";
import { SpikesPanel } from "../recording/panel.ts";
import type { MenuItem } from "../shared/menu.ts";
import { renderDialog, renderShare } from "./dialogs.ts";
import { Editing } from "./editing.ts";
import "./embed.ts";
import { renderError } from "./notices.ts";
import type { Session } from "./session.ts";

type Dialog = "gallery" | "models" | "share" | "embed";

/** Enough of a file to find its first characters, whatever the encoding. */
const SNIFFED_BYTES = 1024;
/** Browsers repeat `dragover` at least this often. */
const DROP_HINT_MS = 550;
const FILES =
  "A lesson, an experiment, a report, or spike files or their folder. They never leave this browser.";
const UNAPPLIED = "Your latest edits have a fault, so this link is without them. Mend it first.";

export interface ChromeOptions {
  catalogue: Catalogue;
  /** The experiment on screen; there is none on the first page. */
  setup: Setup | undefined;
  labUrl: string;
  theme: string | null;
}

export class Chrome {
  readonly editing: Editing;
  readonly spikes = new SpikesPanel(
    () => this.changed(),
    () => this.pick("folder"),
  );
  private readonly spikeExports = new SpikeExports(() => this.changed());
  private dialog: Dialog | undefined;
  private error = "";
  private dropHintTimer: number | undefined;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
    private readonly open: Open,
  ) {
    this.editing = new Editing(session, changed);
  }

  /** One file of Markdown is a lesson, and one of JSON an experiment or a report; anything else may be spikes. */
  async openFiles(given: GivenFile[] | Promise<GivenFile[]>): Promise<void> {
    await this.attempt(async () => {
      const files = await given;
      const alone = files.length === 1 && files[0]?.depth === 0 ? files[0].file : undefined;
      if (alone && (await isDocument(alone))) this.open(await text(alone));
      else if (files.length > 0) await this.spikes.open(files);
    });
  }

  /** Call while files hover over the page. It lapses, because `dragleave` cannot be relied on. */
  showDropHint(): void {
    clearTimeout(this.dropHintTimer);
    this.dropHintTimer = setTimeout(() => {
      this.dropHintTimer = undefined;
      this.changed();
    }, DROP_HINT_MS);
    this.changed();
  }

  /** Puts away the editor and the spikes. */
  close(): void {
    if (this.editing.open) this.editing.toggle();
    this.spikes.close();
  }

  masthead({ catalogue, setup }: ChromeOptions): TemplateResult {
    const place =
      catalogue.find(setup?.lesson.id)?.chapter ??
      catalogue.models.find(({ id }) => id === setup?.lesson.model);
    const opener = (dialog: Dialog, label: string) =>
      html`<button class="quiet" aria-haspopup="dialog"
        @click=${() => this.show(dialog)}>${label}</button>`;
    const withExperiment = html`
      <button class="quiet edit" aria-expanded=${this.editing.open}
        @click=${() => this.editing.toggle()}>Edit lesson</button>
      ${opener("share", "Share")} ${opener("embed", "Embed")}`;
    const entries = [...this.spikes.exports(), ...(setup ? this.exports(setup) : [])];
    const exports = entries.map(
      ({ save, ...words }): MenuItem => ({ ...words, choose: () => this.attempt(save) }),
    );
    const menu = html`<covary-menu label="Export" .items=${exports}>Export</covary-menu>`;
    return html`<header class=${setup ? "" : "short"}>
      ${renderLessonLink("", "Covary", this.open, "wordmark")}
      <button class="picker" aria-haspopup="dialog" ?disabled=${!catalogue.fallback}
        @click=${() => this.show("gallery")}>
        Lessons <span class="muted">${place?.title}</span> ${icon("down")}
      </button>
      <div class="actions">
        <button class="quiet" @click=${() => this.pick("files")} title=${FILES}>Open</button>
        ${setup ? withExperiment : nothing} ${exports.length > 0 ? menu : nothing}
      </div>
    </header>`;
  }

  /** The open dialog, word of an export or a file that failed, and the place to drop files. */
  overlays(options: ChromeOptions): unknown {
    const dropHint = html`<p class="drop-hint"><b>Drop to open</b> ${FILES}</p>`;
    return [
      this.openDialog(options),
      this.spikeExports.render(),
      renderError(this.error, () => this.showError("")),
      this.dropHintTimer ? dropHint : nothing,
    ];
  }

  show(dialog: Dialog | undefined): void {
    this.dialog = dialog;
    this.changed();
  }

  private openDialog({ catalogue, setup, labUrl, theme }: ChromeOptions): unknown {
    const { live, view } = this.session;
    const frame = (title: string, body: unknown) =>
      renderDialog(this.dialog ?? "", title, body, () => this.show(undefined));
    if (this.dialog === "gallery") {
      const gallery = html`<covary-gallery .catalogue=${catalogue} .current=${setup?.lesson.id}
        .open=${this.open}></covary-gallery>`;
      return frame("Lessons", gallery);
    }
    if (this.dialog === "models") return frame("The workbench", renderModels(catalogue, this.open));
    if (!setup || !this.dialog) return nothing;
    const stale = this.editing.faulty ? html`<p class="caution">${UNAPPLIED}</p>` : nothing;
    if (this.dialog === "share")
      return frame("Share this run", [stale, renderShare(setup, labUrl)]);
    const figures = [...this.session.shownOf(live), ...(view?.figures ?? [])];
    const embed = html`<covary-embed .setup=${setup} .figures=${figures} .labUrl=${labUrl}
      .theme=${theme}></covary-embed>`;
    return frame("Embed this run", [stale, embed]);
  }

  pick(what: "files" | "folder"): void {
    chooseFiles(what, (files) => this.openFiles(files));
  }

  private exports(setup: Setup): ExportEntry[] {
    const name = setup.lesson.id ?? setup.lesson.model;
    const json = (suffix: string, text: string) =>
      download(`${name}${suffix}.json`, text, "application/json");
    const partial = this.session.state === "done" ? "" : ", as far as the run has come";
    const { lesson } = setup.experiment;
    const save = () => saveLesson(setup.lesson.question, lesson ?? "");
    return [
      ...(lesson ? [{ label: "Lesson", hint: "Markdown: to keep, edit or send", save }] : []),
      {
        label: "Experiment",
        hint: "JSON: the parameters and the seed",
        save: () => json("", setup.file),
      },
      {
        label: "Report",
        hint: `JSON: every quantity with its error${partial}`,
        save: () => json("-report", this.reportText()),
      },
      ...this.spikeExports.entries(setup, name),
    ];
  }

  private reportText(): string {
    if (!this.session.reportText) throw new Error("There is no report yet; try again in a moment.");
    return this.session.reportText;
  }

  private async attempt(action: () => void | Promise<void>): Promise<void> {
    try {
      await action();
      this.showError("");
    } catch (thrown) {
      this.showError(explain(thrown));
    }
  }

  private showError(error: string): void {
    this.error = error;
    this.changed();
  }
}

async function text(file: File): Promise<string> {
  await loadWasm();
  if (file.size > mostFileBytes()) {
    throw new Error(`${file.name} is larger than the limit of ${mostFileBytes() / 2 ** 20} MiB.`);
  }
  const decoded = decodeFile(new Uint8Array(await file.arrayBuffer()));
  if (!decoded) throw new Error(`${file.name} is empty.`);
  return decoded;
}

async function isDocument(file: File): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, SNIFFED_BYTES).arrayBuffer());
  // Byte-order marks, the zeros of UTF-16 and white space are not printable ASCII.
  const letters = String.fromCharCode(...start.filter((byte) => byte > 0x20 && byte < 0x7f));
  return /\.(json|md|markdown)$/i.test(file.name) || /^(\{|\+\+\+)/.test(letters);
}
