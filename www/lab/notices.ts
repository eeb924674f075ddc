/** What went wrong, and the way on from there. */

import { html, nothing } from "lit";
import type { Setup, View } from "../generated/types.ts";
import { rewordedProblem } from "../glossary/index.ts";
import { renderCopyable } from "../shared/copy.ts";
import { explain } from "../shared/explain.ts";
import type { Session } from "./session.ts";

/** With no experiment on screen to keep, it offers a button with `label` that calls `leave`. */
export function renderFailure(
  session: Session,
  setup: Setup | undefined,
  label: string,
  leave: () => void,
): unknown {
  const { failure } = session;
  if (!failure) return nothing;
  if (failure.kind === "died") {
    return html`<div class="notice" role="alert">
      <p><b>A worker has stopped:</b> ${failure.message}</p>
      <p>Your parameters are kept.</p>
      <button @click=${() => session.seed(false)}>Restart the run</button>
    </div>`;
  }
  const wayOn = setup
    ? html`<button @click=${() => session.dismissFailure()}>Keep this experiment</button>`
    : html`<button @click=${leave}>${label}</button>`;
  return html`<div class="notice" role="alert">
    <p><b>That could not be opened.</b></p>
    <p>${failure.message}</p>
    ${wayOn}
  </div>`;
}

export function renderRefusal({ refusal, link }: Setup): unknown {
  if (!refusal) return nothing;
  const command = renderCopyable("This command runs it in a terminal", `covary run '${link}'`);
  return html`<div class="notice" role="alert">
    <p><b>Theory alone: the simulation cannot run${refusal.fits_terminal ? " here" : ""}.</b></p>
    <p>${rewordedProblem(refusal.problem)}</p>
    ${refusal.fits_terminal ? command : nothing}
  </div>`;
}

/** The names in `sliders` and `figures` that show nothing. The embed works without them. */
export function renderUnmatched(view: View | undefined): unknown {
  if (!view?.unmatched.length) return nothing;
  return html`<div class="notice" role="status">
    ${view.unmatched.map((problem) => html`<p><b>Not shown.</b> ${explain(problem)}</p>`)}
  </div>`;
}

/** The control at fault may be out of sight, so a refused edit is also told at the window's foot. */
export function renderRefusedEdit(session: Session): unknown {
  if (!session.problem) return nothing;
  return html`<div class="toast" role="alert">
    <p><b>Not applied.</b> ${rewordedProblem(session.problem)}</p>
    <button @click=${() => session.discardEdits()}>Undo</button>
  </div>`;
}

export function renderError(message: string, dismiss: () => void): unknown {
  if (!message) return nothing;
  return html`<div class="toast" role="alert">
    <p>${message}</p>
    <button @click=${dismiss}>Dismiss</button>
  </div>`;
}
