/** `covary-spikes.js`: the wasm module that reads and analyses recordings, and its worker. */

import packed from "inline:wasm";
import source from "inline:worker";
import { FURTHER } from "../shared/further-slot.ts";
import { serve } from "./spikes-service.ts";

const contents = { packed, source, serve };

export type SpikesFile = typeof contents;

FURTHER.contents["covary-spikes.js"] = contents;
