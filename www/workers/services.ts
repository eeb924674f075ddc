import { serveCoordinator } from "./coordinator.ts";
import { serveAnalysis, serveSpikeWriter } from "./recording.ts";
import { serveRunner } from "./runner.ts";

/** What a thread can be started as. Each answers on its port; one with timers returns their stop. */
export const SERVICES = {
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
}
