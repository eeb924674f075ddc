/** How an earlier run differs from the current one, in words that can follow "with". */

import type { JsonValue, Pin, Spec } from "../generated/types.ts";
import { specAt, valueAt } from "../shared/paths.ts";
import { same } from "../shared/same.ts";

/** A list or table with more changes than this is only called "other". */
const MAX_ENTRIES = 3;
const MAX_LISTED_VALUES = 6;

/** Such as "d = 3 ms (delay, now 1 ms), seed 1 (now 2)"; empty if the runs are the same. */
export function differences(before: Pin, now: Pin, specs: Spec[]): string {
  const [earlier, current] = [before, now].map(({ sweep }) => Object.assign({}, ...sweep));
  const swept = Object.keys({ ...earlier, ...current });
  const read = (run: Pin, sweeps: Record<string, JsonValue>, path: string) =>
    sweeps[path] ?? valueAt(run.parameters, path);
  const describe = (path: string) => {
    const [old, value] = [read(before, earlier, path), read(now, current, path)];
    const spec = specAt(specs, path);
    return !spec || same(old, value) ? [] : change(spec, owner(specs, before, path), old, value);
  };
  const paths = specs.flatMap(({ name }) => {
    const entries = changedEntries(name, before.parameters[name], now.parameters[name]);
    return entries.length > MAX_ENTRIES ? [name] : entries;
  });
  const changes = [...new Set([...paths, ...swept])].flatMap(describe);
  const resweeps = changes.length === 0 && !same(before.sweep, now.sweep);
  return [
    ...changes,
    ...(resweeps ? ["another sweep"] : []),
    ...(before.seed === now.seed ? [] : [`seed ${before.seed} (now ${now.seed})`]),
  ].join(", ");
}

export function isSameRun(a: Pin, b: Pin): boolean {
  return a.seed === b.seed && same([a.parameters, a.sweep], [b.parameters, b.sweep]);
}

/** The paths of the innermost entries that differ. */
function changedEntries(path: string, a?: JsonValue, b?: JsonValue): string[] {
  if (same(a, b)) return [];
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return [path];
  if (!same(Object.keys(a), Object.keys(b))) return [path];
  return Object.keys(a).flatMap((key) => {
    const inner = Array.isArray(a) ? `${path}[${key}]` : `${path}.${key}`;
    return changedEntries(inner, Reflect.get(a, key), Reflect.get(b, key));
  });
}

/** Which entry of a list or table a path lies in, as in " of E" or " of entry 2, 1". */
function owner(specs: Spec[], run: Pin, path: string): string {
  const [root = "", ...parts] = path.split(/[.[\]]/).filter(Boolean);
  const name = valueAt(run.parameters, `${root}.${parts[0]}.name`);
  if (typeof name === "string") return ` of ${name}`;
  const list = specAt(specs, root);
  const places = parts.filter((part) => /^\d+$/.test(part)).map((part) => Number(part) + 1);
  if (list?.kind.type === "named") places.length = 0;
  const entry = list?.kind.type === "named" ? (parts[0] ?? "") : places.join(", ");
  if (!entry) return "";
  const within =
    list && list.label !== specAt(specs, path)?.label ? ` in ${lower(list.label)}` : "";
  return ` of entry ${entry}${within}`;
}

function change(spec: Spec, owner: string, old?: JsonValue, now?: JsonValue): string {
  const name = lower(spec.label) + owner;
  const [from, to] = [old, now].map((value) => written(value, spec.unit));
  if (from === undefined || to === undefined) return `a change in ${name}`;
  return spec.symbol
    ? `${spec.symbol} = ${from} (${name}, now ${to})`
    : `${name} ${from} (now ${to})`;
}

/** Undefined for what is too long for a sentence. */
function written(value: JsonValue | undefined, unit: string): string | undefined {
  if (value === null || value === undefined) return "unset";
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "string") return `“${value.replaceAll("_", " ")}”`;
  const numbers = Array.isArray(value) ? value : [value];
  if (numbers.length === 0) return "none";
  if (numbers.length > MAX_LISTED_VALUES || numbers.some((n) => typeof n !== "number"))
    return undefined;
  const list = numbers.join(", ").replaceAll("-", "−");
  return `${numbers.length > 1 ? `[${list}]` : list} ${unit}`.trim();
}

/** A label within a sentence. An abbreviation or a lone letter keeps its capital. */
function lower(label: string): string {
  return label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}
