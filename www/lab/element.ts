/**
 * `<covary-lab>`. With the attribute `page` it is the full lab and owns the address bar; without,
 * it is embedded in someone else's page, and is suspended while it is out of sight.
 */

import { html, LitElement, nothing, type PropertyValues, unsafeCSS } from "lit";
import mathStyles from "temml/dist/Temml-Local.css";
import controlStyles from "../controls/controls.css";
import type { ModelEntry, Report, Setup } from "../generated/types.ts";
import { Vocabulary } from "../glossary/vocabulary.ts";
import { Catalogue, loadCatalogue } from "../home/catalogue.ts";
import galleryStyles from "../home/gallery.css";
import homeStyles from "../home/home.css";
import { renderHome } from "../home/page.ts";
import editorStyles from "../lesson/editor/editor.css";
import lessonStyles from "../lesson/lesson.css";
import { FOREIGN, renderForeignLine } from "../lesson/render.ts";
import workbenchStyles from "../lesson/workbench/workbench.css";
import spikeStyles from "../recording/recording.css";
import { base } from "../shared/base.ts";
import { define } from "../shared/define.ts";
import { explain } from "../shared/explain.ts";
import { droppedFiles } from "../shared/files.ts";
import { besideScript } from "../shared/script.ts";
import { nextTask } from "../shared/tasks.ts";
import { plain } from "../shared/text.ts";
import { loadWasm } from "../shared/wasm.ts";
import { Address } from "./address.ts";
import { Chrome, type ChromeOptions } from "./chrome.ts";
import dialogStyles from "./dialogs.css";
import figureStyles from "./figures.css";
import { HomeVisit } from "./home.ts";
import { inlineLesson, unindented } from "./inline.ts";
import labStyles from "./lab.css";
import { renderFailure, renderRefusedEdit } from "./notices.ts";
import type { CovaryLab, LabState } from "./public.ts";
import { type Cause, Session, type SessionHost } from "./session.ts";
import stageStyles from "./stage.css";
import { type PageLayout, Stage } from "./stage.ts";
import { Viewport } from "./viewport.ts";
import { Workbench } from "./workbench.ts";

