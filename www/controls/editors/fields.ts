/** The small parts that every editor is made of. */

import { html, nothing, type TemplateResult } from "lit";
import { ifDefined } from "lit/directives/if-defined.js";
import { live } from "lit/directives/live.js";
import type { JsonValue, Spec } from "../../generated/types.ts";
import { parameterTerm, reworded } from "../../glossary/index.ts";
import { plain, rich } from "../../shared/text.ts";
import type { Slot } from "./slot.ts";

export function textOf(value: JsonValue | undefined): string {
  return typeof value === "string" ? value : value == null ? "" : JSON.stringify(value);
}

/** What is not a number is passed on as typed, so that the refusal can quote it. */
function numberOf(text: string): JsonValue {
  if (text.trim() === "") return null;
  const number = Number(text.replace("−", "-"));
  return Number.isFinite(number) ? number : text;
}

/** An editor shows one problem at most, under this id. */
function describedBy(slot: Slot) {
  return ifDefined(slot.invalid ? "problem" : undefined);
}

/** The control for one number, flag, choice or name. `name` is what a screen reader calls it. */
export function field(slot: Slot, name: string): TemplateResult {
  const { kind } = slot.spec;
  if (kind.type === "choice") return picker(slot, name, kind.options);
  const input = (event: Event) => event.target as HTMLInputElement;
  if (kind.type === "flag") {
    return html`<input type="checkbox" aria-label=${plain(name)}
      aria-invalid=${slot.invalid} aria-describedby=${describedBy(slot)}
      .checked=${live(slot.value === true)}
      @change=${(event: Event) => slot.set(input(event).checked)}>`;
  }
  const read = kind.type === "number" ? numberOf : (text: string) => text.trim();
  // A phone's number pad has no minus sign.
  const pad = kind.type === "number" && kind.min >= 0;
  return html`<input class=${kind.type} inputmode=${pad ? "decimal" : "text"}
    autocomplete="off" autocapitalize="off" spellcheck="false" aria-label=${plain(name)}
    aria-invalid=${slot.invalid} aria-describedby=${describedBy(slot)}
    .value=${textOf(slot.value)}
    @change=${(event: Event) => slot.set(read(input(event).value))}>`;
}

/** A menu. A value that is not among the options is listed too, so that it can be seen. */
export function picker(slot: Slot, name: string, options: JsonValue[]): TemplateResult {
  const value = slot.value ?? null;
  const all = options.includes(value) ? options : [...options, value];
  const pick = (event: Event) =>
    slot.set(all[(event.target as HTMLSelectElement).selectedIndex] ?? null);
  return html`<select aria-label=${plain(name)} aria-invalid=${slot.invalid}
    aria-describedby=${describedBy(slot)} @change=${pick}>
    ${all.map((one) => html`<option value=${textOf(one)} .selected=${live(one === value)}>${textOf(one).replaceAll("_", " ")}</option>`)}
  </select>`;
}

export function labelOf(spec: Spec): string {
  return spec.label || spec.name;
}

/** A parameter's label with its symbol and unit. */
export function heading(spec: Spec): TemplateResult {
  const symbol = spec.symbol ? html` <var>${rich(spec.symbol)}</var>` : nothing;
  const unit = spec.unit ? html` <span class="muted">(${rich(spec.unit)})</span>` : nothing;
  return html`${parameterTerm(spec, spec.name, html`${rich(labelOf(spec))}${symbol}`)}${unit}`;
}

export function help(spec: Spec): TemplateResult | typeof nothing {
  return spec.help ? html`<p class="help muted">${reworded(spec.help)}</p>` : nothing;
}

/** The problem within `slot`, if there is one, under the name that the user knows the place by. */
export function problem(slot: Slot | undefined, name: string): TemplateResult | typeof nothing {
  if (!slot?.problem) return nothing;
  return html`<p id="problem" class="problem" role="alert">${rich(name)}: ${reworded(slot.problem.message)}</p>`;
}

export function addButton(
  text: string,
  enabled: boolean,
  add: () => void,
  name = text,
): TemplateResult {
  return html`<button type="button" class="add" aria-label=${plain(name)} ?disabled=${!enabled} @click=${add}>
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d="M8 3v10M3 8h10"/></svg>${text}
  </button>`;
}

export function removeButton(name: string, enabled: boolean, remove: () => void): TemplateResult {
  const label = `Remove ${plain(name)}`;
  return html`<button type="button" class="quiet remove" aria-label=${label} title=${label}
    ?disabled=${!enabled} @click=${remove}>
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d="M4 4l8 8M12 4l-8 8"/></svg>
  </button>`;
}
