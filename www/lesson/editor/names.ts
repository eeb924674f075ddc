/** Parameters, quantities and their values in a reader's words. */

import { entryNames } from "../../../build/wasm/covary.js";
import { spokenList } from "../../controls/numbers.ts";
import type { JsonValue, QuantitySpec, Spec } from "../../generated/types.ts";
import { rootOf, specAt, type Values } from "../../shared/paths.ts";

const GROUPS = { scalar: "Numbers", curve: "Curves", map: "Maps" };

export interface Choice {
  value: string;
  label: string;
  group?: string;
}

export function spoken(name: string): string {
  return name.replace(/[_-]/g, " ").replace(/^./, (letter) => letter.toUpperCase());
}

/** The names of one experiment's parameters, and of the single values within them. */
export class Names {
  private readonly entries: Map<string, string>;

  constructor(
    readonly specs: Spec[],
    link: string,
  ) {
    this.entries = new Map(JSON.parse(entryNames(link)));
  }

  /** "Delay d", or "Weights J (e → i)". */
  of(path: string): string {
    return this.label(path, ` ${specAt(this.specs, path)?.symbol ?? ""}`.trimEnd());
  }

  label(path: string, symbol = ""): string {
    const [label, entry] = [specAt(this.specs, path)?.label, this.entries.get(path)];
    return label ? label + symbol + (entry ? ` (${entry})` : "") : path;
  }

  /** "Delay d = 3 ms; …" */
  describe(values: Values): string {
    const one = ([path, value]: [string, JsonValue]) => {
      const [name, all] = [this.of(path), [value ?? "unset"].flat()];
      if (all.some((entry) => entry instanceof Object)) return `${name}, changed`;
      return `${name} = ${spokenList(all)} ${specAt(this.specs, path)?.unit ?? ""}`.trim();
    };
    return Object.entries(values).map(one).join("; ");
  }

  /** Every parameter, each followed by the single values within it. */
  choices(): Choice[] {
    const entries = [...this.entries.keys()];
    return this.specs.flatMap(({ name, group }) => {
      const inner = entries.filter((path) => rootOf(path) === name);
      const label = (path: string) =>
        this.of(path) + (path === name && inner.length > 0 ? ", the whole list" : "");
      return [name, ...inner].map((path) => ({ value: path, label: label(path), group }));
    });
  }
}

/** Numbers first. Quantities that share a label, such as two theories', also show their names. */
export function quantityChoices(all: QuantitySpec[]): Choice[] {
  const counts = new Map<string, number>();
  for (const { label } of all) counts.set(label, (counts.get(label) ?? 0) + 1);
  const choice = ({ name, label, unit, shape }: QuantitySpec) => ({
    value: name,
    label:
      label + (unit ? ` (${unit})` : "") + (counts.get(label) === 1 ? "" : `: ${spoken(name)}`),
    group: GROUPS[shape.type],
  });
  return Object.keys(GROUPS).flatMap((type) =>
    all.filter(({ shape }) => shape.type === type).map(choice),
  );
}
