/**
 * `<covary-lab>`. With the attribute `page` it is the full lab and owns the address bar; without,
 * it is embedded in someone else's page, and is suspended while it is out of sight.
 */

import { html, LitElement, nothing, type PropertyValues, unsafeCSS } from "lit";
import mathStyles from "temml/dist/Temml-Local.css";
import { catalogue } from "../../build/wasm/covary.js";
import controlStyles from "../controls/controls.css";
import type { ModelEntry, Report, Setup } from "../generated/types.ts";
import editorStyles from "../lesson/editor/editor.css";
import lessonStyles from "../lesson/lesson.css";
import { FOREIGN, renderForeignLine } from "../lesson/render.ts";
import spikeStyles from "../recording/recording.css";
import { base } from "../shared/base.ts";
import { define } from "../shared/define.ts";
import { explain } from "../shared/explain.ts";
import { droppedFiles } from "../shared/files.ts";
import { besideScript } from "../shared/script.ts";
import { plain } from "../shared/text.ts";
import { loadWasm } from "../shared/wasm.ts";
import { Address } from "./address.ts";
import { Chrome, type ChromeOptions } from "./chrome.ts";
import dialogStyles from "./dialogs.css";
import figureStyles from "./figures.css";
import { inlineLesson, unindented } from "./inline.ts";
import labStyles from "./lab.css";
import { renderFailure, renderRefusedEdit } from "./notices.ts";
import type { CovaryLab, LabState } from "./public.ts";
import { type Cause, Session, type SessionHost } from "./session.ts";
import { type PageLayout, Stage } from "./stage.ts";
import { Viewport } from "./viewport.ts";

const QUERY_ATTRIBUTES = ["figures", "sliders", "workers", "theme"];
const SHEETS = [
  mathStyles,
  labStyles,
  figureStyles,
  lessonStyles,
  controlStyles,
  dialogStyles,
  spikeStyles,
  editorStyles,
];

class Lab extends LitElement implements CovaryLab, SessionHost {
  static override styles = [base, ...SHEETS.map((sheet) => unsafeCSS(sheet))];
  static override properties = {
    experiment: {},
    figures: {},
    sliders: {},
    workers: { type: Number },
    theme: {},
    labUrl: { attribute: "lab-url" },
    page: { type: Boolean },
  };

  experiment = "";
  figures: string | null = null;
  sliders: string | null = null;
  workers: number | null = null;
  theme: "light" | "dark" | null = null;
  labUrl: string | null = null;
  page = false;

  private readonly session = new Session(this);
  private readonly viewport = new Viewport(this);
  private readonly stage = new Stage(this.session, () => this.requestUpdate());
  private readonly chrome = new Chrome(this.session, () => this.requestUpdate());
  private address: Address | undefined;
  private models: ModelEntry[] = [];
  /** Whether the page was asked to look like an embed. */
  private bare = false;
  private started = false;
  private suspended = false;
  private unsupported = "";

  get state(): LabState {
    return this.unsupported ? "error" : this.session.state;
  }

  get report(): Report | null {
    return this.session.report;
  }

  get workerLimit(): number {
    return this.workers && this.workers >= 1 ? Math.floor(this.workers) : Number.POSITIVE_INFINITY;
  }

  private get full(): boolean {
    return this.page && !this.bare;
  }

