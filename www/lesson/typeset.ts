/** `covary-maths.js`: typesets anyone's TeX. It is loaded when a lesson first needs it. */

import temml from "temml";
import { FURTHER } from "../shared/further-slot.ts";

/** Throws if the TeX is faulty or not allowed. */
export type Typeset = typeof typeset;

const MAX_LENGTH = 2000;
const MAX_EXPANSIONS = 500;
/** Of any one space or rule, in em and in pt. */
const MAX_SIZE: [number, number] = [10, 100];
/** A macro that doubles its argument outgrows any memory long before the limit on expansions. */
const DEFINITION =
  /\\([gex]?def|(future)?let|(re)?newcommand|providecommand|DeclareMathOperator)(?![a-zA-Z])/;
/** These copy their argument, so nested they double in size at each level. */
const COPYING = /\\(cancelto|bordermatrix|(math)?[lrc]lap|equilibrium(Left|Right))(?![a-zA-Z])/;
/** These would link to, or name, a place in the page. */
const REFERENCE = /\\((eq)?ref|label)(?![a-zA-Z])/;
/** Temml allocates as many columns as this asks for. */
const MANY_COLUMNS = /\\begin\{?align(ed)?at\*?\}(?!\{\d\})/;
/** An environment's name must be there to read, for the test above. */
const HIDDEN_NAME = /\\begin(?!\{[a-zA-Z]+\*?\})/;

function typeset(tex: string, displayMode: boolean): Element {
  if (tex.length > MAX_LENGTH) throw new Error(`it is longer than ${MAX_LENGTH} characters`);
  const [command] = DEFINITION.exec(tex) ?? COPYING.exec(tex) ?? REFERENCE.exec(tex) ?? [];
  if (command) throw new Error(`a lesson cannot use ${command}`);
  const packed = tex.replace(/\s/g, "").replaceAll("\\begingroup", "{");
  if (HIDDEN_NAME.test(packed)) throw new Error("\\begin needs a name in braces");
  if (MANY_COLUMNS.test(packed)) throw new Error("alignat takes 1 to 9 pairs of columns");
  const options = { trust: false, maxExpand: MAX_EXPANSIONS, maxSize: MAX_SIZE };
  // Unlike `render`, this also works in a host page that has no doctype.
  return temml.__renderToMathMLTree(tex, { ...options, displayMode, throwOnError: true }).toNode();
}

FURTHER.contents["covary-maths.js"] = typeset;
