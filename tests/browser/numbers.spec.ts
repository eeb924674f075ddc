/** Same link, same numbers: the page against the command line, for every model. */

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { firstOfEachModel, shortRuns, simulated } from "./short.ts";
import { expect, labIn, linkTo, reportFromCli, reportOf, test } from "./support.ts";

/** Counts the workers that a page starts, besides its coordinator. */
function countRunners(page: Page): () => number {
  let count = 0;
  page.on("worker", () => count++);
  return () => count - 1;
}

for (const { id, model } of firstOfEachModel) {
  test(`${model} gives the command line's report with one worker`, async ({ page, site }) => {
    const link = linkTo(shortRuns(id).single);
    await page.goto(`${site}?workers=1${link}`);
    const [report, expected] = [await reportOf(labIn(page)), reportFromCli(link)];
    expect(Object.keys(expected.simulation)).not.toEqual([]);
    expect(simulated(report)).toBe(simulated(expected));
    expect(Object.keys(report.theory)).toEqual(Object.keys(expected.theory));
    expect(report).toMatchObject({ complete: true, link, experiment: expected.experiment });
  });

  test(`${model} gives the command line's sweep with several`, async ({ page, site }) => {
    await page.addInitScript(() => {
      Object.defineProperty(navigator, "hardwareConcurrency", { value: 4 });
    });
    const link = linkTo(shortRuns(id).swept);
    const runners = countRunners(page);
    await page.goto(`${site}?workers=3${link}`);
    const report = await reportOf(labIn(page));
    expect(runners()).toBeGreaterThan(1);
    expect(simulated(report)).toBe(simulated(reportFromCli(link, "--threads", "2")));
  });
}

// The default circuit reaches only one of its three kinds of synapses.
for (const kind of ["lists", "regenerated"]) {
  test(`lif-circuit (${kind}) gives the command line's report`, async ({ page, site }) => {
    const fixture = readFileSync(`tests/fixtures/engines/lif-circuit-1-${kind}.json`, "utf8");
    const { link } = JSON.parse(fixture).experiment;
    await page.goto(`${site}?workers=1${link}`);
    const expected = reportFromCli(link, "--threads", "2");
    expect(simulated(await reportOf(labIn(page)))).toBe(simulated(expected));
  });
}
