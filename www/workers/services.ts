/** The services of the first load. */

import init from "../../build/wasm/covary.js";
import { serveCoordinator } from "./coordinator.ts";
import { serveSpikeWriter } from "./recording.ts";
import { serveRunner } from "./runner.ts";
import type { Serve } from "./worker-shell.ts";

export const serve: Serve = async ({ service, module }, port) => {
  await init({ module_or_path: module });
  if (service === "coordinator") return serveCoordinator(port);
  return service === "runner" ? serveRunner(port) : serveSpikeWriter(port);
};
