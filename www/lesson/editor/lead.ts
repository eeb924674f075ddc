/** The editor's choice of the figures that lead. */

import type { JsonValue } from "../../generated/types.ts";
import type { Draft } from "./draft.ts";
import type { Form } from "./form.ts";

const HELP = "If any figure leads, the others are folded under More figures.";

export function renderLeads(form: Form, id: string): unknown {
  const { draft } = form;
  const set = (checked: JsonValue | undefined) => setLeads(draft, id, checked === true);
  const value = draft.list("lead").includes(id);
  return form.flag("It leads the lesson", { path: `lead.${id}`, value, set }, false, HELP);
}

/** Whoever adds a figure wants it seen. */
export function joinLead(draft: Draft, id: string): void {
  if (draft.list("lead").length > 0) setLeads(draft, id, true);
}

/** One live figure follows the others, and goes with the last of them. */
function setLeads(draft: Draft, id: string, leads: boolean): void {
  const { live_figures } = draft.lesson;
  const shown = (draft.fields.live ?? live_figures) as string[];
  const before = draft.list<string>("lead");
  const live = before.length > 0 ? before.filter((own) => live_figures.includes(own)) : shown;
  const others = before.filter((own) => own !== id && !live_figures.includes(own));
  const results = leads ? [...others, id] : others;
  draft.fields.lead = results.length > 0 ? [...results, ...live.slice(0, 1)] : [];
}
