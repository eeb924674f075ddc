import type { Problem } from "../generated/types.ts";

export function isProblem(thrown: unknown): thrown is Problem {
  return typeof thrown === "object" && thrown !== null && "field" in thrown && "message" in thrown;
}

/** One line on whatever was thrown. */
export function explain(thrown: unknown): string {
  if (isProblem(thrown)) {
    return `${thrown.line ? `line ${thrown.line}, ` : ""}${thrown.field}: ${thrown.message}`;
  }
  return thrown instanceof Error ? thrown.message : String(thrown);
}
