/** What a lab needs to know of where it stands: its width, whether it is seen, the reader's taste. */

import type { ReactiveController, ReactiveElement } from "lit";

export class Surroundings implements ReactiveController {
  inSight = false;
  /** Too narrow for a margin beside the figures. */
  readonly narrow = matchMedia("(max-width: 879px)");
  readonly dark = matchMedia("(prefers-color-scheme: dark)");
  readonly reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  private readonly sight = new IntersectionObserver((entries) => {
    this.inSight = entries.at(-1)?.isIntersecting ?? false;
    this.update();
  });

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.sight.observe(this.host);
    for (const query of [this.narrow, this.dark]) query.addEventListener("change", this.update);
  }

  hostDisconnected(): void {
    this.inSight = false;
    this.sight.disconnect();
    for (const query of [this.narrow, this.dark]) query.removeEventListener("change", this.update);
  }

  private readonly update = (): void => this.host.requestUpdate();
}
