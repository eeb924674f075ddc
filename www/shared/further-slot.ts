/** Where the lab's script and its further files meet, since classic scripts share no modules. */

interface Slot {
  /** What each file has left, by its name. */
  contents: Record<string, unknown>;
  /** Set by the npm package's entry, so that a bundler finds the files. */
  loaders: Record<string, () => Promise<unknown>>;
}

const KEY = Symbol.for("covary.files");
const shared = globalThis as { [KEY]?: Slot };
shared[KEY] ??= { contents: {}, loaders: {} };

export const FURTHER: Slot = shared[KEY];
