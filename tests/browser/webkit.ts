/** WebKitGTK on a virtual screen, driven through the few WebDriver calls that the tests need. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { expect } from "@playwright/test";
import { findWebKit } from "../../xtask/browsers.mjs";
import { freePort } from "./support.ts";

export interface WebKit {
  goto(url: string): Promise<unknown>;
  /** Later scripts run in the page's first frame. */
  enterFrame(): Promise<unknown>;
  /** The body of a function, which may return a promise. */
  run<Result>(script: string): Promise<Result>;
}

const SCRIPT_TIMEOUT_MS = 100_000;

export async function withWebKit(use: (webkit: WebKit) => Promise<void>): Promise<void> {
  const programs = findWebKit();
  if (!programs) throw new Error("WebKit is missing; install Debian's webkit2gtk-driver and xvfb");
  // Xvfb takes a free display, and writes its number to the descriptor that it is given.
  const words = ["-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp"];
  const screen = spawn(programs.xvfb, words, { stdio: ["ignore", "pipe", "ignore"] });
  const [display] = await once(screen.stdout as Readable, "data");
  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}` };
  // In a group of its own, so that the browser's processes end with it.
  const driver = spawn(programs.driver, [`--port=${port}`], {
    env,
    stdio: "ignore",
    detached: true,
  });

  const call = async (path: string, body?: object) => {
    const init = body && { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, init);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}: ${value.message}`);
    return value;
  };
  try {
    await expect(() => call("/status")).toPass({ timeout: 30_000 });
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary: programs.browser, args: ["--automation"] },
    };
    const session = `/session/${(await call("/session", { capabilities: { alwaysMatch } })).sessionId}`;
    await call(`${session}/timeouts`, { script: SCRIPT_TIMEOUT_MS });
    await use({
      goto: (url) => call(`${session}/url`, { url }),
      enterFrame: () => call(`${session}/frame`, { id: 0 }),
      run: (script) => call(`${session}/execute/sync`, { script, args: [] }),
    });
  } finally {
    if (driver.pid) process.kill(-driver.pid);
    screen.kill();
  }
}
