/** Lays the figure of an earlier run under the current one, where the two show the same thing. */

import { isJoiningLine, mapOf } from "../figure/marks.ts";
import type { Axis, EarlierRun, Figure, Series } from "../generated/types.ts";
import { same } from "../shared/same.ts";

/** `chosen` is for a run that the reader asked to see, which may go under more kinds of figure. */
export function overlaid(figure: Figure, all: Figure[], run: EarlierRun, chosen: boolean): Figure {
  const under = all.find((other) => same(meaning(other, chosen), meaning(figure, chosen)));
  if (!under || isExcerpt(figure, chosen) || isExcerpt(under, chosen)) return figure;
  const scale = sharedScale(figure, under);
  const kept = (own: Series, k: number) => {
    if ("heat" in own.mark) return scale !== undefined;
    if (isJoiningLine(own, under.series[k + 1])) return true;
    // A cloud under a cloud cannot be read.
    const measures = own.role !== "guide" && own.role !== "paper" && !("scatter" in own.mark);
    return measures && !own.faint && !("rule" in own.mark) && !("region" in own.mark);
  };
  const faint = under.series.filter(kept).map((own) => ({ ...own, faint: true, earlier: true }));
  if (faint.length === 0) return figure;
  const rescaled = (own: Series): Series =>
    scale && "heat" in own.mark ? { ...own, mark: { heat: { ...own.mark.heat, scale } } } : own;
  const drawsMarks = faint.some(({ mark }) => !("heat" in mark));
  const shared = `The colour range also covers the ${run.name}, with ${run.difference}.`;
  const [x, y] = [covering(figure.x, under.x), covering(figure.y, under.y)];
  return {
    ...figure,
    x,
    y,
    // Faint series are drawn first wherever they stand; here they come last in the legend.
    series: [...figure.series.map((own) => stretched(own, figure, { x, y })), ...faint].map(
      rescaled,
    ),
    earlier: drawsMarks ? run : null,
    footnotes: scale ? [...figure.footnotes, shared] : figure.footnotes,
  };
}

/** A title may name a value, but other words in it mean another thing. */
function meaning({ id, title, x, y }: Figure, chosen: boolean): unknown {
  const words = chosen ? "" : title.replace(/[−-]?\d[\d.]*/g, "");
  return [id, words, quantity(x), quantity(y)];
}

function quantity({ label, unit, ticks }: Axis): unknown {
  // Ticks that are numbers only follow the range, but names give the axis its meaning.
  return [label, unit, ticks?.filter(([, name]) => !/^[−-]?[\d.]*π?(\/\d+)?$/.test(name)) ?? []];
}

/** A raster, or a signal over a stretch of time, has other noise in each run. */
function isExcerpt({ shape, series }: Figure, chosen: boolean): boolean {
  const noisy = ({ mark, role }: Series) =>
    role !== "guide" && ("scatter" in mark || (!chosen && "trace" in mark));
  return (shape === "wide" || shape === "strip") && series.some(noisy);
}

function sharedScale(figure: Figure, under: Figure): Axis | undefined {
  const [own, other] = [mapOf(figure)?.scale, mapOf(under)?.scale];
  return own && other && same(quantity(own), quantity(other)) ? covering(own, other) : undefined;
}

/** An end that follows the data covers both runs by itself. */
function covering(own: Axis, other: Axis): Axis {
  const end = (a: number | null, b: number | null, outer: typeof Math.min) =>
    a === null || b === null ? null : outer(a, b);
  return { ...own, min: end(own.min, other.min, Math.min), max: end(own.max, other.max, Math.max) };
}

/** A shaded box that reached the frame, as a half plane does, still reaches it on wider axes. */
function stretched(series: Series, from: Figure, to: Pick<Figure, "x" | "y">): Series {
  const { mark } = series;
  if (!("region" in mark) || mark.region.x.length !== 4) return series;
  const moved = (side: "x" | "y") =>
    mark.region[side].map((at) => {
      const end = at === from[side].min ? "min" : at === from[side].max ? "max" : undefined;
      return (end && to[side][end]) ?? at;
    });
  return { ...series, mark: { region: { x: moved("x"), y: moved("y") } } };
}
