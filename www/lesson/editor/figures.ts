/** The editor's figures and table of values, from the model's kinds and quantities. */

import { html, nothing } from "lit";
import { ref } from "lit/directives/ref.js";
import { spokenList } from "../../controls/numbers.ts";
import type { Figure, JsonValue, OptionSpec } from "../../generated/types.ts";
import type { Values } from "../../shared/paths.ts";
import { same } from "../../shared/same.ts";
import { plain, rich } from "../../shared/text.ts";
import { type Draft, isTable } from "./draft.ts";
import { type Entry, type Form, type Slot, slot } from "./form.ts";
import { joinLead, renderLeads } from "./lead.ts";
import { type Choice, type Names, quantityChoices, spoken } from "./names.ts";

const GENERIC = ["curve", "scalar"];
const SWEPT_TABLE = "In a sweep the table has a row for each point, if that makes at most 24 rows.";

/** A figure's kind and id where its lesson leaves them out, as src/lesson/check/figure.rs has it. */
function identify({ lesson }: Draft, figure: Values) {
  const name = `${[figure.quantity].flat()[0]}`;
  const quantity = lesson.quantities.find((spec) => spec.name === name);
  const usual = quantity?.shape.type === "scalar" || "x" in figure ? "scalar" : "curve";
  const kind = `${figure.kind ?? usual}`.trim().toLowerCase();
  const id = figure.id ?? (GENERIC.includes(kind) ? name.replace(/[^\p{L}\p{N}]/gu, "-") : kind);
  return { id: `${id}`, kind: lesson.kinds.find((known) => known.name === kind), quantity };
}

/** `drawn` are the figures in the lab, whose words stand in the fields that are left empty. */
export function renderFigures(form: Form, names: Names, drawn: Figure[]): unknown {
  const { draft } = form;
  const { kinds, quantities } = draft.lesson;
  const kindChoices = kinds
    .filter(({ name }) => !GENERIC.includes(name))
    .map(({ name, sweeps }) => {
      const needs = sweeps.filter((path) => !(path in draft.swept));
      const paths = needs.map((path) => names.of(path)).join(" and ");
      const label = spoken(name) + (paths ? ` (needs a sweep of ${paths})` : "");
      return { value: `kind ${name}`, label, group: "Figures of this model" };
    });
  const add = (value: string) => {
    const figure: Values = value.startsWith("kind ")
      ? { kind: value.slice(5) }
      : { quantity: value };
    const others = draft.list<Values>("figure").map((other) => identify(draft, other).id);
    const taken = [...others, ...draft.lesson.live_figures];
    const { id } = identify(draft, figure);
    let free = id;
    for (let count = 2; taken.includes(free); count++) free = `${id}-${count}`;
    joinLead(draft, free);
    form.append("figure", free === id ? figure : { id: free, ...figure });
  };
  return [
    renderLive(form),
    form.list<Values>("figure", (figure, path) => figureEntry(form, names, drawn, figure, path)),
    form.adder("figure", "figure", [...kindChoices, ...quantityChoices(quantities)], add),
  ];
}

/** The lesson's figures by their ids, under the titles of those that are `drawn`. */
export function figureChoices(draft: Draft, drawn: Figure[]): Choice[] {
  return draft.list<Values>("figure").map((figure) => {
    const { id } = identify(draft, figure);
    return { value: id, label: drawn.find((other) => other.id === id)?.title ?? spoken(id) };
  });
}

function renderLive(form: Form): unknown {
  const all = form.draft.lesson.live_figures;
  const live = slot(form.draft.fields, "live");
  const shown = (live.value ?? all) as string[];
  const box = (id: string) => {
    const set = (hidden: JsonValue | undefined) =>
      live.set(all.filter((other) => (other === id ? hidden !== false : shown.includes(other))));
    return form.flag(
      `${spoken(id)}, live`,
      { path: `live.${id}`, value: shown.includes(id), set },
      true,
    );
  };
  return html`<div class="flags">${all.map(box)}</div>`;
}

function figureEntry(form: Form, names: Names, all: Figure[], figure: Values, path: string): Entry {
  const { id, kind, quantity } = identify(form.draft, figure);
  const drawn = all.find((other) => other.id === id);
  const at = (key: string) => slot(figure, key, path);
  const about = GENERIC.includes(kind?.name ?? "") ? quantity?.meaning : kind?.summary;
  const usual = (words: string | undefined) => ({ placeholder: words && plain(words) });
  // Never the reverse, or the fold would close on whoever has just mended the fault.
  const revealFault = (fold: Element | undefined) => {
    if (/\.([xy]_\w+|id)$/.test(form.draft.problem?.field ?? "")) fold?.setAttribute("open", "");
  };
  const body = html`<p class="help">${rich(about ?? "")}</p>
    ${form.text("Figure title", at("title"), usual(drawn?.title))}
    ${form.text("Caption", at("caption"), usual(drawn?.caption))} ${renderLeads(form, id)}
    ${kind?.options.map((option) => renderOption(form, names, option, at(option.name)))}
    ${renderPlace(form, names, at("at"))}
    <details ${ref(revealFault)}>
      <summary>Axes and file name</summary>
      ${(["x", "y"] as const).map((axis) => {
        const log = at(`${axis}_log`);
        const setLog = (checked: JsonValue | undefined) => log.set(checked ?? false);
        const logarithmic = { ...log, value: log.value ?? drawn?.[axis].log, set: setLog };
        return html`${form.text(`${axis} label`, at(`${axis}_label`), usual(drawn?.[axis].label))}
          ${renderRange(form, axis, at(`${axis}_range`))}
          ${form.flag(`Logarithmic ${axis} axis`, logarithmic)}`;
      })}
      ${form.text("Name of its files", at("id"), { placeholder: id })}
    </details>`;
  return {
    name: drawn?.title ?? `${figure.title ?? quantity?.label ?? spoken(id)}`,
    body,
    figure: id,
  };
}

