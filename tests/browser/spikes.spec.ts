/** A user's spike files on the page, and an experiment's way out to NEST. */

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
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

function npy(values: number[]): Buffer {
  const header = `{'descr': '<i4', 'fortran_order': False, 'shape': (${values.length},), }\n`;
  const start = `\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`;
  return Buffer.concat([Buffer.from(start, "latin1"), Buffer.from(Int32Array.from(values).buffer)]);
}

/** Writes Phy's folders for two probes, each with 200 spikes in each of three clusters. */
function writeProbes(day: string): void {
  for (const [probe, step] of Object.entries({ imec0: 997, imec1: 1009 })) {
    const spikes = Array.from({ length: 600 }, (_, k) => k);
    const files = {
      "spike_times.npy": npy(spikes.map((k) => k * step + ((k * k) % 900))),
      "spike_clusters.npy": npy(spikes.map((k) => k % 3)),
      "amplitudes.npy": npy(spikes),
      "params.py": "sample_rate = 30_000.\n",
      "cluster_group.tsv": "cluster_id\tgroup\n0\tnoise\n1\tgood\n2\tmua\n",
    };
    for (const [name, content] of Object.entries(files)) {
      const path = join(day, probe, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
  }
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
  const fetched = requests.filter((url) => url.startsWith("http"));
  expect(fetched).toEqual([new URL("covary-spikes.js", page.url()).href]);
  await panel(page).getByRole("button", { name: "Close" }).click();
  await expect(panel(page)).toHaveCount(0);
});

test("what a file leaves open is asked for, and a bad row is named", async ({ page }) => {
  await drop(page, { "<b>a.csv": "7,10\n7,20\n8,soon\n8,30\n7,45\n8,50\n" });
  const question = panel(page).getByRole("alert");
  await expect(question).toContainText("<b>a.csv: does not say which column");
  await enter(question.getByLabel("Column of times"), "2");
  await question.getByLabel("Time unit").selectOption("ms");
  await expect(question).toContainText('line 3, "8,soon"');
  await expectAccessible(page);
  await question.getByLabel("Leave out bad rows").click();
  await expect(panel(page).locator(".assumed")).toContainText("bad rows are left out, on line 3");
  expect((await analysis(page)).data.spikes.value).toBe(5);
});

test("a chosen folder gives the command line's numbers, for the labels that are kept", async ({
  page,
}, info) => {
  const day = info.outputPath("day");
  writeProbes(day);
  await drop(page, samples("legacy.gdf"));
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open a folder" }).click();
  await (await chooser).setFiles(day);
  await expect(panel(page).locator(".assumed")).toContainText(
    "noise: 2 units (imec0/0 and imec1/0)",
  );
  expect(await analysis(page)).toEqual(JSON.parse(covary("analyze", day, "--json")));
  await panel(page).getByText("Read the files differently").click();
  await enter(panel(page).getByLabel("Labels to keep"), "god");
  await enter(panel(page).getByRole("alert").getByLabel("Labels to keep"), "good");
  const { data, pair } = await analysis(page);
  expect([data.spikes.value, pair]).toEqual([400, ["imec0/1", "imec1/1"]]);
  await expectAccessible(page);
});

test("dropped folders are read", async ({ page, browserName }, info) => {
  test.skip(browserName !== "chromium", "Only Chromium lets a test drop a folder.");
  const day = info.outputPath("day");
  writeProbes(day);
  const files = ["imec0", "imec1"].map((probe) => join(day, probe));
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    const data = { items: [], files, dragOperationsMask: 1 };
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
  }
  await expect(panel(page)).toContainText("imec0, imec1. Your files never leave");
  expect(await analysis(page)).toEqual(JSON.parse(covary("analyze", ...files, "--json")));
});

test("who is a neuron is asked for, in gzipped files too, and so are trials", async ({ page }) => {
  const question = panel(page).getByRole("alert");
  const units = async () => (await analysis(page)).data.units.value;
  const [a, b] = ["unit,time_s\n1,0.1\n1,0.5\n", "unit,time_s\n1,0.2\n1,0.4\n"];
  await drop(page, { "a.csv.gz": gzipSync(a), "b.csv": b });
  await expect(question).toContainText("b.csv: has a unit 1, as a.csv.gz has");
  await expectAccessible(page);
  await question.getByLabel("Each file has neurons of its own").click();
  expect((await analysis(page)).pair).toEqual(["a/1", "b/1"]);

  await drop(page, { "kinds.csv": "type,unit,time_s\nx,1,0.1\ny,1,0.2\nz,1,0.3\nx,1,0.4\n" });
  await enter(question.getByLabel("Column of units"), "type,unit");
  expect(await units()).toBe(3);

  await drop(page, { "unsorted.txt": "0.3 0.2 0.1\n0.2 0.1 0.3\n" });
  await question.getByLabel("One unit in each").selectOption("row");
  await question.getByLabel("Time unit").selectOption("s");
  expect(await units()).toBe(2);

  await drop(page, { "trials.csv": "trial,unit,time_s\n1,1,0.1\n1,1,0.5\n2,1,0.2\n2,1,0.4\n" });
  await expect(question).toContainText('2 trials or segments in "trial"');
  await question.getByLabel("Column of trials").selectOption("trial");
  await enter(page.getByLabel("Trial starts"), "0");
  await enter(page.getByLabel("Trial ends"), "450");
  const { data } = await analysis(page);
  expect([data.trials.value, data.spikes.value]).toEqual([2, 3]);
});

