/** What a figure of the results says if it is blank. */

import type { Figure, Quantity } from "../generated/types.ts";
import type { Session } from "./session.ts";

export function placeholder(figure: Figure, session: Session): string {
  const { view, setup, state } = session;
  if (!view) return "";
  const { done, total, fraction } = view.progress;
  const roles = figure.series.filter(({ role }) => role !== "guide").map(({ role }) => role);
  const side =
    roles.length > 0 && roles.every((role) => role === "theory") ? "theory" : "simulation";
  if (side === "simulation" && setup?.refusal)
    return "This needs the simulation, which cannot run.";
  if (!done) {
    if (side === "theory" || total === 0 || fraction >= 1) return "Waiting for the theory…";
    return `Waiting for the simulation${state === "paused" ? ", which is paused." : "…"}`;
  }
  const reason = reasonFor(figure, Object.values(session.report?.[side] ?? {}));
  return reason ? `No value: ${reason}.` : `The ${side} gives no value here for these parameters.`;
}

/** The report's own reason, if the figure names a quantity that is undefined throughout. */
function reasonFor({ title, y }: Figure, quantities: (Quantity | undefined)[]): string | undefined {
  const names = `${title} ${y.label}`.toLowerCase();
  const undefinedHere = (quantity: Quantity | undefined) =>
    quantity?.reason &&
    names.includes(quantity.label.toLowerCase()) &&
    [quantity.value].flat().every((value) => value === null);
  return quantities.find(undefinedHere)?.reason?.replace(/\.$/, "");
}
