/**
 * `<covary-figure>`: one figure with its title, caption, data table and exports.
 *
 * A click or a tap on the plot fires `pick`, with a `Picked` as its detail. Enlarging it, or closing
 * it again, fires `enlarge`; while it is enlarged, its children stand beside it.
 */

import { html, LitElement, nothing, type PropertyValues, unsafeCSS } from "lit";
import type { DataTable, Figure } from "../generated/types.ts";
import { glossed } from "../glossary/index.ts";
import { base } from "../shared/base.ts";
import { define } from "../shared/define.ts";
import { explain } from "../shared/explain.ts";
import { icon } from "../shared/icons.ts";
import "../shared/menu.ts";
import type { MenuItem } from "../shared/menu.ts";
import { same } from "../shared/same.ts";
import { plain, rich } from "../shared/text.ts";
import styles from "./element.css";
import { FORMATS, type Format, save, tableOf } from "./exports.ts";
import { ZOOM_IN, ZOOM_OUT } from "./gestures.ts";
import { renderTable } from "./numbers.ts";
import "./plot.ts";
import type { Plot } from "./plot.ts";
import { fillScreen } from "./screen.ts";
import { axisOf, FigureView, scaleName } from "./view.ts";

/** A place on a figure, in the units of its axes. */
export interface Picked {
  id: string;
  x: number;
  y: number;
}

export class FigureElement extends LitElement {
  static override styles = [base, unsafeCSS(styles)];
  static override properties = {
    figure: { attribute: false, hasChanged: (a: unknown, b: unknown) => !same(a, b) },
    dark: { type: Boolean },
    link: {},
    origin: {},
    live: { type: Boolean },
    hideTheory: { type: Boolean },
    covered: { type: Boolean },
    fills: { type: Boolean, reflect: true },
    enlarged: { type: Boolean, reflect: true },
    table: { state: true },
    omissions: { state: true },
    failure: { state: true },
  };

  figure: Figure | undefined;
  dark = false;
  /** The address that remakes the figure; every export carries it. */
  link = "";
  /** A sentence on whose words these are, for every export and the enlarged figure. */
  origin = "";
  /** It shows a moving window of time. */
  live = false;
  hideTheory = false;
  /** Another figure is enlarged. */
  covered = false;
  /** It takes whatever height it is given. */
  fills = false;
  enlarged = false;
  private table: DataTable | undefined;
  private omissions = "";
  private failure = "";

