/** `<covary-figure>`: one figure with its title, caption, read-out, data table and exports. */

import { html, LitElement, nothing, type PropertyValues, unsafeCSS } from "lit";
import { Picture } from "../../build/wasm/covary.js";
import type { DataTable, Figure, Reading } from "../generated/types.ts";
import { define } from "../shared/define.ts";
import { download } from "../shared/download.ts";
import { explain } from "../shared/explain.ts";
import { icon } from "../shared/icons.ts";
import "../shared/menu.ts";
import { base } from "../shared/base.ts";
import type { MenuItem } from "../shared/menu.ts";
import { same } from "../shared/same.ts";
import { plain, prose, rich } from "../shared/text.ts";
import { requestDraw } from "./draw-queue.ts";
import styles from "./element.css";
import { renderReading, renderTable } from "./numbers.ts";
import { png } from "./png.ts";

/** A figure out of sight is drawn only when it has stopped changing, so that printing finds it. */
const OUT_OF_SIGHT_DELAY_MS = 1500;

class FigureElement extends LitElement {
  static override styles = [base, unsafeCSS(styles)];
  static override properties = {
    figure: { attribute: false, hasChanged: (a: unknown, b: unknown) => !same(a, b) },
    dark: { type: Boolean },
    link: {},
    origin: {},
    summary: { state: true },
    reading: { state: true },
    table: { state: true },
    failure: { state: true },
  };

  figure: Figure | undefined;
  dark = false;
  /** The address that remakes the figure; every export carries it. */
  link = "";
  /** A sentence on whose words these are, for the description of an exported picture. */
  origin = "";
  private summary = "";
  private reading: Reading | null = null;
  private table: DataTable | undefined;
  private failure = "";

  private picture: Picture | undefined;
  private pointer: { x: number; y: number } | undefined;
  private width = 0;
  private visible = true;
  private stale = true;
  private lateDraw: number | undefined;

  private readonly sizes = new ResizeObserver(() => this.resized());
  private readonly sight = new IntersectionObserver((entries) => {
    this.visible = entries.at(-1)?.isIntersecting ?? true;
    if (this.visible && this.stale) requestDraw(this.draw);
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.width = 0;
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
    if (changed.has("figure")) this.setAttribute("shape", this.figure?.shape ?? "panel");
    if (changed.has("figure") || changed.has("dark")) this.invalidate();
  }

  private get canvas(): HTMLCanvasElement | null {
    return this.renderRoot.querySelector("canvas");
  }

  private resized(): void {
    if (this.clientWidth === this.width) return;
    this.width = this.clientWidth;
    requestDraw(this.draw);
  }

  private readonly invalidate = (): void => {
    this.stale = true;
    clearTimeout(this.lateDraw);
    if (this.visible) requestDraw(this.draw);
    else this.lateDraw = setTimeout(() => requestDraw(this.draw), OUT_OF_SIGHT_DELAY_MS);
  };

  private forget(): void {
    this.picture?.free();
    this.picture = undefined;
  }

  private readonly draw = (): void => {
    const { canvas, figure, width } = this;
    if (!canvas || !figure || width === 0 || !this.isConnected) return;
    this.stale = false;
    this.forget();
    try {
      this.picture = new Picture(figure);
      this.picture.draw(canvas, width, devicePixelRatio, this.dark ? "dark" : "light");
      this.summary = this.picture.summary();
      if (this.table) this.table = this.picture.table();
      this.read();
      this.failure = "";
    } catch (thrown) {
      this.picture = undefined;
      this.failure = `This figure could not be drawn: ${explain(thrown)}`;
    }
  };

  private point(event: PointerEvent): void {
    // A finger that lifts leaves its read-out behind.
    if (event.type === "pointerleave" && event.pointerType === "touch") return;
    const gone = event.type === "pointerleave" || event.type === "pointercancel";
    this.pointer = gone ? undefined : { x: event.offsetX, y: event.offsetY };
    this.read();
  }

  private read(): void {
    this.reading = (this.pointer && this.picture?.nearest(this.pointer.x, this.pointer.y)) ?? null;
  }

  /** Uses the figure as it is now, even if the canvas lags behind. */
  private withPicture<T>(use: (picture: Picture) => T): T {
    const caption = `${this.figure?.caption} ${this.origin}`.trim();
    const picture = new Picture({ ...this.figure, caption });
    try {
      return use(picture);
    } finally {
      picture.free();
    }
  }

  private menuItems(name: string): MenuItem[] {
    const svg = () => this.withPicture((picture) => picture.svg(this.link));
    const csv = () => this.withPicture((picture) => picture.csv(this.link));
    const save = (kind: string, type: string, make: () => string | Promise<BlobPart[]>) => ({
      label: `Save as ${kind.toUpperCase()}`,
      choose: async () => {
        try {
          download(`${name}.${kind}`, await make(), type);
        } catch (thrown) {
          this.failure = explain(thrown);
        }
      },
    });
    const toggleTable = () => {
      this.table = this.table ? undefined : this.withPicture((picture) => picture.table());
    };
    return [
      save("svg", "image/svg+xml", svg),
      save("png", "image/png", () => png(svg(), this.link)),
      save("csv", "text/csv", csv),
      { label: this.table ? "Hide the data table" : "Show the data table", choose: toggleTable },
    ];
  }

  override render() {
    if (!this.figure) return nothing;
    const { id, title, caption } = this.figure;
    return html`<figure>
      <p class="title">${rich(title)}</p>
      <covary-menu label="Data and exports: ${plain(title)}" .items=${this.menuItems(id)}>
        ${icon("more")}
      </covary-menu>
      <div class="plot">
        <canvas role="img" aria-label=${this.summary || plain(title)}
          @pointermove=${this.point} @pointerdown=${this.point}
          @pointerleave=${this.point} @pointercancel=${this.point}></canvas>
        ${this.reading ? renderReading(this.reading, this.width) : nothing}
      </div>
      ${this.failure ? html`<p class="problem" role="alert">${this.failure}</p>` : nothing}
      ${this.table ? renderTable(this.table, plain(title)) : nothing}
      ${caption ? html`<figcaption>${prose(caption)}</figcaption>` : nothing}
    </figure>`;
  }
}

define("covary-figure", FigureElement);
