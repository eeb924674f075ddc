/** What a pointer and the keyboard do on a plot: read a value, pick a place, or zoom. */

import type { Side } from "./view.ts";

/** A drag that is shorter than this along an axis leaves that axis alone. */
const MIN_DRAG_PX = 12;
const ZOOM_STEP = 0.2;
const PAN_STEP = 0.2;

/** CSS pixels from the canvas's top left corner. */
export interface Place {
  x: number;
  y: number;
}

/** For each axis that changes, its new ends as shares of the present range. */
export type Zoom = Partial<Record<Side, number[]>>;

const IN = [ZOOM_STEP, 1 - ZOOM_STEP];
const OUT = [-ZOOM_STEP / (1 - 2 * ZOOM_STEP), 1 + ZOOM_STEP / (1 - 2 * ZOOM_STEP)];
export const ZOOM_IN: Zoom = { x: IN, y: IN };
export const ZOOM_OUT: Zoom = { x: OUT, y: OUT };

const ZOOM_KEYS: Record<string, Zoom> = { "+": ZOOM_IN, "=": ZOOM_IN, "-": ZOOM_OUT };
const PAN_KEYS: Record<string, Zoom> = {
  ArrowLeft: { x: [-PAN_STEP, 1 - PAN_STEP] },
  ArrowRight: { x: [PAN_STEP, 1 + PAN_STEP] },
  ArrowDown: { y: [-PAN_STEP, 1 - PAN_STEP] },
  ArrowUp: { y: [PAN_STEP, 1 + PAN_STEP] },
};

export interface GestureHost {
  /** The left, top, width and height of the plot, in CSS pixels. */
  readonly plotBox: number[];
  readonly zoomed: boolean;
  /** Whether a finger that moves up or down scrolls the page. */
  readonly scrolls: boolean;
  pointed(): void;
  /** A click or a tap, as shares of the axes. */
  picked(shares: Place): void;
  zoom(zoom: Zoom | undefined): void;
}

export class Gestures {
  pointer: Place | undefined;
  private drag: { from: Place; to: Place; acrossOnly: boolean } | undefined;

  constructor(private readonly host: GestureHost) {}

  /** The part of the plot that the drag so far would zoom to. */
  get selection(): Zoom | undefined {
    if (!this.drag) return undefined;
    const { from, to, acrossOnly } = this.drag;
    const zoom: Zoom = {};
    for (const side of acrossOnly ? (["x"] as const) : (["x", "y"] as const)) {
      const ends = [from, to].map((place) => Math.min(1, Math.max(0, this.shares(place)[side])));
      const length = this.host.plotBox[side === "x" ? 2 : 3] ?? 0;
      const [low, high] = [Math.min(...ends), Math.max(...ends)];
      if ((high - low) * length >= MIN_DRAG_PX) zoom[side] = [low, high];
    }
    return zoom.x || zoom.y ? zoom : undefined;
  }

  handleEvent(event: Event): void {
    if (event instanceof KeyboardEvent) this.key(event);
    else if (event.type === "dblclick") this.host.zoom(undefined);
    else this.point(event as PointerEvent);
  }

  private shares({ x, y }: Place): Place {
    const [left = 0, top = 0, width = 1, height = 1] = this.host.plotBox;
    return { x: (x - left) / width, y: 1 - (y - top) / height };
  }

  private point(event: PointerEvent): void {
    const touch = event.pointerType === "touch";
    // A finger that lifts leaves its read-out behind.
    if (event.type === "pointerleave" && touch) return;
    const place = { x: event.offsetX, y: event.offsetY };
    this.pointer = place;
    if (event.type === "pointerleave") this.pointer = undefined;
    else if (event.type === "pointercancel" || !event.isPrimary) this.cancel();
    else if (event.type === "pointerdown") this.press(event, place, touch);
    else if (this.drag) this.drag.to = place;
    if (this.selection) this.pointer = undefined;
    if (event.type === "pointerup") this.release();
    this.host.pointed();
  }

  private press(event: PointerEvent, place: Place, touch: boolean): void {
    const inside = Object.values(this.shares(place)).every((share) => share >= 0 && share <= 1);
    if (event.button !== 0 || !inside) return;
    this.drag = { from: place, to: place, acrossOnly: touch && this.host.scrolls };
    (event.target as Element).setPointerCapture(event.pointerId);
  }

  private release(): void {
    const { drag, selection } = this;
    this.drag = undefined;
    if (selection) this.host.zoom(selection);
    else if (drag) this.host.picked(this.shares(drag.from));
  }

  private cancel(): void {
    this.drag = undefined;
    this.pointer = undefined;
  }

  private key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // Until there is a zoom to move, the arrows go on scrolling the page.
    const zoom = ZOOM_KEYS[event.key] ?? (this.host.zoomed ? PAN_KEYS[event.key] : undefined);
    if (!zoom && event.key !== "0") return;
    event.preventDefault();
    this.host.zoom(zoom);
  }
}
