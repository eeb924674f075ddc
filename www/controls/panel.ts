/** Chooses the control for each parameter, and the control at which to show a refusal. */

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Editor, Kind, ModelEntry, Problem, Setup, Spec } from "../generated/types.ts";
import { icon } from "../shared/icons.ts";
import type { Located } from "../shared/paths.ts";
import { isWithin, specAt, type Values, valueAt, withValue } from "../shared/paths.ts";
import { plain } from "../shared/text.ts";
import { editedBy, renderEditor } from "./editors/index.ts";
import { type Field, isScalar, renderScalar, renderSwept } from "./scalar.ts";

const SEED: Spec = {
  name: "seed",
  group: "",
  label: "Seed",
  symbol: "",
  unit: "",
  help: "The same seed gives the same noise, here and on the command line.",
  default: 1,
  kind: { type: "number", min: 0, max: Number.MAX_SAFE_INTEGER, whole: true },
  slider: null,
  nullable: false,
  theory_only: false,
};

function holdsNumber(kind: Kind): boolean {
  if (kind.type === "record") return kind.fields.some((field) => holdsNumber(field.kind));
  return "item" in kind ? holdsNumber(kind.item) : kind.type === "number";
}

/** The user's edits, and the way to make more. */
export interface Edits {
  /** By path: those that are on their way to Rust, or that it refused for the sake of `problem`. */
  readonly drafts: Values;
  readonly draftSeed: number | string | undefined;
  readonly problem: Problem | undefined;
  change(set: Values): void;
  seed(seed: number | string): void;
  /** Offers to sweep one of these parameters, where there is a workbench. */
  readonly askSweep: ((paths: string[]) => void) | undefined;
}

export class Panel {
  /** The parameters with the user's edits, refused ones included. */
  private readonly values: Values;
  private readonly swept: Values;

  constructor(
    private readonly edits: Edits,
    private readonly setup: Setup,
    private readonly model: ModelEntry,
  ) {
    this.values = setup.experiment.parameters;
    this.swept = Object.assign({}, ...setup.experiment.sweep);
    for (const [path, value] of Object.entries(edits.drafts)) {
      if (path in this.swept) this.swept[path] = value;
      else this.values = withValue(this.values, path, value);
    }
  }

  /** The scenario's controls that fit a narrow column. */
  sliders(): unknown[] {
    return this.setup.lesson.controls
      .filter(({ path }) => !this.editorOf(path))
      .map(({ path, spec, entry }) => {
        const label = entry ? `${spec.label} (${entry})` : spec.label;
        return this.control({ path, spec: { ...spec, label } }, "front");
      });
  }

  /** The tables and graphs that the scenario's controls name. */
  editors(): unknown[] {
    const { controls } = this.setup.lesson;
    const editors = new Set(controls.flatMap(({ path }) => this.editorOf(path) ?? []));
    return [...editors].map((editor) => this.editor(editor));
  }

  /** Every parameter under its group's heading, after the sweep and before the seed. */
  everything(): TemplateResult[] {
    const groups = new Map<string, unknown[]>();
    const add = (group: string, control: unknown) =>
      groups.set(group, [...(groups.get(group) ?? []), control]);
    for (const path of Object.keys(this.swept)) {
      const spec = specAt(this.model.parameters, path);
      if (spec) add("Sweep", this.control({ path, spec }, "all"));
    }
    const placed = new Set(this.setup.lesson.controls.map(({ path }) => this.editorOf(path)));
    for (const spec of this.model.parameters.filter(({ name }) => !(name in this.swept))) {
      const editor = this.editorOf(spec.name);
      if (!editor) add(spec.group, this.control({ path: spec.name, spec }, "all"));
      else if (!placed.has(editor)) add(spec.group, this.editor(editor));
      placed.add(editor);
    }
    add("Noise", this.seed());
    return [...groups].map(
      ([group, controls]) => html`<fieldset><legend>${group}</legend>${controls}</fieldset>`,
    );
  }

  private editorOf(path: string): Editor | undefined {
    if (path in this.swept) return undefined;
    return this.model.editors.find((editor) => editedBy(editor).includes(path));
  }

  private editor(target: Editor | Located): TemplateResult {
    const editor = renderEditor(target, {
      specs: this.model.parameters,
      values: this.values,
      problem: this.edits.problem ?? this.setup.refusal?.problem,
      change: (set) => this.edits.change(set),
    });
    const paths = "spec" in target ? [target.path] : editedBy(target);
    const specs = paths.flatMap((path) => specAt(this.model.parameters, path) ?? []);
    const sweep = specs.some(({ kind }) => holdsNumber(kind)) ? this.sweeper(paths) : undefined;
    const button = html`<button class="quiet sweep" aria-haspopup="dialog"
      aria-label="Sweep a value of ${plain(specs[0]?.label ?? "")}" @click=${sweep}>
      ${icon("sweep")} Sweep a value</button>`;
    return html`<div class="editor">${editor} ${sweep ? button : nothing}</div>`;
  }

  private sweeper(paths: string[]): (() => void) | undefined {
    const { askSweep } = this.edits;
    return askSweep && (() => askSweep(paths));
  }

  private control(control: Located, place: "front" | "all"): unknown {
    const { path, spec } = control;
    const swept = this.swept[path];
    const value = swept ?? valueAt(this.values, path);
    if (value === undefined) return nothing;
    if (swept === undefined && !isScalar(spec)) return keyed(path, this.editor(control));
    const field: Field = {
      id: `${place}-${path.replace(/\s/g, "_")}`,
      path,
      spec,
      value,
      error: this.errorAt(path),
      explained: place === "all",
      change: (value) => this.edits.change({ [path]: value }),
      sweep: spec.kind.type === "number" ? this.sweeper([path]) : undefined,
    };
    return keyed(path, swept === undefined ? renderScalar(field) : renderSwept(field));
  }

  private seed(): TemplateResult {
    return renderScalar({
      id: "seed",
      path: "seed",
      spec: SEED,
      value: this.edits.draftSeed ?? this.setup.experiment.seed,
      error: this.errorAt("seed"),
      explained: true,
      change: (seed) => this.edits.seed(typeof seed === "number" ? seed : `${seed}`),
    });
  }

  /** A refusal shows at the field that it names, and at the edits that led to it. */
  private errorAt(path: string): string | undefined {
    const { problem: refusedEdit, drafts } = this.edits;
    const problem = refusedEdit ?? this.setup.refusal?.problem;
    if (!problem) return undefined;
    if (isWithin(problem.field, path)) return problem.message;
    const namesAnEdit = Object.keys(drafts).some((draft) => isWithin(problem.field, draft));
    const ledToIt = refusedEdit && path in drafts && !namesAnEdit;
    return ledToIt ? `${problem.field}: ${problem.message}` : undefined;
  }
}
