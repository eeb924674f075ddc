/** The form that sets up a sweep: one or two parameters with their values, and what to plot. */

import { html, nothing, type TemplateResult } from "lit";
import { typedNumber } from "../../controls/numbers.ts";
import type { Problem } from "../../generated/types.ts";
import { icon } from "../../shared/icons.ts";
import { plain, rich } from "../../shared/text.ts";
import { renderChoices, showing } from "../editor/form.ts";
import { quantityChoices } from "../editor/names.ts";
import { type Axis, type Plot, type SweepPlan, withList, withRange } from "./plan.ts";

/** As src/lesson/kinds/lines.rs has it. */
const MAX_LINES = 8;
const MAX_PLOTS = 6;

export interface SweepFormHost {
  /** Why the last attempt was refused. */
  readonly problem: Problem | undefined;
  edit(change: () => void): void;
  run(): void;
}

const typed = (event: Event) => (event.target as HTMLInputElement).value;

export function renderSweepForm(plan: SweepPlan, host: SweepFormHost): TemplateResult {
  const submit = (event: Event) => {
    event.preventDefault();
    if (plan.axes.every(({ fault }) => !fault)) host.run();
  };
  const runs = plan.lengths.reduce((all, length) => all * length, 1);
  const released = plan.names.describe(plan.released);
  const swept = plan.axes.length > 0;
  return html`<form class="sweep-form" @submit=${submit}>
    ${renderAxis(plan, host, 0)} ${swept ? [renderAxis(plan, host, 1), renderPlots(plan, host)] : nothing}
    ${released ? html`<p class="help">${rich(`No longer swept: ${released}.`)}</p>` : nothing}
    <div role="alert">${renderProblem(plan, host.problem)}</div>
    <div class="go">
      <button class="primary">${swept ? "Run the sweep" : "Run without a sweep"}</button>
      <p class="help">${runs === 1 ? "One run" : `${runs} runs`} of the model. The result is a lesson
        of your own, which you can edit, share and embed.</p>
    </div>
  </form>`;
}

function renderProblem({ names }: SweepPlan, problem: Problem | undefined): unknown {
  if (!problem) return nothing;
  const path = problem.field.replace(/^(sweep(\[\d+\])?|parameters)\./, "");
  const name = /^figure\[\d+\]\.x$/.test(path) ? "The place on the curve" : names.of(path);
  return html`<p class="problem">${rich(name)}: ${problem.message}</p>`;
}

function renderAxis(plan: SweepPlan, host: SweepFormHost, k: number): TemplateResult {
  const axis = plan.axes[k];
  const put = (...next: Axis[]) =>
    host.edit(() => {
      plan.axes = plan.axes.toSpliced(k, 1, ...next);
    });
  const choose = (event: Event) => (typed(event) ? put(plan.axis(typed(event))) : put());
  const free = plan.parameters.filter(({ value }) => value === axis?.path || !plan.sweeps(value));
  const title = k === 0 ? "Parameter" : "Second parameter";
  return html`<div class="axis" role="group" aria-label=${title}>
    <label class="field">${title}
      <select @change=${choose}>
        ${renderChoices([{ value: "", label: "None" }, ...free], axis?.path ?? "")}
      </select>
    </label>
    ${axis ? renderValues(axis, put) : nothing}
  </div>`;
}

function renderValues(axis: Axis, put: (axis: Axis) => void): TemplateResult {
  const number = (label: string, key: "from" | "to" | "points") =>
    html`<label class="field">${label}
      <input type="text" autocomplete="off" ${showing(`${axis.range[key]}`)}
        @input=${(event: Event) => put(withRange(axis, { [key]: typedNumber(typed(event)) }))} />
    </label>`;
  const log = () => put(withRange(axis, { log: !axis.range.log }));
  const unit = axis.spec.unit ? rich(`, in ${axis.spec.unit}`) : nothing;
  return html`<div class="range">
      ${number("From", "from")} ${number("To", "to")} ${number("Points", "points")}
      <label class="check"><input type="checkbox" .checked=${axis.range.log} @change=${log} /> Logarithmic</label>
    </div>
    <div role="status">${axis.fault ? html`<p class="problem">${axis.fault}</p>` : nothing}</div>
    <label class="field"><span>Values${unit} <span class="muted">(or type a list)</span></span>
      <input type="text" required autocomplete="off" spellcheck="false" ${showing(axis.list)}
        @input=${(event: Event) => put(withList(axis, typed(event)))} />
    </label>`;
}

function renderPlots(plan: SweepPlan, host: SweepFormHost): TemplateResult {
  const choices = quantityChoices(plan.quantities);
  const row = (plot: Plot, k: number) => {
    const put = (...next: Plot[]) =>
      host.edit(() => {
        plan.plots = plan.plots.toSpliced(k, 1, ...next);
      });
    const { shape, label = plot.quantity, meaning = "" } = plan.quantity(plot.quantity) ?? {};
    const place = (event: Event) => {
      const { x: _, ...whole } = plot;
      put(typed(event).trim() ? { ...whole, x: typedNumber(typed(event)) } : whole);
    };
    const at = (axis: string) => html`<label class="field place"><span>${rich(`At ${axis}`)}</span>
      <input type="text" autocomplete="off" placeholder="whole curve"
        ${showing(`${plot.x ?? ""}`)} @input=${place} /></label>`;
    return html`<div class="plot">
      <label class="field">${k === 0 ? "Plot" : "Also plot"}
        <select @change=${(event: Event) => put({ quantity: typed(event) })}>
          ${renderChoices(choices, plot.quantity)}
        </select>
      </label>
      ${shape?.type === "curve" ? at(shape.x) : nothing}
      <button type="button" class="quiet" aria-label="Remove ${plain(label)}"
        ?hidden=${plan.plots.length === 1} @click=${() => put()}>${icon("close")}</button>
      <p class="help">${rich(meaning)} ${shortfall(plan, plot)}</p>
    </div>`;
  };
  const add = () => {
    const unused = choices.filter(({ value }) => plan.plots.every((p) => p.quantity !== value));
    const next = unused.find(({ value }) => plan.isNumber({ quantity: value })) ?? unused[0];
    if (next) host.edit(() => plan.plots.push({ quantity: next.value }));
  };
  return html`<div class="plots">
    ${plan.plots.map(row)}
    <button type="button" ?disabled=${plan.plots.length >= MAX_PLOTS} @click=${add}>Add a plot</button>
  </div>`;
}

/** Says beforehand if a plot cannot show the whole sweep. */
function shortfall(plan: SweepPlan, plot: Plot): string {
  const [first = 1, second = 1] = plan.lengths;
  if (plan.quantity(plot.quantity)?.shape.type === "map")
    return "A map shows the first point only.";
  const lines = plan.isNumber(plot) ? second : first * second;
  return lines > MAX_LINES
    ? `Only the first ${MAX_LINES} of its ${lines} lines will be drawn.`
    : "";
}
