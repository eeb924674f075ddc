/** TeX on the page. That of the built-in lessons comes typeset; any other needs a further file. */

import builtIn from "inline:maths";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { until } from "lit/directives/until.js";
import { explain } from "../shared/explain.ts";
import { loadFurther } from "../shared/script.ts";
import type { Typeset } from "./typeset.ts";

export interface Formula {
  tex: string;
  display: boolean;
}

const FILE = "covary-maths.js";
const MATHML = new Map<string, string>(JSON.parse(builtIn));

let loading: Promise<Typeset | undefined> | undefined;

const markupOf = ({ tex, display }: Formula) => MATHML.get(`${display} ${tex}`);

/** Resolves with nothing if the file is missing. */
function loadTypeset(): Promise<Typeset | undefined> {
  loading ??= loadFurther<Typeset>(FILE);
  return loading;
}

export function renderFormula(formula: Formula): unknown {
  const { tex, display } = formula;
  const source = html`<code>${tex}</code>`;
  const typeset = (render: Typeset | undefined) => {
    try {
      return render?.(tex, display) ?? source;
    } catch (thrown) {
      const cause = explain(thrown).replace(/ at (position \d+|end of input):.*/s, "");
      return html`${source} <span class="problem">(not typeset: ${cause.trim()})</span>`;
    }
  };
  const maths = guard([tex, display], () => {
    // This markup was made by the build, never by a user.
    const markup = markupOf(formula);
    return markup ? unsafeHTML(markup) : until(loadTypeset().then(typeset), source);
  });
  // It may scroll, so the keyboard must reach it.
  return display ? html`<span class="maths" tabindex="0">${maths}</span>` : html`${maths}`;
}

/** Says once for all these formulas if the site lacks the file that they need. */
export function renderMissingFile(formulas: Formula[]): unknown {
  if (formulas.every(markupOf)) return nothing;
  const note = html`<p class="problem">
    The maths is shown as TeX, because ${FILE} is missing beside covary-lab.js on this site.
  </p>`;
  return guard([], () => until(loadTypeset().then((found) => (found ? nothing : note))));
}
