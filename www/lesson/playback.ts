/** Plays an animated figure by the page's clock. Rust draws each frame. */

import { html } from "lit";
import { animationFrame } from "../../build/wasm/covary.js";
import type { AnimatedFigure, Figure } from "../generated/types.ts";
import { icon } from "../shared/icons.ts";
import { same } from "../shared/same.ts";

const FRAME_MS = 33;
/** A busy machine slows the animation down, and skips none of it. */
const MAX_STRIDE_MS = 150;
/** Whoever changes something has seen how it works, and wants the result. */
const REPLAY_SPEED = 6;
const POSITIONS = 1000;

export class Playback {
  private share = 0;
  private speed = 1;
  private timer: number | undefined;
  private drawn: { share: number; frame: Figure } | undefined;

  /** With `still` it starts at the end, and moves only when asked to. */
  constructor(
    private readonly model: string,
    private animated: AnimatedFigure,
    private readonly still: boolean,
    private readonly changed: () => void,
  ) {
    this.restart();
  }

  update(animated: AnimatedFigure): void {
    if (animated === this.animated) return;
    const fresh = !same(animated.data, this.animated.data);
    this.animated = animated;
    if (!fresh) return;
    if (this.share > 0.05) this.speed = REPLAY_SPEED;
    this.restart();
  }

  /** The present frame, under the figure's own words. */
  frame(figure: Figure): Figure {
    const { share, animated } = this;
    if (this.drawn?.share !== share) {
      this.drawn = {
        share,
        frame: animationFrame(this.model, animated.kind, animated.data, share),
      };
    }
    const { id, title, caption, placeholder, x, y } = figure;
    const { frame } = this.drawn;
    return { ...frame, id, title, caption, placeholder, x, y: { ...frame.y, label: y.label } };
  }

  controls(): unknown {
    const playing = this.timer !== undefined;
    const toggle = () => {
      this.speed = 1;
      if (playing) this.stop();
      else this.play(this.share < 1 ? this.share : 0);
      this.changed();
    };
    const seek = ({ target }: Event) => {
      this.stop();
      this.share = (target as HTMLInputElement).valueAsNumber / POSITIONS;
      this.changed();
    };
    const action = playing ? "Hold" : this.share < 1 ? "Go on" : "Replay";
    return html`<div class="playback" role="group" aria-label="Animation">
      <button @click=${toggle}>${icon(playing ? "pause" : "play")} ${action}</button>
      <input type="range" aria-label="Progress of the animation" min="0" max=${POSITIONS} step="5"
        .value=${`${POSITIONS * this.share}`} .style=${`--filled: ${this.share}`} @input=${seek} />
    </div>`;
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private restart(): void {
    this.drawn = undefined;
    this.stop();
    this.share = this.still ? 1 : 0;
    if (!this.still && this.animated.data.every((row) => row.length > 0)) this.play(0);
  }

  private play(from: number): void {
    this.share = from;
    let last = performance.now();
    this.timer = setInterval(() => {
      const stride = Math.min(performance.now() - last, MAX_STRIDE_MS);
      last = performance.now();
      this.share = Math.min(1, this.share + (this.speed * stride) / (1000 * this.animated.seconds));
      if (this.share === 1) this.stop();
      this.changed();
    }, FRAME_MS);
  }
}

/** The playback of each animated figure that a lab shows. */
export class Playbacks {
  private readonly byId = new Map<string, Playback>();

  constructor(private readonly changed: () => void) {}

  /** Call it at the start of each render. */
  update(model: string, all: AnimatedFigure[], still: boolean): void {
    for (const [id, playback] of this.byId) {
      if (all.some((animated) => animated.id === id)) continue;
      playback.stop();
      this.byId.delete(id);
    }
    for (const animated of all) {
      const known = this.byId.get(animated.id);
      if (known) known.update(animated);
      else this.byId.set(animated.id, new Playback(model, animated, still, this.changed));
    }
  }

  clear(): void {
    this.update("", [], false);
  }

  of({ id }: Figure): Playback | undefined {
    return this.byId.get(id);
  }
}
