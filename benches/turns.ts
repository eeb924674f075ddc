/** Programs timed in turn. A shared machine's speed drifts, so only neighbouring runs are compared. */

import { times } from "./table.ts";

export function middle(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return ((low ?? Number.NaN) + (high ?? Number.NaN)) / 2;
}

/** Runs each of `programs` once a round, and gives the rounds. */
export async function inTurns<Round extends Record<string, unknown>>(
  rounds: number,
  programs: { [Name in keyof Round]: () => Promise<Round[Name]> },
): Promise<Round[]> {
  const all: Round[] = [];
  while (all.length < rounds) {
    const round: Record<string, unknown> = {};
    for (const [name, run] of Object.entries(programs)) round[name] = await run();
    all.push(round as Round);
  }
  return all;
}

/** The median of each round's ratio, with their range. */
export function ratio<Round>(rounds: Round[], of: (round: Round) => number): string {
  const ratios = rounds.map(of);
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)].map(times);
  return `${times(middle(ratios))} (${least?.slice(0, -1)} to ${most?.slice(0, -1)})`;
}
