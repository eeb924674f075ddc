/** What `xtask/bundle.mjs` inlines. */

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.md" {
  const text: string;
  export default text;
}

/** This script's wasm module, compressed with xz, in base64. */
declare module "inline:wasm" {
  const packed: string;
  export default packed;
}

/** The bundled source of this script's worker. */
declare module "inline:worker" {
  const source: string;
  export default source;
}

/** The MathML of the built-in lessons, as JSON pairs: `DISPLAY TEX`, and its markup. */
declare module "inline:maths" {
  const json: string;
  export default json;
}
