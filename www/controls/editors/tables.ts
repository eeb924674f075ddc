/** Lists of one length and square matrices over them. Each member is a column, as on a phone. */

import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Values } from "../../shared/paths.ts";
import { plain } from "../../shared/text.ts";
import { addButton, field, heading, help, labelOf, problem, removeButton } from "./fields.ts";
import { type Drives, type Members, withDrive, withoutDrive } from "./members.ts";
import type { Slot } from "./slot.ts";

type Change = (set: Values) => void;

/** `first` goes before the tables, in the same grid. */
export function renderTables(members: Members, change: Change, first: unknown = nothing) {
  const { labels, matrices, drives } = members;
  return html`<div class="tables" style=${styleMap({ "--members": labels.length })}>
    ${first} ${lists(members, change)} ${matrices.map((slot) => matrix(members, slot))}
    ${drives ? driveTable(members, drives, change) : nothing}
  </div>`;
}

function shareButton(members: Members, slot: Slot): unknown {
  if (!members.canShare(slot)) return nothing;
  const shared = members.isShared(slot);
  return html`<button type="button" class="toggle share" aria-pressed=${shared}
    aria-label="One ${plain(labelOf(slot.spec))} for all"
    title=${shared ? "The same for all. Press to give each its own" : "Press to give all that of the first"}
    @click=${() => members.toggleShared(slot)}>all</button>`;
}

function lists(members: Members, change: Change): TemplateResult {
  const { names, labels } = members;
  const all = [names, ...members.lists];
  const cellName = (list: Slot, k: number) => {
    if (list === names) return `Name ${k + 1}`;
    return `${labelOf(list.spec)} of ${members.isShared(list) ? "all" : labels[k]}`;
  };
  const cells = (list: Slot) =>
    members.isShared(list)
      ? html`<td class="shared" colspan=${labels.length}>${field(list.item(0), cellName(list, 0))}</td>`
      : labels.map((_, k) => html`<td>${field(list.item(k), cellName(list, k))}</td>`);
  const row = (list: Slot) => html`<tr>
    <th scope="row">
      <div><span>${list === names ? "Name" : heading(list.spec)}</span> ${shareButton(members, list)}</div>
    </th>
    ${cells(list)}
  </tr>`;
  const message = (list: Slot) => {
    const k = list.items.findIndex((item) => item.problem);
    return problem(list, k < 0 ? labelOf(list.spec) : cellName(list, k));
  };
  const remove = (member: string, k: number) =>
    html`<td>${removeButton(member, names.canShrink, () => change(members.withoutMember(k)))}</td>`;
  const add = () => change(members.withMember());
  return html`<fieldset>
    <legend>${heading(names.spec)}</legend>
    <div class="scroll">
      <table class="grid">
        ${all.map(row)}
        <tr>
          <td>${addButton("Add", names.canGrow, add, `Add to ${labelOf(names.spec)}`)}</td>
          ${labels.map(remove)}
        </tr>
      </table>
    </div>
    ${all.map(message)}
  </fieldset>`;
}

/** A row for each target, or one for all. */
function targets(members: Members, slot: Slot, sources: string[]) {
  const rows = members.isShared(slot) ? ["all"] : members.labels;
  const cellName = (to: number, from: number) =>
    labelOf(slot.spec) +
    (from < 0 ? "" : ` from ${sources[from]}`) +
    (to < 0 ? "" : ` to ${rows[to]}`);
  const row = (member: string, to: number) => html`<tr>
    <th scope="row"><span class="muted">to</span> ${member}</th>
    ${sources.map((_, from) => html`<td>${field(slot.item(to).item(from), cellName(to, from))}</td>`)}
  </tr>`;
  const to = slot.items.findIndex((item) => item.problem);
  const from = slot.items[to]?.items.findIndex((item) => item.problem) ?? -1;
  const head = html`<tr>
    <td>${shareButton(members, slot)}</td>
    ${sources.map((source) => html`<th scope="col"><span class="muted">from</span> ${source}</th>`)}
  </tr>`;
  return { rows: [head, ...rows.map(row)], message: problem(slot, cellName(to, from)) };
}

function matrix(members: Members, slot: Slot): TemplateResult {
  const { rows, message } = targets(members, slot, members.labels);
  return html`<fieldset>
    <legend>${heading(slot.spec)}</legend>
    <div class="scroll"><table class="grid">${rows}</table></div>
    ${message} ${help(slot.spec)}
  </fieldset>`;
}

function driveTable(members: Members, drives: Drives, change: Change): TemplateResult {
  const { weights, rates } = drives;
  const sources = weights.items.map((_, k) => `drive ${k + 1}`);
  const { rows, message } = targets(members, rates, sources);
  const weight = (source: string, k: number) =>
    html`<td>${field(weights.item(k), `${labelOf(weights.spec)} of ${source}`)}</td>`;
  const remove = (source: string, k: number) =>
    html`<td>${removeButton(source, weights.canShrink, () => change(withoutDrive(drives, k)))}</td>`;
  return html`<fieldset>
    <legend>${heading(rates.spec)}</legend>
    <div class="scroll">
      <table class="grid drives">
        ${rows}
        <tr><th scope="row">${heading(weights.spec)}</th>${sources.map(weight)}</tr>
        <tr>
          <td>${addButton("Add", weights.canGrow, () => change(withDrive(drives)), "Add a drive")}</td>
          ${sources.map(remove)}
        </tr>
      </table>
    </div>
    ${message} ${problem(weights, labelOf(weights.spec))} ${help(rates.spec)}
  </fieldset>`;
}
