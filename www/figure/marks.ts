/** Reads and reshapes the marks of a figure, whatever their kind. */

import type { Figure, Mark, Series } from "../generated/types.ts";

type Heat = Extract<Mark, { heat: unknown }>["heat"];

/** What the kinds of mark have in common. A rule has none of it, and a text has single numbers. */
interface Fields {
  x?: number[] | number;
  y?: number[] | number;
  z?: number[];
}

function fieldsOf(mark: Mark): Fields {
  return Object.values(mark)[0];
}

function withFields(mark: Mark, fields: Fields): Mark {
  const [kind = ""] = Object.keys(mark);
  return { [kind]: { ...fieldsOf(mark), ...fields } } as Mark;
}

export function mapOf({ series }: Figure): Heat | undefined {
  return series.flatMap(({ mark }) => ("heat" in mark ? [mark.heat] : []))[0];
}

/** Whether a series is the faint line that joins the points of the next. */
export function isJoiningLine({ role, mark, label }: Series, next: Series | undefined): boolean {
  return role === "guide" && !label && "trace" in mark && !!next && "points" in next.mark;
}

export function emptied(mark: Mark): Mark {
  if ("rule" in mark) return { rule: { ...mark.rule, at: Number.NaN } };
  return "text" in mark ? mark : withFields(mark, { x: [], y: [] });
}

/** The mark with a gap for each value that lies outside the ranges. */
export function within(mark: Mark, across?: number[], up?: number[]): Mark {
  const { x, y, z } = fieldsOf(mark);
  if (!Array.isArray(x) || !Array.isArray(y)) return mark;
  const inside = (value = Number.NaN, [low = -Infinity, high = Infinity]: number[] = []) =>
    value >= low && value <= high;
  const kept = (value: number, column: number, row: number) =>
    inside(x[column], across) && inside(y[row], up) ? value : Number.NaN;
  const cell = (value: number, k: number) => kept(value, k % x.length, Math.floor(k / x.length));
  return withFields(mark, z ? { z: z.map(cell) } : { y: y.map((value, k) => kept(value, k, k)) });
}
