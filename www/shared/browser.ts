/** The newest features that the page relies on. Without one, parts of it would fail in silence. */

/** A module whose one function takes a 128-bit vector. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 0x7b, 0];

const FEATURES: Record<string, () => boolean> = {
  "WebAssembly with SIMD": () =>
    typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD_PROBE)),
  "Array.toSorted": () => "toSorted" in Array.prototype,
  "nested CSS": () => CSS.supports("selector(&)"),
  "CSS :has()": () => CSS.supports("selector(:has(*))"),
};

/** Throws a message for the reader if the browser is too old. */
export function checkBrowser(): void {
  const missing = Object.entries(FEATURES).flatMap(([name, present]) => (present() ? [] : name));
  if (missing.length === 0) return;
  throw new Error(
    `This browser cannot run Covary, which needs ${missing.join(", ")}. ` +
      "Chrome 112, Edge 112, Firefox 121, Safari 16.5 and their later versions can.",
  );
}
