/** The field's terms. They are declared in the tables of `docs/glossary.md`. */

import page from "../../docs/glossary.md" with { type: "text" };

/** One thing explained. Both texts may hold `_{…}`. */
export interface Entry {
  title: string;
  text: string;
}

export interface Term extends Entry {
  forms: string[];
}

function table(section = ""): Term[] {
  const rows = [...section.matchAll(/^\| (.+?) \| (.+) \|\r?$/gm)].slice(1);
  return rows.map(([, names = "", text = ""]) => {
    const forms = names.split(", ");
    return { title: forms[0] ?? "", text, forms };
  });
}

const [, terms, labels] = page.split(/^## /m);

/** Those that are marked in sentences. */
export const TERMS = table(terms);
/** Those, and the plain words and units that need explaining only in a label. */
export const LABEL_TERMS = [...TERMS, ...table(labels)];

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

const key = (words: string) => words.toLowerCase().replace(/\s+/g, " ");
const BY_FORM = new Map(LABEL_TERMS.flatMap((term) => term.forms.map((form) => [key(form), term])));

/** The term that a match of `pattern` is a form of. */
export function termOf(words: string): Term | undefined {
  return BY_FORM.get(key(words)) ?? BY_FORM.get(key(words).slice(0, -1));
}

/** The source of a regular expression for whole words that are a form of one of `terms`. */
export function pattern(terms: Term[]): string {
  const either = (letter: string) => `[${letter}${letter.toUpperCase()}]`;
  const forms = terms.flatMap(({ forms }) => forms).sort((a, b) => b.length - a.length);
  const spelt = forms.map((form) =>
    escaped(form)
      .replace(/^[a-z]/, either)
      .replaceAll(" ", "\\s+"),
  );
  return `(?<![\\p{L}\\-])(?:${spelt.join("|")})s?(?![\\p{L}\\-])`;
}
