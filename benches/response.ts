/** How long each lesson's own run takes, and how it answers its first slider. */

import type { Browser, Page } from "@playwright/test";
import type { Effort } from "./effort.ts";
import { link, scenarios } from "./programs.ts";
import { open, when, withBrowser } from "./tab.ts";
import { figure, type Row, seconds, table } from "./table.ts";
import { inTurns, middle } from "./turns.ts";

/** Chromium reports no task that is shorter. */
const LONG_TASK_MS = 50;
/** Long enough for the simulation to be under way again. */
const PAUSE_MS = 300;
const PATIENCE_MS = 2000;
/** The frame that redraws may hold all the theory too, and then has the same time. */
const TICK_MS = 0.01;

/** Steps the first slider down and up in turn, and gives the time of its event. */
async function nudge(page: Page, down: boolean): Promise<number> {
  await page.waitForTimeout(PAUSE_MS);
  const before = await page.evaluate(() => performance.now());
  const slider = page.getByRole("slider").first();
  const atStart = await slider.evaluate((input: HTMLInputElement) => input.value === input.min);
  await slider.press(down && !atStart ? "ArrowLeft" : "ArrowRight");
  return when(page, "input", before, PATIENCE_MS);
}

async function measure(browser: Browser, id: string, { length, repeats }: Effort): Promise<Row> {
  const page = await open(browser, await link(id));
  const opened = await when(page, "redrawn");
  const done = length === 1 ? await when(page, "done") : Number.NaN;
  let [moves, moved, redrawn] = [0, Number.NaN, Number.NaN];
  const move = async () => {
    moved = await nudge(page, moves++ % 2 === 0);
    redrawn = await when(page, "redrawn", moved, PATIENCE_MS);
    return redrawn - moved;
  };
  const hasSlider = (await page.getByRole("slider").count()) > 0;
  // The first move also starts a run again, if the lesson's own has ended.
  const redraws = await inTurns(hasSlider ? repeats : 0, { move });
  const redraw = middle(redraws.map((round) => round.move));
  const theory = Number.isNaN(redrawn)
    ? undefined
    : await when(page, "theory", redrawn - TICK_MS, PATIENCE_MS);
  await page.waitForTimeout(PAUSE_MS);
  const tasks = await page.evaluate(() => window.timeline.longTasks);
  await page.context().close();

  const longest = (some: typeof tasks) =>
    some.length === 0 ? `≤ ${LONG_TASK_MS}` : figure(Math.max(...some.map(({ ms }) => ms)));
  const allTheory = (at: number) => (Number.isNaN(at) ? `> ${PATIENCE_MS}` : figure(at - moved));
  return {
    lesson: id,
    "whole run": seconds(done / 1000),
    "slider to redraw (ms)": figure(redraw),
    "to all theory (ms)": theory === undefined ? "–" : allTheory(theory),
    "longest task, opening (ms)": longest(tasks.filter(({ at }) => at < opened)),
    "longest task, running (ms)": longest(tasks.filter(({ at }) => at >= opened)),
  };
}

/** Every lesson, or with little effort the first of each model. */
export function measureResponse(effort: Effort): Promise<string> {
  return withBrowser(async (browser) => {
    const all = await scenarios();
    const chosen = all.filter(({ model }, k) => effort.length === 1 || all[k - 1]?.model !== model);
    const rows = [];
    for (const { id } of chosen) rows.push(await measure(browser, id, effort));
    return table(rows);
  });
}
