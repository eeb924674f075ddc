/** Play, pause, restart, new seed, pin and Hide theory, with the progress of the run. */

import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { renderUndo } from "../controls/undo.ts";
import { icon } from "../shared/icons.ts";
import type { Comparison } from "./comparison.ts";
import type { Session } from "./session.ts";

export function renderTransport(session: Session, comparison: Comparison): TemplateResult {
  const { state, paused, view, pace } = session;
  const over = state === "done" || state === "error";
  const play = over ? "Run again" : paused ? "Resume" : "Pause";
  const percent = 100 * (view?.progress.fraction ?? 0);
  const simulates = (view?.progress.total ?? 0) > 0;
  const words = [state === "paused" && "Paused", view && pace.describe(view.progress)];
  const hideTheory = html`<button class="quiet" aria-pressed=${comparison.hideTheory}
    @click=${() => comparison.toggleTheory()}>Hide theory</button>`;
  return html`<div class="transport">
    <div class="buttons">
      <button class="play" aria-label=${play} title=${play}
        @click=${() => (over ? session.seed(false) : session.pause(!paused))}>
        ${icon(over || paused ? "play" : "pause")}
      </button>
      <button class="quiet" aria-label="Restart" title="Restart with the same seed"
        @click=${() => session.seed(false)}>${icon("restart")}</button>
      <button class="quiet" title="Run again with other noise" ?disabled=${!simulates}
        @click=${() => session.seed(true)}>${icon("dice")} New seed</button>
      <button class="quiet" title="Keep this run, faintly, under the next"
        aria-pressed=${comparison.pinned}
        @click=${() => comparison.togglePin()}>${icon("pin")} Pin</button>
      ${comparison.hasTheory || comparison.hideTheory ? hideTheory : nothing}
      ${session.askSweep ? renderUndo(session) : nothing}
    </div>
    <p class="pace">${words.filter(Boolean).join(" · ")}</p>
    <div class="bar" role="progressbar" aria-label="Simulation" aria-valuenow=${Math.floor(percent)}>
      <div style=${styleMap({ width: `${simulates ? percent : 0}%` })}></div>
    </div>
    <p class="visually-hidden" role="status">${state === "done" ? "The run is finished." : nothing}</p>
  </div>`;
}
