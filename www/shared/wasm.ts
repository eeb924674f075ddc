/** Compiles the wasm modules, once for all the elements of a page. */

import packed from "inline:wasm";
import { XzReadableStream } from "xz-decompress";
import init from "../../build/wasm/covary.js";
import { checkBrowser } from "./browser.ts";
import { nextTask } from "./tasks.ts";

/** The base64 that is unpacked in one task: whole groups of four letters. */
const SLICE = 80_000;

let loading: Promise<WebAssembly.Module> | undefined;

/** Resolves once the main thread may call wasm, with the module that workers are handed. */
export function loadWasm(): Promise<WebAssembly.Module> {
  loading ??= compile();
  return loading;
}

/** A module that `xtask/bundle.mjs` has inlined. */
export async function compilePacked(text: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await unpack(text));
}

async function compile(): Promise<WebAssembly.Module> {
  checkBrowser();
  const module = await compilePacked(packed);
  await init({ module_or_path: module });
  return module;
}

function unpack(text: string): Promise<ArrayBuffer> {
  let start = 0;
  const slices = new ReadableStream<Uint8Array>({
    async pull(controller) {
      // Each slice is a task of its own, so that the page can paint in between.
      await nextTask();
      controller.enqueue(fromBase64(text.slice(start, start + SLICE)));
      start += SLICE;
      if (start >= text.length) controller.close();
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
