/**
 * `<covary-raster>`: an experiment's spikes, passing in slow motion. At that pace the simulation
 * needs little time, so it runs on the main thread. The canvas is wider than its window and
 * slides under it, so that it need not be drawn for each frame.
 */

import { html, LitElement, type PropertyValues } from "lit";
import type { Setup } from "../generated/types.ts";
import { define } from "../shared/define.ts";
import { Playback } from "./playback.ts";

export const SLOWDOWN = 20;
const REDRAW_MS = 500;
/** How long the canvas can slide before it runs out: long enough for a late redraw. */
const SLIDE_MS = 1500;
const PIXELS_PER_MS = 2.4;
const OVERHANG_PIXELS = (SLIDE_MS / SLOWDOWN) * PIXELS_PER_MS;
const DOT_PIXELS = 2;
/** Rows closer than this would run together, so only some are drawn. */
const ROW_PIXELS = 0.5;
const SCALE_MS = 20;

class Raster extends LitElement {
  static override properties = {
    setup: { attribute: false },
    moving: { type: Boolean },
    dark: { type: Boolean },
  };

  setup: Setup | undefined;
  /** The id of the live figure that holds the spikes. */
  figure = "";
  moving = true;
  dark = false;

  private shown: Playback | undefined;
  /** It takes the place of the one shown once it can fill the picture. */
  private coming: Playback | undefined;
  /** The simulated time at the right edge of the window, before the slide. */
  private nowMs = 0;
  private slide: Animation | undefined;
  private timer: number | undefined;
  private visible = true;
  private readonly sizes = new ResizeObserver(() => this.wake());
  private readonly sight = new IntersectionObserver((entries) => {
    this.visible = entries.at(-1)?.isIntersecting ?? true;
    this.wake();
  });

  /** It takes the styles of the lab around it. */
  override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.sizes.observe(this);
    this.sight.observe(this);
    if (this.hasUpdated) this.restart();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sizes.disconnect();
    this.sight.disconnect();
    clearTimeout(this.timer);
    for (const playback of [this.shown, this.coming]) playback?.free();
    [this.shown, this.coming] = [undefined, undefined];
  }

  override updated(changed: PropertyValues): void {
    if (changed.has("setup")) this.restart();
    this.wake();
  }

  private get canvas(): HTMLCanvasElement | null {
    return this.querySelector("canvas");
  }

  private get spanMs(): number {
    return this.clientWidth / PIXELS_PER_MS;
  }

  private restart(): void {
    this.coming?.free();
    this.coming =
      this.setup && this.isConnected ? new Playback(this.setup, this.figure) : undefined;
  }

  private wake(delayMs = 0): void {
    clearTimeout(this.timer);
    if (this.isConnected) this.timer = setTimeout(() => this.refresh(), delayMs);
  }

  private refresh(): void {
    const aheadMs = SLIDE_MS / SLOWDOWN;
    let nowMs = this.nowMs + Number(this.slide?.currentTime ?? 0) / SLOWDOWN;
    const { coming } = this;
    if (coming?.reach(coming.warmupMs + this.spanMs + aheadMs)) {
      this.shown?.free();
      [this.shown, this.coming, nowMs] = [coming, undefined, coming.warmupMs + this.spanMs];
    }
    const { shown } = this;
    if (this.coming || shown?.reach(nowMs + aheadMs) === false) {
      this.wake();
    } else if (shown) {
      this.nowMs = nowMs;
      this.draw(shown);
      if (this.moving && this.visible) this.startSlide();
      if (this.moving && nowMs + aheadMs >= shown.totalMs) this.restart();
    }
  }

  private startSlide(): void {
    const transform = ["none", `translateX(-${OVERHANG_PIXELS}px)`];
    this.slide = this.canvas?.animate({ transform }, { duration: SLIDE_MS, fill: "forwards" });
    if (this.slide) this.slide.startTime = document.timeline.currentTime;
    this.wake(REDRAW_MS);
  }

  private draw(shown: Playback): void {
    this.slide?.cancel();
    const { canvas } = this;
    const context = canvas?.getContext("2d");
    if (!canvas || !context) return;
    const pixels = (length: number) => Math.round(length * devicePixelRatio);
    const [width, height, dot] = [
      pixels(canvas.clientWidth),
      pixels(canvas.clientHeight),
      pixels(DOT_PIXELS),
    ];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    context.clearRect(0, 0, width, height);
    // Times are rounded before the shift, so that all dots move as one.
    const left = pixels(this.nowMs * PIXELS_PER_MS + OVERHANG_PIXELS) - width;
    const stride = Math.ceil((shown.rows * ROW_PIXELS) / canvas.clientHeight);
    const rowHeight = (height - dot) / shown.rows;
    const style = getComputedStyle(this);
    for (const { colour, times, rows } of shown.series) {
      context.fillStyle = style.getPropertyValue(colour === "inhibitory" ? "--cool" : "--warm");
      for (let k = times.length - 1; k >= 0; k--) {
        const [x, row] = [pixels((times[k] ?? 0) * PIXELS_PER_MS) - left, rows[k] ?? 0];
        if (x < -dot) break;
        if (row % stride === 0)
          context.fillRect(x, Math.round(height - dot - row * rowHeight), dot, dot);
      }
    }
  }

  override render() {
    return html`
      <canvas style="width: calc(100% + ${OVERHANG_PIXELS}px)" role="img"
        aria-label="Spikes of a simulated network: a row for each neuron, and time from left to right"></canvas>
      <p class="scale" style="width: ${SCALE_MS * PIXELS_PER_MS}px">${SCALE_MS} ms</p>`;
  }
}

define("covary-raster", Raster);
