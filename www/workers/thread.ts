/**
 * A service in a worker or, where the host page forbids workers, on the main thread.
 *
 * The worker is a classic one made from a Blob: sandboxes and `file://` refuse every other kind.
 */

import source from "inline:worker";
import { loadSpikesWasm, loadWasm } from "../shared/wasm.ts";
import { type Service, serve, type WorkerInit } from "./services.ts";

export interface Thread {
  port: MessagePort;
  /** False if the service shares the main thread. */
  parallel: boolean;
  stop(): void;
}

type FromWorker = { port: MessagePort } | { died: string };

let scriptUrl: string | undefined;

export async function startThread(service: Service, died: (why: string) => void): Promise<Thread> {
  const module = await loadWasm();
  const spikes = service === "analysis" ? await loadSpikesWasm() : undefined;
  const init = { service, module, spikes };
  return inWorker(init, died).catch(() => onMainThread(init));
}

function inWorker(init: WorkerInit, died: (why: string) => void): Promise<Thread> {
  return new Promise((resolve, reject) => {
    scriptUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(scriptUrl, { name: `covary-${init.service}` });
    let fail: (why: string) => void = reject;
    const end = (why: string) => {
      worker.terminate();
      fail(why);
    };
    worker.onerror = (event) => end(event.message || "it gave no reason");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("died" in data) return end(data.died);
      fail = died;
      const stop = () => {
        data.port.close();
        worker.terminate();
      };
      resolve({ port: data.port, parallel: true, stop });
    };
    worker.postMessage(init);
  });
}

async function onMainThread(init: WorkerInit): Promise<Thread> {
  const { port1, port2 } = new MessageChannel();
  const cleanUp = await serve(init, port1);
  const stop = () => {
    port1.close();
    port2.close();
    if (typeof cleanUp === "function") cleanUp();
  };
  return { port: port2, parallel: false, stop };
}
