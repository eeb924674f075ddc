/** Paths into parameters, as Rust reads them: `delay_ms`, `sizes[1]`, `edges[0].to`. */

import type { Control, JsonValue, Spec } from "../generated/types.ts";

/** A parameter, or an entry of one. */
export type Located = Pick<Control, "path" | "spec">;

export type Values = Record<string, JsonValue>;

function partsOf(path: string): string[] {
  return path.split(/[.[\]]/).filter(Boolean);
}

/** The parameter that a path starts with. */
export function rootOf(path: string): string {
  return partsOf(path)[0] ?? "";
}

/** Whether `path` is `outer` or an entry of it. */
export function isWithin(path: string, outer: string): boolean {
  const parts = partsOf(path);
  return partsOf(outer).every((part, index) => part === parts[index]);
}

function entry(value: JsonValue | undefined, part: string): JsonValue | undefined {
  if (typeof value !== "object" || value === null || !Object.hasOwn(value, part)) return undefined;
  return Array.isArray(value) ? value[Number(part)] : value[part];
}

export function valueAt(values: Values, path: string): JsonValue | undefined {
  return partsOf(path).reduce<JsonValue | undefined>(entry, values);
}

/** A copy of `values` with one value replaced. */
export function withValue(values: Values, path: string, value: JsonValue): Values {
  const replace = (outer: JsonValue | undefined, [part, ...rest]: string[]): JsonValue => {
    if (part === undefined) return value;
    const inner = replace(entry(outer, part), rest);
    if (Array.isArray(outer)) return outer.map((old, k) => (k === Number(part) ? inner : old));
    return { ...(typeof outer === "object" ? outer : {}), [part]: inner };
  };
  return replace(values, partsOf(path)) as Values;
}

/** The spec of what `path` points at. An entry takes the label and unit of its list. */
export function specAt(specs: Spec[], path: string): Spec | undefined {
  const descend = (outer: Spec | undefined, part: string): Spec | undefined => {
    if (outer?.kind.type === "record") return outer.kind.fields.find((f) => f.name === part);
    return outer && "item" in outer.kind ? { ...outer, kind: outer.kind.item } : undefined;
  };
  const root = specs.find((spec) => spec.name === rootOf(path));
  return partsOf(path).slice(1).reduce(descend, root);
}
