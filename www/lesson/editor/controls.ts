/** The editor's sections on parameters: where the lesson starts, its sliders and its steps. */

import { html, nothing } from "lit";
import { retypedList, spokenList } from "../../controls/numbers.ts";
import type { JsonValue, Setup } from "../../generated/types.ts";
import { icon } from "../../shared/icons.ts";
import { specAt, type Values, valueAt } from "../../shared/paths.ts";
import { same } from "../../shared/same.ts";
import { plain, rich } from "../../shared/text.ts";
import { isTable } from "./draft.ts";
import { type Entry, type Form, slot } from "./form.ts";
import type { Choice, Names } from "./names.ts";

export function renderStart(form: Form, names: Names): unknown {
  const { draft } = form;
  const unusual = names.specs
    .filter(({ name, default: usual }) => !same(draft.parameters[name], usual))
    .filter(({ name }) => !(name in draft.swept));
  const values = Object.fromEntries(
    unusual.map(({ name }) => [name, draft.parameters[name] ?? null]),
  );
  const start = names.describe(values);
  const column = (axis: Record<string, JsonValue[]>, k: number, path: string) => {
    const set = (values: JsonValue | undefined) => {
      const next: Values = { ...axis };
      slot(next, path).set(values);
      const sweep = draft.sweep.with(k, next as typeof axis);
      draft.setSweep(sweep.filter((axis) => !same(axis, {})));
    };
    const [name, at] = [names.of(path), { path: `sweep[${k}].${path}`, value: null, set }];
    const values = axis[path] ?? [];
    const hints = { whenDone: true, help: "Separate the values with commas." };
    return html`<div class="swept">
      ${form.area(`Values of ${name}`, at, spokenList(values), (text) => retypedList(text, values), hints)}
      <button class="quiet" aria-label="Stop sweeping ${plain(name)}"
        @click=${() => draft.edit(() => set(undefined))}>${icon("close")}</button>
    </div>`;
  };
  const add = (path: string) => {
    const value = valueAt(draft.parameters, path) ?? null;
    draft.edit(() => draft.setSweep([...draft.sweep, { [path]: [value] }]));
  };
  const choices = names
    .choices()
    .filter(
      ({ value }) => !(value in draft.swept || valueAt(draft.parameters, value) instanceof Object),
    );
  return html`<p>${start ? rich(`${start}; otherwise the`) : "The"} model’s usual values.</p>
    <p class="help">To start elsewhere, move a slider or use All parameters in the lab.</p>
    ${form.fault("parameters")}
    ${draft.sweep.map((axis, k) => Object.keys(axis).map((path) => column(axis, k, path)))}
    ${form.fault("sweep")} ${form.adder("sweep", "sweep", choices, add)}`;
}

export function renderSliders(form: Form, names: Names): unknown {
  const entry = (slider: Values, path: string): Entry => {
    const name = names.of(`${slider.path}`);
    const spec = specAt(names.specs, `${slider.path}`);
    if (spec?.kind.type !== "number") return { name };
    const usual = { ...spec.kind, step: "automatic", ...spec.slider };
    const number = (label: string, key: "min" | "max" | "step") => {
      const named = spec.unit ? `${label} (${spec.unit})` : label;
      return form.number(named, slot(slider, key, path), { placeholder: `${usual[key]}` });
    };
    const body = html`<p class="help">${rich(spec.help)}</p>
      <div class="field-row">${number("From", "min")} ${number("To", "max")} ${number("Step", "step")}</div>
      ${form.flag("Logarithmic", slot(slider, "log", path), spec.slider?.log)}`;
    return { name, body };
  };
  const listed = form.draft.list<Values>("sliders").map(({ path }) => path);
  const all = names.choices();
  const choices = all.filter(({ value }) => !listed.includes(value));
  return [
    form.list("sliders", entry),
    form.adder("sliders", "slider", choices, (path) => form.append("sliders", { path })),
  ];
}

function addStep(form: Form, names: Names, set: Values): void {
  const labels = form.draft.list<Values>("step").map(({ label }) => label);
  const words = names.describe(set);
  const label = words && words.length < 100 ? `Set ${words}` : "A question";
  let free = label;
  for (let count = 2; labels.includes(free); count++) free = `${label} (${count})`;
  form.append("step", words ? { label: free, set } : { label: free });
}

export function renderSteps(form: Form, names: Names, setup: Setup, figures: Choice[]): unknown {
  const { draft } = form;
  const changes = draft.changes(setup);
  const entry = (step: Values, path: string): Entry => {
    const at = (key: string) => slot(step, key, path);
    const set = isTable(step.set) ? step.set : {};
    const lines = (text: string) => {
      const choices = text.split("\n").filter((line) => line.trim());
      return choices.length > 0 ? choices : undefined;
    };
    const choices = [step.choices ?? []].flat().join("\n");
    const body = html`${form.text("What to do", at("label"))}
      <div>
        <p>${rich(same(set, {}) ? "It changes nothing." : `It sets ${names.describe(set)}.`)}</p>
        ${form.fault(`${path}.set`)}
        <button ?hidden=${same(changes, {}) || same(changes, set)}
          @click=${() => draft.edit(() => at("set").set(changes))}>Use the lab’s values instead</button>
      </div>
      ${form.text("Question to predict", at("predict"), { help: "Optional. It must be answered first." })}
      ${form.area("Choices", at("choices"), choices, lines, {
        rows: 2,
        help: "One on each line. With none, students write their own answer.",
      })}
      ${form.text("Outcome", at("outcome"), { help: "Shown once the step is taken." })}
      ${form.select("Figure to show", at("figure"), [{ value: "", label: "The first" }, ...figures])}`;
    return { name: `${step.label ?? "A step"}`, body };
  };
  const { longer } = draft.fields;
  const remove = html`<button class="quiet" aria-label="Remove the longer run"
    @click=${() => draft.edit(() => delete draft.fields.longer)}>${icon("close")}</button>`;
  return html`${form.list("step", entry)}
    ${isTable(longer) ? html`<ul class="entries">${form.entry(longer, "longer", entry(longer, "longer"), remove)}</ul>` : nothing}
    <button id="add-step" @click=${() => addStep(form, names, changes)}>Add step</button>
    <p class="help">First change something in the lab. The new step makes that change.</p>`;
}

/** How the lab departs from the start, and the two things that the lesson can make of that. */
export function renderChanges(form: Form, names: Names, setup: Setup): unknown {
  const { draft } = form;
  const [changes, { seed }] = [draft.changes(setup), setup.experiment];
  const words = [names.describe(changes), seed === draft.fields.seed ? "" : `seed ${seed}`];
  if (!words.some(Boolean)) return nothing;
  const isStep = draft.list<Values>("step").some(({ set }) => same(set, changes));
  return html`<div class="changes">
    <p><b>${isStep ? "The lab is at a step:" : "Changed in the lab:"}</b>
      ${rich(words.filter(Boolean).join("; "))}</p>
    <button @click=${() => draft.edit(() => draft.startAt(setup))}>Use as the start</button>
    <button ?hidden=${isStep || !words[0]} @click=${() => addStep(form, names, changes)}>
      Make it a step
    </button>
  </div>`;
}