test("trials from NWB and from tables give the numbers of the command that is shown", async ({
  page,
}, info) => {
  const nwb = gunzipSync(readFileSync(new URL("../nwb/trials.nwb.gz", import.meta.url)));
  const onsets = Array.from({ length: 12 }, (_, k) => `${k + 1},${500 * k + 50},${(k % 3) * 60}`);
  const times = Array.from({ length: 900 }, (_, k) => `${1 + ((k * k) % 5)},${7 * k + (k % 4)}`);
  const files = {
    "session.nwb": nwb,
    "spikes.csv": ["unit,time_ms", ...times].join("\n"),
    "stimuli.csv": ["trial,onset_ms,angle", ...onsets].join("\n"),
  };
  for (const [name, content] of Object.entries(files))
    writeFileSync(info.outputPath(name), content);
  const chooseTrials = async (event: string) => {
    await panel(page)
      .getByLabel(/^Event/)
      .selectOption(event);
    await enter(page.getByLabel("Trial starts"), "-50");
    await enter(page.getByLabel("Trial ends"), "400");
    await panel(page)
      .getByLabel(/^Condition/)
      .selectOption("angle");
  };
  const expectCommandAgrees = async () => {
    const shown = await analysis(page);
    const command = await page.getByLabel("The same in a terminal").inputValue();
    const inFolder = (word: string) => (word in files ? info.outputPath(word) : word);
    const expected = JSON.parse(covary(...command.split(" ").slice(1).map(inFolder), "--json"));
    expect([shown.data, shown.verdict]).toEqual([expected.data, expected.verdict]);
    await expect(panel(page).locator(".verdict")).toHaveText(expected.verdict);
    return shown;
  };

  await drop(page, { "session.nwb": nwb });
  await chooseTrials("onset");
  await panel(page).getByLabel("Group by").selectOption("location");
  await panel(page)
    .getByLabel(/^Epochs/)
    .selectOption("epochs");
  await panel(page).getByRole("combobox", { name: "row", exact: true }).selectOption("20");
  await page.getByRole("button", { name: "Open the pair" }).press("Enter");
  const { data, pair } = await expectCommandAgrees();
  expect([data.trials.value, pair[0], "rate_V1_hz" in data]).toEqual([21, "20", true]);
  await page.getByRole("button", { name: "rate (Hz)" }).click();
  await expect(panel(page).locator(".unit-table tbody th").first()).toHaveText("20");
  const pairs = await saved(page, exportMenu(page), /^All pairs/);
  expect(pairs.toString().trim().split("\n")).toHaveLength(1 + 6);
  await expectAccessible(page);

  await drop(page, { "spikes.csv": files["spikes.csv"] });
  await expect(panel(page)).toContainText("spikes.csv. Your files");
  await drop(page, { "stimuli.csv": files["stimuli.csv"] });
  await chooseTrials("onset_ms");
  expect((await expectCommandAgrees()).data.trials.value).toBe(12);
});

test("the lesson's recording is called simulated, and a cell of a matrix opens its pair", async ({
  page,
  site,
}) => {
  await page.goto(`${site}#stimulus-or-connection`);
  await expect(panel(page).getByRole("heading", { name: "A simulated recording" })).toBeVisible();
  await expect(panel(page).locator(".verdict")).toContainText("Units 1 and 2", {
    timeout: 100_000,
  });
  const detail = { id: "count-correlation-matrix", x: 6.2, y: 4.9 };
  await panel(page)
    .locator(".pickable")
    .first()
    .evaluate(
      (figure, detail) => figure.dispatchEvent(new CustomEvent("pick", { detail, bubbles: true })),
      detail,
    );
  await expect(panel(page).locator(".verdict")).toContainText("unit 6 fires 2 ms after unit 5");
  await expectAccessible(page);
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

test("a site without the file for recordings says so", async ({ page }) => {
  await page.route("**/covary-spikes.js", (route) => route.fulfill({ status: 404 }));
  await drop(page, samples("spreadsheet.csv"));
  await expect(panel(page).getByRole("alert")).toContainText("covary-spikes.js is missing");
});
