/** The Share dialog, and the frame of every dialog. */

import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { Setup } from "../generated/types.ts";
import { renderCopyable } from "../shared/copy.ts";
import { icon } from "../shared/icons.ts";

/** The longest address that every course site keeps whole. */
const MAX_LINK = 2000;

export function renderDialog(kind: string, title: string, body: unknown, closed: () => void) {
  return html`<dialog class=${kind} aria-labelledby="dialog-title" ${ref(showWhenAttached)}
    @close=${closed} @click=${closeOnBackdrop}>
    <div class="sheet">
      <div class="dialog-head">
        <h2 id="dialog-title">${title}</h2>
        <button class="quiet" aria-label="Close" @click=${closeDialog}>${icon("close")}</button>
      </div>
      ${body}
    </div>
  </dialog>`;
}

function showWhenAttached(dialog: Element | undefined): void {
  queueMicrotask(() => {
    if (dialog instanceof HTMLDialogElement && dialog.isConnected) dialog.showModal();
  });
}

function closeOnBackdrop(event: Event): void {
  if (event.target === event.currentTarget) closeDialog(event);
}

function closeDialog(event: Event): void {
  (event.currentTarget as Element).closest("dialog")?.close();
}

export function renderShare(setup: Setup, labUrl: string): TemplateResult {
  const { link, unanswered_link: unanswered, lesson, experiment } = setup;
  const answers = html`<p><b>It also holds your answers:</b> this is the link to hand in.</p>`;
  return html`
    <p>
      The link holds ${lesson.foreign ? "the whole lesson, " : ""}every parameter and the seed, so
      whoever opens it gets the same numbers.
    </p>
    ${experiment.answers ? answers : nothing} ${renderCopyable("Link", labUrl + link, 4)}
    ${renderLengthWarning(setup, labUrl + link)} ${renderLocalWarning(labUrl)}
    ${experiment.answers ? renderCopyable("Without your answers", labUrl + unanswered) : nothing}
    ${renderCopyable("The same run in a terminal", `covary run '${link}'`)}`;
}

/** An embed has no Share button, so the link with the answers stands under the steps. */
export function renderHandIn(setup: Setup, labUrl: string): unknown {
  const address = labUrl + setup.link;
  return [
    renderCopyable("To hand in: this link holds your answers", address, 1),
    renderLengthWarning(setup, address),
  ];
}

export function renderLengthWarning({ lesson, experiment }: Setup, address: string): unknown {
  if (address.length <= MAX_LINK) return nothing;
  const file = lesson.foreign && !experiment.answers ? "Lesson" : "Experiment";
  return html`<p class="caution">
    <b>This link has ${address.length.toLocaleString("en-GB")} characters,</b> and some course sites
    cut a link at ${MAX_LINK.toLocaleString("en-GB")}.
    ${file === "Lesson" ? "Shorten the lesson, or send" : "If yours does, send"} a file instead: in
    the full lab, Export → ${file} saves it, and Open reads it.
  </p>`;
}

export function renderLocalWarning(labUrl: string): unknown {
  if (!/^(file:|https?:\/\/(localhost|127\.0\.0\.1)[:/])/.test(labUrl)) return nothing;
  return html`<p class="help">
    This address works only on this computer. For others, put the lab’s folder on a web server and
    open it there.
  </p>`;
}
