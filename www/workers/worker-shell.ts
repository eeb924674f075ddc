/** What every worker does first. Once it is ready, it hands the page the port of its service. */

import { explain } from "../shared/explain.ts";

/** The first and only message to a worker itself. */
export interface WorkerInit {
  service: "coordinator" | "runner" | "spikeWriter" | "analysis";
  module: WebAssembly.Module;
  /** Only the analysis has it. */
  spikes?: WebAssembly.Module;
}

/** Starts a service in this thread. It answers on `port`, and gives its stop if it has one. */
export type Serve = (init: WorkerInit, port: MessagePort) => Promise<unknown>;

export function becomeWorker(serve: Serve): void {
  // A sandbox hides the cause of an error from the page, so the worker reports it.
  const die = (cause: unknown) => postMessage({ died: explain(cause) });
  addEventListener("error", (event) => {
    event.preventDefault();
    die(event.error ?? event.message);
  });
  addEventListener("unhandledrejection", (event) => die(event.reason));

  self.onmessage = async ({ data }: MessageEvent<WorkerInit>) => {
    const { port1, port2 } = new MessageChannel();
    await serve(data, port1);
    postMessage({ port: port2 }, { transfer: [port2] });
    holdLock();
  };
}

/** A worker that is ended sends no word, but its lock is freed. Sandboxes allow none. */
function holdLock(): void {
  const lock = `covary-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;
  const forever = () => new Promise(() => postMessage({ lock }));
  navigator.locks?.request(lock, forever).catch(() => {});
}
