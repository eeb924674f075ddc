/**
 * A service in a worker or, where the host page forbids workers, on the main thread.
 *
 * The worker is a classic one made from a Blob: sandboxes and `file://` refuse every other kind.
 */

import source from "inline:worker";
import { loadFurther } from "../shared/script.ts";
import { compilePacked, loadWasm } from "../shared/wasm.ts";
import { serve } from "./services.ts";
import type { SpikesFile } from "./spikes-file.ts";
import type { Serve, WorkerInit } from "./worker-shell.ts";

const SPIKES_FILE = "covary-spikes.js";

export interface Thread {
  port: MessagePort;
  /** False if the service shares the main thread. */
  parallel: boolean;
  stop(): void;
}

type FromWorker = { port: MessagePort } | { lock: string } | { died: string };

/** A service's code, as a worker's script and as a function for the main thread. */
interface Program {
  source: string;
  serve: Serve;
  url?: string;
}

const LAB: Program = { source, serve };
let spikesModule: Promise<WebAssembly.Module> | undefined;

export async function startThread(
  service: WorkerInit["service"],
  died: (why: string) => void,
): Promise<Thread> {
  const init: WorkerInit = { service, module: await loadWasm() };
  let program = LAB;
  if (service === "analysis") {
    const file = await loadFurther<SpikesFile>(SPIKES_FILE);
    if (!file) throw new Error(`${SPIKES_FILE} is missing beside covary-lab.js on this site`);
    spikesModule ??= compilePacked(file.packed);
    [program, init.spikes] = [file, await spikesModule];
  }
  return inWorker(program, init, died).catch(() => onMainThread(program, init));
}

function inWorker(
  program: Program,
  init: WorkerInit,
  died: (why: string) => void,
): Promise<Thread> {
  return new Promise((resolve, reject) => {
    program.url ??= URL.createObjectURL(new Blob([program.source], { type: "text/javascript" }));
    const worker = new Worker(program.url, { name: `covary-${init.service}` });
    let fail: (why: string) => void = reject;
    const end = (why: string) => {
      const report = fail;
      terminate();
      report(why);
    };
    const terminate = () => {
      fail = () => {};
      worker.terminate();
    };
    worker.onerror = (event) => end(event.message || "it gave no reason");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("died" in data) return end(data.died);
      if ("lock" in data) return navigator.locks.request(data.lock, () => end("it was ended"));
      fail = died;
      const stop = () => {
        data.port.close();
        terminate();
      };
      resolve({ port: data.port, parallel: true, stop });
    };
    worker.postMessage(init);
  });
}

async function onMainThread(program: Program, init: WorkerInit): Promise<Thread> {
  const { port1, port2 } = new MessageChannel();
  const cleanUp = await program.serve(init, port1);
  const stop = () => {
    port1.close();
    port2.close();
    if (typeof cleanUp === "function") cleanUp();
  };
  return { port: port2, parallel: false, stop };
}
