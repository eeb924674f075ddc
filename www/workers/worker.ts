/** The script of every worker. Once it is ready, it hands the page the port of its service. */

import init from "../../build/wasm/covary.js";
import { explain } from "../shared/explain.ts";
import { serve, type WorkerInit } from "./services.ts";

// A sandbox hides the cause of an error from the page, so the worker reports it.
const die = (cause: unknown) => postMessage({ died: explain(cause) });
addEventListener("error", (event) => {
  event.preventDefault();
  die(event.error ?? event.message);
});
addEventListener("unhandledrejection", (event) => die(event.reason));

self.onmessage = async ({ data }: MessageEvent<WorkerInit>) => {
  await init({ module_or_path: data.module });
  const { port1, port2 } = new MessageChannel();
  await serve(data, port1);
  postMessage({ port: port2 }, { transfer: [port2] });
};
