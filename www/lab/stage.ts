/** An open experiment on screen: its parts, and their order in a wide, narrow or embedded lab. */

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { Panel } from "../controls/panel.ts";
import type { ModelEntry, ScenarioEntry, Setup } from "../generated/types.ts";
import { renderLessonLink } from "../home/link.ts";
import { renderEquations, renderNotes, renderQuestion } from "../lesson/render.ts";
import { renderSteps } from "../lesson/steps.ts";
import { renderText } from "../lesson/text.ts";
import { icon } from "../shared/icons.ts";
import { rich } from "../shared/text.ts";
import { renderHandIn } from "./dialogs.ts";
import { Figures } from "./figures.ts";
import { renderRefusal, renderUnmatched } from "./notices.ts";
import type { Session } from "./session.ts";
import { renderTransport } from "./transport.ts";

/** With reduced motion, the live figures are a still picture that is replaced this often. */
const STILL_MS = 5000;

export type PageLayout = "wide" | "narrow" | "embedded";

/** How the element wants the experiment shown. */
export interface StageOptions {
  setup: Setup;
  model: ModelEntry;
  layout: PageLayout;
  headingLevel: 1 | 2;
  dark: boolean;
  reducedMotion: boolean;
  labUrl: string;
  next: ScenarioEntry | undefined;
  open(id: string): void;
}

export class Stage {
  private readonly figures: Figures;
  private readonly unfolded = new Set<string>();
  private still: { live: Session["live"]; at: number } | undefined;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {
    this.figures = new Figures(session, changed);
  }

  render(options: StageOptions): TemplateResult {
    const { setup, layout } = options;
    this.figures.update(options);
    const question = renderQuestion(setup.lesson, options.headingLevel);
    const transport = renderTransport(this.session, this.figures.comparison);
    const live = [transport, renderRefusal(setup), this.live(options)];
    const unmatched = renderUnmatched(this.session.view);
    const sliders = this.controls(options, "sliders");
    const editors = this.controls(options, "editors");
    const notes = renderNotes(this.session);
    const results = this.results(options, layout === "wide" ? nothing : notes);
    const text = renderText(setup.lesson, options.headingLevel);
    const steps = renderSteps(this.session, setup, renderHandIn(setup, options.labUrl));
    if (layout === "embedded") {
      // A built-in lesson's words are left to the host page; a teacher's are the point.
      const [above, below] = setup.lesson.foreign ? [text, steps] : [nothing, nothing];
      return html`<div class="column">
        ${question} ${unmatched} ${above} ${live} ${editors} ${sliders} ${below} ${results}
        ${fullLabLink(options)}
      </div>`;
    }
    const more = [this.folds(options), nextLink(options)];
    if (layout === "narrow") {
      return html`<div class="column">
        ${question} ${unmatched} ${live} ${text} ${steps} ${editors} ${sliders} ${results} ${more}
      </div>`;
    }
    return html`
      <div class="column margin">${question} ${text} ${sliders} ${notes} ${steps} ${more}</div>
      <div class="column">${unmatched} ${live} ${editors} ${results}</div>`;
  }

  /** Controls change with the experiment and the edits, not with each frame of the run. */
  private withPanel({ setup, model }: StageOptions, render: (panel: Panel) => unknown) {
    const { drafts, draftSeed, problem } = this.session;
    const causes = [setup, drafts, draftSeed, problem];
    return guard(causes, () => render(new Panel(this.session, setup, model)));
  }

  private controls(options: StageOptions, kind: "sliders" | "editors"): unknown {
    return this.withPanel(options, (panel) => {
      const controls = panel[kind]();
      return controls.length > 0 ? html`<div class=${kind}>${controls}</div>` : nothing;
    });
  }

  private live(options: StageOptions): unknown {
    const { live, state } = this.session;
    const recent = this.still?.live && performance.now() - this.still.at < STILL_MS;
    const holds = options.reducedMotion && state === "running" && live && recent;
    if (!holds) this.still = { live, at: performance.now() };
    const label = this.still?.live?.label;
    const shown = this.figures.render(this.session.shownOf(this.still?.live), options, "live");
    if (shown === nothing) return nothing;
    return html`<div>${label ? html`<p class="watched">Shown live: ${rich(label)}</p>` : nothing} ${shown}</div>`;
  }

  private results(options: StageOptions, notes: unknown): TemplateResult {
    const { view, live, state } = this.session;
    // The live figures come a moment after the theory, and would push it down.
    const early = !live && state === "running" && (view?.progress.total ?? 0) > 0;
    const { comparison } = this.figures;
    return html`<div class="results ${early ? "early" : ""}">
      ${comparison.note()} ${this.figures.render(comparison.figures(), options, "", notes)}
      ${comparison.readouts()}
    </div>`;
  }

  private folds(options: StageOptions): TemplateResult {
    const everything = () => this.withPanel(options, (panel) => panel.everything());
    return html`<div class="folds">
      ${this.fold("Equations and source", () => renderEquations(options.setup.lesson))}
      ${this.fold("All parameters", everything)}
    </div>`;
  }

  private fold(title: string, content: () => unknown): TemplateResult {
    const toggled = (event: Event) => {
      if ((event.target as HTMLDetailsElement).open) this.unfolded.add(title);
      else this.unfolded.delete(title);
      this.changed();
    };
    const open = this.unfolded.has(title);
    return html`<details ?open=${open} @toggle=${toggled}>
      <summary>${title} ${icon("down")}</summary>
      ${open ? content() : nothing}
    </details>`;
  }
}

function fullLabLink({ labUrl, setup }: StageOptions): unknown {
  if (!labUrl) return nothing;
  return html`<a class="full-lab" href=${labUrl + setup.link} target="_blank" rel="noopener">
    Open in the full lab ${icon("away")}
  </a>`;
}

function nextLink({ next, open }: StageOptions): unknown {
  if (!next) return nothing;
  const link = renderLessonLink(next.id, rich(next.question), open);
  return html`<p class="next"><span class="rubric">Next</span> ${link}</p>`;
}
