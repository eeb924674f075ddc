/** The first page, the gallery, and the words that explain themselves. */

import { createHash } from "node:crypto";
import type { Page } from "@playwright/test";
import {
  drop,
  expect,
  expectAccessible,
  expectState,
  labIn,
  linkTo,
  network,
  reportFromCli,
  reportOf,
  scenarios,
  scriptOf,
  test,
} from "./support.ts";

const heading = (page: Page) => page.getByRole("heading", { level: 1 });
const raster = (page: Page) => page.locator("covary-raster canvas");
async function pixels(page: Page): Promise<string> {
  const url = await raster(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  return createHash("sha1").update(url).digest("hex");
}
const question = (id: string) => scenarios().find((lesson) => lesson.id === id)?.question ?? id;

async function openGallery(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.getByRole("button", { name: /^Lessons/ }).click();
}

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`the first page has a moving raster at ${viewport.width} px`, async ({ page, site }) => {
    const requests: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.setViewportSize(viewport);
    await page.goto(site);
    await expect(raster(page)).toHaveAttribute("width");
    await expect(page.locator("covary-raster")).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole("link", { name: "Start here" })).toBeInViewport();
    const before = await pixels(page);
    await expect.poll(() => pixels(page)).not.toBe(before);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
    expect(requests.filter((url) => url.includes("pictures"))).toEqual([]);
    await page.getByRole("button", { name: "Pause" }).click();
    await expectAccessible(page, "the first page");
  });
}

test("with reduced motion it is a still of a run that has a report", async ({ page, site }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(site);
  await expect(raster(page)).toHaveAttribute("width");
  const before = await pixels(page);
  const report = await reportOf(labIn(page));
  expect(report.simulation).toEqual(reportFromCli(report.link).simulation);
  expect(await pixels(page)).toBe(before);
  await page.getByRole("slider").fill("9");
  await expect.poll(() => pixels(page)).not.toBe(before);
  await expect(page).toHaveURL(site);
});

test("Start here, Next, the wordmark and Back lead on and take the focus", async ({
  page,
  site,
}) => {
  await page.goto(`${site}?workers=1`);
  await page.getByRole("link", { name: "Start here" }).click();
  await expect(heading(page)).toHaveText(question("spike-raster"));
  await expect(heading(page)).toBeFocused();
  const next = await page.locator(".next a").innerText();
  await page.locator(".next a").click();
  await expect(heading(page)).toHaveText(next);
  await expect(heading(page)).toBeFocused();
  await page.getByRole("link", { name: "Covary", exact: true }).click();
  await expect(raster(page)).toBeVisible();
  await expect(page).toHaveURL(`${site}?workers=1`);
  await page.goBack();
  await expect(heading(page)).toHaveText(next);
  await page.goBack();
  await page.goBack();
  await expect(raster(page)).toBeVisible();
});

test("the first page survives a bad file, and leads to a bare model", async ({ page, site }) => {
  await page.goto(site);
  await expectState(labIn(page), "done");
  await drop(page, { "mine.json": '{"model": "none"}' });
  await expectState(labIn(page), "error");
  await page.getByRole("button", { name: "Dismiss" }).click();
  await expectState(labIn(page), "done");
  await page.getByRole("button", { name: /workbench/ }).click();
  await page.getByRole("button", { name: /^Two oscillating signals/ }).click();
  const { experiment } = await reportOf(labIn(page));
  expect(experiment).toMatchObject({ model: "two-signals", scenario: null });
});

test("an embed with no experiment opens a lesson", async ({ page, site, host }) => {
  await page.goto(`${site}?embed&workers=1`);
  await expect(heading(page)).toHaveText(question("inhibition-lags"));
  await host(`${scriptOf(site)}<covary-lab workers="1"></covary-lab>`);
  await expect(page.locator(".question h2")).toHaveText(question("inhibition-lags"));
});

test("the gallery holds every lesson, and the keyboard searches it", async ({ page, site }) => {
  await openGallery(page, site + linkTo(network()));
  await expect(page.locator("a.card")).toHaveCount(scenarios().length);
  await expect(page.locator("a.card").first()).toHaveAttribute("href", "#/spike-raster");
  await expect(page.locator("a.card img").first()).toHaveJSProperty("naturalWidth", 384);
  const field = page.getByRole("searchbox", { name: "Search lessons" });
  await expect(field).toBeFocused();
  const finds = {
    kuhn: "three-terms",
    "coefficient of variation": "rate-and-regularity",
    poles: "delay-oscillations",
  };
  for (const [query, id] of Object.entries(finds)) {
    await field.fill(query);
    await expect(page.locator(`.found a[href="#/${id}"]`)).toBeVisible();
    await expect(page.locator('a[href="#/gamma-chain"]')).toHaveCount(0);
  }
  await field.fill("<b>zebra(");
  await expect(page.getByRole("dialog").getByRole("status")).toContainText(
    "No lesson matches “<b>zebra(”",
  );
  await field.fill("same input");
  await field.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(heading(page)).toHaveText(question("same-input"));
  await expect(heading(page)).toBeFocused();
});

test("a site without the pictures says so, and its gallery works", async ({ page, site }) => {
  await page.route("**/covary-pictures.js", (route) => route.abort());
  await openGallery(page, site);
  await expect(page.getByRole("dialog")).toContainText("covary-pictures.js is missing");
  await page.locator('a.card[href="#/means-and-fluctuations"]').click();
  await expect(heading(page)).toHaveText(question("means-and-fluctuations"));
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true });

  test("a term, a symbol, a label and an axis explain themselves", async ({ page, site }) => {
    const lesson = `+++
model = "lif-network"
parameters = { n_excitatory = 800, n_inhibitory = 200, duration_s = 0.5 }
sliders = ["delay_ms"]
readouts = ["fano_factor"]
[[figure]]
kind = "covariance"
pairs = ["ei"]
+++
A lag, a *second lag*, τ_{m} and my_own_name.`;
    await page.goto(site + linkTo({ lesson }));
    await expectState(labIn(page), "done");
    const tooltip = page.getByRole("tooltip");
    await expect(page.locator(".prose covary-term")).toHaveText(["lag", "τm"]);
    await expect(page.locator(".prose")).toContainText("my_own_name");
    const explained = {
      ".prose covary-term >> nth=1": /Membrane time constant/,
      ".sliders covary-term": /spike to its arrival.*delay_ms/s,
      ".readouts covary-term": /Fano factor.*fano_factor/s,
      'covary-term[aria-label^="Vertical axis: Covariance"]': /a rate times a rate/,
    };
    for (const [selector, words] of Object.entries(explained)) {
      await page.locator(selector).tap();
      await expect(tooltip).toContainText(words);
      await expect(tooltip).toBeInViewport({ ratio: 1 });
      await page.keyboard.press("Escape");
      await expect(tooltip).toHaveCount(0);
    }
    await page.locator(".prose covary-term").first().focus();
    await expect(tooltip).toContainText("At lag 0");
    await expectAccessible(page, "an open explanation");
  });
});

test("a refusal names parameters by their labels", async ({ page, site }) => {
  await page.goto(`${site}?sliders=reset_mv${linkTo(network())}`);
  await page.getByRole("textbox", { name: /^Reset/ }).fill("20");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText(/Reset: 20 .* less than “Threshold”/);
  await expect(page.locator(".control .problem")).toContainText("less than “Threshold”");
});
