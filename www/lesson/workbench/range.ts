/** Evenly spaced values for one axis of a sweep. */

import type { JsonValue, Spec } from "../../generated/types.ts";

export const MAX_POINTS = 200;

/** As typed, so any part may be text. */
export interface Range {
  from: number | string;
  to: number | string;
  points: number | string;
  log: boolean;
}

const tidy = (x: number, digits: number) => Number(x.toPrecision(digits));

/** The parameter's slider, or else a factor of two each way. */
export function usualRange({ kind, slider }: Spec, value: JsonValue | undefined): Range {
  if (slider) return { from: slider.min, to: slider.max, points: 5, log: slider.log };
  const { min, max } = kind.type === "number" ? kind : { min: 0, max: 1 };
  const ends = typeof value === "number" && value !== 0 ? [value / 2, value * 2] : [0, 1];
  const [from = 0, to = 1] = ends
    .map((end) => Math.min(Math.max(tidy(end, 6), min), max))
    .sort((a, b) => a - b);
  return { from, to, points: 5, log: false };
}

/** The values, or why there are none. Inner ones keep to the slider's step where they can. */
export function valuesOf({ from, to, points, log }: Range, spec: Spec): number[] | string {
  if (typeof from !== "number" || typeof to !== "number") return "From and To must be numbers.";
  if (typeof points !== "number" || !Number.isInteger(points) || points < 2 || points > MAX_POINTS)
    return `Points must be a whole number from 2 to ${MAX_POINTS}.`;
  if (log && from * to <= 0) return "A logarithmic range cannot reach or cross zero.";
  const inner = Array.from({ length: points - 2 }, (_, k) => (k + 1) / (points - 1)).map((t) =>
    log ? from * (to / from) ** t : from + (to - from) * t,
  );
  const rounded = (round: (x: number) => number) => [
    ...new Set([from, ...inner.map(round), to].map((x) => x + 0)),
  ];
  if (spec.kind.type === "number" && spec.kind.whole)
    return [...new Set(rounded((x) => x).map(Math.round))];
  const step = spec.slider?.step;
  const onStep = (x: number) => (step ? tidy(Math.round(x / step) * step, 12) : x);
  const digits = [3, 4, 6, 12].map((n) => (x: number) => tidy(tidy(x + to, 12) - to, n));
  const ways = step && onStep(from) === from && onStep(to) === to ? [onStep, ...digits] : digits;
  const between = (x: number) => (x - from) * (x - to) <= 0;
  return ways.map(rounded).find((all) => all.length === points && all.every(between)) ?? [from];
}
