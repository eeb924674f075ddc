import type { JsonValue, Problem, Spec } from "../../generated/types.ts";
import { isWithin, type Values } from "../../shared/paths.ts";

export interface EditorContext {
  specs: Spec[];
  /** Every parameter, with the edits that were refused. */
  values: Values;
  problem: Problem | undefined;
  /** Sets several values at once, by path. */
  change(set: Values): void;
}

export function asList(value: JsonValue | undefined): JsonValue[] {
  return Array.isArray(value) ? value : [];
}

export function asRecord(value: JsonValue | undefined): Values {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? value : {};
}

/** A place in the parameters. It may hold anything, since a refused draft stays editable. */
export class Slot {
  constructor(
    readonly spec: Spec,
    readonly path: string,
    readonly value: JsonValue | undefined,
    readonly set: (value: JsonValue) => void,
    private readonly refusal: Problem | undefined,
  ) {}

  /** The problem, if it lies here or in an entry. */
  get problem(): Problem | undefined {
    return this.refusal && isWithin(this.refusal.field, this.path) ? this.refusal : undefined;
  }

  /** Whether the problem lies here, or with the whole row that this is part of. */
  get invalid(): boolean {
    const field = this.refusal?.field ?? "";
    return this.problem !== undefined || (field.endsWith("]") && isWithin(this.path, field));
  }

  get items(): Slot[] {
    return asList(this.value).map((_, index) => this.item(index));
  }

  /** Whether a list may get longer. */
  get canGrow(): boolean {
    return "most" in this.spec.kind && Object.keys(this.value ?? {}).length < this.spec.kind.most;
  }

  get canShrink(): boolean {
    return "fewest" in this.spec.kind && asList(this.value).length > this.spec.kind.fewest;
  }

  item(index: number): Slot {
    const list = asList(this.value);
    const length = Math.max(list.length, index + 1);
    const set = (value: JsonValue) =>
      this.set(Array.from({ length }, (_, k) => (k === index ? value : (list[k] ?? null))));
    return new Slot(this.itemSpec, `${this.path}[${index}]`, list[index], set, this.refusal);
  }

  /** A field of a record, or a named entry. */
  entry(name: string, spec: Spec = this.itemSpec): Slot {
    const record = asRecord(this.value);
    const value = Object.hasOwn(record, name) ? record[name] : undefined;
    const set = (value: JsonValue) => this.set({ ...record, [name]: value });
    return new Slot(spec, `${this.path}.${name}`, value, set, this.refusal);
  }

  /** The same place, with another way to set it. */
  settingBy(set: (value: JsonValue) => void): Slot {
    return new Slot(this.spec, this.path, this.value, set, this.refusal);
  }

  remove(key: number | string): void {
    if (typeof key === "number") this.set(asList(this.value).toSpliced(key, 1));
    else
      this.set(Object.fromEntries(Object.entries(asRecord(this.value)).filter(([k]) => k !== key)));
  }

  /** An entry takes the label and unit of its list. */
  get itemSpec(): Spec {
    const { kind } = this.spec;
    return {
      ...this.spec,
      kind: "item" in kind ? kind.item : kind,
      default: null,
      nullable: false,
    };
  }
}

/** A valid value to start from. */
export function starter(spec: Spec): JsonValue {
  const { kind } = spec;
  if (spec.default !== null || spec.nullable) return spec.default;
  switch (kind.type) {
    case "number":
      return Math.min(Math.max(0, kind.min), kind.max);
    case "flag":
      return false;
    case "choice":
      return kind.options[0] ?? "";
    case "text":
      return "a";
    case "list":
      return Array.from({ length: kind.fewest }, () => starter({ ...spec, kind: kind.item }));
    case "record":
      return Object.fromEntries(kind.partial ? [] : kind.fields.map((f) => [f.name, starter(f)]));
    case "named":
      return {};
  }
}

/** The first of a, b, … z, a2, b2, … that is free. */
export function freshName(taken: JsonValue[]): string {
  for (let k = 0; ; k++) {
    const name = String.fromCharCode(97 + (k % 26)) + (k < 26 ? "" : Math.floor(k / 26) + 1);
    if (!taken.includes(name)) return name;
  }
}
