/** Short runs of every model, for comparing a browser's numbers with the command line's. */

import type { ExperimentFile, Report } from "../../www/generated/types.ts";
import { reportFromCli, scenarios } from "./support.ts";

const SHORTER = 20;
const MAX_TRIALS = 3;

/** A scenario cut short, and the same in a sweep, so that several workers have a job each. */
export function shortRuns(id: string): { single: ExperimentFile; swept: ExperimentFile } {
  const { experiment } = reportFromCli(id, "--theory-only");
  const parameters = { ...experiment.parameters };
  const length = ["duration_s", "duration"].find((name) => name in parameters);
  if (!length) throw new Error(`${id} has no parameter that is known to set its length`);
  const short = Number(parameters[length]) / SHORTER;
  parameters[length] = short;
  if ("trials" in parameters) parameters.trials = Math.min(Number(parameters.trials), MAX_TRIALS);
  const single = { ...experiment, parameters, seed: 20_240_607 };
  return { single, swept: { ...single, sweep: [{ [length]: [2 * short, short] }] } };
}

/** As text, which tells every two numbers apart that differ in a bit. */
export function simulated({ simulation, points }: Report): string {
  return JSON.stringify([simulation, points.map((point) => point.simulation)], null, 1);
}

export const firstOfEachModel = scenarios().filter(
  ({ model }, index, all) => all.findIndex((other) => other.model === model) === index,
);
