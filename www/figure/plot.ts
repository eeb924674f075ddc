/** `<covary-plot>`: the canvas of a figure, with its read-out, its zoom and its legend's switches. */

import { html, LitElement, nothing, type PropertyValues, unsafeCSS } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { Picture } from "../../build/wasm/covary.js";
import type { Figure, LegendBox, PlotFrame, Reading } from "../generated/types.ts";
import { axisTerms } from "../glossary/index.ts";
import { base } from "../shared/base.ts";
import { define } from "../shared/define.ts";
import { requestDraw } from "../shared/draw-queue.ts";
import { explain } from "../shared/explain.ts";
import { same } from "../shared/same.ts";
import { plain } from "../shared/text.ts";
import { type GestureHost, Gestures, type Place, type Zoom } from "./gestures.ts";
import { renderReading } from "./numbers.ts";
import styles from "./plot.css";
import { FigureView, SIDES, valueAlong } from "./view.ts";

/** A figure out of sight is drawn only when it has stopped changing, so that printing finds it. */
const OUT_OF_SIGHT_DELAY_MS = 1500;
/** A plot that fills its box is drawn at about this size and magnified, type and marks and all. */
const MAGNIFIED_FROM = { width: 560, height: 360 };
const MAX_MAGNIFICATION = 3;
/** Taller than this times its width, a plot no longer reads well. */
const MAX_ASPECT = 1.2;

/** It tells of `drawn`, of `adjusted` when the reader changes the view, and of `pick`. */
export class Plot extends LitElement implements GestureHost {
  static override styles = [base, unsafeCSS(styles)];
  static override properties = {
    figure: { attribute: false },
    dark: { type: Boolean },
    fills: { type: Boolean, reflect: true },
    covered: { type: Boolean },
    summary: { state: true },
    reading: { state: true, hasChanged: (a: unknown, b: unknown) => !same(a, b) },
    selection: { state: true },
    frame: { state: true, hasChanged: (a: unknown, b: unknown) => !same(a, b) },
    scale: { state: true },
  };

  /** As it is to be drawn, with the `view` applied. */
  figure: Figure | undefined;
  view = new FigureView();
  dark = false;
  /** It takes the height of its box, not the one that suits the figure's shape. */
  fills = false;
  /** Something else fills the screen. */
  covered = false;
  scrolls = true;
  frame: PlotFrame | undefined;
  failure = "";
  private summary = "";
  private reading: Reading | null = null;
  private selection: Zoom | undefined;
  private scale = 1;

  private picture: Picture | undefined;
  private box = { width: 0, height: 0 };
  private visible = true;
  private stale = true;
  private lateDraw: number | undefined;

  private readonly gestures = new Gestures(this);
  private readonly sizes = new ResizeObserver(() => this.resized());
  private readonly sight = new IntersectionObserver((entries) => {
    this.visible = entries.at(-1)?.isIntersecting ?? true;
    if (this.visible && this.stale) this.invalidate();
  });

  get plotBox(): number[] {
    return this.frame?.plot.map((length) => length * this.scale) ?? [];
  }

  get zoomed(): boolean {
    return this.view.zoomed;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.box = { width: 0, height: 0 };
    this.sizes.observe(this);
    this.sight.observe(this);
    // Zooming changes the pixel ratio but not always the width.
    addEventListener("resize", this.invalidate);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sizes.disconnect();
    this.sight.disconnect();
    removeEventListener("resize", this.invalidate);
    this.forget();
  }

  override willUpdate(changed: PropertyValues): void {
    const causes = ["figure", "dark", "fills"];
    if (causes.some((name) => changed.has(name)) || (changed.has("covered") && this.stale)) {
      this.invalidate();
    }
  }

  override focus(): void {
    this.canvas?.focus();
  }

  pointed(): void {
    const { pointer, selection } = this.gestures;
    const { scale } = this;
    const found: Reading | null =
      pointer && this.picture?.nearest(pointer.x / scale, pointer.y / scale);
    this.reading = found ? { ...found, x: found.x * scale, y: found.y * scale } : null;
    this.selection = selection;
  }

  picked(shares: Place): void {
    const { figure, frame } = this;
    if (!figure || !frame) return;
    const [x, y] = SIDES.map((side) => valueAlong(frame[side], figure[side].log, shares[side]));
    const detail = { id: figure.id, x, y };
    this.dispatchEvent(new CustomEvent("pick", { detail, bubbles: true, composed: true }));
  }

