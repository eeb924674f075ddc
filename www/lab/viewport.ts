/** The window's width, whether the lab is visible, and the reader's preferences. */

import type { ReactiveController, ReactiveElement } from "lit";

export class Viewport implements ReactiveController {
  visible = false;
  /** Too narrow for a margin beside the figures. */
  readonly narrow = matchMedia("(max-width: 879px)");
  readonly narrowBesideEditor = matchMedia("(max-width: 1279px)");
  readonly dark = matchMedia("(prefers-color-scheme: dark)");
  readonly reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  private readonly queries = [this.narrow, this.narrowBesideEditor, this.dark];
  private readonly observer = new IntersectionObserver((entries) => {
    this.visible = entries.at(-1)?.isIntersecting ?? false;
    this.update();
  });

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.observer.observe(this.host);
    for (const query of this.queries) query.addEventListener("change", this.update);
  }

  hostDisconnected(): void {
    this.visible = false;
    this.observer.disconnect();
    for (const query of this.queries) query.removeEventListener("change", this.update);
  }

  private readonly update = (): void => this.host.requestUpdate();
}
