/** Compiles the inlined wasm module, once for all the elements of a page. */

import packed from "inline:wasm";
import { XzReadableStream } from "xz-decompress";
import init from "../../build/wasm/covary.js";

/** A module whose one function takes a 128-bit vector. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 0x7b, 0];

/** The base64 that is unpacked in one task: whole groups of four letters. */
const SLICE = 200_000;

const TOO_OLD =
  "This browser cannot run Covary, which needs WebAssembly with SIMD. " +
  "Chrome 99, Edge 99, Firefox 114, Safari 16.4 and their later versions can.";

let loading: Promise<WebAssembly.Module> | undefined;

/** Resolves once the main thread may call wasm, with the module that workers are handed. */
export function loadWasm(): Promise<WebAssembly.Module> {
  loading ??= compile();
  return loading;
}

async function compile(): Promise<WebAssembly.Module> {
  const capable =
    typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD_PROBE));
  if (!capable) throw new Error(TOO_OLD);
  const module = await WebAssembly.compile(await unpack());
  await init({ module_or_path: module });
  return module;
}

function unpack(): Promise<ArrayBuffer> {
  let start = 0;
  const slices = new ReadableStream<Uint8Array>({
    async pull(controller) {
      // Each slice is a task of its own, so that the page can paint in between.
      await new Promise((resolve) => setTimeout(resolve));
      controller.enqueue(fromBase64(packed.slice(start, start + SLICE)));
      start += SLICE;
      if (start >= packed.length) controller.close();
    },
  });
  return new Response(new XzReadableStream(slices)).arrayBuffer();
}

function fromBase64(text: string): Uint8Array {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = letters.charCodeAt(k);
  return bytes;
}
