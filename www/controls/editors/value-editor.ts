/** An editor for any list, record or set of named entries, built from its kind. */

import { html, nothing, type TemplateResult } from "lit";
import type { Kind, Spec } from "../../generated/types.ts";
import type { Located } from "../../shared/paths.ts";
import { plain } from "../../shared/text.ts";
import { EditorElement } from "./element.ts";
import { addButton, field, heading, help, labelOf, problem, removeButton } from "./fields.ts";
import { asList, asRecord, freshName, type Slot, starter } from "./slot.ts";

export class ValueEditor extends EditorElement<Located> {
  protected override readonly isLarge = false;

  protected override render(): TemplateResult {
    const { path, spec } = this.target;
    return html`<fieldset class="value">
      <legend>${heading(spec)}</legend>
      ${value(this.slotAt(path, spec), labelOf(spec))} ${help(spec)}
    </fieldset>`;
  }
}

function isScalar(kind: Kind): boolean {
  return kind.type !== "list" && kind.type !== "record" && kind.type !== "named";
}

function value(slot: Slot, name: string): TemplateResult {
  const { kind } = slot.spec;
  switch (kind.type) {
    case "list":
      return isScalar(kind.item) ? shortList(slot, name) : longList(slot, name);
    case "record":
      return record(slot, name, kind.fields, kind.partial);
    case "named":
      return named(slot, name);
    default:
      return html`${field(slot, name)}${problem(slot, name)}`;
  }
}

/** The problem that no entry shows. */
function ownProblem(slot: Slot, name: string, entries: Slot[]) {
  return entries.some((entry) => entry.problem) ? nothing : problem(slot, name);
}

function addToList(slot: Slot, name: string): TemplateResult {
  const list = asList(slot.value);
  const add = () => slot.set([...list, starter(slot.itemSpec)]);
  return addButton("Add", slot.canGrow, add, `Add to ${name}`);
}

/** Numbers or words side by side. Their order has meaning, so only the last can go. */
function shortList(slot: Slot, name: string): TemplateResult {
  const { items } = slot;
  const faulty = items.findIndex((item) => item.problem);
  return html`<div class="row">
      ${items.map((item, k) => field(item, `${name}, entry ${k + 1}`))}
      ${items.length === 0 ? html`<span class="muted">None</span>` : nothing}
      ${slot.canShrink ? removeButton(`the last of ${name}`, true, () => slot.remove(items.length - 1)) : nothing}
      ${slot.canGrow ? addToList(slot, name) : nothing}
    </div>
    ${problem(slot, faulty < 0 ? name : `${name}, entry ${faulty + 1}`)}`;
}

function longList(slot: Slot, name: string): TemplateResult {
  const entry = (item: Slot, k: number) => html`<div class="entry">
    <div class="line">
      <span class="muted">${k + 1}</span>
      ${removeButton(`${name} ${k + 1}`, slot.canShrink, () => slot.remove(k))}
    </div>
    ${value(item, `${name} ${k + 1}`)}
  </div>`;
  return html`${slot.items.map(entry)} ${ownProblem(slot, name, slot.items)}
    <div class="row">${addToList(slot, name)}</div>`;
}

/** A partial record lists the fields that it has, and offers the others. */
function record(slot: Slot, name: string, fields: Spec[], partial: boolean): TemplateResult {
  const all = fields.map((spec) => slot.entry(spec.name, spec));
  const shown = all.filter((entry) => !partial || entry.value !== undefined);
  const line = (entry: Slot) => {
    const inner = `${name}, ${labelOf(entry.spec)}`;
    const scalar = isScalar(entry.spec.kind);
    return html`<div class="line">
        <span>${heading(entry.spec)}</span>
        ${scalar ? field(entry, inner) : nothing}
        ${partial ? removeButton(inner, true, () => slot.remove(entry.spec.name)) : nothing}
      </div>
      ${scalar ? problem(entry, inner) : value(entry, inner)}`;
  };
  const absent = all.filter((entry) => !shown.includes(entry));
  return html`${shown.map(line)} ${ownProblem(slot, name, shown)} ${offer(absent, name)}`;
}

/** A menu with a button beside it, since arrow keys would trigger a menu that acted at once. */
function offer(absent: Slot[], name: string): TemplateResult | typeof nothing {
  if (absent.length === 0) return nothing;
  const add = (event: SubmitEvent) => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const entry = absent[(form.querySelector("select")?.selectedIndex ?? 0) - 1];
    form.reset();
    entry?.set(starter(entry.spec));
  };
  return html`<form class="line" @submit=${add}>
    <select class="muted" required aria-label="Field to add to ${plain(name)}">
      <option value="">Choose a field…</option>
      ${absent.map(({ spec }) => html`<option>${plain(labelOf(spec))}</option>`)}
    </select>
    <button aria-label="Add the field to ${plain(name)}">Add</button>
  </form>`;
}

function named(slot: Slot, name: string): TemplateResult {
  const keys = Object.keys(asRecord(slot.value));
  const entries = keys.map((key) => slot.entry(key));
  const entry = (key: string) => {
    const words = key.replaceAll("_", " ");
    return html`<div class="entry">
      <div class="line"><b>${words}</b>${removeButton(words, true, () => slot.remove(key))}</div>
      ${value(slot.entry(key), words)}
    </div>`;
  };
  const add = (event: SubmitEvent) => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const input = form.querySelector("input");
    const key = input?.value.trim() || freshName(keys);
    input?.setCustomValidity(keys.includes(key) ? `${key} is taken; give another name` : "");
    if (!form.reportValidity()) return;
    form.reset();
    slot.entry(key).set(starter(slot.itemSpec));
  };
  const forgive = (event: Event) => (event.target as HTMLInputElement).setCustomValidity("");
  return html`${keys.map(entry)} ${ownProblem(slot, name, entries)}
    <form class="line" @submit=${add}>
      <input placeholder="New name" aria-label="New name in ${plain(name)}" maxlength="40"
        autocomplete="off" autocapitalize="off" @input=${forgive}>
      <button aria-label="Add to ${plain(name)}" ?disabled=${!slot.canGrow}>Add</button>
    </form>`;
}
