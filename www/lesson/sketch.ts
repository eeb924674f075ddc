/** A small diagram of the circuit: one or two nodes in a row under their inputs, or more in a ring. */

import { html, nothing, svg } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Sketch, SketchInput } from "../generated/types.ts";

type Point = [x: number, y: number];

const WIDTH = 200;
const MAX_IN_ROW = 2;
/** With more edges than this, the text alternative only counts them. */
const MAX_SPOKEN_EDGES = 16;

interface Placement {
  height: number;
  radius: number;
  centres: Point[];
  /** The direction, away from the others, in which each node's loop lies. */
  outward: number[];
}

export function isSmall(sketch: Sketch): boolean {
  return sketch.nodes.length <= 4;
}

export function renderSketch(sketch: Sketch): unknown {
  if (sketch.nodes.length === 0) return nothing;
  return guard([sketch], () => {
    const inRow = sketch.nodes.length <= MAX_IN_ROW;
    const place = inRow ? row(sketch) : ring(sketch);
    return html`<svg class="sketch" viewBox="0 0 ${WIDTH} ${place.height}" role="img"
      aria-label=${describe(sketch)}>
      ${edges(sketch, place)} ${inRow ? inputsAbove(sketch, place) : inputsBelow(sketch, place)}
      ${nodes(sketch, place)}
    </svg>`;
  });
}

function row({ nodes }: Sketch): Placement {
  const xs = nodes.length === 1 ? [100] : [58, 142];
  return { height: 98, radius: 16, centres: xs.map((x) => [x, 76]), outward: [Math.PI, 0] };
}

function ring({ nodes }: Sketch): Placement {
  const size = nodes.length <= 4 ? 42 : 66;
  const outward = nodes.map((_, k) => Math.PI * (1 + (2 * k) / nodes.length));
  const radius = Math.min(15, 0.72 * size * Math.sin(Math.PI / nodes.length));
  const middle = size + radius + 14;
  const centres = outward.map((angle) => along([WIDTH / 2, middle], angle, size));
  return { height: 2 * middle + 14, radius, centres, outward };
}

function along([x, y]: Point, angle: number, length: number): Point {
  return [x + length * Math.cos(angle), y + length * Math.sin(angle)];
}

function angleTo(from: Point, to: Point): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

function tone(sign: number): string {
  return sign > 0 ? "excites" : sign < 0 ? "inhibits" : "";
}

/** An arrowhead, or a dot for inhibition, that ends at `tip` and points along `angle`. */
function head(tip: Point, angle: number, size: number, inhibits = false): unknown {
  const [x, y] = along(tip, angle, -0.45 * size);
  if (inhibits) return svg`<circle class="head" cx=${x} cy=${y} r=${0.45 * size} />`;
  const corners = [tip, along(tip, angle + 0.42, -size), along(tip, angle - 0.42, -size)];
  return svg`<polygon class="head" points=${corners.join(" ")} />`;
}

function edges({ edges }: Sketch, { centres, outward, radius }: Placement): unknown {
  const strongest = Math.max(...edges.map(({ weight }) => Math.abs(weight)));
  const crowded = edges.length > MAX_SPOKEN_EDGES;
  const size = crowded ? 4.5 : 7.5;
  return edges.map(({ from, to, weight }) => {
    const [source, target] = [centres[from], centres[to]];
    if (!source || !target) return nothing;
    const loop = from === to;
    const direct = loop ? (outward[from] ?? 0) : angleTo(source, target);
    const bend = edges.some((back) => back.from === to && back.to === from) ? 0.4 : 0;
    const [leaves, arrives] = loop
      ? [direct - 0.6, direct + 0.6]
      : [direct - bend, direct + Math.PI + bend];
    const distance = Math.hypot(target[0] - source[0], target[1] - source[1]);
    const pull = loop ? 2.5 * radius + 4 : radius + Math.min(18, (distance - 2 * radius) / 3);
    const path = `M${along(source, leaves, radius)} C${along(source, leaves, pull)}
      ${along(target, arrives, pull)} ${along(target, arrives, radius + 0.7 * size)}`;
    const strength = Math.sqrt(Math.abs(weight) / strongest);
    return svg`<g class="edge ${tone(weight)}" opacity=${crowded ? 0.2 + 0.8 * strength : 1}>
      <path d=${path} stroke-width=${(crowded ? 0.3 : 0.8) + 1.4 * strength} />
      ${head(along(target, arrives, radius + 1), arrives + Math.PI, size, weight < 0)}
    </g>`;
  });
}

/** Each node's own inputs stand on its outer side, and the shared ones between. */
function inputsAbove({ inputs }: Sketch, { centres, radius }: Placement): unknown {
  const own = (node: number): SketchInput[] =>
    inputs
      .filter(({ shared, to }) => !shared && to.includes(node))
      .map((input) => ({ ...input, to: [node] }));
  const sources = [...own(0), ...inputs.filter(({ shared }) => shared), ...own(1)];
  const gap = Math.min(74, (WIDTH - 34) / Math.max(1, sources.length - 1));
  return sources.map(({ label, to, shared }, k) => {
    const start: Point = [WIDTH / 2 + gap * (k - (sources.length - 1) / 2), 20];
    const arrows = to
      .flatMap((node) => centres.slice(node, node + 1))
      .map((centre) => {
        const angle = angleTo(start, centre);
        return svg`<path d="M${start} L${along(centre, angle, -radius - 5)}" />
        ${head(along(centre, angle, -radius - 1), angle, 6.5)}`;
      });
    return svg`<g class="input ${shared ? "shared" : ""}">
      <text x=${start[0]} y="14">${label}</text> ${arrows}
    </g>`;
  });
}

/** Arrows would hide the ring's own edges. */
function inputsBelow({ inputs }: Sketch, { height }: Placement): unknown {
  if (inputs.length === 0) return nothing;
  const labels = inputs.map(({ label }) => label).join(", ");
  return svg`<g class="input"><text x=${WIDTH / 2} y=${height - 4}>Input: ${labels}</text></g>`;
}

function nodes({ nodes }: Sketch, { centres, radius }: Placement): unknown {
  return nodes.map(({ label, name, sign }, k) => {
    const [x, y] = centres[k] ?? [0, 0];
    const letters = [...label];
    const shown = letters.length > 5 ? [...letters.slice(0, 4), "…"] : letters;
    const size = Math.min(0.95 * radius, (3.1 * radius) / shown.length);
    return svg`<g class="node ${tone(sign)}">
      <title>${name}</title>
      <circle cx=${x} cy=${y} r=${radius} />
      <text x=${x} y=${y + 0.35 * size} font-size=${size}>${shown.join("")}</text>
    </g>`;
  });
}

function describe({ nodes, edges, inputs }: Sketch): string {
  const names = nodes.map(({ name }) => name);
  const spoken = edges.map(({ from, to, weight }) => {
    const target = from === to ? "itself" : names[to];
    return `${names[from]} ${tone(weight)} ${target}`;
  });
  const connections =
    edges.length > MAX_SPOKEN_EDGES ? `${edges.length} between them` : spoken.join("; ");
  const outside = inputs.map(({ label, to, shared }) => {
    const all = shared ? "all" : "each separately";
    return `${label}, to ${to.length === nodes.length ? all : to.map((k) => names[k]).join(", ")}`;
  });
  return `The circuit: ${names.join(", ")}. Connections: ${connections || "none"}. Inputs: ${outside.join("; ") || "none"}.`;
}
