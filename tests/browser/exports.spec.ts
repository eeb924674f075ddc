/** Files out, and files back in. */

import { crc32 } from "node:zlib";
import type { Page } from "@playwright/test";
import {
  drop,
  expect,
  expectState,
  labIn,
  linkTo,
  network,
  reportFromCli,
  reportOf,
  saved,
  test,
} from "./support.ts";

const exportMenu = (page: Page) => page.getByRole("button", { name: "Export", exact: true });

/** The words of an SVG file, or nothing if it is not well formed. */
function svgText(page: Page, file: Buffer): Promise<string | undefined> {
  return page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, "image/svg+xml");
    return svg.querySelector("parsererror") ? undefined : svg.documentElement.textContent;
  }, String(file));
}

test("a figure is saved as SVG, PNG and CSV, each with its link", async ({ page, site }) => {
  const address = site + linkTo(network());
  await page.goto(address);
  await expectState(labIn(page), "done");
  const menu = page
    .locator(".results covary-figure")
    .first()
    .getByRole("button", { name: /^Data and exports/ });

  const svg = await svgText(page, await saved(page, menu, "SVG"));
  expect(svg).toContain("Lag (ms)");
  expect(svg).toContain(address);

  const csv = String(await saved(page, menu, "CSV"));
  expect(csv).toContain(address);
  expect(csv.split("\n").length).toBeGreaterThan(50);

  const png = await saved(page, menu, "PNG");
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBeGreaterThan(1000);
  const start = png.indexOf("tEXt");
  const end = start + 4 + png.readUInt32BE(start - 4);
  expect(png.toString("latin1", start, end)).toBe(`tEXtSource\0${address}`);
  expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(start, end)));
});

test("the experiment and the report are saved, and open when dropped", async ({ page, site }) => {
  const link = linkTo({ ...network({ delay_ms: 2 }), seed: 7 });
  await page.goto(site + link);
  const report = await reportOf(labIn(page));
  const experimentFile = await saved(page, exportMenu(page), /^Experiment/);
  const reportFile = await saved(page, exportMenu(page), /^Report/);
  expect(JSON.parse(String(experimentFile))).toEqual({ ...report.experiment, link });
  expect(JSON.parse(String(reportFile)).simulation).toEqual(reportFromCli(link).simulation);

  const asNotepadSavesIt = Buffer.from(`\ufeff${experimentFile}`, "utf16le");
  for (const file of [experimentFile, reportFile, asNotepadSavesIt]) {
    await page.goto(site + linkTo(network()));
    await expect(page.getByRole("textbox", { name: "Delay d" })).toHaveValue("3");
    await drop(page, { "saved.txt": file });
    await expect(page).toHaveURL(site + link);
    expect(await reportOf(labIn(page))).toEqual(report);
  }
});

test("Open takes a file too, and Share gives its link", async ({ page, site }) => {
  await page.goto(site);
  const experiment = network({ delay_ms: 2 });
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open", exact: true }).click();
  const buffer = Buffer.from(JSON.stringify(experiment));
  await (await chooser).setFiles({ name: "mine.json", mimeType: "application/json", buffer });
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(site + linkTo(experiment));
});

test("markup in a population's name stays text", async ({ page, site }) => {
  const name = '<img src="x"><b>';
  const parameters = { populations: [name, "</svg>&amp;"], duration_s: 1 };
  await page.goto(site + linkTo({ scenario: "driven-network", parameters }));
  await expectState(labIn(page), "done");
  const figure = page.locator(".results covary-figure").first();
  await expect(figure.locator(".title")).toContainText(name);
  await figure.getByRole("button", { name: /^Data and exports/ }).click();
  await page.getByRole("button", { name: "Show the data table" }).click();
  await expect(figure.getByRole("table")).toContainText(name);
  await expect(page.locator("img")).toHaveCount(0);
  expect(
    await svgText(
      page,
      await saved(page, figure.getByRole("button", { name: /^Data and exports/ }), "SVG"),
    ),
  ).toContain(name);
});
