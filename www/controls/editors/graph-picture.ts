/** The drawing of a graph. Nodes are real buttons laid over it; edges are also rows of a table. */

import { html, LitElement, nothing, svg, type TemplateResult, unsafeCSS } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { styleMap } from "lit/directives/style-map.js";
import { base } from "../../shared/base.ts";
import { textOf } from "./fields.ts";
import type { Edge, Graph } from "./graph.ts";
import css from "./graph-picture.css";
import { arrow, type Point, type Ring, ring, WIDTH } from "./graph-shapes.ts";

/** From this many edges on, they are drawn more finely. */
const CROWD = 16;
/** The first kind is grey, so that colour marks a node that differs. */
const SHADES = [
  "var(--muted)",
  ...[40, 320, 160, 260, 90, 200, 10].map((hue) => `hsl(${hue} 65% 50%)`),
];

export interface Selection {
  node?: number | undefined;
  edge?: number | undefined;
}

export interface Actions {
  select(selection: Selection): void;
  connect(from: number, to: number): void;
  removeNode(node: number): void;
}

export class GraphPicture extends LitElement {
  static override properties = {
    graph: { attribute: false },
    selection: { attribute: false },
    actions: { attribute: false },
    drag: { state: true },
  };
  static override styles = [base, unsafeCSS(css)];

  declare graph: Graph;
  declare selection: Selection;
  declare actions: Actions;
  /** The edge being drawn: where it began, where the pointer is, and the node under it. */
  declare drag: { from: number; at: Point; over: number | undefined } | undefined;
  /** The end of a drag is also a click on the node that it began at. */
  private dragged = false;

  protected override render(): TemplateResult {
    const layout = ring(this.graph.numbers.length);
    const strongest = Math.max(...this.graph.edges.map((edge) => edge.strength));
    const edges = this.graph.edges.toSorted((a, b) => this.rank(a) - this.rank(b));
    return html`<div class="picture">
        <svg viewBox="0 0 ${WIDTH} ${layout.height}" aria-hidden="true" @click=${() => this.actions.select({})}>
          ${edges.map((edge) => this.edge(edge, layout, strongest))} ${this.band(layout)}
        </svg>
        ${layout.places.map((place, k) => this.node(k + 1, place, layout))}
      </div>
      ${this.key()}`;
  }

  private isChosen(edge: Edge): boolean {
    const { node, edge: index } = this.selection;
    return index === undefined ? edge.from === node || edge.to === node : edge.index === index;
  }

  /** Strong edges lie over weak ones, and the chosen and the faulty over all. */
  private rank(edge: Edge): number {
    return Math.atan(edge.strength) + (this.isChosen(edge) ? 2 : 0) + (edge.slot.problem ? 4 : 0);
  }

  private edge(edge: Edge, layout: Ring, strongest: number): TemplateResult | typeof nothing {
    const [from, to] = [layout.places[edge.from - 1], layout.places[edge.to - 1]];
    if (!from || !to || from === to) return nothing;
    const crowded = this.graph.edges.length > CROWD;
    const share = edge.strength / strongest || 0;
    const width = crowded ? 0.6 + 1.6 * share : 1 + 1.5 * share;
    const { shaft, head } = arrow(from, to, layout.radius, width, crowded);
    const chosen = this.isChosen(edge);
    const dim = crowded && !chosen && (this.selection.node ?? this.selection.edge) !== undefined;
    const choose = (event: Event) => {
      event.stopPropagation();
      this.actions.select({ edge: edge.index });
    };
    const classes = classMap({ edge: true, chosen, dim, faulty: !!edge.slot.problem });
    return svg`<g class=${classes} style=${styleMap({ "--share": crowded ? share : 1 })} @click=${choose}>
      <title>${edge.from} → ${edge.to}</title>
      <polyline class="target" points=${shaft} stroke-width=${crowded ? 6 : 18} />
      <polyline points=${shaft} stroke-width=${width} />
      <polygon points=${head} />
    </g>`;
  }