  private readonly view = new FigureView();
  private shown: Figure | undefined;
  /** The room that it keeps on the page while it is enlarged. */
  private heldHeight = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    // A dialog that is moved is no longer modal.
    this.requestUpdate();
  }

  override willUpdate(changed: PropertyValues): void {
    const { figure } = this;
    if (!figure) return;
    if (changed.has("figure")) {
      this.setAttribute("shape", figure.shape);
      if (!same(meaning(changed.get("figure")), meaning(figure))) this.view.reset();
      const scrolls = this.live && figure.shape !== "panel" && figure.shape !== "square";
      this.view.origin = scrolls ? (figure.x.min ?? 0) : 0;
    }
    if (changed.has("figure") || changed.has("hideTheory")) this.adjusted();
    if (changed.has("enlarged") && this.enlarged) this.heldHeight = this.offsetHeight;
  }

  override updated(changed: PropertyValues): void {
    const dialog = this.renderRoot.querySelector("dialog");
    if (dialog && this.isConnected && !dialog.matches(":modal")) {
      dialog.removeAttribute("open");
      fillScreen(dialog);
    }
    if (changed.get("enlarged") && !this.enlarged) {
      this.renderRoot.querySelector<HTMLElement>(".enlarge")?.focus();
    }
  }

  private get plot(): Plot | null {
    return this.renderRoot.querySelector<Plot>("covary-plot");
  }

  private adjusted(): void {
    this.shown = this.figure && this.view.shown(this.figure, this.hideTheory);
    this.requestUpdate();
  }

  private drawn(): void {
    this.failure = this.plot?.failure ?? "";
    this.omissions = this.plot?.frame?.omissions.join(" ") ?? "";
    if (this.table && this.figure) this.table = tableOf(this.forExport(this.figure, "csv"));
  }

  private enlarge(enlarged: boolean): void {
    this.enlarged = enlarged;
    this.dispatchEvent(new Event("enlarge"));
  }

  private resetView(): void {
    this.view.reset();
    this.adjusted();
    this.plot?.focus();
  }

  private forExport(figure: Figure, format: Format): Figure {
    const made = this.view[format === "csv" ? "tabulated" : "exported"](figure, this.hideTheory);
    return { ...made, footnotes: [...made.footnotes, this.origin].filter(Boolean) };
  }

  private menuItems(shown: Figure): MenuItem[] {
    const saving = (format: Format) => ({
      label: `Save as ${format.toUpperCase()}`,
      choose: () =>
        save(this.forExport(this.figure ?? shown, format), format, this.link).catch((thrown) => {
          this.failure = explain(thrown);
        }),
    });
    const toggleTable = () => {
      this.table = this.table ? undefined : tableOf(this.forExport(this.figure ?? shown, "csv"));
    };
    const scales = (["x", "y", "colour"] as const).flatMap((side) => {
      const axis = axisOf(shown, side);
      // Names have no logarithm.
      if (!axis || (axis.ticks && !axis.log)) return [];
      const choose = () => {
        this.view.setLog(side, !axis.log);
        this.adjusted();
      };
      return { label: scaleName(side, !axis.log), choose };
    });
    return [
      ...(Object.keys(FORMATS) as Format[]).map(saving),
      { label: this.table ? "Hide the data table" : "Show the data table", choose: toggleTable },
      ...scales,
      { label: "Zoom in", hint: "or drag across the plot", choose: () => this.plot?.zoom(ZOOM_IN) },
      { label: "Zoom out", choose: () => this.plot?.zoom(ZOOM_OUT) },
    ];
  }

  private renderRemarks(figure: Figure, { earlier }: Figure) {
    const changes = this.view.changes(figure);
    // On the page, one note beside the figures says this for all.
    const compared =
      this.enlarged && earlier
        ? `Drawn faintly: the ${earlier.name}, with ${earlier.difference}.`
        : "";
    const words = [compared, ...changes, this.omissions].filter(Boolean).join(" ");
    if (!words) return nothing;
    const reset = html`<button @click=${this.resetView}>Reset view</button>`;
    return html`<div class="remarks"><p>${rich(words)}</p>${changes.length > 0 ? reset : nothing}</div>`;
  }

  private renderFigure(figure: Figure, shown: Figure) {
    const { title, caption } = figure;
    const { enlarged } = this;
    const toggle = enlarged
      ? html`<button class="quiet" aria-label="Close" title="Close (Escape)" autofocus
          @click=${() => this.enlarge(false)}>${icon("close")}</button>`
      : html`<button class="quiet enlarge" aria-label="Enlarge ${plain(title)}" title="Enlarge"
          aria-haspopup="dialog" @click=${() => this.enlarge(true)}>${icon("enlarge")}</button>`;
    const menu = html`<covary-menu label="Data and exports: ${plain(title)}"
      .items=${this.menuItems(shown)}>${icon("more")}</covary-menu>`;
    return html`<figure>
      <p class="title">${rich(title)}</p>
      <div class="tools">${menu} ${toggle}</div>
      <covary-plot .figure=${shown} .view=${this.view} .dark=${this.dark} .covered=${this.covered}
        .fills=${enlarged || this.fills} .scrolls=${!enlarged}
        @adjusted=${this.adjusted} @drawn=${this.drawn}></covary-plot>
      ${this.renderRemarks(figure, shown)}
      ${this.failure ? html`<p class="problem" role="alert">${this.failure}</p>` : nothing}
      ${this.table ? renderTable(this.table, plain(title)) : nothing}
      ${caption ? html`<figcaption part="caption">${glossed(caption)}</figcaption>` : nothing}
    </figure>`;
  }

  override render() {
    const { figure, shown } = this;
    if (!figure || !shown) return nothing;
    const content = this.renderFigure(figure, shown);
    if (!this.enlarged) return content;
    const close = (event: Event) => {
      event.stopPropagation();
      this.enlarge(false);
    };
    return html`<div .style=${`height: ${this.heldHeight}px`}></div>
      <dialog aria-label=${plain(figure.title)} @close=${close}>
        <div class="sheet">
          ${this.origin ? html`<p class="origin">${this.origin}</p>` : nothing}
          <div class="parts">${content}<slot></slot></div>
        </div>
      </dialog>`;
  }
}

/** A zoom or a switch belongs to one figure with these axes. */
function meaning(figure: Figure | undefined): unknown {
  return figure && [figure.id, ...[figure.x, figure.y].flatMap(({ label, unit }) => [label, unit])];
}

define("covary-figure", FigureElement);
