/** An editor for a directed graph: its picture, the chosen node, the pair, and a table of edges. */

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { Editor, Spec } from "../../generated/types.ts";
import { EditorElement } from "./element.ts";
import { addButton, field, heading, labelOf, picker, problem, removeButton } from "./fields.ts";
import { type Edge, Graph } from "./graph.ts";
import type { Actions, Selection } from "./graph-picture.ts";
import { asRecord, type Slot } from "./slot.ts";

/** A longer table is narrowed to the edges of the chosen node. */
const SHORT_TABLE = 8;

export class GraphEditor extends EditorElement<Extract<Editor, { type: "graph" }>> {
  static override properties = { ...EditorElement.properties, selection: { state: true } };

  declare selection: Selection;

  constructor() {
    super();
    this.selection = {};
  }

  private get graph(): Graph {
    const { nodes, kinds, edges, pair } = this.target;
    const names = Object.keys(asRecord(this.context.values[kinds]));
    const picks = pair.map((path) => this.slotAt(path));
    return new Graph(this.slotAt(nodes), names, this.slotAt(edges), picks);
  }

  private readonly actions: Actions = {
    select: (selection) => {
      this.selection = selection;
    },
    connect: (from, to) => {
      const { graph } = this;
      const old = graph.find(from, to);
      this.selection = { node: this.selection.node, edge: old?.index ?? graph.edges.length };
      if (!old && graph.edgeList.canGrow) this.context.change(graph.withEdge(from, to));
    },
    removeNode: (node) => {
      this.selection = {};
      this.context.change(this.graph.withoutNode(node));
    },
  };

  protected override render(): TemplateResult {
    const { graph } = this;
    // A link or Back can take away what was chosen.
    const node = graph.numbers.find((number) => number === this.selection.node);
    const selection = { node, edge: graph.edges[this.selection.edge ?? -1]?.index };
    const faulty = graph.nodes.items.findIndex((item) => item.problem);
    return html`<div class="graph">
      <fieldset>
        <legend>${heading(graph.nodes.spec)}</legend>
        <covary-graph-picture .drawing=${graph.drawing} .selection=${selection} .actions=${this.actions}>
        </covary-graph-picture>
        ${problem(graph.nodes, faulty < 0 ? labelOf(graph.nodes.spec) : `Node ${faulty + 1}`)}
        <div class="row">${this.addButtons(graph, node)}</div>
        ${node ? this.inspector(graph, node) : html`<p class="help muted">Choose a node to change it, or drag from one to another to connect them.</p>`}
      </fieldset>
      <div>
        ${this.edgeTable(graph, selection)}
        <div class="pair">${graph.pair.map((slot) => pick(slot, graph))}</div>
      </div>
    </div>`;
  }

  /** Brings the faulty or the chosen edge into view, without moving the page. */
  protected override updated(changed: PropertyValues): void {
    const fault = changed.has("context") ? this.renderRoot.querySelector("tr.fault") : null;
    const row = fault ?? this.renderRoot.querySelector("tr.chosen");
    const frame = row?.closest(".scroll");
    if (!row || !frame) return;
    const [inner, outer] = [row.getBoundingClientRect(), frame.getBoundingClientRect()];
    const top = outer.top + (frame.querySelector("thead")?.offsetHeight ?? 0);
    const above = (fault?.previousElementSibling ?? row).getBoundingClientRect().top - top;
    frame.scrollTop += Math.min(0, above) || Math.max(0, inner.bottom - outer.bottom);
  }

  private addButtons(graph: Graph, node: number | undefined): TemplateResult {
    const vacancy = graph.edgeList.canGrow ? graph.vacancy(node) : undefined;
    const addNode = () => {
      this.selection = { node: graph.numbers.length + 1 };
      this.context.change(graph.withNode());
    };
    return html`${addButton("Add node", graph.nodes.canGrow, addNode)}
    ${addButton("Add edge", !!vacancy, () => vacancy && this.actions.connect(...vacancy))}`;
  }

