/** A figure's numbers in words: the read-out under the pointer, and the data table. */

import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { DataTable, Reading } from "../generated/types.ts";
import { rich } from "../shared/text.ts";

export function renderReading({ label, values, x, y }: Reading, width: number): TemplateResult {
  const side = x < width / 2 ? { left: `${x + 12}px` } : { right: `${width - x + 12}px` };
  const line = ([name, value]: [string, string]) =>
    html`<p><span class="muted">${rich(name)}</span> ${rich(value)}</p>`;
  return html`
    <div class="spot" style=${styleMap({ left: `${x}px`, top: `${y}px` })}></div>
    <div class="reading" style=${styleMap({ ...side, top: `${y}px` })}>
      ${label ? html`<b>${rich(label)}</b>` : nothing} ${values.map(line)}
    </div>`;
}

export function renderTable({ columns, rows, total }: DataTable, title: string): TemplateResult {
  const thinned = `${rows.length} of ${total} rows; the CSV has them all.`;
  const heading = (column: string) => html`<th scope="col">${rich(column)}</th>`;
  const row = (cells: string[]) => html`<tr>${cells.map((c) => html`<td>${rich(c)}</td>`)}</tr>`;
  return html`<div class="data" tabindex="0" role="group" aria-label="Data: ${title}">
    <table>
      ${rows.length < total ? html`<caption>${thinned}</caption>` : nothing}
      <thead><tr>${columns.map(heading)}</tr></thead>
      <tbody>${rows.map(row)}</tbody>
    </table>
  </div>`;
}
