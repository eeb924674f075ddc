/** The controls for one value: a number and its slider, a flag, a choice, a name, a swept list. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { styleMap } from "lit/directives/style-map.js";
import type { JsonValue, Slider, Spec } from "../generated/types.ts";
import { parameterTerm, reworded } from "../glossary/index.ts";
import { icon } from "../shared/icons.ts";
import { plain, rich } from "../shared/text.ts";
import { retypedList, spokenList, track, typedNumber } from "./numbers.ts";

export interface Field {
  /** Unique within the element. */
  id: string;
  /** What a file calls it. */
  path: string;
  spec: Spec;
  value: JsonValue;
  /** Why the value was refused. */
  error: string | undefined;
  /** Whether the help is written out; otherwise it is a tooltip. */
  explained: boolean;
  change(value: JsonValue): void;
  sweep?: (() => void) | undefined;
}

export function isScalar({ kind }: Spec): boolean {
  return ["number", "flag", "choice", "text"].includes(kind.type);
}

const typed = (event: Event) => (event.target as HTMLInputElement).value;

export function renderScalar(field: Field): TemplateResult {
  const { kind, slider } = field.spec;
  switch (kind.type) {
    case "number":
      return frame(field, entry(field, kind.min >= 0), slider ? range(field, slider) : nothing);
    case "flag":
      return frame(field, checkbox(field));
    case "choice":
      return frame(field, select(field, kind.options));
    default:
      return frame(field, entry(field, false));
  }
}

/** The values that a sweep gives one parameter. */
export function renderSwept(field: Field): TemplateResult {
  const { id, spec, value, error, change } = field;
  const values = [value].flat();
  const count = values.length === 1 ? "1 value" : `${values.length} values`;
  const unit = html`<span class="unit">${count}${spec.unit ? rich(`, in ${spec.unit}`) : ""}</span>`;
  const list = html`<textarea id=${id} rows="2" spellcheck="false" .value=${spokenList(values)}
    aria-invalid=${error !== undefined} aria-describedby="${id}-about" @keydown=${commitOnEnter}
    @change=${(event: Event) => change(retypedList(typed(event), values))}></textarea>`;
  return frame(field, unit, list);
}

function commitOnEnter(event: KeyboardEvent): void {
  if (event.key !== "Enter") return;
  event.preventDefault();
  event.target?.dispatchEvent(new Event("change"));
}

function sweepButton({ spec, sweep }: Field): unknown {
  if (!sweep) return nothing;
  return html`<button class="quiet sweep" aria-haspopup="dialog" title="Sweep: plot a result against it"
    aria-label="Sweep ${plain(spec.label)}" @click=${sweep}>${icon("sweep")}</button>`;
}

function frame(field: Field, beside: unknown, below: unknown = nothing) {
  const { id, path, spec, error, explained } = field;
  return html`<div class="control">
    <div class="row">
      <label for=${id}>
        ${parameterTerm(spec, path, html`${rich(spec.label)} <var>${rich(spec.symbol)}</var>`)}
      </label>
      ${beside} ${sweepButton(field)}
    </div>
    ${below}
    <div id="${id}-about">
      ${error === undefined ? nothing : html`<p class="problem">${reworded(error)}</p>`}
      <p class="help" ?hidden=${!explained}>${reworded(spec.help)}</p>
    </div>
  </div>`;
}

/** A phone's decimal keypad has no minus sign, so only an `unsigned` number asks for it. */
function entry({ id, spec, value, error, change }: Field, unsigned: boolean) {
  const read = (text: string) => {
    if (spec.nullable && text.trim() === "") return null;
    return spec.kind.type === "number" ? typedNumber(text) : text;
  };
  return html`
    <input id=${id} class="entry" type="text" autocomplete="off" spellcheck="false"
      inputmode=${unsigned ? "decimal" : "text"} placeholder=${spec.nullable ? "unset" : nothing}
      aria-invalid=${error !== undefined} aria-describedby="${id}-about"
      .value=${String(value ?? "")} @change=${(event: Event) => change(read(typed(event)))} />
    <span class="unit">${rich(spec.unit)}</span>`;
}

function range({ spec, value, change }: Field, slider: Slider) {
  const { min, max, step, ...scale } = track(slider);
  const set = typeof value === "number";
  const position = set ? Math.min(Math.max(scale.position(value), min), max) : min;
  return html`<input type="range" class=${set ? "" : "unset"}
    style=${styleMap({ "--filled": (position - min) / (max - min) })}
    min=${min} max=${max} step=${step} .value=${live(String(position))}
    aria-label=${plain(`${spec.label} ${spec.symbol}`).trim()}
    aria-valuetext=${set ? plain(`${value} ${spec.unit}`).trim() : "unset"}
    @input=${(event: Event) => change(scale.value(Number(typed(event))))} />`;
}

function checkbox({ id, value, error, change }: Field) {
  return html`<input id=${id} type="checkbox" .checked=${value === true}
    aria-invalid=${error !== undefined} aria-describedby="${id}-about"
    @change=${(event: Event) => change((event.target as HTMLInputElement).checked)} />`;
}

function select({ id, spec, value, error, change }: Field, options: string[]) {
  const option = (name: string) =>
    html`<option value=${name} .selected=${name === (value ?? "")}>
      ${name.replaceAll("_", " ") || "unset"}
    </option>`;
  return html`<select id=${id} aria-invalid=${error !== undefined} aria-describedby="${id}-about"
    @change=${(event: Event) => change(typed(event) || null)}>
    ${[...(spec.nullable ? [""] : []), ...options].map(option)}
  </select>`;
}
