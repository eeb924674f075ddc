/** Gives the one figure of an embed all the height that its frame has to spare. */

/** Below this the frame scrolls instead. */
const MIN_PLOT_HEIGHT = "200px";

export class FrameFit {
  private figure: HTMLElement | undefined;
  private readonly sizes = new ResizeObserver(() => this.refit());

  /** For Lit's `ref`. A lab among a host page's own content has no frame, and is left alone. */
  readonly attach = (figure: Element | undefined): void => {
    this.sizes.disconnect();
    removeEventListener("resize", this.refit);
    this.figure?.removeAttribute("style");
    this.figure = figure as HTMLElement | undefined;
    queueMicrotask(() => {
      const stage = this.figure?.closest(".stage");
      if (!stage || !(stage.getRootNode() as ShadowRoot).host.hasAttribute("page")) return;
      this.sizes.observe(stage);
      addEventListener("resize", this.refit);
    });
  };

  /** A frame later, since an observer must not resize what it observes. */
  private readonly refit = (): void => {
    requestAnimationFrame(() => {
      const { figure } = this;
      const stage = figure?.closest(".stage");
      if (!figure || !stage) return;
      const rest = stage.getBoundingClientRect().bottom + scrollY - figure.offsetHeight;
      figure.style.setProperty("--min-plot-height", MIN_PLOT_HEIGHT);
      figure.style.minHeight = `${Math.max(0, Math.floor(innerHeight - rest) - 1)}px`;
    });
  };
}
