/** The drawing of a graph. Nodes are real buttons laid over it; edges are also rows of a table. */

import { html, LitElement, nothing, svg, type TemplateResult, unsafeCSS } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { styleMap } from "lit/directives/style-map.js";
import { base } from "../../shared/base.ts";
import css from "./graph-picture.css";
import { arrow, loop, type Point, type Ring, ring, WIDTH } from "./graph-shapes.ts";

/** From this many edges on, they are drawn more finely. */
const CROWD = 16;

export interface DrawnNode {
  text: string;
  /** What a screen reader calls it. */
  name: string;
  shade: string | undefined;
  measured: boolean;
  faulty: boolean;
}

/** Nodes count from 1. */
export interface DrawnEdge {
  /** What a selection knows it by. */
  index: number;
  from: number;
  to: number;
  strength: number;
  faulty: boolean;
  shade?: string;
}

export interface Drawing {
  nodes: DrawnNode[];
  edges: DrawnEdge[];
  key: { label: string; shade: string | undefined }[];
  /** Whether a node may be removed. */
  canShrink: boolean;
}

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
    drawing: { attribute: false },
    selection: { attribute: false },
    actions: { attribute: false },
    drag: { state: true },
  };
  static override styles = [base, unsafeCSS(css)];

  declare drawing: Drawing;
  declare selection: Selection;
  declare actions: Actions;
  /** The edge being drawn: where it began, where the pointer is, and the node under it. */
  declare drag: { from: number; at: Point; over: number | undefined } | undefined;
  /** The end of a drag is also a click on the node that it began at. */
  private dragged = false;

  protected override render(): TemplateResult {
    const { nodes } = this.drawing;
    const layout = ring(
      nodes.length,
      this.drawing.edges.some(({ from, to }) => from === to),
    );
    const strongest = Math.max(...this.drawing.edges.map((edge) => edge.strength));
    const edges = this.drawing.edges.toSorted((a, b) => this.rank(a) - this.rank(b));
    return html`<div class="picture">
        <svg viewBox="0 0 ${WIDTH} ${layout.height}" aria-hidden="true" @click=${() => this.actions.select({})}>
          ${edges.map((edge) => this.edge(edge, layout, strongest))} ${this.band(layout)}
        </svg>
        ${nodes.map((node, k) => this.node(k + 1, node, layout))}
      </div>
      ${this.key()}`;
  }

  private isChosen(edge: DrawnEdge): boolean {
    const { node, edge: index } = this.selection;
    return index === undefined ? edge.from === node || edge.to === node : edge.index === index;
  }

  /** Strong edges lie over weak ones, and the chosen and the faulty over all. */
  private rank(edge: DrawnEdge): number {
    return Math.atan(edge.strength) + (this.isChosen(edge) ? 2 : 0) + (edge.faulty ? 4 : 0);
  }

  private edge(edge: DrawnEdge, layout: Ring, strongest: number): TemplateResult | typeof nothing {
    const [from, to] = [layout.places[edge.from - 1], layout.places[edge.to - 1]];
    if (!from || !to) return nothing;
    const crowded = this.drawing.edges.length > CROWD;
    const share = edge.strength / strongest || 0;
    const width = crowded ? 0.6 + 1.6 * share : 1 + 1.5 * share;
    const { shaft, head } =
      from === to ? loop(from, layout, width) : arrow(from, to, layout.radius, width, crowded);
    const chosen = this.isChosen(edge);
    // A coloured edge cannot take the colour of choice, so the others fade.
    const dim =
      (crowded || edge.shade !== undefined) &&
      !chosen &&
      (this.selection.node ?? this.selection.edge) !== undefined;
    const choose = (event: Event) => {
      event.stopPropagation();
      this.actions.select({ edge: edge.index });
    };
    const cut = edge.strength === 0;
    const classes = classMap({ edge: true, chosen, dim, cut, faulty: edge.faulty });
    const [source, target] = [edge.from, edge.to].map((node) => this.drawing.nodes[node - 1]?.text);
    const style = styleMap({ "--share": crowded ? share : 1, "--shade": edge.shade });
    return svg`<g class=${classes} style=${style} @click=${choose}>
      <title>${source} → ${target}</title>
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

  private node(node: number, drawn: DrawnNode, layout: Ring): TemplateResult {
    const { text, name, measured, faulty } = drawn;
    const place = layout.places[node - 1] ?? layout.centre;
    const style = styleMap({
      left: `${(100 * place.x) / WIDTH}%`,
      top: `${(100 * place.y) / layout.height}%`,
      width: `${(200 * layout.radius) / WIDTH}%`,
      "--shade": drawn.shade,
    });
    const chosen = this.selection.node === node;
    const over = this.drag?.over === node && this.drag.from !== node;
    return html`<button type="button" class=${classMap({ node: true, long: text.length > 2, measured, faulty, over })}
      style=${style} aria-label=${name} title=${name} aria-pressed=${chosen}
      @click=${() => this.onClick(node)}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, node)}
      @pointerdown=${(event: PointerEvent) => this.onDown(event)}
      @pointermove=${(event: PointerEvent) => this.onMove(event, node, layout)}
      @pointerup=${this.onUp} @pointercancel=${() => this.endDrag()}>${text}</button>`;
  }

  private key(): TemplateResult {
    const { key, nodes } = this.drawing;
    const entry = ({ label, shade }: Drawing["key"][number]) =>
      html`<li><i class="node" style=${styleMap({ "--shade": shade })}></i>${label}</li>`;
    const pair = html`<li><i class="node measured"></i>measured pair</li>`;
    return html`<ul class="key muted" aria-hidden="true">
      ${key.map(entry)} ${nodes.some(({ measured }) => measured) ? pair : nothing}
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
    const removes = event.key === "Delete" && this.drawing.canShrink;
    const step = removes && node === this.drawing.nodes.length ? -1 : steps[event.key];
    if (step === undefined && !removes) return;
    event.preventDefault();
    const buttons = [...this.renderRoot.querySelectorAll("button")];
    if (step) buttons.at((node - 1 + step) % buttons.length)?.focus();
    if (removes) this.actions.removeNode(node);
  }
}
