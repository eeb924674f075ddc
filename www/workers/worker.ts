/** The script of every worker but that of a recording. */

import { serve } from "./services.ts";
import { becomeWorker } from "./worker-shell.ts";

becomeWorker(serve);
