/** What to measure: the pair, the units and their groups, and the widths. */

import { html, nothing, type TemplateResult } from "lit";
import type { ReadingOptions, RecordingChoices, RecordingView } from "../generated/types.ts";
import { type Draft, firstDraft, type Group } from "./draft.ts";
import { type Fields, type Option, renderFlag, renderSelect, typed } from "./fields.ts";

const MAX_GROUPS = 8;
const MAX_NAME_LENGTH = 18;

type Grouping = RecordingChoices["groupings"][number];

export function renderPair(fields: Fields<Draft>, view: RecordingView | undefined): unknown {
  const pair = fields.values.pair ?? view?.pair;
  if (!pair) return nothing;
  const [a, b] = pair;
  const field = (label: string, unit: string, pair: (unit: string) => [string, string]) =>
    html`<label>${label} <input list="recorded-units" .value=${unit} spellcheck="false"
      aria-invalid=${fields.invalid("pair")}
      @change=${(event: Event) => fields.set({ pair: pair(typed(event)) })}></label>`;
  return html`<div class="fields">
    ${field("Unit A", a, (unit) => [unit, b])} ${field("Unit B", b, (unit) => [a, unit])}
    <datalist id="recorded-units">${view?.units.map(({ name }) => html`<option value=${name}></option>`)}</datalist>
  </div>`;
}

export function renderUnitChoice(
  fields: Fields<Draft>,
  reading: Fields<ReadingOptions>,
  { labels }: RecordingChoices,
): TemplateResult {
  const asked = reading.values.labels?.split(",").map((label) => label.trim().toLowerCase());
  const isKept = (label: string) => asked?.includes(label) ?? label !== "noise";
  const flag = (label: string) =>
    renderFlag(label, isKept(label), (keep) => {
      const kept = labels.filter((other) => (other === label ? keep : isKept(other)));
      reading.set({ labels: kept.join(",") });
    });
  const flags = html`<div class="labels" role="group" aria-label="Sorter's labels">${labels.map(flag)}</div>`;
  return html`<fieldset>
    <legend>Units</legend>
    ${labels.length > 0 ? flags : nothing}
    <div class="fields"><div class="whole">
      ${fields.text("units", "Keep only", "all; or 3, 12-21, location:V1")}
    </div></div>
  </fieldset>`;
}

export function renderWidths(fields: Fields<Draft>): TemplateResult {
  return html`<fieldset>
    <legend>Widths and limits</legend>
    <div class="fields thirds">
      ${fields.number("bin_ms", "Bin (ms)", "1")} ${fields.number("max_lag_ms", "Max. lag (ms)")}
      ${fields.number("jitter_ms", "Jitter (ms)", "25")} ${fields.number("psth_ms", "PSTH (ms)", "10")}
      ${fields.number("count_ms", "Count (ms)", "100")} ${fields.number("tiling_ms", "Tiling (ms)", "50")}
      ${fields.number("window_ms", "Window (ms)", "4")} ${fields.number("from_ms", "From (ms)")}
      ${fields.number("to_ms", "To (ms)")}
    </div>
  </fieldset>`;
}

export function renderGroups(
  fields: Fields<Draft>,
  { groupings }: RecordingChoices,
): TemplateResult {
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
    <p class="muted">Groups order the matrices, and get their covariances. The first leads.</p>
    ${groupings.length > 0 ? renderGroupings(fields, groupings) : nothing} ${groups.map(row)}
    <div class="beside">
      ${fields.flag("count_silent", "Count silent units in ranges")}
      <button ?disabled=${groups.length >= MAX_GROUPS} @click=${add}>Add a group</button>
    </div>
  </fieldset>`;
}

function renderGroupings(fields: Fields<Draft>, groupings: Grouping[]): TemplateResult {
  const option = ({ column, values }: Grouping): Option => {
    const most = values.length > MAX_GROUPS ? `the ${MAX_GROUPS} largest of ` : "";
    return [column, `${column} (${most}${values.length})`];
  };
  const current = groupings.find(({ column }) =>
    fields.values.groups.every(({ units }) => units.startsWith(`${column}:`)),
  );
  const choose = (chosen: string) => {
    const grouping = groupings.find(({ column }) => column === chosen);
    fields.set({ groups: grouping ? groupsOf(grouping) : firstDraft().groups });
  };
  const options: Option[] = [["", "the lists below"], ...groupings.map(option)];
  return html`<div class="fields"><div class="whole">
    ${renderSelect("Group by", current?.column ?? "", options, choose)}
  </div></div>`;
}

/** A group's name has only letters and digits, and differs from the others. */
function groupsOf({ column, values }: Grouping): Group[] {
  const largest = values.slice(0, MAX_GROUPS);
  const names = largest.map((value) =>
    value.replace(/[^\p{L}\p{N}]/gu, "").slice(0, MAX_NAME_LENGTH),
  );
  return largest.map((value, k) => {
    const name = names[k] ?? "";
    const isFree = name && names.indexOf(name) === k;
    return { name: isFree ? name : `${name}g${k + 1}`, units: `${column}:${value}` };
  });
}
