/** A sweep while it is set up, and the lesson that it becomes. */

import { lessonDraft, lessonFile } from "../../../build/wasm/covary.js";
import { listText, typedList } from "../../controls/numbers.ts";
import type { JsonValue, LessonDraft, QuantitySpec, Setup, Spec } from "../../generated/types.ts";
import { isWithin, specAt, type Values, valueAt } from "../../shared/paths.ts";
import { same } from "../../shared/same.ts";
import { type Choice, Names } from "../editor/names.ts";
import { type Range, usualRange, valuesOf } from "./range.ts";

/** The titles that the workbench writes, and so may write again. */
const OWN_TITLE = /^How does .+ depend on .+\?$/;

export interface Axis {
  path: string;
  spec: Spec;
  range: Range;
  /** The values as typed, or as the range gave them. */
  list: string;
  /** Why the range gives no values. */
  fault: string;
}

/** A figure of one quantity, with whatever else its lesson says of it. */
export type Plot = Values & { quantity: string };

const isPlot = (figure: Values): figure is Plot =>
  typeof figure.quantity === "string" &&
  ["curve", "scalar", undefined].includes(figure.kind as string);

/** Symbols keep their case. */
const inSentence = (label: string) => label.replace(/^[A-Z](?=[a-z])/, (c) => c.toLowerCase());

export class SweepPlan {
  readonly names: Names;
  readonly parameters: Choice[];
  readonly quantities: QuantitySpec[];
  axes: Axis[];
  plots: Plot[];
  private readonly bare: LessonDraft;
  /** A reader's own lesson keeps its words, steps and other figures. */
  private readonly own: LessonDraft | undefined;

  /** `paths` are those of the control that was pressed: one parameter, or those of a table. */
  constructor(
    private readonly setup: Setup,
    specs: Spec[],
    paths: string[],
  ) {
    const { model, parameters, sweep } = setup.experiment;
    this.names = new Names(specs, setup.link);
    this.bare = JSON.parse(lessonDraft(JSON.stringify({ model, parameters, sweep })));
    this.own = setup.lesson.foreign ? JSON.parse(lessonDraft(setup.link)) : undefined;
    this.quantities = this.bare.quantities;
    this.parameters = this.names
      .choices()
      .filter(({ value }) => specAt(specs, value)?.kind.type === "number");

    const numeric = this.parameters.map(({ value }) => value);
    const pressed = numeric.find((path) => paths.some((outer) => isWithin(path, outer)));
    const single = sweep.map(Object.keys).flatMap((axis) => (axis.length === 1 ? axis : []));
    const kept = this.own ? single.filter((path) => numeric.includes(path)) : [];
    this.axes = [...new Set([...kept.slice(0, kept.includes(pressed ?? "") ? 2 : 1), pressed])]
      .filter((path) => path !== undefined)
      .map((path) => this.axis(path));

    const earlier = sweep.length > 0 ? this.figures.filter(isPlot) : [];
    const usual = (this.bare.fields.readouts as string[]).slice(0, 1);
    this.plots = earlier.length > 0 ? earlier : usual.map((quantity) => ({ quantity }));
  }

  private get figures(): Values[] {
    return (this.own?.fields.figure ?? []) as Values[];
  }

  private get swept(): Record<string, JsonValue[]> {
    return Object.assign({}, ...this.setup.experiment.sweep);
  }

  /** The single values of the parameters that are swept now, and will not be. */
  get released(): Values {
    const left = Object.keys(this.swept).filter((path) => !this.sweeps(path));
    const { parameters } = this.setup.experiment;
    return Object.fromEntries(left.map((path) => [path, valueAt(parameters, path) ?? null]));
  }

  get lengths(): number[] {
    return this.axes.map(({ list }) => typedList(list).length);
  }

  sweeps(path: string): boolean {
    return this.axes.some((axis) => axis.path === path);
  }

  quantity(name: string): QuantitySpec | undefined {
    return this.quantities.find((spec) => spec.name === name);
  }

