/** An open experiment on screen: its parts, and their order in a wide, narrow or embedded lab. */

import { html, nothing, type TemplateResult } from "lit";
import type { ScenarioEntry } from "../generated/types.ts";
import { renderLessonLink } from "../home/link.ts";
import { renderEquations, renderNotes, renderQuestion } from "../lesson/render.ts";
import { isSmall, renderSketch } from "../lesson/sketch.ts";
import { renderSteps } from "../lesson/steps.ts";
import { renderText } from "../lesson/text.ts";
import { icon } from "../shared/icons.ts";
import { rich } from "../shared/text.ts";
import { renderHandIn } from "./dialogs.ts";
import { renderUnmatched } from "./notices.ts";
import { Reveal } from "./reveal.ts";
import { type RunOptions, RunView } from "./run-view.ts";
import type { Session } from "./session.ts";

export type PageLayout = RunOptions["layout"];

/** How the element wants the experiment shown. */
export interface StageOptions extends RunOptions {
  headingLevel: 1 | 2;
  next: ScenarioEntry | undefined;
  /** The lesson's simulated recording, which comes before its model. */
  recording: unknown;
  open(id: string): void;
}

export class Stage {
  private readonly reveal: Reveal;
  private readonly run: RunView;
  private readonly unfolded = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {
    this.reveal = new Reveal(changed);
    this.run = new RunView(session, this.reveal, changed);
  }

  render(options: StageOptions): TemplateResult {
    const { setup, layout, recording } = options;
    const { lesson } = setup;
    const { top, controls, rest } = this.run.render(options);
    const question = renderQuestion(lesson, options.headingLevel);
    const unmatched = renderUnmatched(this.session.view);
    const text = renderText(lesson, options.headingLevel);
    const handIn = renderHandIn(setup, options.labUrl);
    const steps = renderSteps(this.session, setup, handIn, (step, button) =>
      this.reveal.press(step, button, setup),
    );
    if (layout === "embedded") {
      // A built-in lesson's words are left to the host page; a teacher's are the point.
      const [above, below] = lesson.foreign ? [text, steps] : [nothing, nothing];
      return html`<div class="column">
        ${question} ${unmatched} ${above} ${recording} ${top} ${controls} ${below} ${rest}
        ${fullLabLink(options)}
      </div>`;
    }
    const more = [this.folds(options), nextLink(options)];
    const sketch = renderSketch(lesson.sketch);
    if (layout === "narrow") {
      const [beside, below] = isSmall(lesson.sketch) ? [sketch, nothing] : [nothing, sketch];
      const opening = lesson.recording ? [text, recording, top, below] : [top, below, text];
      return html`<div class="column">
        <div class="opening">${question} ${beside}</div>
        ${unmatched} ${opening} ${steps} ${controls} ${rest} ${more}
        ${this.reveal.outcome(options)}
      </div>`;
    }
    const atHand =
      lesson.lead.length > 0 ? nothing : [sketch, this.run.controls(options, "sliders")];
    return html`
      <div class="column margin">
        ${question} ${text} ${atHand} ${renderNotes(this.session)} ${steps} ${more}
      </div>
      <div class="column">${unmatched} ${recording} ${top} ${controls} ${rest}</div>`;
  }

  private folds(options: StageOptions): TemplateResult {
    const everything = () => this.run.withPanel(options, (panel) => panel.everything());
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