  private band(layout: Ring): TemplateResult | typeof nothing {
    const from = this.drag && layout.places[this.drag.from - 1];
    if (!this.drag || !from) return nothing;
    const to = layout.places[(this.drag.over ?? 0) - 1] ?? this.drag.at;
    return svg`<line class="band" x1=${from.x} y1=${from.y} x2=${to.x} y2=${to.y} />`;
  }

  private node(node: number, place: Point, layout: Ring): TemplateResult {
    const slot = this.graph.nodes.item(node - 1);
    const measured = this.graph.pair.some(({ value }) => value === node);
    const name = `Node ${node}, ${textOf(slot.value).replaceAll("_", " ")}${measured ? ", measured" : ""}`;
    // An edge that leads nowhere cannot be drawn, so its source shows the fault.
    const lost = ({ from, to }: Edge) => from === node && (to === node || !layout.places[to - 1]);
    const faulty = this.graph.edges.some(lost) || !!slot.problem;
    const style = styleMap({
      left: `${(100 * place.x) / WIDTH}%`,
      top: `${(100 * place.y) / layout.height}%`,
      width: `${(200 * layout.radius) / WIDTH}%`,
      "--shade": this.shade(textOf(slot.value)),
    });
    const chosen = this.selection.node === node;
    const over = this.drag?.over === node && this.drag.from !== node;
    return html`<button type="button" class=${classMap({ node: true, measured, faulty, over })}
      style=${style} aria-label=${name} title=${name} aria-pressed=${chosen}
      @click=${() => this.onClick(node)}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, node)}
      @pointerdown=${(event: PointerEvent) => this.onDown(event)}
      @pointermove=${(event: PointerEvent) => this.onMove(event, node, layout)}
      @pointerup=${this.onUp} @pointercancel=${() => this.endDrag()}>${node}</button>`;
  }

  private shade(kind: string): string | undefined {
    return SHADES[this.graph.kinds.indexOf(kind) % SHADES.length];
  }

  private key(): TemplateResult {
    const used = new Set(this.graph.nodes.items.map(({ value }) => textOf(value)));
    const entry = (kind: string) =>
      html`<li><i class="node" style=${styleMap({ "--shade": this.shade(kind) })}></i>${kind.replaceAll("_", " ")}</li>`;
    return html`<ul class="key muted" aria-hidden="true">
      ${[...used].map(entry)}
      <li><i class="node measured"></i>measured pair</li>
    </ul>`;
  }

  private onDown(event: PointerEvent): void {
    this.dragged = false;
    if (event.button === 0) (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  private onMove(event: PointerEvent, from: number, layout: Ring): void {
    const node = event.currentTarget as Element;
    const frame = node.parentElement?.getBoundingClientRect();
    if (!frame || !node.hasPointerCapture(event.pointerId)) return;
    const zoom = WIDTH / frame.width;
    const at = { x: (event.clientX - frame.left) * zoom, y: (event.clientY - frame.top) * zoom };
    const distances = layout.places.map(({ x, y }) => Math.hypot(x - at.x, y - at.y));
    const least = Math.min(...distances);
    const over = least < layout.radius + 10 ? distances.indexOf(least) + 1 : undefined;
    if (this.drag || over !== from) this.drag = { from, at, over };
  }

  private onUp(): void {
    const { from, over } = this.drag ?? {};
    this.dragged = this.drag !== undefined;
    this.endDrag();
    if (from && over && over !== from) this.actions.connect(from, over);
  }

  private endDrag(): void {
    this.drag = undefined;
  }

  private onClick(node: number): void {
    if (!this.dragged) this.actions.select(this.selection.node === node ? {} : { node });
    this.dragged = false;
  }

  private onKey(event: KeyboardEvent, node: number): void {
    this.dragged = false;
    const steps: Record<string, number> = {
      ArrowRight: 1,
      ArrowDown: 1,
      ArrowLeft: -1,
      ArrowUp: -1,
    };
    const removes = event.key === "Delete" && this.graph.nodes.canShrink;
    const step = removes && node === this.graph.numbers.length ? -1 : steps[event.key];
    if (step === undefined && !removes) return;
    event.preventDefault();
    const buttons = [...this.renderRoot.querySelectorAll("button")];
    if (step) buttons.at((node - 1 + step) % buttons.length)?.focus();
    if (removes) this.actions.removeNode(node);
  }
}
