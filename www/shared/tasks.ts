/** Keeps the main thread's tasks short, and knows what a frame costs on this machine. */

/** The cost is the median of so many frames. */
const FRAMES = 5;
const MAX_FRAME_WAIT_MS = 100;

const costsMs: number[] = [];

/** Resolves in a task of its own. A timer would add a delay, and a long one in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Call it at the start of a frame that draws. The next task comes when that has been painted. */
export async function timeFrame(): Promise<void> {
  const start = performance.now();
  await nextTask();
  costsMs.unshift(performance.now() - start);
  costsMs.splice(FRAMES);
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** Resolves after a frame, and after one more for each caller before, so that each has its own layout. */
export function ownFrame(): Promise<unknown> {
  const painted = () =>
    new Promise((resolve) => {
      requestAnimationFrame(resolve);
      // A page that is out of sight has no frames.
      setTimeout(resolve, MAX_FRAME_WAIT_MS);
    }).then(nextTask);
  lastTurn = lastTurn.then(painted);
  return lastTurn;
}

export function frameCostMs(): number {
  return costsMs.length < FRAMES ? 0 : (costsMs.toSorted((a, b) => a - b)[FRAMES >> 1] ?? 0);
}
