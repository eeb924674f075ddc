import type { JsonValue, Spec } from "../../generated/types.ts";
import type { Values } from "../../shared/paths.ts";
import { textOf } from "./fields.ts";
import type { Drawing } from "./graph-picture.ts";
import { asList, asRecord, type Slot, starter } from "./slot.ts";

/** The first kind is grey, so that colour marks a node that differs. */
const SHADES = [
  "var(--muted)",
  ...[40, 320, 160, 260, 90, 200, 10].map((hue) => `hsl(${hue} 65% 50%)`),
];

export interface Edge {
  /** Its place in the list, from 0. */
  index: number;
  slot: Slot;
  from: number;
  to: number;
  strength: number;
}

/** A directed graph in the parameters, and the changes that edit it. Nodes count from 1. */
export class Graph {
  readonly numbers: number[];
  readonly edges: Edge[];
  /** The fields of an edge: its two ends, then its values. */
  readonly ends: Spec[];
  readonly fields: Spec[];

  constructor(
    readonly nodes: Slot,
    readonly kinds: string[],
    readonly edgeList: Slot,
    readonly pair: Slot[],
  ) {
    const { kind } = edgeList.itemSpec;
    const all = kind.type === "record" ? kind.fields : [];
    this.ends = all.filter(({ name }) => name === "from" || name === "to");
    this.fields = all.filter((spec) => !this.ends.includes(spec));
    this.numbers = nodes.items.map((_, k) => k + 1);
    this.edges = edgeList.items.map((slot, index) => {
      const read = (name = "") => Number(asRecord(slot.value)[name]) || 0;
      const strength = Math.abs(read(this.fields[0]?.name));
      return { index, slot, from: read("from"), to: read("to"), strength };
    });
  }

  get drawing(): Drawing {
    const kinds = this.nodes.items.map(({ value }) => textOf(value));
    const shade = (kind: string) => SHADES[this.kinds.indexOf(kind) % SHADES.length];
    const spoken = (kind: string) => kind.replaceAll("_", " ");
    // An edge that leads nowhere cannot be drawn, so its source shows the fault.
    const lost = ({ from, to }: Edge) => from === to || !this.numbers.includes(to);
    const nodes = kinds.map((kind, k) => {
      const measured = this.pair.some(({ value }) => value === k + 1);
      const name = `Node ${k + 1}, ${spoken(kind)}${measured ? ", measured" : ""}`;
      const astray = this.edges.some((edge) => edge.from === k + 1 && lost(edge));
      const faulty = astray || Boolean(this.nodes.item(k).problem);
      return { text: `${k + 1}`, name, shade: shade(kind), measured, faulty };
    });
    const drawn = this.edges.filter((edge) => !lost(edge));
    return {
      nodes,
      edges: drawn.map(({ slot, ...edge }) => ({ ...edge, faulty: Boolean(slot.problem) })),
      key: [...new Set(kinds)].map((kind) => ({ label: spoken(kind), shade: shade(kind) })),
      canShrink: this.nodes.canShrink,
    };
  }

  find(from: number, to: number): Edge | undefined {
    return this.edges.find((edge) => edge.from === from && edge.to === to);
  }

  /** Two nodes that have no edge yet, preferring those that extend a chain or start at `from`. */
  vacancy(from?: number): [number, number] | undefined {
    const pairs = this.numbers.flatMap((a) => this.numbers.map((b): [number, number] => [a, b]));
    const cost = ([a, b]: [number, number]) =>
      (a === from ? 0 : 2 * this.numbers.length) + (b > a ? b - a : this.numbers.length);
    const free = pairs.filter(([a, b]) => a !== b && !this.find(a, b));
    return free.sort((one, other) => cost(one) - cost(other))[0];
  }

  withNode(): Values {
    const list = asList(this.nodes.value);
    return { [this.nodes.path]: [...list, list.at(-1) ?? this.kinds[0] ?? ""] };
  }

  withEdge(from: number, to: number): Values {
    const edge = { ...asRecord(starter(this.edgeList.itemSpec)), from, to };
    return { [this.edgeList.path]: [...asList(this.edgeList.value), edge] };
  }

  /** Its edges go with it, later nodes move down by one, and the pair stays two nodes. */
  withoutNode(gone: number): Values {
    const renumber = (node: number) => (node > gone ? node - 1 : node);
    const kept = this.edges.filter(({ from, to }) => from !== gone && to !== gone);
    const moved = ({ slot, from, to }: Edge): JsonValue => ({
      ...asRecord(slot.value),
      from: renumber(from),
      to: renumber(to),
    });
    const set: Values = {
      [this.nodes.path]: asList(this.nodes.value).toSpliced(gone - 1, 1),
      [this.edgeList.path]: kept.map(moved),
    };
    const picked = this.pair.map((slot) => Number(slot.value));
    const nearest = this.numbers.toSorted((a, b) => Math.abs(a - gone) - Math.abs(b - gone));
    const spare = nearest.find((node) => !picked.includes(node));
    for (const slot of this.pair) {
      const node = slot.value === gone ? spare : Number(slot.value);
      set[slot.path] = node === undefined ? 1 : renumber(node);
    }
    return set;
  }
}
