/** A figure's numbers in words: the read-out under the pointer, and the data table. */

import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { DataTable, Reading } from "../generated/types.ts";
import { rich } from "../shared/text.ts";

export function renderReading(reading: Reading, width: number, scale: number): TemplateResult {
  const { label, source, difference, values, x, y } = reading;
  const common = { top: `${y}px`, fontSize: `${12 * scale}px` };
  const side = x < width / 2 ? { left: `${x + 12}px` } : { right: `${width - x + 12}px` };
  const line = ([name, value]: [string, string]) =>
    html`<p><span class="muted">${rich(name)}</span> ${rich(value)}</p>`;
  return html`
    <div class="spot" style=${styleMap({ ...common, left: `${x}px` })}></div>
    <div class="reading" style=${styleMap({ ...common, ...side })}>
      <b>${label && !source.startsWith(label) ? html`${rich(label)}: ` : nothing}${source}</b>
      ${values.map(line)}
      ${difference ? html`<p class="muted">with ${rich(difference)}</p>` : nothing}
    </div>`;
}

export function renderTable(table: DataTable, title: string): TemplateResult {
  const { columns, rows, total, remarks } = table;
  const thinned = `${rows.length} of ${total} rows; the CSV has them all.`;
  const caption = [...remarks, ...(rows.length < total ? [thinned] : [])].join(" ");
  const heading = (column: string) => html`<th scope="col">${rich(column)}</th>`;
  const row = (cells: string[]) => html`<tr>${cells.map((c) => html`<td>${rich(c)}</td>`)}</tr>`;
  return html`<div class="data" tabindex="0" role="group" aria-label="Data: ${title}">
    <table>
      ${caption ? html`<caption>${rich(caption)}</caption>` : nothing}
      <thead><tr>${columns.map(heading)}</tr></thead>
      <tbody>${rows.map(row)}</tbody>
    </table>
  </div>`;
}
