/** How the files are read: the question that a refusal asks, and every option at once. */

import { html, nothing, type TemplateResult } from "lit";
import type { ReadingOptions, ReadingRefusal, Remedy, TimeUnit } from "../generated/types.ts";
import { explain } from "../shared/explain.ts";
import { icon } from "../shared/icons.ts";
import type { Fields, Option } from "./fields.ts";

const TIME_UNITS: Record<TimeUnit, string> = {
  s: "seconds",
  ms: "milliseconds",
  us: "microseconds",
  ns: "nanoseconds",
  min: "minutes",
  samples: "samples",
  steps: "steps of NEST",
};

interface Asking {
  question: string;
  control(fields: Fields<ReadingOptions>, unset: string): unknown;
}

const UNIT_COLUMN: Asking["control"] = (fields) =>
  fields.text("unit_column", "Column of units", "one, or channel,unit");
const TIME_COLUMN: Asking["control"] = (fields) =>
  fields.text("time_column", "Column of times", "heading or number");

const ASKING: Record<Remedy, Asking> = {
  time_unit: {
    question: "What unit are the times in?",
    control: (fields, unset) =>
      fields.choice("time_unit", "Time unit", Object.entries({ "": unset, ...TIME_UNITS })),
  },
  decimal: {
    question: "Which is the decimal mark?",
    control: (fields, unset) =>
      fields.choice(
        "decimal",
        "Decimal mark",
        Object.entries({
          "": unset,
          point: "point: 1.5",
          comma: "comma: 1,5",
        }),
      ),
  },
  sample_rate: {
    question: "What is the sample rate?",
    control: (fields) => fields.number("sample_rate_hz", "Sample rate (Hz)", "such as 30000"),
  },
  resolution: {
    question: "What time step did NEST use?",
    control: (fields) => fields.number("resolution_ms", "Time step (ms)", "such as 0.1"),
  },
  columns: {
    question: "Which column is which?",
    control: (fields, unset) => [UNIT_COLUMN(fields, unset), TIME_COLUMN(fields, unset)],
  },
  unit_column: {
    question: "Which columns name a unit?",
    control: (fields, unset) => [
      UNIT_COLUMN(fields, unset),
      ASKING.unit_per.control(fields, unset),
    ],
  },
  unit_per: {
    question: "What holds the times of one unit?",
    control: (fields, unset) =>
      fields.choice(
        "unit_per",
        "One unit in each",
        Object.entries({
          "": unset,
          row: "row",
          column: "column",
          file: "file",
        }),
      ),
  },
  trial_column: {
    question: "Which column names the trials?",
    control: (fields) => fields.text("trial_column", "Column of trials", "one, or block,trial"),
  },
  labels: {
    question: "Which labels are to be kept?",
    control: (fields) => fields.text("labels", "Labels to keep", "all but noise"),
  },
  separate_files: {
    question: "Are these different neurons, recorded together?",
    control: (fields) => fields.flag("separate_files", "Each file has neurons of its own"),
  },
  skip_bad_rows: {
    question: "A row cannot be read.",
    control: (fields) => fields.flag("skip_bad_rows", "Leave out bad rows, and list them"),
  },
};

/** The remedy for an option's own value being refused. */
const REMEDIES: Record<string, Remedy> = {
  sample_rate_hz: "sample_rate",
  resolution_ms: "resolution",
  unit_per: "unit_column",
};

/** A table's column says only when it is asked for which of these options it lacks. */
const NAMED_IN_MESSAGES: [flag: string, Remedy][] = [
  ["--time-unit", "time_unit"],
  ["--sample-rate-hz", "sample_rate"],
  ["--resolution-ms", "resolution"],
  ["--decimal", "decimal"],
  ["--trial-column ", "trial_column"],
];

/** `ways` are further controls that get past it. */
export function renderRefusal(
  { problem, remedy: given, headings = [] }: ReadingRefusal,
  fields: Fields<ReadingOptions>,
  ways: unknown,
): unknown {
  const named = NAMED_IN_MESSAGES.find(([flag]) => problem.message.includes(`(${flag}`));
  const remedy = given ?? REMEDIES[problem.field] ?? named?.[1];
  const asking = remedy && ASKING[remedy];
  const columns = headings.filter(Boolean).map((heading): Option => [heading, heading]);
  const control =
    remedy === "trial_column" && columns.length > 0 && !fields.values.trial_column
      ? fields.choice("trial_column", "Column of trials", [["", "choose…"], ...columns])
      : asking?.control(fields, "choose…");
  return html`<div class="notice ${asking ? "asking" : ""}" role="alert">
    <p><b>${asking?.question ?? "That could not be analysed."}</b></p>
    <p>${explain(problem)}</p>
    ${asking ? html`<div class="fields">${control}</div>` : nothing} ${ways}
  </div>`;
}

export function renderReadingOptions(fields: Fields<ReadingOptions>): TemplateResult {
  // Its controls are those of `columns` and `unit_per`.
  const askings = Object.values(ASKING).filter((asking) => asking !== ASKING.unit_column);
  return html`<details>
    <summary>Read the files differently ${icon("down")}</summary>
    <div class="fields">${askings.map(({ control }) => control(fields, "auto"))}</div>
  </details>`;
}
