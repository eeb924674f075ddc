/** Words for the page. Whatever they hold, they become text nodes and never markup. */

import { html, type TemplateResult } from "lit";

const SCRIPT = /([_^]\{[^{}]*\})/;
/** Where a line must not end: beside a relation, in "Eq. 7", or before a unit. */
const TIGHT = /( [=∝] |(?:Eq|Fig)[.s] |\d (?:ms|mV|Hz|s)\b)/;

/** Text with `_{…}` and `^{…}` as sub- and superscripts. */
export function rich(text: string, between: (words: string) => unknown = String): TemplateResult {
  const parts = text.split(SCRIPT).map((part, index) => {
    if (index % 2 === 0) return between(part);
    const inner = part.slice(2, -1);
    return part.startsWith("_") ? html`<sub>${inner}</sub>` : html`<sup>${inner}</sup>`;
  });
  return html`${parts}`;
}

/** The same for whole sentences, which break only where a typesetter would let them. */
export function prose(text: string): TemplateResult {
  const tie = (part: string, index: number) =>
    index % 2 === 0 ? part : html`<span class="tied">${part}</span>`;
  return rich(text, (words) => words.split(TIGHT).map(tie));
}

/** The same text without its braces, for an attribute. */
export function plain(text: string): string {
  return text.replace(/([_^])\{([^{}]*)\}/g, "$1$2");
}
