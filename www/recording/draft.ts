/** The settings of an analysis while they are edited, and what they come to. */

import type { AnalysisSettings, RecordingChoices, TableChoice } from "../generated/types.ts";

/** A group as it is typed. One without units is not asked for yet. */
export interface Group {
  name: string;
  units: string;
}

/** The pair, the groups and the window of a trial are in parts. */
export interface Draft extends Omit<AnalysisSettings, "pair" | "group" | "trial_ms"> {
  pair?: [string, string];
  groups: Group[];
  trial_from?: number;
  trial_to?: number;
}

/** The groups have the models' own names, by which data and theory find each other. */
export function firstDraft(): Draft {
  return { count_silent: false, groups: ["e", "i"].map((name) => ({ name, units: "" })) };
}

/** For settings without groups. What Rust leaves out arrives as null. */
export function asDraft({ pair, trial_ms, group: _, ...rest }: AnalysisSettings): Draft {
  const [[a, b], [from, to]] = [pair?.split(",") ?? [], trial_ms?.split(",") ?? []];
  return {
    ...firstDraft(),
    ...Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== null)),
    ...(a && b && { pair: [a, b] }),
    ...(from && to && { trial_from: Number(from), trial_to: Number(to) }),
  };
}

/** Trials count once they have their event and both ends of their window. */
export function asSettings(draft: Draft, byTrial: boolean): AnalysisSettings {
  const { pair, groups, trials, align, condition, trial_from, trial_to, ...rest } = draft;
  const group = groups.filter(({ units }) => units).map(({ name, units }) => `${name}=${units}`);
  const hasWindow = trial_from !== undefined && trial_to !== undefined;
  const events = byTrial ? {} : trials && align && { trials, align };
  return {
    ...rest,
    group,
    ...(pair && { pair: pair.join(",") }),
    ...(hasWindow &&
      events && {
        ...events,
        trial_ms: `${trial_from},${trial_to}`,
        ...(condition && { condition }),
      }),
  };
}

/** The table that trials are taken from, or that is likeliest to be meant. */
export function trialTable(draft: Draft, { tables }: RecordingChoices): TableChoice | undefined {
  const named = (words: RegExp) => (table: TableChoice) => words.test(table.name ?? "");
  const free = tables.filter(
    (table) => table.name !== draft.epochs && !named(/epoch|invalid/i)(table),
  );
  return (
    tables.find(({ name }) => name === null) ??
    tables.find(({ name }) => name === draft.trials) ??
    free.find(named(/trial/i)) ??
    free[0]
  );
}
