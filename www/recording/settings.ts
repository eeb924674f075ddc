/** What to measure: the pair, the groups, and the bins. */

import { html, nothing, type TemplateResult } from "lit";
import type { AnalysisSettings, RecordingView } from "../generated/types.ts";
import { type Fields, typed } from "./fields.ts";

const MAX_GROUPS = 8;

/** A group as it is typed. One without units is not asked for yet. */
export interface Group {
  name: string;
  units: string;
}

/** The settings while they are edited, with the pair and the groups in parts. */
export interface Draft extends Omit<AnalysisSettings, "pair" | "group"> {
  pair?: [string, string];
  groups: Group[];
}

/** The models' own names, by which data and theory find each other. */
export function firstDraft(): Draft {
  return { count_silent: false, groups: ["e", "i"].map((name) => ({ name, units: "" })) };
}

export function asSettings({ pair, groups, ...rest }: Draft): AnalysisSettings {
  const group = groups.filter(({ units }) => units).map(({ name, units }) => `${name}=${units}`);
  return { ...rest, group, ...(pair && { pair: pair.join(",") }) };
}

export function renderSettings(fields: Fields<Draft>, view: RecordingView): TemplateResult {
  return html`${renderPair(fields, view)} ${renderGroups(fields)}
    <fieldset>
      <legend>Times</legend>
      <div class="fields thirds">
        ${fields.number("bin_ms", "Bin (ms)", "1")} ${fields.number("max_lag_ms", "Max. lag (ms)")}
        ${fields.number("window_ms", "Window (ms)", "4")} ${fields.number("from_ms", "From (ms)")}
        ${fields.number("to_ms", "To (ms)")}
      </div>
    </fieldset>`;
}

function renderPair(fields: Fields<Draft>, view: RecordingView): TemplateResult {
  const [a, b] = fields.values.pair ?? view.pair;
  const field = (label: string, unit: string, pair: (unit: string) => [string, string]) =>
    html`<label>${label} <input list="recorded-units" .value=${unit} spellcheck="false"
      aria-invalid=${fields.invalid("pair")}
      @change=${(event: Event) => fields.set({ pair: pair(typed(event)) })}></label>`;
  return html`<fieldset>
    <legend>Pair</legend>
    <div class="fields">
      ${field("Unit A", a, (unit) => [unit, b])} ${field("Unit B", b, (unit) => [a, unit])}
    </div>
    <datalist id="recorded-units">${view.units.map((unit) => html`<option value=${unit.name}></option>`)}</datalist>
  </fieldset>`;
}

function renderGroups(fields: Fields<Draft>): TemplateResult {
  const { groups } = fields.values;
  const row = (group: Group, place: number) => {
    const input = (part: keyof Group, placeholder: string) => {
      const change = (event: Event) => {
        const edited = { ...group, [part]: typed(event) };
        fields.set({ groups: groups.map((other) => (other === group ? edited : other)) });
      };
      return html`<input aria-label="Group ${place + 1}: ${part}" .value=${group[part]}
        placeholder=${placeholder} spellcheck="false" @change=${change}
        aria-invalid=${group.units ? fields.invalid("group") : nothing}>`;
    };
    return html`<div class="named">${input("name", "name")} ${input("units", "units, as in 1-4, 7, tt2*")}</div>`;
  };
  const add = () =>
    fields.set({ groups: [...groups, { name: `g${groups.length + 1}`, units: "" }] });
  return html`<fieldset>
    <legend>Groups</legend>
    <p class="muted">Name groups of units for their covariances and response time. The first leads.</p>
    ${groups.map(row)}
    <div class="beside">
      ${fields.flag("count_silent", "Count silent units in ranges")}
      <button ?disabled=${groups.length >= MAX_GROUPS} @click=${add}>Add a group</button>
    </div>
  </fieldset>`;
}
