/** The reader's own view of a figure: its zoom, its log axes and the series that are switched off. */

import type { Axis, Figure, Mark, PlotFrame, Series } from "../generated/types.ts";
import { emptied, isJoiningLine, mapOf, within } from "./marks.ts";

export type Side = "x" | "y";
export const SIDES = ["x", "y"] as const;

export class FigureView {
  /** The values at the ends of each zoomed axis. Those of x count from `origin`. */
  private zoom: Partial<Record<Side, number[]>> = {};
  private log: Partial<Record<Side | "colour", boolean>> = {};
  private readonly off = new Set<string>();
  /** Where a live figure's window starts, so that a zoom moves along with it. */
  origin = 0;

  get zoomed(): boolean {
    return SIDES.some((side) => this.zoom[side]);
  }

  isOff(label: string): boolean {
    return this.off.has(label);
  }

  toggleSeries(label: string): void {
    if (!this.off.delete(label)) this.off.add(label);
  }

  setLog(side: Side | "colour", log: boolean): void {
    this.log[side] = log;
    if (side !== "colour") delete this.zoom[side];
  }

  /** Zooms to a part of what is shown now, which runs from 0 to 1. */
  zoomTo(figure: Figure, frame: PlotFrame, side: Side, shares: number[]): void {
    const log = this.log[side] ?? figure[side].log;
    const ends = shares.map((share) => valueAlong(this.ends(side) ?? frame[side], log, share));
    const [low = 0, high = 0] = ends;
    // Any closer, and the ticks could not tell the ends apart.
    const usable = high - low > 1e-8 * Math.max(Math.abs(low), Math.abs(high), 1e-200);
    if (usable && high - low < 1e200) this.zoom[side] = ends.map((end) => end - this.shift(side));
  }

  resetZoom(): void {
    this.zoom = {};
  }

  reset(): void {
    this.resetZoom();
    this.log = {};
    this.off.clear();
  }

  /** What the reader has changed, in a few words each. */
  changes(figure: Figure): string[] {
    const scales = (["x", "y", "colour"] as const).map((side) => {
      const [own, log] = [axisOf(figure, side)?.log, this.log[side]];
      return log === undefined || log === own ? "" : `${scaleName(side, log)}.`;
    });
    return [this.zoomed ? "Zoomed." : "", ...scales, this.hiddenWords(figure)].filter(Boolean);
  }

  /** The figure as it is drawn on the page, where a legend keeps what is switched off. */
  shown(figure: Figure, hideTheory: boolean): Figure {
    const isOwn = ({ role, earlier }: Series) => role !== "guide" && !earlier;
    const visible = figure.series.filter(({ role }) => !hideTheory || role !== "theory");
    const theoryHidden = visible.length < figure.series.length;
    // The shading and words of a figure that is all theory would give it away.
    const kept = theoryHidden && !visible.some(isOwn) ? [] : visible;
    const series = kept.map((own, k): Series => {
      const named = isJoiningLine(own, kept[k + 1]) ? (kept[k + 1] ?? own) : own;
      const off = this.off.has(named.label) || (own.earlier && this.isEarlierOff(figure));
      return { ...own, hidden: off, mark: off ? emptied(own.mark) : this.recoloured(own.mark) };
    });
    let { placeholder } = figure;
    if (theoryHidden && kept.length === 0) placeholder = "This figure is theory, which is hidden.";
    else if (series.some((own) => own.hidden && isOwn(own))) placeholder = "Switched off.";
    const footnotes = [
      theoryHidden ? "The theory is hidden." : "",
      this.hiddenWords(figure),
      this.zoomWords(figure),
      ...figure.footnotes,
    ].filter(Boolean);
    const [x, y] = [this.axis(figure, "x"), this.axis(figure, "y")];
    const earlier = series.some((own) => own.earlier) ? figure.earlier : null;
    return { ...figure, x, y, series, earlier, placeholder, footnotes };
  }

  /** The same for a file, which has no trace of a hidden series but the footnote. */
  exported(figure: Figure, hideTheory: boolean): Figure {
    const shown = this.shown(figure, hideTheory);
    const series = shown.series.filter(({ hidden }) => !hidden);
    return { ...shown, series, earlier: series.some((own) => own.earlier) ? shown.earlier : null };
  }

  /** The same for a table, which has no axes to cut it to the zoom. */
  tabulated(figure: Figure, hideTheory: boolean): Figure {
    const whole = this.exported(figure, hideTheory);
    if (!this.zoomed) return whole;
    const cut = (own: Series) => ({
      ...own,
      mark: within(own.mark, this.ends("x"), this.ends("y")),
    });
    return { ...whole, series: whole.series.map(cut) };
  }

  private shift(side: Side): number {
    return side === "x" ? this.origin : 0;
  }

  private ends(side: Side): number[] | undefined {
    return this.zoom[side]?.map((end) => end + this.shift(side));
  }

  private axis(figure: Figure, side: Side): Axis {
    const own = figure[side];
    const [min = own.min, max = own.max] = this.ends(side) ?? [];
    return { ...own, min, max, log: this.log[side] ?? own.log };
  }

  private recoloured(mark: Mark): Mark {
    const log = this.log.colour;
    if (!("heat" in mark) || log === undefined) return mark;
    return { heat: { ...mark.heat, scale: { ...mark.heat.scale, log } } };
  }

  private isEarlierOff({ earlier }: Figure): boolean {
    return earlier !== null && this.off.has(earlier.name);
  }

  private hiddenWords(figure: Figure): string {
    const labels = new Set([...figure.series.map(({ label }) => label), figure.earlier?.name]);
    const off = [...this.off].filter((label) => labels.has(label));
    return off.length > 0 ? `Hidden: ${off.join("; ")}.` : "";
  }

  private zoomWords(figure: Figure): string {
    const ranges = SIDES.flatMap((side) => {
      const ends = this.ends(side);
      if (!ends) return [];
      const [low = 0, high = 0] = ends;
      const spread = Math.max(Math.abs(low), Math.abs(high)) / (high - low);
      const digits = 3 + Math.max(0, Math.floor(Math.log10(spread)));
      const [from, to] = ends.map((end) => String(+end.toPrecision(digits)).replaceAll("-", "−"));
      return `${figure[side].label || side} from ${from} to ${to} ${figure[side].unit}`.trim();
    });
    return ranges.length > 0 ? `Zoomed to ${ranges.join(" and ")}; the rest is left out.` : "";
  }
}

export function axisOf(figure: Figure, side: Side | "colour"): Axis | undefined {
  return side === "colour" ? mapOf(figure)?.scale : figure[side];
}

export function scaleName(side: Side | "colour", log: boolean): string {
  return `${log ? "Log" : "Linear"} ${side === "colour" ? "colour scale" : `${side} axis`}`;
}

/** The value at a share of an axis, from 0 at its first end to 1 at its second. */
export function valueAlong([low = 0, high = 1]: number[], log: boolean, share: number): number {
  return log ? low * (high / low) ** share : low + share * (high - low);
}
