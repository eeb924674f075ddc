/** Loads the lesson editor and the form of a sweep when one of them is first opened. */

import { html, nothing } from "lit";
import type { EditorFile } from "../lesson/editor-file.ts";
import { loadFurther } from "../shared/script.ts";
import { loadWasm } from "../shared/wasm.ts";

const FILE = "covary-editor.js";

let state: EditorFile | "missing" | undefined;
let loading: Promise<void> | undefined;

async function load(): Promise<void> {
  const file = await loadFurther<EditorFile>(FILE);
  await file?.init({ module_or_path: await loadWasm() });
  state = file ?? "missing";
}

/** What `render` makes of the file, once that has come; `changed` is called when it does. */
export function withEditor(changed: () => void, render: (file: EditorFile) => unknown): unknown {
  if (state === "missing") {
    return html`<p class="notice" role="alert">
      This needs ${FILE}, which is missing beside covary-lab.js on this site.
    </p>`;
  }
  if (state) return render(state);
  loading ??= load();
  loading.then(changed);
  return nothing;
}
