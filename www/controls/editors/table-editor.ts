/** Lists of one length and square matrices over them. Each member is a column, as on a phone. */

import { html, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Editor, JsonValue } from "../../generated/types.ts";
import type { Values } from "../../shared/paths.ts";
import { plain } from "../../shared/text.ts";
import { EditorElement } from "./element.ts";
import {
  addButton,
  field,
  heading,
  help,
  labelOf,
  problem,
  removeButton,
  textOf,
} from "./fields.ts";
import { asList, freshName, type Slot, starter } from "./slot.ts";

export class TableEditor extends EditorElement<Extract<Editor, { type: "table" }>> {
  protected override render(): TemplateResult {
    const names = this.slotAt(this.target.names);
    const members = names.items.map((item, k) => textOf(item.value) || `${k + 1}`);
    return html`<div class="tables" style=${styleMap({ "--members": members.length })}>
      ${this.lists(names, members)}
      ${this.target.matrices.map((path) => matrix(this.slotAt(path), members))}
    </div>`;
  }

  private lists(names: Slot, members: string[]): TemplateResult {
    const lists = this.target.columns.map((path) => this.slotAt(path));
    const cellName = (list: Slot, k: number) =>
      list === names ? `Name ${k + 1}` : `${labelOf(list.spec)} of ${members[k]}`;
    const row = (list: Slot) => html`<tr>
      <th scope="row" title=${plain(list.spec.help)}>${list === names ? "Name" : heading(list.spec)}</th>
      ${members.map((_, k) => html`<td>${field(list.item(k), cellName(list, k))}</td>`)}
    </tr>`;
    const message = (list: Slot) => {
      const k = list.items.findIndex((item) => item.problem);
      return problem(list, k < 0 ? labelOf(list.spec) : cellName(list, k));
    };
    const remove = (member: string, k: number) =>
      html`<td>${removeButton(member, names.canShrink, () => this.removeMember(k))}</td>`;
    const add = () => this.addMember(names);
    return html`<fieldset>
      <legend>${heading(names.spec)}</legend>
      <div class="scroll">
        <table class="grid">
          ${[names, ...lists].map(row)}
          <tr>
            <td>${addButton("Add", names.canGrow, add, `Add to ${labelOf(names.spec)}`)}</td>
            ${members.map(remove)}
          </tr>
        </table>
      </div>
      ${[names, ...lists].map(message)}
    </fieldset>`;
  }

  /** The newcomer is a copy of the last member that is no one's source, so the rest are unmoved. */
  private addMember(names: Slot): void {
    const taken = asList(names.value);
    const set: Values = { [names.path]: [...taken, freshName(taken)] };
    for (const list of this.target.columns.map((path) => this.slotAt(path))) {
      set[list.path] = [...asList(list.value), asList(list.value).at(-1) ?? starter(list.itemSpec)];
    }
    for (const slot of this.target.matrices.map((path) => this.slotAt(path))) {
      const rows = asList(slot.value).map((row) => [
        ...asList(row),
        starter(slot.item(0).itemSpec),
      ]);
      set[slot.path] = [...rows, rows.at(-1) ?? [starter(slot.item(0).itemSpec)]];
    }
    this.context.change(set);
  }

  private removeMember(index: number): void {
    const { names, columns, matrices } = this.target;
    const without = (list: JsonValue | undefined) => asList(list).toSpliced(index, 1);
    const set: Values = {};
    for (const path of [names, ...columns]) set[path] = without(this.context.values[path]);
    for (const path of matrices) set[path] = without(this.context.values[path]).map(without);
    this.context.change(set);
  }
}

function matrix(slot: Slot, members: string[]): TemplateResult {
  const label = labelOf(slot.spec);
  const cellName = (to: number, from: number) =>
    `${label}${from < 0 ? "" : ` from ${members[from]}`}${to < 0 ? "" : ` to ${members[to]}`}`;
  const row = (member: string, to: number) => html`<tr>
    <th scope="row"><span class="muted">to</span> ${member}</th>
    ${members.map((_, from) => html`<td>${field(slot.item(to).item(from), cellName(to, from))}</td>`)}
  </tr>`;
  const to = slot.items.findIndex((item) => item.problem);
  const from = slot.items[to]?.items.findIndex((item) => item.problem) ?? -1;
  return html`<fieldset>
    <legend>${heading(slot.spec)}</legend>
    <div class="scroll">
      <table class="grid">
        <tr>
          <td></td>
          ${members.map((member) => html`<th scope="col"><span class="muted">from</span> ${member}</th>`)}
        </tr>
        ${members.map(row)}
      </table>
    </div>
    ${problem(slot, cellName(to, from))} ${help(slot.spec)}
  </fieldset>`;
}
