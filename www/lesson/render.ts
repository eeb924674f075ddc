/** The words around a run: question, text, notes, things to try, equations and source. */

import typeset from "inline:equations";
import { html, nothing, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import type { Equation, Lesson, Setup, Step, TextNode, View } from "../generated/types.ts";
import { type Values, valueAt } from "../shared/paths.ts";
import { prose, rich } from "../shared/text.ts";

/** What a lesson shows of its run, and how its buttons change the run. */
export interface LessonHost {
  readonly view: View | undefined;
  takeStep(step: Pick<Step, "scenario" | "set">): void;
  change(set: Values): void;
}

const MATHML: Record<string, string> = JSON.parse(typeset);

export function renderQuestion({ question, paper, source }: Lesson, level: 1 | 2): TemplateResult {
  return html`<div class="question">
    ${level === 1 ? html`<h1>${rich(question)}</h1>` : html`<h2>${rich(question)}</h2>`}
    <p class="byline">${[paper.authors, source].filter(Boolean).join(" · ")}</p>
  </div>`;
}

export function renderText({ text }: Lesson): unknown {
  if (text.length === 0) return nothing;
  const words = (node: TextNode): string =>
    node.type === "element" ? node.children.map(words).join("") : "text" in node ? node.text : "";
  return html`<div class="prose">${text.map((node) => html`<p>${prose(words(node))}</p>`)}</div>`;
}

/** Where the theory does not hold, and what the run offers to do about it. */
export function renderNotes(host: LessonHost): unknown {
  const { notes = [], offers = [] } = host.view ?? {};
  if (notes.length + offers.length === 0) return nothing;
  const offer = (step: Step) => html`<li>
    <button @click=${() => apply(host, step)}><span>${rich(step.label)}</span></button>
    <p class="muted">${prose(step.outcome)}</p>
  </li>`;
  return html`<ul class="notes" aria-label="Notes on this run">
    ${notes.map((note) => html`<li>${prose(note)}</li>`)} ${offers.map(offer)}
  </ul>`;
}

function apply(host: LessonHost, step: Step): void {
  if (step.scenario) host.takeStep(step);
  else host.change(step.set);
}

/** What a step shows is told once it is taken, so that a student can guess first. */
export function renderSteps(host: LessonHost, setup: Setup): unknown {
  const { steps, longer } = setup.lesson;
  if (steps.length === 0 && !longer) return nothing;
  const undo = () => host.takeStep({ scenario: null, set: {} });
  const item = (step: Step, take: () => void) => {
    const taken = isTaken(step, setup);
    return html`<li>
      <button class="step" aria-pressed=${taken} @click=${taken ? undo : take}>
        <span>${rich(step.label)}</span>
      </button>
      <p class="outcome" aria-live="polite">${taken || step.scenario ? prose(step.outcome) : nothing}</p>
    </li>`;
  };
  return html`<div class="steps">
    <div class="steps-head">
      <h2 class="rubric">Try this</h2>
      <button class="quiet" title="Back to the scenario’s own values" ?disabled=${!setup.modified}
        @click=${undo}>Reset</button>
    </div>
    <ul>
      ${steps.map((step) => item(step, () => host.takeStep(step)))}
      ${longer ? item(longer, () => apply(host, longer)) : nothing}
    </ul>
  </div>`;
}

function isTaken({ scenario, set }: Step, { experiment, lesson }: Setup): boolean {
  const holds = ([path, value]: [string, unknown]) => {
    const swept = experiment.sweep.find((axis) => path in axis)?.[path];
    if (swept) return contains(swept, [value].flat());
    return contains(valueAt(experiment.parameters, path), value);
  };
  return (scenario ?? lesson.id) === lesson.id && Object.entries(set).every(holds);
}

/** A step may leave out the fields of a record that take their defaults. */
function contains(whole: unknown, part: unknown): boolean {
  if (!(whole instanceof Object && part instanceof Object)) return whole === part;
  if (Array.isArray(whole) && Object.keys(part).length !== whole.length) return false;
  return Object.entries(part).every(([key, value]) => contains(Reflect.get(whole, key), value));
}

export function renderEquations({ equations, paper, source }: Lesson): TemplateResult {
  const title = html`<a href=${paper.url} target="_blank" rel="noopener"><cite>${paper.title}</cite></a>`;
  return html`${equations.map(renderEquation)}
    <p class="citation">${paper.authors}, ${title}${source ? `, ${source}` : ""}.</p>`;
}

function renderEquation({ tex, meaning }: Equation): TemplateResult {
  // The markup was made by the build, never by a user. It may scroll, so the keyboard must reach it.
  return html`<div class="equation">
    <div class="maths" tabindex="0">${unsafeHTML(MATHML[tex])}</div>
    <p class="muted">${prose(meaning)}</p>
  </div>`;
}
