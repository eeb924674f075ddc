/** Draws what has changed, a few milliseconds' worth a frame, oldest request first. */

import { timeFrame } from "./tasks.ts";

const FRAME_BUDGET_MS = 6;

const waiting = new Set<() => void>();

export function requestDraw(draw: () => void): void {
  if (waiting.size === 0) requestAnimationFrame(frame);
  waiting.add(draw);
}

function frame(): void {
  timeFrame();
  const end = performance.now() + FRAME_BUDGET_MS;
  for (const draw of waiting) {
    waiting.delete(draw);
    draw();
    if (performance.now() > end) break;
  }
  if (waiting.size > 0) requestAnimationFrame(frame);
}