  private inspector(graph: Graph, node: number): TemplateResult {
    const toggle = (from: number, to: number) => {
      const edge = graph.find(from, to);
      const flip = () => {
        this.selection = { node };
        if (edge) graph.edgeList.remove(edge.index);
        else this.context.change(graph.withEdge(from, to));
      };
      return html`<button type="button" class="toggle" aria-label="Edge ${from} to ${to}"
        aria-pressed=${!!edge} ?disabled=${!edge && !graph.edgeList.canGrow} @click=${flip}>
        ${from === node ? to : from}
      </button>`;
    };
    const others = graph.numbers.filter((other) => other !== node);
    return html`<div class="inspector" role="group" aria-label="Node ${node}">
      <div class="line">
        <b>Node ${node}</b>
        ${picker(graph.nodes.item(node - 1), `Kind of node ${node}`, graph.kinds)}
        ${removeButton(`node ${node}`, graph.nodes.canShrink, () => this.actions.removeNode(node))}
      </div>
      <div class="links" ?hidden=${others.length === 0}>
        <span class="muted">Sends to</span>
        <div class="row">${others.map((other) => toggle(node, other))}</div>
        <span class="muted">Gets from</span>
        <div class="row">${others.map((other) => toggle(other, node))}</div>
      </div>
    </div>`;
  }

  private edgeTable(graph: Graph, { node, edge: chosen }: Selection): TemplateResult {
    const { edges, edgeList } = graph;
    const narrowed = node !== undefined && edges.length > SHORT_TABLE;
    const wanted = (edge: Edge) =>
      edge.from === node || edge.to === node || edge.index === chosen || edge.slot.problem;
    const shown = narrowed ? edges.filter(wanted) : edges;
    const column = (spec: Spec) => html`<th scope="col">${heading(spec)}</th>`;
    const table = html`<div class="scroll edges">
      <table class="grid">
        <thead><tr>${[...graph.ends, ...graph.fields].map(column)}<td></td></tr></thead>
        <tbody>${shown.map((edge) => this.edgeRow(graph, edge, edge.index === chosen))}</tbody>
      </table>
    </div>`;
    const count = narrowed ? `${shown.length} of ${edges.length}, at node ${node}` : edges.length;
    return html`<fieldset>
      <legend>${heading(edgeList.spec)} <span class="muted">(${count})</span></legend>
      ${shown.length > 0 ? table : nothing}
      ${edges.some((edge) => edge.slot.problem) ? nothing : problem(edgeList, labelOf(edgeList.spec))}
    </fieldset>`;
  }

  private edgeRow(graph: Graph, edge: Edge, chosen: boolean): TemplateResult {
    const name = `edge ${edge.from} to ${edge.to}`;
    const parts = (spec: Spec) =>
      [edge.slot.entry(spec.name, spec), `${labelOf(spec)}, ${name}`] as const;
    const choose = () => {
      this.selection = { node: this.selection.node, edge: edge.index };
    };
    const remove = () => {
      this.selection = { node: this.selection.node };
      graph.edgeList.remove(edge.index);
    };
    const fault = html`<tr class="fault">
      <td colspan=${graph.fields.length + 3}>${problem(edge.slot, `Edge ${edge.from} → ${edge.to}`)}</td>
    </tr>`;
    return html`<tr class=${chosen ? "chosen" : ""} @focusin=${choose}>
        ${graph.ends.map((spec) => html`<td class="end">${picker(...parts(spec), graph.numbers)}</td>`)}
        ${graph.fields.map((spec) => html`<td>${field(...parts(spec))}</td>`)}
        <td class="end">${removeButton(name, graph.edgeList.canShrink, remove)}</td>
      </tr>
      ${edge.slot.problem ? fault : nothing}`;
  }
}

function pick(slot: Slot, graph: Graph): TemplateResult {
  const name = labelOf(slot.spec);
  return html`<div class="line">
      <span>${heading(slot.spec)}</span>${picker(slot, name, graph.numbers)}
    </div>
    ${problem(slot, name)}`;
}