const QUERY_ATTRIBUTES = ["figures", "sliders", "workers", "theme"];
/** A fragment that names nothing. */
const EMPTY_LINK = /^#\/?$/;
const SHEETS = [
  mathStyles,
  labStyles,
  figureStyles,
  lessonStyles,
  controlStyles,
  stageStyles,
  dialogStyles,
  homeStyles,
  galleryStyles,
  spikeStyles,
  editorStyles,
  workbenchStyles,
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
  private readonly chrome = new Chrome(
    this.session,
    () => this.requestUpdate(),
    (text) => this.choose(text),
  );
  private readonly workbench = new Workbench(this.session, this.chrome.editing, this);
  private address: Address | undefined;
  private catalogue = new Catalogue();
  private lastVocabulary = new Vocabulary();
  /** Set while the first page is shown. */
  private home: HomeVisit | undefined;
  /** Focus goes to the heading of what the reader chose, once that is shown. */
  private heading: "awaited" | "shown" | undefined;
  /** Whether the page was asked to look like an embed. */
  private bare = false;
  private started = false;
  /** Counts the calls of `open`, so that one that had to wait does not undo a later one. */
  private openings = 0;
  private suspended = false;
  private unsupported = "";
  private announcedLink: string | null = null;

  get state(): LabState {
    if (this.unsupported) return "error";
    const { state } = this.current;
    // A run starts before the catalogue is there, but is not shown without it.
    return state === "done" && !this.catalogue.fallback ? "running" : state;
  }

  get link(): string | null {
    return this.current.setup?.link ?? null;
  }

  get report(): Report | null {
    return this.current.report;
  }

  /** What `www/glossary` explains the words inside it by. */
  get vocabulary(): Vocabulary {
    const { setup } = this.home?.session ?? this.session;
    if (this.lastVocabulary.setup !== setup) {
      this.lastVocabulary = new Vocabulary(this.modelOf(setup)?.parameters, setup);
    }
    return this.lastVocabulary;
  }

  get workerLimit(): number {
    return this.workers && this.workers >= 1 ? Math.floor(this.workers) : Number.POSITIVE_INFINITY;
  }

  get hasWorkbench(): boolean {
    return this.full && !this.home;
  }

  private get current(): Session {
    return this.home && !this.home.leaving ? this.home.session : this.session;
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
    this.home?.session.stop();
    this.started = false;
  }

  /** The first rendering would lengthen the task in which the script itself runs. */
  protected override async scheduleUpdate(): Promise<void> {
    if (!this.hasUpdated) await nextTask();
    super.scheduleUpdate();
  }

  override willUpdate(changed: PropertyValues): void {
    const suspended = !this.ownsTab && !this.viewport.visible;
    if (suspended !== this.suspended) this.session.suspend(suspended);
    this.suspended = suspended;
    if (changed.has("experiment") && (this.started || this.session.setup)) {
      this.open(this.experiment, "addressed");
    } else if (!this.started && !suspended && this.isConnected) {
      const own = (this.page && location.hash) || this.experiment;
      const earlier = this.home ? "" : this.session.setup?.link;
      this.endHomeVisit();
      this.open(earlier ?? own, "addressed");
    } else if (changed.has("sliders") || changed.has("figures")) {
      this.session.reselect();
    }
  }

  override updated(): void {
    if (this.heading === "shown") this.focusHeading();
    if (this.link !== this.announcedLink) {
      this.announcedLink = this.link;
      this.dispatchEvent(new Event("linkchange"));
    }
    if (this.getAttribute("state") === this.state) return;
    this.setAttribute("state", this.state);
    this.dispatchEvent(new Event("statechange"));
  }

  opened({ link, lesson }: Setup, cause: Cause): void {
    if (this.home && !this.home.leaving) {
      // The reader went to the first page while this was on its way.
      this.session.stop();
      return;
    }
    this.endHomeVisit();
    if (this.heading && cause === "chosen") this.heading = "shown";
    if (!this.ownsTab) return;
    this.address?.show(link, cause);
    document.title = `${plain(lesson.question)} · ${lesson.foreign ? FOREIGN : "Covary"}`;
  }

  /** With no text it opens the lesson written inside it, or else the first page. */
  private async open(text: string | null, cause: Cause): Promise<void> {
    this.started = true;
    const turn = ++this.openings;
    this.heading = cause === "chosen" ? "awaited" : undefined;
    const named = text?.replace(EMPTY_LINK, "");
    const given = unindented(named || (cause === "addressed" ? await inlineLesson(this) : ""));
    // Whoever names figures or sliders means those of an experiment.
    const chooses = cause === "addressed" && (this.figures ?? this.sliders) !== null;
    const homeward = !given && this.full && !chooses;
    if (homeward) this.showHome(cause);
    else if (this.home) this.home.leaving = true;
    try {
      await loadWasm();
      // The workers can start while the catalogue is read.
      if (given && this.isConnected) this.session.open(given, cause);
      this.catalogue = await loadCatalogue();
    } catch (thrown) {
      this.unsupported = explain(thrown);
    }
    this.requestUpdate();
    if (given || !this.catalogue.fallback || !this.isConnected || turn !== this.openings) return;
    if (homeward) this.home?.start();
    else this.session.open(this.catalogue.fallback, cause);
  }

  /** Its words need no wasm, so they are shown at once. */
  private showHome(cause: Cause): void {
    this.home ??= new HomeVisit(() => this.requestUpdate());
    this.home.leaving = false;
    this.session.stop();
    this.session.failure = undefined;
    this.session.discardEdits();
    this.chrome.close();
    if (this.heading) this.heading = "shown";
    if (!this.ownsTab) return;
    if (location.hash) this.address?.show(location.href.replace(/#.*/s, ""), cause);
    document.title = "Covary";
  }

  private endHomeVisit(): void {
    this.home?.session.stop();
    this.home = undefined;
  }

  focusHeading(): void {
    this.heading = undefined;
    const heading = this.renderRoot.querySelector<HTMLElement>(
      ":is(.question, .greeting) > :is(h1, h2)",
    );
    heading?.setAttribute("tabindex", "-1");
    heading?.focus({ preventScroll: true });
    if (this.full) scrollTo(0, 0);
    this.renderRoot.querySelector(".margin")?.scrollTo(0, 0);
  }

  private modelOf(setup: Setup | undefined): ModelEntry | undefined {
    return this.catalogue.models.find(({ id }) => id === setup?.lesson.model);
  }

  private readonly choose = (text: string): void => {
    this.open(text, "chosen");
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
    const setup = this.home ? undefined : this.session.setup;
    const model = this.modelOf(setup);
    const here = location.href.replace(/[?#].*/, "");
    const options: ChromeOptions = {
      catalogue: this.catalogue,
      setup,
      labUrl: this.labUrl ?? (this.page ? here : besideScript("index.html")),
      theme: this.theme,
    };
    const content = this.home
      ? this.renderHome(this.home, dark)
      : html`<div class="stage">${this.renderExperiment(options, model, layout, dark)}</div>`;
    const wayBack = !this.full
      ? "Open the first lesson"
      : this.home
        ? "Dismiss"
        : "Go to the first page";
    const back = () => this.open("", this.home ? "addressed" : "chosen");
    const body = this.unsupported
      ? html`<p class="notice" role="alert">${this.unsupported}</p>`
      : html`${editing.render(model)} ${renderFailure(this.session, setup, wayBack, back)}
          ${this.chrome.spikes.render(setup, dark)} ${content}`;
    const beside = editing.open && !narrow.matches ? "editing" : "";
    return html`<div class="lab ${layout} ${dark ? "dark" : "light"} ${beside}" lang="en-GB">
      ${renderForeignLine(setup?.lesson, this.page)}
      ${this.full && !this.unsupported ? this.chrome.masthead(options) : nothing}
      ${this.page ? html`<main class="body">${body}</main>` : html`<div class="body">${body}</div>`}
      ${renderRefusedEdit(this.session)} ${this.chrome.overlays(options)} ${this.workbench.render(model)}
    </div>`;
  }

  private renderHome({ session }: HomeVisit, dark: boolean): unknown {
    const { chrome, catalogue } = this;
    return renderHome({
      catalogue,
      run: session,
      narrow: this.viewport.narrow.matches,
      dark,
      reducedMotion: this.viewport.reducedMotion.matches,
      open: this.choose,
      showLessons: () => chrome.show("gallery"),
      showModels: () => chrome.show("models"),
      openFiles: () => chrome.pick("files"),
      writeLesson: () => {
        this.open(catalogue.fallback ?? "", "chosen");
        chrome.editing.toggle();
      },
    });
  }

  private renderExperiment(
    { labUrl }: ChromeOptions,
    model: ModelEntry | undefined,
    layout: PageLayout,
    dark: boolean,
  ): unknown {
    const { setup } = this.session;
    if (!setup || !model) return nothing;
    return this.stage.render({
      setup,
      model,
      layout,
      headingLevel: this.page ? 1 : 2,
      ownsWindow: this.page,
      editing: this.chrome.editing.open,
      dark,
      reducedMotion: this.viewport.reducedMotion.matches,
      labUrl,
      next: this.catalogue.next(setup.lesson.id),
      open: this.choose,
      recording: this.chrome.spikes.renderSimulated(setup, dark),
    });
  }
}

define("covary-lab", Lab);
