/** Which of a lesson's panels come first, and which are folded. */

import type { Figure, Lesson } from "../generated/types.ts";

export interface Panels {
  /** In the order of the lesson's `lead`. */
  lead: Figure[];
  folded: Figure[];
}

/** The id under which a lesson knows a panel: its own, or that of the figure it is a part of. */
export function ownerOf(panel: string, { figures }: Lesson): string {
  const owners = figures.filter((id) => panel === id || panel.startsWith(`${id}-`));
  return owners.sort((a, b) => b.length - a.length)[0] ?? panel;
}

export function arrange(lesson: Lesson, live: Figure[], results: Figure[]): Panels {
  const owner = (panel: Figure) => (live.includes(panel) ? panel.id : ownerOf(panel.id, lesson));
  const all = [...results, ...live];
  const named = lesson.lead.flatMap((id) => all.filter((panel) => owner(panel) === id));
  // At other parameters the answer may not be drawn, and something else may stand in for it.
  const answers = lesson.lead.filter((id) => lesson.figures.includes(id));
  const missing = answers.length > 0 && !results.some((panel) => named.includes(panel));
  const standIns = results.filter((panel) => !lesson.figures.includes(owner(panel)));
  const lead = [...(missing && standIns.length === 0 ? results : standIns), ...named];
  return { lead, folded: all.filter((panel) => !lead.includes(panel)) };
}
