/** The words around a run: its question, who they are by, notes, equations and source. */

import { html, nothing, type TemplateResult } from "lit";
import type { Equation, Lesson, Step } from "../generated/types.ts";
import { glossed, glossedNote } from "../glossary/index.ts";
import { prose, rich } from "../shared/text.ts";
import { renderFormula, renderMissingFile } from "./maths.ts";
import { applyStep, type LessonHost } from "./steps.ts";

export const FOREIGN = "This lesson did not come with Covary.";

/** It stays in view and above the lesson's own words, which can neither move nor cover it. */
export function renderForeignLine(lesson: Lesson | undefined, landmark: boolean): unknown {
  if (!lesson?.foreign) return nothing;
  return html`<div class="foreign" role=${landmark ? "region" : "note"} aria-label="Origin">
    ${FOREIGN} <span>Its words are its author’s own.</span>
  </div>`;
}

/** Under someone else's title, the paper's authors would pass for its authors. */
export function renderQuestion(lesson: Lesson, level: 1 | 2): TemplateResult {
  const { question, paper, of_paper, source, foreign } = lesson;
  const byline = [of_paper && paper.authors, source.replace(/(Figs?\.?) /, "$1\u00a0")]
    .filter(Boolean)
    .join(" · ");
  return html`<div class="question">
    ${level === 1 ? html`<h1>${rich(question)}</h1>` : html`<h2>${rich(question)}</h2>`}
    ${foreign ? nothing : html`<p class="byline">${byline}</p>`}
  </div>`;
}

/** Where the theory does not hold, and what the run offers to do about it. */
export function renderNotes(host: LessonHost): unknown {
  const { notes = [], offers = [] } = host.view ?? {};
  if (notes.length + offers.length === 0) return nothing;
  const offer = (step: Step) => html`<li>
    <button @click=${() => applyStep(host, step)}><span>${rich(step.label)}</span></button>
    <p class="muted">${prose(step.outcome)}</p>
  </li>`;
  return html`<ul class="notes" aria-label="Notes on this run">
    ${notes.map((note) => html`<li>${glossedNote(note)}</li>`)} ${offers.map(offer)}
  </ul>`;
}

export function renderEquations(lesson: Lesson): TemplateResult {
  const { equations, paper, of_paper, source, foreign } = lesson;
  const title = html`<a href=${paper.url} target="_blank" rel="noopener"><cite>${paper.title}</cite></a>`;
  const citation = !of_paper
    ? html`The model, but not this lesson, is from ${paper.authors}, ${title}.
        ${foreign && source ? html`The lesson gives its source as “${rich(source)}”.` : nothing}`
    : html`${paper.authors}, ${title}${source ? `, ${source}` : ""}.`;
  return html`${equations.map(renderEquation)}
    ${renderMissingFile(equations.map(({ tex }) => ({ tex, display: true })))}
    <p class="citation">${citation}</p>`;
}

function renderEquation({ tex, meaning }: Equation): TemplateResult {
  return html`<div class="equation">
    ${renderFormula({ tex, display: true })}
    <p class="muted">${glossed(meaning)}</p>
  </div>`;
}