function renderRange(form: Form, axis: string, range: Slot): unknown {
  const ends = Array.isArray(range.value) ? range.value : ["", ""];
  const end = (label: string, k: number) => {
    const set = (value: JsonValue | undefined) => {
      const next = ends.with(k, value ?? "");
      range.set(next.every((end) => end === "") ? undefined : next);
    };
    const at = { path: `${range.path}[${k}]`, value: ends[k], set };
    return form.number(`${axis} ${label}`, at, { placeholder: "automatic" });
  };
  return html`<div class="field-row">${end("from", 0)} ${end("to", 1)}</div> ${form.fault(range.path)}`;
}

/** Where the figure holds each axis of the sweep. */
function renderPlace(form: Form, names: Names, place: Slot): unknown {
  const held = isTable(place.value) ? place.value : {};
  const { swept, sweep } = form.draft;
  const free = sweep.filter((axis) => !Object.keys(axis).some((path) => path in held));
  const paths = [...Object.keys(held), ...free.flatMap((axis) => Object.keys(axis).slice(0, 1))];
  return paths.sort().map((path) => {
    const set = (chosen: JsonValue | undefined) => {
      const next = { ...held };
      slot(next, path).set(chosen === undefined ? undefined : JSON.parse(`${chosen}`));
      place.set(same(next, {}) ? undefined : next);
    };
    const choice = (value: JsonValue) => ({
      value: JSON.stringify(value),
      label: spokenList([value]),
    });
    const choices = [{ value: "", label: "No: use the sweep" }, ...(swept[path] ?? []).map(choice)];
    const at = { path: `${place.path}.${path}`, value: JSON.stringify(held[path]), set };
    return form.select(`Hold ${names.of(path)} at`, at, choices);
  });
}

function renderOption(form: Form, names: Names, option: OptionSpec, at: Slot): unknown {
  const { kind, help } = option;
  const choices: Choice[] =
    kind.type === "choice"
      ? kind.options.map((value) => ({ value, label: value.replaceAll("_", " ") }))
      : kind.type === "quantity"
        ? quantityChoices(form.draft.lesson.quantities)
        : Object.keys(form.draft.swept).map((value) => ({
            value,
            label: names.of(value),
          }));
  const control = (label: string, at: Slot, help: string, empty: string | undefined) => {
    const hints = { help: plain(help), placeholder: `${option.default ?? ""}` };
    if (kind.type === "flag") return form.flag(label, at, option.default === true, help);
    if (kind.type === "number") return form.number(label, at, hints);
    if (kind.type === "text") return form.text(label, at, hints);
    const all = empty ? [{ value: "", label: empty }, ...choices] : choices;
    return form.select(
      label,
      { ...at, value: at.value ?? option.default ?? undefined },
      all,
      hints,
    );
  };
  const label = spoken(option.name);
  if (!option.list) {
    return control(label, at, help, option.required || option.default !== null ? "" : "Automatic");
  }
  // A list has one more field than it has values, and loses the value of a field that is emptied.
  const values = [at.value ?? []].flat();
  const items = [...values, undefined].map((value, k) => {
    const set = (value: JsonValue | undefined) => {
      const next = values.toSpliced(k, 1, ...(value === undefined ? [] : [value]));
      at.set(next.length > 0 ? next : undefined);
    };
    const item = { path: `${at.path}[${k}]`, value, set };
    return control(
      k === 0 ? label : `${label} (${k + 1})`,
      item,
      "",
      values.length ? "None" : "Automatic",
    );
  });
  return html`<div>
    <div class="field-row">${items}</div>
    ${form.fault(at.path)} ${help ? html`<p class="help">${rich(help)}</p>` : nothing}
  </div>`;
}

export function renderReadouts(form: Form): unknown {
  const { quantities } = form.draft.lesson;
  const listed = form.draft.list("readouts");
  const numbers = quantityChoices(quantities.filter(({ shape }) => shape.type === "scalar"));
  const choices = numbers.filter(({ value }) => !listed.includes(value));
  const entry = (name: string) => ({
    name: quantities.find((q) => q.name === name)?.label ?? name,
  });
  return [
    form.draft.sweep.length > 0 ? html`<p class="help">${SWEPT_TABLE}</p>` : nothing,
    form.list("readouts", entry),
    form.adder("readouts", "value", choices, (name) => form.append("readouts", name)),
  ];
}
