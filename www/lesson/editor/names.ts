/** Parameters and their values in a teacher's words. */

import { listText } from "../../controls/numbers.ts";
import type { JsonValue, Spec } from "../../generated/types.ts";
import { rootOf, specAt, type Values } from "../../shared/paths.ts";
import type { Choice } from "./form.ts";

/** A matrix of many populations would bury the other parameters. */
const MAX_ENTRIES = 200;

export function spoken(name: string): string {
  return name.replace(/[_-]/g, " ").replace(/^./, (letter) => letter.toUpperCase());
}

export function parameterName(specs: Spec[], path: string): string {
  const spec = specAt(specs, path);
  if (!spec) return path;
  return `${spec.label} ${spec.symbol}`.trim() + (path === rootOf(path) ? "" : ` (${path})`);
}

/** "Delay d = 3 ms; …" */
export function describe(specs: Spec[], values: Values): string {
  const one = ([path, value]: [string, JsonValue]) => {
    const [name, all] = [parameterName(specs, path), [value ?? "unset"].flat()];
    if (all.some((entry) => entry instanceof Object)) return `${name}, changed`;
    return `${name} = ${listText(all)} ${specAt(specs, path)?.unit ?? ""}`.trim();
  };
  return Object.entries(values).map(one).join("; ");
}

/** Every parameter, each followed by the single values within it. */
export function parameterChoices(specs: Spec[], values: Values): Choice[] {
  const leaves = (path: string, value: JsonValue | undefined): string[] => {
    if (!(value instanceof Object)) return [path];
    const inner = (key: string) => (Array.isArray(value) ? `${path}[${key}]` : `${path}.${key}`);
    return Object.entries(value).flatMap(([key, entry]) => leaves(inner(key), entry));
  };
  return specs.flatMap(({ name, group }) => {
    const paths = new Set([name, ...leaves(name, values[name]).slice(0, MAX_ENTRIES)]);
    return [...paths].map((path) => ({ value: path, label: parameterName(specs, path), group }));
  });
}
