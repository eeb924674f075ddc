import initSpikes from "../../build/wasm/covary_spikes.js";
import { serveCoordinator } from "./coordinator.ts";
import { serveSpikeWriter } from "./recording.ts";
import { serveAnalysis } from "./recording-analysis.ts";
import { serveRunner } from "./runner.ts";

/** What a thread can be started as. Each answers on its port; one with timers returns their stop. */
const SERVICES = {
  coordinator: serveCoordinator,
  runner: serveRunner,
  analysis: serveAnalysis,
  spikeWriter: serveSpikeWriter,
} satisfies Record<string, (port: MessagePort) => unknown>;

export type Service = keyof typeof SERVICES;

/** The first and only message to a worker itself. */
export interface WorkerInit {
  service: Service;
  module: WebAssembly.Module;
  /** Only the analysis needs it. */
  spikes: WebAssembly.Module | undefined;
}

/** Starts a service in this thread, and gives its stop if it has one. */
export async function serve({ service, spikes }: WorkerInit, port: MessagePort): Promise<unknown> {
  if (spikes) await initSpikes({ module_or_path: spikes });
  return SERVICES[service](port);
}
