/** What the words, symbols and names of one experiment mean, from its declarations. */

import type {
  Axis,
  JsonValue,
  Problem,
  QuantitySpec,
  Readout,
  Setup,
  Spec,
} from "../generated/types.ts";
import { specAt } from "../shared/paths.ts";
import { type Entry, escaped, LABEL_TERMS, pattern, TERMS, termOf } from "./terms.ts";

/** More would not fit beside a word on a phone. */
const MAX_ENTRIES = 3;
const SYMBOL = /^\p{L}(_\{[^{}]+\})?$/u;
/** These are also words, or the names of populations. */
const NO_SYMBOLS = ["a", "A", "E", "I"];
const SCRIPT = "[_^]\\{[^{}]*\\}";
const SNAKE_CASE = /\b[a-z][a-z\d]*(?:_[a-z\d]+)+\b/g;

export interface Explanation {
  entries: Entry[];
  /** What a file or the command line calls it. */
  name?: string;
}

/** A stretch of a text, and what it means if it is a term or a symbol. */
export interface Piece {
  text: string;
  entries: Entry[];
}

export class Vocabulary {
  private readonly specs: Spec[];
  private readonly quantities: QuantitySpec[];
  private readonly symbols = new Map<string, Entry[]>();
  private readonly patterns = new Map<unknown, RegExp>();

  /** With no experiment, it knows the glossary alone. */
  constructor(
    private readonly parameters: Spec[] = [],
    readonly setup?: Setup,
  ) {
    this.specs = parameters.flatMap(withFields);
    this.quantities = setup?.quantities ?? [];
    const declare = (symbol: string, entry: () => Entry) => {
      if (!SYMBOL.test(symbol) || NO_SYMBOLS.includes(symbol)) return;
      const [known, added] = [this.symbols.get(symbol) ?? [], entry()];
      if (known.every(({ title }) => title !== added.title)) {
        this.symbols.set(symbol, [...known, added]);
      }
    };
    for (const spec of this.specs) declare(spec.symbol, () => this.parameterEntry(spec));
    for (const spec of this.quantities) {
      const [last = "", ...others] = spec.label.split(" ").reverse();
      // In "Mean of x" or "Difference in ρ" the symbol stands for something else.
      if (others.length > 0 && others.every((word) => !/^(of|in|to|−)$/.test(word))) {
        declare(last, () => this.quantityEntry(spec));
      }
    }
  }

  /** A sentence, cut before and after each term and symbol. */
  pieces(text: string, terms = TERMS): Piece[] {
    const pieces: Piece[] = [];
    let end = 0;
    for (const { 0: found, index } of text.matchAll(this.pattern(terms))) {
      const entries = this.symbols.get(found) ?? [termOf(found) ?? []].flat();
      if (entries.length === 0) continue;
      pieces.push({ text: text.slice(end, index), entries: [] }, { text: found, entries });
      end = index + found.length;
    }
    return [...pieces, { text: text.slice(end), entries: [] }];
  }

  symbol(symbol: string): Explanation {
    return { entries: this.symbols.get(symbol) ?? [] };
  }

  parameter(spec: Spec, path: string): Explanation {
    return { entries: [this.parameterEntry(spec)], name: path };
  }

  readout({ name, label, unit }: Readout): Explanation {
    const spec = this.quantities.find((quantity) => quantity.name === name);
    return { entries: this.around(spec && this.quantityEntry(spec), label, unit), name };
  }

  /** Labels such as "Frequency" are common, so a declaration must leave no doubt that it is meant. */
  axis({ label, unit }: Axis, vertical: boolean): Explanation {
    const named = ({ label: words, symbol }: Spec) => symbol && `${words} ${symbol}` === label;
    const parameter = this.specs.find(named);
    const alike = this.quantities.filter((spec) => spec.label === label && spec.unit === unit);
    const sure = vertical && alike.every(({ meaning }) => meaning === alike[0]?.meaning);
    const quantity = sure && alike[0] ? this.quantityEntry(alike[0]) : undefined;
    return {
      entries: this.around(parameter ? this.parameterEntry(parameter) : quantity, label, unit),
    };
  }

  /** One of Covary's own messages, with labels in place of the names that a file would use. */
  reword(message: string): string {
    return message.replace(SNAKE_CASE, (name) => {
      const spec = [...this.specs, ...this.quantities].find((known) => known.name === name);
      if (spec?.label) return `“${spec.label}”`;
      return this.isChoice(name) ? name.replaceAll("_", " ") : name;
    });
  }

  /** A refused value, under the label of its control. */
  problem({ field, message }: Problem): string {
    const control = this.setup?.lesson.controls.find(({ path }) => path === field);
    const label = specAt(this.parameters, field)?.label;
    const numbers = [...field.matchAll(/\[(\d+)\]/g)].map(([, index]) => Number(index) + 1);
    const entry = control?.entry ?? (numbers.length > 0 ? `entry ${numbers.join(", ")}` : "");
    const name = label ? `${label}${entry && ` (${entry})`}` : this.reword(field);
    return `${name}: ${this.reword(message)}`;
  }

  private isChoice(word: string): boolean {
    const offers = ({ kind }: Spec) => kind.type === "choice" && kind.options.includes(word);
    const names = (value: JsonValue) => value instanceof Object && Object.hasOwn(value, word);
    return this.specs.some((spec) => offers(spec) || names(spec.default));
  }

  private parameterEntry({ label, symbol, help }: Spec): Entry {
    return { title: `${label} ${symbol}`.trim(), text: this.reword(help) };
  }

  private quantityEntry({ label, meaning }: QuantitySpec): Entry {
    return { title: label, text: this.reword(meaning) };
  }

  /** A declaration's own entry, and those of the terms in its label and of its unit. */
  private around(own: Entry | undefined, label: string, unit: string): Entry[] {
    const within = (text: string) => this.pieces(text, LABEL_TERMS).flatMap((p) => p.entries);
    const all = [own ?? [], within(label), termOf(unit) ?? []].flat();
    const isFirst = ({ title }: Entry, index: number) =>
      all.findIndex((other) => other.title.toLowerCase() === title.toLowerCase()) === index;
    return all.filter(isFirst).slice(0, MAX_ENTRIES);
  }

  /** It also matches sub- and superscripts, so that nothing is found inside one. */
  private pattern(terms: typeof TERMS): RegExp {
    const known = this.patterns.get(terms);
    if (known) return known;
    const symbols = [...this.symbols.keys()].map(escaped).join("|") || "(?!)";
    // After a number, a letter is a unit.
    const alone = `(?<![^\\s(])(?<!\\d\\s)(?:${symbols})(?![\\p{L}\\p{N}_'’\\-])`;
    const made = new RegExp(`${pattern(terms)}|${alone}|${SCRIPT}`, "gu");
    this.patterns.set(terms, made);
    return made;
  }
}

/** A parameter, and the fields of any records in it. */
function withFields(spec: Spec): Spec[] {
  let { kind } = spec;
  while ("item" in kind) kind = kind.item;
  return [spec, ...(kind.type === "record" ? kind.fields.flatMap(withFields) : [])];
}

/** For what belongs to no model. */
export const GLOSSARY = new Vocabulary();

/** That of the nearest element around `node` that has a property `vocabulary`. */
export function vocabularyAt(node: unknown): Vocabulary {
  if (!(node instanceof Node)) return GLOSSARY;
  if ("vocabulary" in node && node.vocabulary instanceof Vocabulary) return node.vocabulary;
  return vocabularyAt(node instanceof ShadowRoot ? node.host : node.parentNode);
}
