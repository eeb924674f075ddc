/** Runs in the page before its own script, and notes when things happen there. */

import type { FromCoordinator, Live } from "../www/workers/messages.ts";

export type Moment =
  /** An experiment is accepted, and its workers can start. */
  | "accepted"
  | "refused"
  | "done"
  | "error"
  | "input"
  /** The figures of a newly accepted experiment are on screen. */
  | "redrawn"
  /** The figures are on screen with no theory left to compute. */
  | "theory"
  /** A live figure with data in it is on screen. */
  | "live";

export interface Timeline {
  /** In milliseconds since navigation began. */
  moments: { name: Moment; at: number }[];
  /** Chromium reports only tasks of more than 50 ms. */
  longTasks: { at: number; ms: number }[];
}

declare global {
  interface Window {
    timeline: Timeline;
  }
}

/** This function is sent to the page as text, so it can use nothing outside itself. */
export function installProbe(): void {
  const timeline: Timeline = { moments: [], longTasks: [] };
  window.timeline = timeline;
  const note = (name: Moment, at = performance.now()) => timeline.moments.push({ name, at });
  const noteWhenDrawn = (name: Moment) => requestAnimationFrame(() => setTimeout(() => note(name)));

  const hear = ({ data }: MessageEvent<FromCoordinator | Live | null>) => {
    if (!data) return;
    if ("figures" in data) {
      const marks = data.figures.flatMap(({ series }) =>
        series.flatMap((s) => Object.values(s.mark)),
      );
      if (marks.some((mark) => mark.x?.length > 0)) noteWhenDrawn("live");
      return;
    }
    if (data.type === "accepted" || data.type === "refused") note(data.type);
    if (data.type === "accepted") noteWhenDrawn("redrawn");
    if ("view" in data && data.view.progress.theory_left === 0) noteWhenDrawn("theory");
  };

  const handler = Object.getOwnPropertyDescriptor(MessagePort.prototype, "onmessage");
  Object.defineProperty(MessagePort.prototype, "onmessage", {
    ...handler,
    set(this: MessagePort, listener: unknown) {
      handler?.set?.call(this, listener);
      this.addEventListener("message", hear);
    },
  });

  const changed = ({ target }: Event) => {
    const state = (target as Element).getAttribute("state");
    if (state === "done" || state === "error") note(state);
  };
  addEventListener("statechange", changed, { capture: true });
  addEventListener("input", (event) => note("input", event.timeStamp), { capture: true });
  new PerformanceObserver((list) => {
    for (const task of list.getEntries()) {
      timeline.longTasks.push({ at: task.startTime, ms: task.duration });
    }
  }).observe({ type: "longtask" });
}
