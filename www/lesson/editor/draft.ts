/** A lesson while it is edited. Its fields hold whatever was typed; the lab has the last valid one. */

import { lessonDraft, lessonFile } from "../../../build/wasm/covary.js";
import type { JsonValue, LessonDraft, Problem, Setup, Sweep } from "../../generated/types.ts";
import { isWithin, type Values } from "../../shared/paths.ts";
import { same } from "../../shared/same.ts";

export interface DraftHost {
  /** Shows the run under another lesson, and on another sweep if one is given. */
  rewrite(lesson: string, sweep: Sweep | undefined): Promise<Problem | undefined>;
}

/** Tells one lesson from another. */
const identity = ({ experiment, lesson }: Setup) => experiment.lesson ?? lesson.id ?? lesson.model;

export function isTable(value: JsonValue | undefined): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export class Draft {
  readonly lesson: LessonDraft;
  problem: Problem | undefined;
  /** Counts the changes to either. */
  revision = 0;
  private shown: string;
  private shownSweep: Sweep;
  private applying = false;

  constructor(
    private readonly host: DraftHost,
    setup: Setup,
    private readonly changed: () => void,
  ) {
    this.lesson = JSON.parse(lessonDraft(setup.link));
    this.shown = identity(setup);
    const table = (slider: JsonValue) => (isTable(slider) ? slider : { path: slider });
    this.fields.sliders = this.list("sliders").map(table);
    // A new lesson starts where the lab is. A teacher's own keeps its start until asked.
    if (!setup.lesson.foreign) this.startAt(setup);
    this.shownSweep = structuredClone(this.sweep);
  }

  get fields(): Values {
    return this.lesson.fields;
  }

  get parameters(): Values {
    return this.fields.parameters as Values;
  }

  get sweep(): Sweep {
    return this.fields.sweep as Sweep;
  }

  /** The values of each swept path. */
  get swept(): Record<string, JsonValue[]> {
    return Object.assign({}, ...this.sweep);
  }

  get file(): string {
    const short = (slider: Values) => (Object.keys(slider).length === 1 ? slider.path : slider);
    const sliders = this.list<Values>("sliders").map(short);
    return lessonFile(this.lesson.base, JSON.stringify({ ...this.fields, sliders }, wellFormed));
  }

  list<T extends JsonValue = JsonValue>(name: string): T[] {
    return (this.fields[name] ?? []) as T[];
  }

  /** False once the lab has gone on to another lesson. */
  belongsTo(setup: Setup): boolean {
    return this.applying || identity(setup) === this.shown;
  }

  /** Makes a change to the fields, and shows it in the lab if it is valid. */
  edit(change: () => void): void {
    change();
    this.revision += 1;
    this.changed();
    if (!this.applying) this.apply();
  }

  startAt({ experiment: { model, parameters, sweep, seed } }: Setup): void {
    if (!same(sweep, this.sweep)) this.setSweep(structuredClone(sweep));
    Object.assign(this.fields, { parameters, seed });
    // Quantities may be named after parameters, as populations are.
    const bare: LessonDraft = JSON.parse(lessonDraft(JSON.stringify({ model, parameters, sweep })));
    this.lesson.quantities = bare.quantities;
  }

  /** Drops the settings that name a place which the new sweep lacks. */
  setSweep(sweep: Sweep): void {
    this.fields.sweep = sweep;
    const { swept, fields } = this;
    const visited = ([path, value]: [string, JsonValue]) =>
      swept[path]?.some((v) => same(v, value));
    if (isTable(fields.refine) && !(`${fields.refine.path}` in swept)) delete fields.refine;
    if (!Object.entries(fields.live_point ?? {}).every(visited)) delete fields.live_point;
  }

  /** What a step must set to lead from the start to the lab as it is now. */
  changes({ experiment }: Setup): Values {
    const { swept, parameters } = this;
    const columns = experiment.sweep.flatMap((axis) => Object.entries(axis));
    const values = Object.entries(experiment.parameters)
      .flatMap(([name, value]) => differences(name, parameters[name], value))
      .filter(([path]) => !Object.keys(swept).some((outer) => isWithin(path, outer)));
    const sweeps = same(this.sweep, this.shownSweep) ? columns : [];
    return Object.fromEntries([...values, ...sweeps.filter(([p, v]) => !same(swept[p], v))]);
  }

  /** Edits that come faster than they are checked are merged. */
  private async apply(): Promise<void> {
    this.applying = true;
    for (let applied = -1; applied !== this.revision; ) {
      applied = this.revision;
      const [file, sweep] = [this.file, structuredClone(this.sweep)];
      this.problem = await this.host.rewrite(
        file,
        same(sweep, this.shownSweep) ? undefined : sweep,
      );
      if (!this.problem) [this.shown, this.shownSweep] = [file, sweep];
    }
    this.applying = false;
    this.revision += 1;
    this.changed();
  }
}

/** Rust refuses half of a surrogate pair. */
function wellFormed(_: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Cs}/gu, "\ufffd") : value;
}

/** The entries that differ, by path; or the whole, if it has gained or lost one. */
function differences(
  path: string,
  old: JsonValue | undefined,
  now: JsonValue,
): [string, JsonValue][] {
  if (same(old, now)) return [];
  if (!(old instanceof Object && now instanceof Object)) return [[path, now]];
  const keys = Object.keys(now);
  if (!same(Object.keys(old), keys) || keys.some((key) => /\W/.test(key))) return [[path, now]];
  const inner = (key: string) => (Array.isArray(now) ? `${path}[${key}]` : `${path}.${key}`);
  return keys.flatMap((key) =>
    differences(inner(key), Reflect.get(old, key), Reflect.get(now, key)),
  );
}
