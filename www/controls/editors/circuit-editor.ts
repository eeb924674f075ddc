/** An editor for a circuit of populations: its drawn graph, and the tables of the same values. */

import { html, nothing, type TemplateResult } from "lit";
import type { Editor } from "../../generated/types.ts";
import type { Values } from "../../shared/paths.ts";
import { EditorElement } from "./element.ts";
import { addButton, field, heading, labelOf, removeButton } from "./fields.ts";
import type { Actions, Drawing, DrawnEdge, Selection } from "./graph-picture.ts";
import { Members } from "./members.ts";
import type { Slot } from "./slot.ts";
import { renderTables } from "./tables.ts";

/** The chance of a connection that has just been drawn. */
const NEW_CHANCE = 0.1;
const HELP =
  "Choose a population or an arrow to change it, or drag from one population to another.";

const shadeOf = (sign: number) => `var(--${sign > 0 ? "warm" : sign < 0 ? "cool" : "muted"})`;

/** Populations count from 1, as the picture's nodes do. */
export class CircuitEditor extends EditorElement<Extract<Editor, { type: "circuit" }>> {
  static override properties = { ...EditorElement.properties, selection: { state: true } };

  declare selection: Selection;

  constructor() {
    super();
    this.selection = {};
  }

  private get members(): Members {
    const { names, sizes, lists, matrices, drives } = this.target;
    const slots = (paths: string[]) => paths.map((path) => this.slotAt(path));
    const [own, between] = [slots(lists), slots(matrices)];
    const [weights, rates] = [this.slotAt(drives[0]), this.slotAt(drives[1])];
    const columns = [this.slotAt(sizes), ...own];
    const sharable = [...own, ...between, rates];
    return new Members(this.slotAt(names), columns, between, { weights, rates }, sharable);
  }

  private readonly change = (set: Values): void => this.context.change(set);

  private readonly actions: Actions = {
    select: (selection) => {
      this.selection = selection;
    },
    connect: (from, to) => {
      const { members } = this;
      this.selection = { edge: edgeIndex(members, from, to) };
      const [chance] = cells(members, from, to);
      if (!chance?.value) chance?.set(NEW_CHANCE);
    },
    removeNode: (node) => {
      this.selection = {};
      this.change(this.members.withoutMember(node - 1));
    },
  };

  protected override render(): TemplateResult {
    const { members } = this;
    const drawing = draw(members);
    // A link or Undo can take away what was chosen.
    const node = members.labels[(this.selection.node ?? 0) - 1] ? this.selection.node : undefined;
    const edge = drawing.edges.find(({ index }) => index === this.selection.edge);
    const add = () => {
      this.selection = { node: members.labels.length + 1 };
      this.change(members.withMember());
    };
    const graph = html`<fieldset>
      <legend>Circuit</legend>
      <covary-graph-picture .drawing=${drawing} .selection=${{ node, edge: edge?.index }}
        .actions=${this.actions}></covary-graph-picture>
      <div class="row">${addButton("Add population", members.names.canGrow, add)}</div>
      ${edge ? edgeInspector(members, edge) : node ? this.nodeInspector(members, node) : nothing}
      ${edge || node ? nothing : html`<p class="help muted">${HELP}</p>`}
    </fieldset>`;
    return renderTables(members, this.change, graph);
  }

  private nodeInspector(members: Members, node: number): TemplateResult {
    const name = (number: number) => members.labels[number - 1] ?? "";
    const toggle = (from: number, to: number, other: number) => {
      const [chance] = cells(members, from, to);
      const flip = () => chance?.set(chance.value ? 0 : NEW_CHANCE);
      return html`<button type="button" class="toggle" aria-label="Connect ${name(from)} to ${name(to)}"
        aria-pressed=${Boolean(chance?.value)} @click=${flip}>${name(other)}</button>`;
    };
    const all = members.labels.map((_, k) => k + 1);
    const remove = () => this.actions.removeNode(node);
    return html`<div class="inspector" role="group" aria-label="Population ${name(node)}">
      <div class="line">
        <b>${name(node)}</b> ${removeButton(`population ${name(node)}`, members.names.canShrink, remove)}
      </div>
      <div class="links">
        <span class="muted">Sends to</span>
        <div class="row">${all.map((other) => toggle(node, other, other))}</div>
        <span class="muted">Gets from</span>
        <div class="row">${all.map((other) => toggle(other, node, other))}</div>
      </div>
    </div>`;
  }
}

function edgeIndex({ labels }: Members, from: number, to: number): number {
  return (to - 1) * labels.length + from - 1;
}

/** The chance, the weight and the other values of one connection. */
function cells(members: Members, from: number, to: number): Slot[] {
  return members.matrices.map((matrix) => members.cell(matrix, to - 1, from - 1));
}

/** An arrow is as thick as the input that one spike from each neuron of its source would give. */
function draw(members: Members): Drawing {
  const { labels, names, lists } = members;
  const numbers = labels.map((_, k) => k + 1);
  const edges = numbers.flatMap((to) =>
    numbers.flatMap((from) => {
      const values = cells(members, from, to);
      const [chance = 0, weight = 0] = values.map(({ value }) => Number(value) || 0);
      const size = Number(lists[0]?.item(from - 1).value) || 0;
      const faulty = values.some((slot) => slot.problem);
      const [index, strength] = [edgeIndex(members, from, to), chance * size * Math.abs(weight)];
      const edge = { index, from, to, strength, faulty, shade: shadeOf(weight) };
      return chance !== 0 || faulty ? [edge] : [];
    }),
  );
  const nodes = labels.map((text, k) => {
    const [shade, ...others] = new Set(edges.filter((e) => e.from === k + 1).map((e) => e.shade));
    const faulty = Boolean(names.item(k).problem);
    const own = (others.length === 0 && shade) || shadeOf(0);
    return { text, name: `Population ${text}`, shade: own, measured: false, faulty };
  });
  const key = [
    { label: "excites", shade: shadeOf(1) },
    { label: "inhibits", shade: shadeOf(-1) },
  ];
  return { nodes, edges, key, canShrink: names.canShrink };
}

function edgeInspector(members: Members, { from, to }: DrawnEdge): TemplateResult {
  const [source, target] = [from, to].map((node) => members.labels[node - 1]);
  const name = `the arrow from ${source} to ${target}`;
  const values = cells(members, from, to);
  const line = (slot: Slot) => html`<div class="line">
    <span>${heading(slot.spec)}</span> ${field(slot, `${labelOf(slot.spec)} of ${name}`)}
  </div>`;
  return html`<div class="inspector" role="group" aria-label="${source} to ${target}">
    <div class="line">
      <b>${source} → ${target}</b> ${removeButton(name, true, () => values[0]?.set(0))}
    </div>
    ${values.map(line)}
  </div>`;
}
