/** The table of theory beside simulation. */

import { html, nothing } from "lit";
import type { Readout } from "../generated/types.ts";
import { readoutTerm, reworded } from "../glossary/index.ts";
import { rich } from "../shared/text.ts";

/** The readouts of a run that is kept for comparison, and the heading of their column. */
export interface ComparedReadouts {
  name: string;
  readouts: Readout[];
}

/** `measured` heads the column that stands beside the theory. */
export function renderReadouts(
  readouts: Readout[],
  measured = "simulation",
  compared?: ComparedReadouts,
): unknown {
  if (readouts.length === 0) return nothing;
  const sides = (["theory", "simulation"] as const).filter((side) => readouts.some((r) => r[side]));
  const row = (readout: Readout) => html`<tr>
    <th scope="row">
      ${readoutTerm(readout)}
      ${readout.unit ? html`<span class="muted">(${rich(readout.unit)})</span>` : nothing}
      ${readout.reason ? html`<small class="muted">${reworded(readout.reason)}</small>` : nothing}
    </th>
    ${sides.map((side) => html`<td>${rich(typeset(readout[side] ?? ""))}</td>`)}
    ${compared ? renderCompared(compared.readouts.find(({ label }) => label === readout.label)) : nothing}
  </tr>`;
  return html`<table class="readouts">
    <thead><tr>
      <th scope="col">quantity</th>${sides.map((side) => html`<th scope="col">${side === "theory" ? side : measured}</th>`)}
      ${compared ? html`<th scope="col">${compared.name}</th>` : nothing}
    </tr></thead>
    <tbody>${readouts.map(row)}</tbody>
  </table>`;
}

/** One column holds both sides, so that the table still fits a phone. */
function renderCompared(readout: Readout | undefined): unknown {
  const { simulation, theory } = readout ?? {};
  return html`<td class="compared">
    ${rich(typeset(simulation ?? ""))}
    ${theory ? html`<small class="muted">theory ${rich(typeset(theory))}</small>` : nothing}
  </td>`;
}

/** "-7.4e-6" as a journal prints it. */
function typeset(number: string): string {
  return number.replace(/e(-?\d+)$/, " × 10^{$1}").replaceAll("-", "−");
}