  /** With the values that it is swept over, or else its usual range. */
  axis(path: string): Axis {
    const control = this.setup.lesson.controls.find((control) => control.path === path);
    const spec = (control?.spec ?? specAt(this.names.specs, path)) as Spec;
    const range = usualRange(spec, valueAt(this.setup.experiment.parameters, path));
    const axis = withRange({ path, spec, range, list: "", fault: "" }, {});
    const values = this.swept[path];
    return values ? withList(axis, listText(values)) : axis;
  }

  /** The text of the lesson file. It is checked where any other is. */
  get file(): string {
    const { experiment, lesson } = this.setup;
    const sweep = this.axes.map(({ path, list }) => ({ [path]: typedList(list) }));
    const fields: Values = { ...(this.own ?? this.bare).fields, sweep };
    Object.assign(fields, { parameters: experiment.parameters, seed: experiment.seed });
    if (!same(sweep, this.own?.fields.sweep)) {
      delete fields.refine;
      delete fields.live_point;
    }
    const sliders = this.own
      ? (fields.sliders as JsonValue[])
      : lesson.controls.map(({ path }) => path);
    const listed = sliders.map((one) => (typeof one === "string" ? one : (one as Values).path));
    const unlisted = this.axes.map(({ path }) => path).filter((path) => !listed.includes(path));
    fields.sliders = [...unlisted, ...sliders];
    if (sweep.length > 0) Object.assign(fields, this.plotted());
    else for (const name of ["figure", "lead", "readouts"]) delete fields[name];
    if (!fields.question || OWN_TITLE.test(`${fields.question}`)) fields.question = this.title;
    return lessonFile(this.own?.base, JSON.stringify(fields));
  }

  private get title(): string {
    const quantity = this.quantity(this.plots[0]?.quantity ?? "");
    const paths = this.axes.map(({ path }) => inSentence(this.names.label(path)));
    if (!quantity || paths.length === 0) return "";
    return `How does the ${inSentence(quantity.label)} depend on ${paths.join(" and ")}?`;
  }

  /** The plots lead. A lesson with words of its own keeps its other figures, folded. */
  private plotted(): Values {
    const written = this.own?.fields.text || this.own?.fields.step;
    const asked = this.setup.experiment.sweep.length > 0;
    const others = this.figures.filter((figure) => (asked ? !isPlot(figure) : written));
    const taken = [...this.bare.live_figures, ...others.map((f) => `${f.id ?? f.kind}`)];
    const plots = this.plots.map(({ kind: _, at: __, against: ___, ...plot }) => {
      const id = `${plot.id ?? `${plot.quantity.replace(/[^a-z\d]/gi, "-")}-sweep`}`;
      let free = id;
      for (let count = 2; taken.includes(free); count++) free = `${id}-${count}`;
      taken.push(free);
      const log = this.axes[0]?.range.log && this.isNumber(plot as Plot);
      return { ...plot, id: free, ...(log && { x_log: true }) };
    });
    const held = ({ at, ...figure }: Values): Values => {
      const places = Object.entries(at ?? {}).filter(([path]) => this.sweeps(path));
      return places.length > 0 ? { ...figure, at: Object.fromEntries(places) } : figure;
    };
    const scalars = this.plots.filter((plot) => this.isNumber(plot) && !("x" in plot));
    return {
      figure: [...plots, ...others.map(held)],
      lead: [...plots.map(({ id }) => id), ...this.bare.live_figures.slice(0, 1)],
      readouts: [...new Set(scalars.map(({ quantity }) => quantity))],
    };
  }

  /** Whether a plot has one value for each point of the sweep. */
  isNumber(plot: Plot): boolean {
    return "x" in plot || this.quantity(plot.quantity)?.shape.type === "scalar";
  }
}

export function withRange(axis: Axis, change: Partial<Range>): Axis {
  const range = { ...axis.range, ...change };
  const values = valuesOf(range, axis.spec);
  if (typeof values === "string") return { ...axis, range, fault: values };
  return { ...axis, range, list: listText(values), fault: "" };
}

/** The range follows the list, so that it never says something else. */
export function withList(axis: Axis, list: string): Axis {
  const values = typedList(list);
  const end = (value: JsonValue | undefined) => (typeof value === "number" ? value : "");
  const log = axis.range.log && values.every((value) => Number(value) > 0);
  const range = { from: end(values[0]), to: end(values.at(-1)), points: values.length, log };
  return { ...axis, range, list, fault: "" };
}
