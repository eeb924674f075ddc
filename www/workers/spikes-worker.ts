/** The script of a recording's worker. */

import { serve } from "./spikes-service.ts";
import { becomeWorker } from "./worker-shell.ts";

becomeWorker(serve);
