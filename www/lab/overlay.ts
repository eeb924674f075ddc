/** A pinned run, drawn faintly under an experiment's figures. */

import type { Figure, Series, Setup, Spec, View } from "../generated/types.ts";
import { same } from "../shared/same.ts";

export interface Pin {
  setup: Setup;
  figures: Figure[];
}

/** The marks that still read when they are faint and under others. */
const PINNED_MARKS = ["line", "trace", "points", "band", "bars"];

export function pin(setup: Setup, view: View): Pin {
  const kept = ({ mark, faint }: Series) => !faint && PINNED_MARKS.some((name) => name in mark);
  const faded = (series: Series): Series => ({ ...series, label: "pinned run", faint: true });
  const fade = (figure: Figure) => ({ ...figure, series: figure.series.filter(kept).map(faded) });
  return { setup, figures: view.figures.map(fade) };
}

export function overlaid(figure: Figure, pinned: Pin | undefined): Figure {
  const quantities = ({ id, x, y }: Figure) => [id, x.label, x.unit, y.label, y.unit];
  const under = pinned?.figures.find((other) => same(quantities(other), quantities(figure)));
  if (!under) return figure;
  // Faint series are drawn first wherever they stand; here they come last in the legend.
  return { ...figure, series: [...figure.series, ...under.series] };
}

/** What the pinned run had that this one has not, such as "d = 3 ms, seed 1". */
export function differences(pinned: Setup, current: Setup, specs: Spec[]): string {
  const [before, now] = [pinned.experiment, current.experiment];
  const describe = ({ name, label, symbol, unit }: Spec) => {
    const value = before.parameters[name] ?? "unset";
    if (typeof value === "object") return `other ${label.toLowerCase()}`;
    return `${symbol || label.toLowerCase()} = ${value} ${unit}`.trim();
  };
  const changed = specs.filter(({ name }) => !same(before.parameters[name], now.parameters[name]));
  return [
    ...changed.map(describe),
    ...(same(before.sweep, now.sweep) ? [] : ["another sweep"]),
    ...(before.seed === now.seed ? [] : [`seed ${before.seed}`]),
  ].join(", ");
}