  /** Without a zoom, it goes back to the whole figure. */
  zoom(zoom: Zoom | undefined): void {
    const { figure, frame, view } = this;
    if (!zoom) view.resetZoom();
    for (const side of SIDES) {
      const shares = zoom?.[side];
      if (shares && figure && frame) view.zoomTo(figure, frame, side, shares);
    }
    this.dispatchEvent(new Event("adjusted"));
  }

  private get canvas(): HTMLCanvasElement | null {
    return this.renderRoot.querySelector("canvas");
  }

  private resized(): void {
    const box = { width: this.clientWidth, height: this.fills ? this.clientHeight : 0 };
    if (same(box, this.box)) return;
    this.box = box;
    requestDraw(this.draw);
  }

  private readonly invalidate = (): void => {
    this.stale = true;
    clearTimeout(this.lateDraw);
    if (this.visible && !this.covered) requestDraw(this.draw);
    else this.lateDraw = setTimeout(() => requestDraw(this.draw), OUT_OF_SIGHT_DELAY_MS);
  };

  private forget(): void {
    this.picture?.free();
    this.picture = undefined;
  }

  private readonly draw = (): void => {
    const { canvas, figure } = this;
    const { width } = this.box;
    if (!canvas || !figure || width === 0 || !this.isConnected) return;
    const height = this.fills ? Math.min(this.box.height, MAX_ASPECT * width) : 0;
    const room = Math.min(width / MAGNIFIED_FROM.width, height / MAGNIFIED_FROM.height);
    const scale = Math.min(Math.max(room, 1), MAX_MAGNIFICATION);
    this.stale = false;
    this.forget();
    try {
      this.picture = new Picture(figure);
      this.frame = this.picture.draw(
        canvas,
        width / scale,
        height > 0 ? height / scale : undefined,
        devicePixelRatio * scale,
        this.dark ? "dark" : "light",
      );
      this.scale = scale;
      this.summary = [this.picture.summary(), ...(this.frame?.omissions ?? [])].join(" ");
      this.pointed();
      this.failure = "";
    } catch (thrown) {
      this.picture = undefined;
      this.failure = `This figure could not be drawn: ${explain(thrown)}`;
    }
    this.dispatchEvent(new Event("drawn"));
  };

  private renderSwitch({ label, place }: LegendBox) {
    const toggle = () => {
      this.view.toggleSeries(label);
      this.dispatchEvent(new Event("adjusted"));
    };
    const off = this.view.isOff(label);
    return html`<button role="switch" aria-checked=${!off} aria-label=${plain(label)}
      title=${off ? "Show" : "Hide"} style=${placed(place.map((length) => length * this.scale))}
      @click=${toggle}></button>`;
  }

  private renderSelection({ x: [left = 0, right = 1] = [], y: [low = 0, high = 1] = [] }: Zoom) {
    const [x = 0, y = 0, width = 0, height = 0] = this.plotBox;
    const corner = [x + left * width, y + (1 - high) * height];
    const size = [(right - left) * width, (high - low) * height];
    return html`<div class="selection" style=${placed([...corner, ...size])}></div>`;
  }

  override render() {
    const { gestures, figure } = this;
    const legend = this.frame?.legend ?? [];
    const title = plain(figure?.title ?? "");
    return html`
      ${legend.length > 0 ? html`<div role="group" aria-label="Legend">${legend.map((entry) => this.renderSwitch(entry))}</div>` : nothing}
      <canvas role="img" tabindex="0" aria-label=${this.summary || title} aria-describedby="keys"
        class=${this.scrolls ? "scrolls" : ""} @keydown=${gestures} @dblclick=${gestures}
        @pointermove=${gestures} @pointerdown=${gestures} @pointerup=${gestures}
        @pointerleave=${gestures} @pointercancel=${gestures}></canvas>
      <p id="keys">+ and − zoom, the arrow keys move, 0 goes back</p>
      ${figure && this.frame ? axisTerms(figure, (this.canvas?.height ?? 0) / devicePixelRatio, this.scale) : nothing}
      ${this.selection ? this.renderSelection(this.selection) : nothing}
      ${this.reading ? renderReading(this.reading, this.box.width, this.scale) : nothing}`;
  }
}

function placed(box: number[]) {
  const [left, top, width, height] = box.map((length) => `${length}px`);
  return styleMap({ left, top, width, height });
}

define("covary-plot", Plot);
