/** Numbers as people type them, and the stops of a slider. */

import type { JsonValue, Slider } from "../generated/types.ts";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** A thousand to some readers and one to others, so it is left for Rust to refuse. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const LOG_STOPS = 200;

/** A number, or else the text itself: validation then names it and says what is allowed. */
export function typedNumber(text: string): number | string {
  const tidy = text.trim().replace("−", "-");
  const pointed = AMBIGUOUS.test(tidy) ? tidy : tidy.replace(",", ".");
  return DECIMAL.test(pointed) && Number.isFinite(Number(pointed)) ? Number(pointed) : text.trim();
}

/** The values of a sweep, separated by commas or spaces; those with entries are JSON. */
export function typedList(text: string): JsonValue[] {
  try {
    return JSON.parse(`[${text}]`);
  } catch {
    const words = text.split(/[\s,;]+/).filter(Boolean);
    return words.map(typedNumber);
  }
}

export function listText(values: JsonValue[]): string {
  const word = (value: JsonValue) =>
    typeof value === "string" && /^\S+$/.test(value) ? value : JSON.stringify(value);
  return values.map(word).join(", ");
}

const isName = (value: JsonValue) =>
  typeof value === "string" && /^(?!true$|false$|null$)[a-z]\w*$/i.test(value);

/** For a reader: a list of names such as `very_synched` is written with spaces. */
export function spokenList(values: JsonValue[]): string {
  return values.every(isName) ? values.join(", ").replaceAll("_", " ") : listText(values);
}

/** Reads an edit of `spokenList(shown)`. */
export function retypedList(text: string, shown: JsonValue[]): JsonValue[] {
  const names = text
    .split(",")
    .map((words) => words.trim().replace(/\s+/g, "_"))
    .filter(Boolean);
  const apart = text.includes(",") || shown.includes(names[0] ?? "");
  return apart && [...shown, ...names].every(isName) ? names : typedList(text);
}

/** How the positions of an `<input type="range">` stand for values. */
export interface Track {
  min: number;
  max: number;
  step: number;
  position(value: number): number;
  value(position: number): number;
}

export function track({ min, max, step, log }: Slider): Track {
  if (!log) return { min, max, step, position: (value) => value, value: (position) => position };
  // Distinct round values, so that every key press moves to another.
  const round = (x: number) => Math.round(Number(x.toPrecision(2)) / step) * step;
  const inner = Array.from({ length: LOG_STOPS }, (_, k) => min * (max / min) ** (k / LOG_STOPS))
    .map((x) => Number(round(x).toPrecision(12)))
    .filter((x) => min < x && x < max);
  const stops = [...new Set([min, ...inner, max])];
  return {
    min: 0,
    max: stops.length - 1,
    step: 1,
    position: (value) => stops.findLastIndex((stop) => stop <= value),
    value: (position) => stops[position] ?? max,
  };
}
