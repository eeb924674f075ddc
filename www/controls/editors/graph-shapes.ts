/** Where the nodes and edges of a graph are drawn, in the units of a picture `WIDTH` across. */

export const WIDTH = 300;

export interface Point {
  x: number;
  y: number;
}

export interface Ring {
  height: number;
  /** The radius of a node. */
  radius: number;
  /** Node 1 comes first. */
  places: Point[];
  centre: Point;
}

/** Nodes go clockwise round a ring, where no edge passes through a third node. */
export function ring(count: number, loops: boolean): Ring {
  const across = count <= 4 ? 88 : loops ? 108 : 126;
  const radius = Math.min(17, 0.29 * ((2 * Math.PI * across) / Math.max(count, 1)));
  const first = Math.PI * (count === 2 ? 1 : -0.5 - 1 / count);
  const around = Array.from({ length: count }, (_, k) => {
    const angle = first + (2 * Math.PI * k) / count;
    return count === 1
      ? { x: 0, y: 0 }
      : { x: across * Math.cos(angle), y: across * Math.sin(angle) };
  });
  const margin = count <= 2 ? 44 : radius * (loops ? 2 : 1) + 8;
  const top = Math.min(0, ...around.map(({ y }) => y)) - margin;
  const height = Math.max(0, ...around.map(({ y }) => y)) + margin - top;
  const placed = ({ x, y }: Point) => ({ x: x + WIDTH / 2, y: y - top });
  return { height, radius, places: around.map(placed), centre: placed({ x: 0, y: 0 }) };
}

export interface Arrow {
  shaft: string;
  head: string;
}

/**
 * An arrow between the rims of two nodes, bowed so that the way back has room. In a `crowded`
 * graph the head sits along the shaft, since the heads around a node would merge.
 */
export function arrow(
  from: Point,
  to: Point,
  radius: number,
  width: number,
  crowded: boolean,
): Arrow {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const along = { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
  const bow = Math.min(crowded ? 7 : 14, 0.14 * length);
  const at = (distance: number): Point => {
    const aside = 4 * bow * (distance / length) * (1 - distance / length);
    return {
      x: from.x + along.x * distance + along.y * aside,
      y: from.y + along.y * distance - along.x * aside,
    };
  };
  const size = Math.min(4.5 + 1.8 * width, 0.6 * (length - 2 * radius));
  const rim = length - radius - 3.5;
  const tip = crowded ? Math.min(rim, 0.6 * length + size / 2) : rim;
  const [start, end] = [radius, crowded ? length - radius : tip - 0.8 * size];
  const shaft = Array.from({ length: 13 }, (_, k) => at(start + ((end - start) * k) / 12));
  return { shaft: points(shaft), head: head(at(tip - size), at(tip)) };
}

/** An arrow from a node to itself, on the outside of the ring. */
export function loop(node: Point, { centre, radius }: Ring, width: number): Arrow {
  const outward = Math.atan2(node.y - centre.y, node.x - centre.x);
  const at = (turn: number): Point => ({
    x: node.x + radius * (1.4 * Math.cos(outward) + 0.7 * Math.cos(outward + turn)),
    y: node.y + radius * (1.4 * Math.sin(outward) + 0.7 * Math.sin(outward + turn)),
  });
  const [start, tip] = [-2.4, 2.3];
  const base = tip - (3.5 + 1.5 * width) / (0.7 * radius);
  const shaft = Array.from({ length: 17 }, (_, k) => at(start + ((base + 0.1 - start) * k) / 16));
  return { shaft: points(shaft), head: head(at(base), at(tip)) };
}

function head(base: Point, point: Point): string {
  const barb = (side: number): Point => ({
    x: base.x + 0.42 * side * (point.y - base.y),
    y: base.y - 0.42 * side * (point.x - base.x),
  });
  return points([point, barb(1), barb(-1)]);
}

function points(all: Point[]): string {
  return all.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}
