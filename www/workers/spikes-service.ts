/** The service of `covary-spikes.js`. It needs the models' module too, for their theory. */

import init from "../../build/wasm/covary.js";
import initSpikes from "../../build/wasm/covary_spikes.js";
import { serveAnalysis } from "./recording-analysis.ts";
import type { Serve } from "./worker-shell.ts";

export const serve: Serve = async ({ module, spikes }, port) => {
  await init({ module_or_path: module });
  if (spikes) await initSpikes({ module_or_path: spikes });
  return serveAnalysis(port);
};
