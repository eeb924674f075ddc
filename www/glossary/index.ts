/** Words that explain themselves, for any template. Each call finds the vocabulary of its lab. */

import { type ChildPart, html, noChange, nothing } from "lit";
import { Directive, directive } from "lit/directive.js";
import { styleMap } from "lit/directives/style-map.js";
import type { Figure, Problem, Readout, Spec } from "../generated/types.ts";
import { plain, prose, rich } from "../shared/text.ts";
import "./term.ts";
import { type Explanation, type Vocabulary, vocabularyAt } from "./vocabulary.ts";

/** The Greek letters of Unicode, from α on. */
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );

const AXIS_LABEL_PIXELS = 20;

type Render = (vocabulary: Vocabulary) => unknown;

/** Like `guard`, with the vocabulary around the template as one more cause. */
class WithVocabulary extends Directive {
  private causes: unknown[] = [];

  render(_causes: unknown[], _render: Render): unknown {
    return nothing;
  }

  override update(part: ChildPart, [given, render]: [unknown[], Render]): unknown {
    const vocabulary = vocabularyAt(part.options?.host);
    const causes = [vocabulary, ...given];
    const same =
      causes.length === this.causes.length && causes.every((c, k) => c === this.causes[k]);
    this.causes = causes;
    return same ? noChange : render(vocabulary);
  }
}

const withVocabulary = directive(WithVocabulary);

function term(explanation: Explanation, content: unknown): unknown {
  if (explanation.entries.length === 0) return content;
  return html`<covary-term .explanation=${explanation}>${content}</covary-term>`;
}

/** The titles of the entries that a text has already explained. */
export type Seen = Set<string>;

function once(seen: Seen, explanation: Explanation, content: unknown): unknown {
  const title = explanation.entries[0]?.title ?? "";
  if (seen.has(title)) return content;
  seen.add(title);
  return term(explanation, content);
}

function marked(vocabulary: Vocabulary, sentence: string, seen: Seen = new Set()): unknown {
  return vocabulary
    .pieces(sentence)
    .map(({ text, entries }) => once(seen, { entries }, prose(text)));
}

/** As `prose`, with the first use of each term and symbol marked. The parts of a text share `seen`. */
export function glossed(text: string, seen?: Seen): unknown {
  return withVocabulary([text, seen], (vocabulary) => marked(vocabulary, text, seen));
}

/** The same for a note of Covary's own, which also gets labels in place of names. */
export function glossedNote(note: string): unknown {
  return withVocabulary([note], (vocabulary) => marked(vocabulary, vocabulary.reword(note)));
}

/** A formula that is one symbol, or that gives one a value. */
export function glossedFormula(tex: string, typeset: unknown, seen: Seen): unknown {
  const letter = (command: string, name: string) => {
    const index = GREEK.indexOf(name.toLowerCase());
    if (index < 0) return command;
    return String.fromCharCode((GREEK[index] === name ? 0x3b1 : 0x391) + index);
  };
  const symbol = (tex.split("=")[0] ?? "")
    .replace(/\\(?:mathrm|text)\{([^{}]*)\}/g, "{$1}")
    .replace(/\\([a-zA-Z]+)/g, letter)
    .replace(/[\s{}]/g, "")
    .replace(/_(.+)/, "_{$1}");
  return withVocabulary([tex, seen], (vocabulary) =>
    once(seen, vocabulary.symbol(symbol), typeset),
  );
}

/** A message of Covary's own, with labels in place of names. */
export function reworded(message: string): unknown {
  return withVocabulary([message], (vocabulary) => rich(vocabulary.reword(message)));
}

/** A refused value, under the label of its control. */
export function rewordedProblem(problem: Problem): unknown {
  return withVocabulary([problem], (vocabulary) => rich(vocabulary.problem(problem)));
}

export function parameterTerm(spec: Spec, path: string, label: unknown): unknown {
  return withVocabulary([spec, path], (vocabulary) =>
    term(vocabulary.parameter(spec, path), label),
  );
}

export function readoutTerm(readout: Readout): unknown {
  const { name, label, unit } = readout;
  return withVocabulary([name, label, unit], (words) => term(words.readout(readout), rich(label)));
}

/** For the positioned box around a figure's canvas, which is `height` high and magnified by `scale`. */
export function axisTerms(figure: Figure, height: number, scale: number): unknown {
  const band = AXIS_LABEL_PIXELS * scale;
  const boxes = {
    x: { left: "32%", width: "46%", top: `${height - band}px`, height: `${band}px` },
    y: { left: "0", width: `${band}px`, top: `${0.2 * height}px`, height: `${0.5 * height}px` },
  };
  const over = (vocabulary: Vocabulary, side: "x" | "y") => {
    const explanation = vocabulary.axis(figure[side], side === "y");
    if (explanation.entries.length === 0) return nothing;
    const name = `${side === "x" ? "Horizontal" : "Vertical"} axis: ${plain(figure[side].label)}`;
    return html`<covary-term axis=${side} role="note" aria-label=${name} style=${styleMap(boxes[side])}
      .explanation=${explanation}></covary-term>`;
  };
  const { x, y } = figure;
  const causes = [x.label, x.unit, y.label, y.unit, height, scale];
  return withVocabulary(causes, (vocabulary) => [over(vocabulary, "y"), over(vocabulary, "x")]);
}
