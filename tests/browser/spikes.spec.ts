/** A user's spike files on the page, and an experiment's way out to NEST. */

import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { covary, drop, expect, labIn, linkTo, network, reportOf, saved, test } from "./support.ts";

interface Case {
  files: string[];
  flags: string[];
}

const SMALL = network({ n_excitatory: 400, n_inhibitory: 100, duration_s: 0.3 });

function sample(name: string): string {
  return fileURLToPath(new URL(`../spikes/${name}`, import.meta.url));
}

function samples(...names: string[]): Record<string, Uint8Array> {
  return Object.fromEntries(names.map((name) => [name, readFileSync(sample(name))]));
}

function exportMenu(page: Page): Locator {
  return page.getByRole("button", { name: "Export", exact: true });
}

function panel(page: Page): Locator {
  return page.locator("covary-spikes");
}

async function enter(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press("Enter");
}

async function analysis(page: Page) {
  await expect(panel(page)).toHaveAttribute("state", "done", { timeout: 100_000 });
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save every quantity" }).click();
  return JSON.parse(await readFile(await (await download).path(), "utf8"));
}

async function expectAccessible(page: Page): Promise<void> {
  const axe = new AxeBuilder({ page }).setLegacyMode();
  const { violations } = await axe
    .include({ fromShadowDom: ["covary-lab", "covary-spikes"] })
    .analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).toEqual([]);
}

test.beforeEach(async ({ page, site }) => {
  await page.goto(site + linkTo(SMALL));
  await reportOf(labIn(page));
});

test("each sample gives the command line's numbers, and nothing is sent", async ({ page }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const cases: Case[] = JSON.parse(readFileSync(sample("expected.json"), "utf8")).cases;
  for (const { files, flags } of cases) {
    await drop(page, samples(...files));
    await expect(panel(page)).toContainText(`${files.join(", ")}. Your files never leave`);
    if (flags.includes("--resolution-ms")) {
      await enter(panel(page).getByRole("alert").getByLabel("Time step"), "0.1");
    }
    const expected = JSON.parse(covary("analyze", ...files.map(sample), ...flags, "--json"));
    expect(await analysis(page)).toEqual(expected);
  }
  expect(requests.filter((url) => url.startsWith("http"))).toEqual([]);
  await panel(page).getByRole("button", { name: "Close" }).click();
  await expect(panel(page)).toHaveCount(0);
});

test("what a file leaves open is asked for, and a bad row is named", async ({ page }) => {
  await drop(page, { "<b>a</b>.csv": "7,10\n7,20\n8,soon\n8,30\n7,45\n8,50\n" });
  const question = panel(page).getByRole("alert");
  await expect(question).toContainText("<b>a</b>.csv: does not say which column");
  await enter(question.getByLabel("Column of times"), "2");
  await question.getByLabel("Time unit").selectOption("ms");
  await expect(question).toContainText('line 3, "8,soon"');
  await expectAccessible(page);
  await question.getByLabel("Leave out bad rows").click();
  await expect(panel(page).locator(".assumed")).toContainText("bad rows are left out, on line 3");
  expect((await analysis(page)).data.spikes.value).toBe(5);
});

test("a refused setting is marked, and the figures stay", async ({ page }) => {
  await drop(page, samples("legacy.gdf"));
  await enter(page.getByLabel("Unit B"), "9");
  await expect(panel(page).getByRole("alert")).toContainText('"9" names no unit');
  await expect(page.getByLabel("Unit B")).toHaveAttribute("aria-invalid", "true");
  await expect(panel(page).locator("covary-figure").first()).toBeVisible();
  await enter(page.getByLabel("Unit B"), "5");
  expect((await analysis(page)).pair).toEqual(["1", "5"]);
});

test("a run's saved spikes come back over its theory", async ({ page }) => {
  const report = await reportOf(labIn(page));
  await drop(page, {
    "run.dat": await saved(page, exportMenu(page), /^Spikes/),
  });
  await enter(page.getByLabel("Group 1: units"), "1-400");
  await enter(page.getByLabel("Group 2: units"), "401-500");
  await page.getByLabel("Count silent units").check();
  await enter(panel(page).getByLabel("From (ms)"), "0.1");
  await enter(panel(page).getByLabel("To (ms)"), "300.1");
  await page.getByLabel("Draw over the theory").check();
  const { data, theory } = await analysis(page);
  expect(data.rate_hz.value).toBeCloseTo(Number(report.simulation.rate_hz?.value), 9);
  expect(theory.covariance_ei_hz2.value).toHaveLength(
    report.theory.covariance_ei_hz2?.x?.length ?? 0,
  );
  await expect(panel(page)).toContainText("Lines are the theory");
  await expectAccessible(page);
});

test("the NEST script is the command line's", async ({ page }) => {
  const script = await saved(page, exportMenu(page), /^NEST script/);
  expect(script.toString()).toBe(covary("export", "nest", JSON.stringify(SMALL)));
});

test("an experiment saved as UTF-16 opens", async ({ page }) => {
  const file = JSON.stringify({ ...SMALL, seed: 77 });
  await drop(page, { "saved.txt": Buffer.from(`\ufeff${file}`, "utf16le") });
  await expect.poll(async () => (await reportOf(labIn(page))).experiment.seed).toBe(77);
});

test("a pause in the recording gets a note, and its remedy works", async ({ page }) => {
  const times = Array.from({ length: 800 }, (_, k) => 25 * k + (k % 7) + (k < 500 ? 0 : 30_000));
  const table = ["unit,time_ms", ...times.map((time, k) => `${1 + (k % 2)},${time}`)].join("\n");
  await drop(page, { "paused.csv": table });
  const note = panel(page).getByText("The recording has a gap");
  await expect(note).toContainText("--from-ms 0 --to-ms 12477", { timeout: 100_000 });
  await enter(page.getByLabel("To (ms)"), "12477");
  await expect(note).toHaveCount(0);
  expect((await analysis(page)).data.spikes.value).toBe(499);
});
