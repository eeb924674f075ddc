/** Things to try. A step tells what it shows once it is taken, and may ask for a prediction first. */

import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Setup, Step, View } from "../generated/types.ts";
import { glossed } from "../glossary/index.ts";
import { type Values, valueAt } from "../shared/paths.ts";
import { prose, rich } from "../shared/text.ts";

/** As in `Experiment::answered`. */
const MAX_ANSWER = 600;

/** What a lesson shows of its run, and how its buttons change the run. */
export interface LessonHost {
  readonly view: View | undefined;
  takeStep(step: Pick<Step, "scenario" | "set">): void;
  change(set: Values): void;
  answer(label: string, prediction: string): void;
}

export function applyStep(host: LessonHost, step: Step): void {
  if (step.scenario) host.takeStep(step);
  else host.change(step.set);
}

/** Is told which step was taken, or that the lesson is back at its start. */
export type StepListener = (step: Step | undefined, button: HTMLElement) => void;

/** `handIn` follows the steps once one has an answer. */
export function renderSteps(
  host: LessonHost,
  setup: Setup,
  handIn: unknown,
  pressed: StepListener,
): unknown {
  const { steps, longer } = setup.lesson;
  const undo = (event: Event) => {
    host.takeStep({ scenario: null, set: {} });
    pressed(undefined, event.currentTarget as HTMLElement);
  };
  const reset = html`<button class="quiet" title="Back to the lesson’s own values"
    ?disabled=${!setup.modified} @click=${undo}>Reset</button>`;
  if (steps.length === 0 && !longer) {
    return setup.lesson.foreign ? html`<div class="steps-head alone">${reset}</div>` : nothing;
  }
  const item = (step: Step, take: () => void) => {
    const answer = new Map(Object.entries(setup.experiment.answers ?? {})).get(step.label);
    const asks = step.predict !== null && answer === undefined;
    const taken = !asks && isTaken(step, setup);
    const shown = taken || (step.scenario && !asks);
    const changes = step.scenario || Object.keys(step.set).length > 0;
    const go = (event: Event) => {
      if (changes) take();
      if (changes || step.figure || step.edit) pressed(step, event.currentTarget as HTMLElement);
    };
    const press = asks ? askFirst : changes && taken ? undo : go;
    return html`<li>
      <button class="step" aria-pressed=${taken} @click=${press}>
        <span>${rich(step.label)}</span>
      </button>
      ${asks ? keyed(step.label, renderQuestion(host, step)) : renderAnswer(step, answer, taken)}
      <p class="outcome" aria-live="polite">${shown ? glossed(step.outcome) : nothing}</p>
    </li>`;
  };
  return html`<div class="steps">
    <div class="steps-head"><h2 class="rubric">Try this</h2> ${reset}</div>
    <ul>
      ${steps.map((step) => item(step, () => host.takeStep(step)))}
      ${longer ? item(longer, () => applyStep(host, longer)) : nothing}
    </ul>
    ${setup.experiment.answers ? handIn : nothing}
  </div>`;
}

function askFirst(event: Event): void {
  const form = (event.currentTarget as Element).parentElement?.querySelector("form");
  if (form?.reportValidity()) form.querySelector("button")?.focus();
}

function renderQuestion(host: LessonHost, { label, predict, choices }: Step): unknown {
  // A sandboxed frame submits no form, so the button and the Enter key do without.
  const answer = (event: Event) => {
    event.preventDefault();
    const form = (event.currentTarget as Element).closest("form");
    if (!form?.reportValidity()) return;
    const prediction = `${new FormData(form).get("answer")}`.replace(/[\s\p{Cc}]+/gu, " ").trim();
    if (!prediction) return;
    form.parentElement?.querySelector("button")?.focus();
    host.answer(label, prediction);
  };
  const choice = (text: string) =>
    html`<label><input type="radio" name="answer" value=${text} required />
      <span>${rich(text)}</span></label>`;
  const free = html`<input type="text" name="answer" aria-label="Your prediction" required
    pattern=".*\\S.*" maxlength=${MAX_ANSWER} autocomplete="off" placeholder="Your prediction" />`;
  return html`<form class="predict" @keydown=${(e: KeyboardEvent) => e.key === "Enter" && answer(e)}>
    <fieldset>
      <legend><b>Predict first.</b> ${prose(predict ?? "")}</legend>
      ${choices.length > 0 ? choices.map(choice) : free}
    </fieldset>
    <button type="button" @click=${answer}>Answer</button>
  </form>`;
}

function renderAnswer({ predict }: Step, answer: string | undefined, taken: boolean): unknown {
  if (predict === null || answer === undefined) return nothing;
  return html`<div class="predict">
    <p>${prose(predict)}</p>
    <p><span class="muted">Prediction:</span> <b>${rich(answer)}</b></p>
    ${taken ? nothing : html`<p class="muted">Press the step to see what happens.</p>`}
  </div>`;
}

export function isTaken({ scenario, set }: Step, { experiment, lesson }: Setup): boolean {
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
