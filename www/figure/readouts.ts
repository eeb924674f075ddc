/** The table of theory beside simulation. */

import { html, nothing } from "lit";
import type { Readout } from "../generated/types.ts";
import { rich } from "../shared/text.ts";

/** `measured` heads the column that stands beside the theory. */
export function renderReadouts(readouts: Readout[], measured = "simulation"): unknown {
  if (readouts.length === 0) return nothing;
  const sides = (["theory", "simulation"] as const).filter((side) => readouts.some((r) => r[side]));
  const row = (readout: Readout) => html`<tr>
    <th scope="row">
      ${rich(readout.label)}
      ${readout.unit ? html`<span class="muted">(${rich(readout.unit)})</span>` : nothing}
      ${readout.reason ? html`<small class="muted">${rich(readout.reason)}</small>` : nothing}
    </th>
    ${sides.map((side) => html`<td>${rich(typeset(readout[side] ?? ""))}</td>`)}
  </tr>`;
  return html`<table class="readouts">
    <thead><tr>
      <th scope="col">quantity</th>${sides.map((side) => html`<th scope="col">${side === "theory" ? side : measured}</th>`)}
    </tr></thead>
    <tbody>${readouts.map(row)}</tbody>
  </table>`;
}

/** "-7.4e-6" as a journal prints it. */
function typeset(number: string): string {
  return number.replace(/e(-?\d+)$/, " × 10^{$1}").replaceAll("-", "−");
}
