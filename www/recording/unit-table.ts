/** The units as a table that can be sorted, and from which the pair can be chosen. */

import { html, nothing, type TemplateResult } from "lit";
import type { RecordingView, UnitRow } from "../generated/types.ts";

/** More rows are laid out only when they are asked for. */
const FIRST_ROWS = 100;

interface Column {
  key: keyof UnitRow;
  heading: string;
  /** Only a column of numbers has it. */
  format?(value: number): string;
}

const COLUMNS: Column[] = [
  { key: "name", heading: "unit" },
  { key: "label", heading: "label" },
  { key: "group", heading: "group" },
  { key: "spikes", heading: "spikes", format: String },
  {
    key: "rate_hz",
    heading: "rate (Hz)",
    format: (hz) => (hz < 1 ? hz.toPrecision(2) : hz.toFixed(1)),
  },
  {
    key: "refractory_violations",
    heading: "refractory violations",
    format: (share) => `${(100 * share).toFixed(2)}%`,
  },
];

const NATURAL = new Intl.Collator("en", { numeric: true });

export class UnitTable {
  private sorted: keyof UnitRow = "name";
  private descending = false;
  private whole = false;

  constructor(
    private readonly changed: () => void,
    private readonly choose: (pair: [string, string]) => void,
  ) {}

  render({ units, pair: [a, b] }: RecordingView): TemplateResult {
    const columns = COLUMNS.filter(({ key }) => units.some((unit) => unit[key] !== null));
    const rows = this.inOrder(units).slice(0, this.whole ? undefined : FIRST_ROWS);
    const side = (name: string, letter: string, own: string, pair: [string, string]) =>
      html`<button class="quiet" aria-label="Use ${name} as ${letter}" aria-pressed=${name === own}
        @click=${() => this.choose(pair)}>${letter}</button>`;
    const cell = (unit: UnitRow, { key, format }: Column) => {
      const value = unit[key];
      if (key === "name") return html`<th scope="row">${value}</th>`;
      return html`<td class=${format ? "number" : ""}>${typeof value === "number" ? format?.(value) : value}</td>`;
    };
    const row = (unit: UnitRow) => html`<tr>
      ${columns.map((column) => cell(unit, column))}
      <td class="sides">${side(unit.name, "A", a, [unit.name, b])}${side(unit.name, "B", b, [a, unit.name])}</td>
    </tr>`;
    const showAll = () => {
      this.whole = true;
      this.changed();
    };
    return html`<div class="unit-table" role="region" aria-label="Table of units" tabindex="0">
        <table>
          <thead><tr>${columns.map((column) => this.heading(column))}<th scope="col">pair</th></tr></thead>
          <tbody>${rows.map(row)}</tbody>
        </table>
      </div>
      ${rows.length < units.length ? html`<button @click=${showAll}>List ${units.length} units</button>` : nothing}
      <p class="muted small">Refractory violations are a unit's intervals under 1.5 ms. A single neuron has almost none.</p>`;
  }

  private heading({ key, heading, format }: Column): TemplateResult {
    const isSorted = key === this.sorted;
    const sort = () => {
      // Of numbers, the largest are the ones to look at.
      [this.sorted, this.descending] = [key, isSorted ? !this.descending : Boolean(format)];
      this.changed();
    };
    const order = this.descending ? "descending" : "ascending";
    return html`<th scope="col" class=${format ? "number" : ""} aria-sort=${isSorted ? order : nothing}>
      <button class="quiet" @click=${sort}>${heading}
        <span aria-hidden="true">${isSorted ? (this.descending ? "↓" : "↑") : "↕"}</span></button>
    </th>`;
  }

  /** Units without a value come last either way. */
  private inOrder(units: UnitRow[]): UnitRow[] {
    const sign = this.descending ? -1 : 1;
    if (this.sorted === "name") return this.descending ? units.toReversed() : units;
    return units.toSorted((one, other) => {
      const [a, b] = [one[this.sorted], other[this.sorted]];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (typeof a === "number" ? a - Number(b) : NATURAL.compare(a, String(b)));
    });
  }
}
