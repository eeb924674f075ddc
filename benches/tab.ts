/** The real page, dist/index.html, in a headless Chromium. */

import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "@playwright/test";
import type { CovaryLab } from "../www/lab/public.ts";
import { findChromium } from "../xtask/browsers.mjs";
import { peakDuring } from "./memory.ts";
import { installProbe, type Moment } from "./probe.ts";
import { type Experiment, link, type Outcome } from "./programs.ts";

const MAX_RUN_MS = 600_000;
const POLL_MS = 50;
/** A new window spends most of a second of processor on its own address bar, unlike one in use. */
const SETTLE_MS = 1500;

export async function withBrowser<Result>(
  use: (browser: Browser) => Promise<Result>,
): Promise<Result> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  return use(browser).finally(() => browser.close());
}

/** A tab with nothing cached. `rest` is the address's query and fragment. */
export async function open(browser: Browser, rest: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(installProbe);
  await sleep(SETTLE_MS);
  await page.goto(pathToFileURL("dist/index.html").href + rest);
  return page;
}

/** When `name` first happens after the time `after`. NaN if it does not within the patience. */
export async function when(page: Page, name: Moment, after = 0, patienceMs = MAX_RUN_MS) {
  // Waiting inside the page spares it a message from outside for each look.
  const moment = await page.evaluate(
    async ([names, after, patienceMs, pollMs]) => {
      const deadline = performance.now() + patienceMs;
      const find = () =>
        window.timeline.moments.find((m) => m.at > after && names.includes(m.name));
      while (!find() && performance.now() < deadline) {
        await new Promise((resolve) => setTimeout(resolve, pollMs));
      }
      return find();
    },
    [[name, "error"] as Moment[], after, patienceMs, POLL_MS] as const,
  );
  if (moment && moment.name !== name) {
    const alerts = await page.getByRole("alert").allInnerTexts();
    throw new Error(`the page shows an error: ${alerts.join(" ")}`);
  }
  return moment?.at ?? Number.NaN;
}

async function renderers(browser: Browser): Promise<number[]> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
}

/** From navigation to the state `done`, in a browser of its own. */
export function runInTab(experiment: Experiment, workers: number): Promise<Outcome> {
  return withBrowser(async (browser) => {
    const page = await open(browser, `?workers=${workers}${await link(experiment)}`);
    const pids = await renderers(browser);
    const [done, bytes] = await peakDuring(when(page, "done"), pids, "RssAnon", 50);
    const report = await page.locator("covary-lab").evaluate((lab: CovaryLab) => lab.report);
    if (!report?.complete) throw new Error(`${experiment.model} did not finish in the page`);
    return { seconds: done / 1000, bytes, report };
  });
}
