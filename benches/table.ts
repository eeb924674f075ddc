/** Figures as Markdown. */

/** One row, as cells under their headings. */
export type Row = Record<string, string>;

export function table(rows: Row[]): string {
  const headings = Object.keys(rows[0] ?? {});
  const lines = [headings, headings.map(() => "---"), ...rows.map(Object.values)];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Three significant figures, or a dash for what could not be measured. */
export function figure(value: number, unit = ""): string {
  if (!Number.isFinite(value)) return "–";
  return `${value >= 100 ? Math.round(value) : value.toPrecision(3)}${unit}`;
}

export const seconds = (value: number) => figure(value, " s");
export const megabytes = (bytes: number) => figure(bytes / 1e6, " MB");
export const times = (ratio: number) => figure(ratio, "×");
