/** The figures of an analysis. A cell of a matrix opens its pair, by a click or from two lists. */

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { repeat } from "lit/directives/repeat.js";
import "../figure/element.ts";
import type { Picked } from "../figure/element.ts";
import type { Figure, RecordingView } from "../generated/types.ts";

type Open = (pair: [string, string]) => void;

const isMatrix = (id: string) => id.endsWith("-matrix");

export function renderFigures(view: RecordingView, dark: boolean, open: Open): TemplateResult {
  const { figures, matrix_units: units } = view;
  const picked = ({ detail: { id, x, y } }: CustomEvent<Picked>) => {
    const [a, b] = [y, x].map((place) => units[Math.round(place) - 1]);
    if (isMatrix(id) && a !== undefined && b !== undefined && a !== b) open([a, b]);
  };
  const figure = (figure: Figure) =>
    html`<covary-figure .figure=${figure} .dark=${dark} class=${isMatrix(figure.id) ? "pickable" : ""}></covary-figure>`;
  const grid = (part: Figure[]) =>
    html`<div class="figures" @pick=${picked}>${repeat(part, ({ id }) => id, figure)}</div>`;
  const first = figures.findIndex(({ id }) => isMatrix(id));
  if (first < 0) return grid(figures);
  // Each matrix is followed by the histogram of its values.
  const end = figures.findLastIndex(({ id }) => isMatrix(id)) + 2;
  return html`${grid(figures.slice(0, first))}
    <h3 class="rubric">All pairs</h3>
    ${renderCells(units, open)} ${grid(figures.slice(first, end))}
    ${end < figures.length ? [html`<h3 class="rubric">All units</h3>`, grid(figures.slice(end))] : nothing}`;
}

function renderCells(units: string[], open: Open): TemplateResult {
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    const chosen = new FormData(event.target as HTMLFormElement);
    open([String(chosen.get("row")), String(chosen.get("column"))]);
  };
  const list = (label: string, start: number) =>
    html`<label>${label} <select name=${label}>${guard([units.join("\n")], () =>
      units.map((unit, k) => html`<option value=${unit} ?selected=${k === start}>${unit}</option>`),
    )}</select></label>`;
  return html`<form class="cells" @submit=${submit}>
    <span>Click a cell to open its pair, or choose its</span>
    ${list("row", 0)} ${list("column", 1)} <button>Open the pair</button>
  </form>`;
}
