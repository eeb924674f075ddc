/** A piece of text to take away, with a button that copies it. */

import { html, type TemplateResult } from "lit";

const CONFIRMATION_MS = 2000;

export function renderCopyable(label: string, text: string, rows = 2): TemplateResult {
  return html`<div class="copyable">
    <label>${label} <textarea readonly rows=${rows} .value=${text}></textarea></label>
    <button aria-live="polite" @click=${copy}>Copy</button>
  </div>`;
}

async function copy(event: Event): Promise<void> {
  const button = event.currentTarget as HTMLButtonElement;
  const field = button.parentElement?.querySelector("textarea");
  if (!field) return;
  try {
    await navigator.clipboard.writeText(field.value);
    button.textContent = "Copied";
  } catch {
    // Frames and plain HTTP may have no clipboard; the reader can copy the selection.
    field.select();
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  }
  setTimeout(() => button.replaceChildren("Copy"), CONFIRMATION_MS);
}
