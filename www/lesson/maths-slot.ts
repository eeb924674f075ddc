/** Where the lab's script and `covary-maths.js` meet, since classic scripts share no modules. */

/** Throws if the TeX is faulty or not allowed. */
export type Typeset = (tex: string, display: boolean) => Element;

interface Slot {
  typeset?: Typeset;
  /** Set by the npm package's entry, so that a bundler finds the file. */
  load?: () => Promise<unknown>;
}

const KEY = Symbol.for("covary.maths");
const shared = globalThis as { [KEY]?: Slot };
shared[KEY] ??= {};

export const MATHS: Slot = shared[KEY];
