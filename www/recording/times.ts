/** Which times are analysed: trials and epochs, chosen from the files' own tables and columns. */

import { html, nothing, type TemplateResult } from "lit";
import type { ColumnChoice, RecordingChoices, TableChoice } from "../generated/types.ts";
import { type Draft, trialTable } from "./draft.ts";
import { type Fields, type Option, renderSelect } from "./fields.ts";

export function renderTimes(
  fields: Fields<Draft>,
  choices: RecordingChoices,
  addTables: () => void,
): TemplateResult {
  const table = trialTable(fields.values, choices);
  const byTrial = table?.name === null;
  const ofEpochs = choices.tables.filter(({ has_intervals }) => has_intervals).map(tableOption);
  const epochs = fields.choice("epochs", "Epochs", [["", "the whole recording"], ...ofEpochs]);
  const add = html`<button @click=${addTables}>Add a table of trials or epochs</button>`;
  return html`<fieldset class="times">
    <legend>Trials and epochs</legend>
    <div class="fields">
      ${byTrial ? nothing : renderTables(fields, choices.tables, table)}
      ${table ? renderTrials(fields, table) : nothing}
      ${ofEpochs.length > 0 && !byTrial ? html`<div class="whole">${epochs}</div>` : nothing}
    </div>
    ${byTrial ? nothing : add}
  </fieldset>`;
}

/** Without trials, a response to a stimulus passes for a correlation, so unused ones are pointed out. */
export function unusedTrials(draft: Draft, choices: RecordingChoices): string | undefined {
  const table = trialTable(draft, choices);
  const hasWindow = draft.trial_from !== undefined && draft.trial_to !== undefined;
  if (table?.name === null) {
    return hasWindow ? undefined : `Give the window that each of the ${table.rows} trials covers.`;
  }
  if (!table || (draft.align && hasWindow)) return undefined;
  return `The table “${table.name}” is not used yet. Choose its event and a window round it, to tell what a stimulus explains.`;
}

function tableOption({ name, rows }: TableChoice): Option {
  return [name ?? "", `${name} (${rows} ${rows === 1 ? "row" : "rows"})`];
}

function renderTables(fields: Fields<Draft>, all: TableChoice[], table?: TableChoice): unknown {
  if (all.length === 0) return nothing;
  const options: Option[] = [...(table ? [] : [["", "none"] as Option]), ...all.map(tableOption)];
  const choose = (trials: string) => fields.set({ trials, align: undefined, condition: undefined });
  return html`<div class="whole">
    ${renderSelect("Table of trials", table?.name ?? "", options, choose, fields.invalid("trials"))}
  </div>`;
}

function renderTrials(fields: Fields<Draft>, { name, rows, columns }: TableChoice): unknown {
  const option = (column: ColumnChoice): Option => [column.name, column.name];
  // Any column can be chosen, since which of them hold events is only a guess.
  const events = columns.toSorted((a, b) => Number(b.may_be_events) - Number(a.may_be_events));
  const align = (align: string) =>
    fields.set({ trials: name ?? undefined, align: align || undefined });
  const event = renderSelect(
    "Event",
    fields.values.align ?? "",
    [["", "none"], ...events.map(option)],
    align,
    fields.invalid("align"),
  );
  const repeating = columns.filter(({ values }) => values > 0 && values < rows);
  const chosen = fields.values.condition?.split(",") ?? [];
  const condition = (label: string, place: number, unset: string) => {
    const others = repeating.filter(({ name }) => !chosen.slice(0, place).includes(name));
    const counted = others.map(({ name, values }): Option => [name, `${name} (${values})`]);
    const choose = (column: string) => {
      const all = [...chosen.slice(0, place), column].filter(Boolean);
      fields.set({ condition: all.join(",") || undefined });
    };
    if (place > 0 && others.length === 0) return nothing;
    const options: Option[] = [["", unset], ...counted];
    return renderSelect(label, chosen[place] ?? "", options, choose, fields.invalid("condition"));
  };
  const further = chosen.map((_, k) => condition("And by", k + 1, "nothing more"));
  return html`${name === null ? nothing : html`<div class="whole">${event}</div>`}
    ${fields.number("trial_from", "Trial starts (ms)", "such as -100", "trial_ms")}
    ${fields.number("trial_to", "Trial ends (ms)", "such as 600", "trial_ms")}
    <div class="whole">${condition("Condition", 0, "none: all are repeats")} ${further}</div>`;
}