  /** A frame's history is its host's, so only a lab that has its own tab writes the address. */
  private get ownsTab(): boolean {
    return this.page && window.top === window;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
    if (!this.page) return;
    const query = new URLSearchParams(location.search);
    for (const name of QUERY_ATTRIBUTES) {
      if (query.has(name)) this.setAttribute(name, query.get(name) ?? "");
    }
    this.bare = query.has("embed");
    this.address = new Address((fragment) => this.open(fragment, "addressed"));
    for (const type of ["dragover", "drop"] as const) addEventListener(type, this.dragged);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const type of ["dragover", "drop"] as const) removeEventListener(type, this.dragged);
    this.address?.stop();
    this.session.stop();
    this.started = false;
  }

  override willUpdate(changed: PropertyValues): void {
    const suspended = !this.ownsTab && !this.viewport.visible;
    if (suspended !== this.suspended) this.session.suspend(suspended);
    this.suspended = suspended;
    if (changed.has("experiment") && (this.started || this.session.setup)) {
      this.open(this.experiment, "addressed");
    } else if (!this.started && !suspended && this.isConnected) {
      const own = (this.page && location.hash) || this.experiment;
      this.open(this.session.setup?.link ?? own, "addressed");
    } else if (changed.has("sliders") || changed.has("figures")) {
      this.session.reselect();
    }
  }

  override updated(): void {
    if (this.getAttribute("state") === this.state) return;
    this.setAttribute("state", this.state);
    this.dispatchEvent(new Event("statechange"));
  }

  opened({ link, lesson }: Setup, cause: Cause): void {
    if (!this.ownsTab) return;
    this.address?.show(link, cause);
    document.title = `${plain(lesson.question)} · ${lesson.foreign ? FOREIGN : "Covary"}`;
  }

  /** With no text it opens the lesson written inside it, or else the first built-in one. */
  private async open(text: string | null, cause: Cause): Promise<void> {
    this.started = true;
    if (this.models.length === 0) await this.load();
    const first = this.models[0]?.scenarios[0]?.id;
    const given = text || (cause === "addressed" ? await inlineLesson(this) : "");
    if (first && this.isConnected) this.session.open(unindented(given) || first, cause);
  }

  private async load(): Promise<void> {
    try {
      await loadWasm();
      this.models = catalogue();
    } catch (thrown) {
      this.unsupported = explain(thrown);
      this.requestUpdate();
    }
  }

  private readonly choose = (id: string): void => {
    this.open(id, "chosen");
    if (this.full) scrollTo(0, 0);
    this.renderRoot.querySelector(".margin")?.scrollTo(0, 0);
  };

  private readonly dragged = (event: DragEvent): void => {
    if (!this.full || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") this.chrome.openFiles(droppedFiles(event.dataTransfer));
    else this.chrome.showDropHint();
  };

  override render() {
    const dark = this.theme ? this.theme === "dark" : this.viewport.dark.matches;
    const { editing } = this.chrome;
    const { narrow, narrowBesideEditor } = this.viewport;
    const cramped = (editing.open ? narrowBesideEditor : narrow).matches;
    const layout = !this.full ? "embedded" : cramped ? "narrow" : "wide";
    const lesson = this.session.setup?.lesson;
    const model = this.models.find(({ id }) => id === lesson?.model);
    const here = location.href.replace(/[?#].*/, "");
    const options: ChromeOptions = {
      models: this.models,
      labUrl: this.labUrl ?? (this.page ? here : besideScript("index.html")),
      theme: this.theme,
      open: this.choose,
    };
    const body = this.unsupported
      ? html`<p class="notice" role="alert">${this.unsupported}</p>`
      : html`${editing.render(model)} ${renderFailure(this.session, () => this.choose(""))} ${this.chrome.spikes(dark)}
          <div class="stage">${this.renderExperiment(options, model, layout, dark)}</div>`;
    const beside = editing.open && !narrow.matches ? "editing" : "";
    return html`<div class="lab ${layout} ${dark ? "dark" : "light"} ${beside}" lang="en-GB">
      ${renderForeignLine(lesson, this.page)}
      ${this.full && !this.unsupported ? this.chrome.masthead(options) : nothing}
      ${this.page ? html`<main class="body">${body}</main>` : html`<div class="body">${body}</div>`}
      ${renderRefusedEdit(this.session)} ${this.chrome.overlays(options)}
    </div>`;
  }

  private renderExperiment(
    { labUrl }: ChromeOptions,
    model: ModelEntry | undefined,
    layout: PageLayout,
    dark: boolean,
  ): unknown {
    const { setup } = this.session;
    if (!setup || !model) return nothing;
    const scenarios = this.models.flatMap((model) => model.scenarios);
    const index = scenarios.findIndex(({ id }) => id === setup.lesson.id);
    return this.stage.render({
      setup,
      model,
      layout,
      headingLevel: this.page ? 1 : 2,
      dark,
      reducedMotion: this.viewport.reducedMotion.matches,
      labUrl,
      next: index < 0 ? undefined : scenarios[index + 1],
      open: this.choose,
    });
  }
}

define("covary-lab", Lab);
