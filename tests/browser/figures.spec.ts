/** Looking closer at a figure, and comparing runs. */

import type { Locator, Page } from "@playwright/test";
import {
  covary,
  ENDLESS,
  expect,
  expectAccessible,
  expectState,
  labIn,
  lessonFile,
  linkTo,
  network,
  openAndPause,
  saved,
  test,
} from "./support.ts";

const FIGURE = 'covary-figure[data-id="mixed-pair"]';
const button = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true });

async function open(page: Page, address: string): Promise<Locator> {
  await page.goto(address);
  await expectState(labIn(page), "done");
  await page.locator(FIGURE).scrollIntoViewIfNeeded();
  return page.locator(FIGURE);
}

async function setDelay(within: Page | Locator, ms: number): Promise<void> {
  const entry = within.locator('input.entry[id*="delay_ms"]:visible').first();
  await entry.fill(String(ms));
  await entry.press("Enter");
}

async function csvOf(page: Page, figure: Locator): Promise<string> {
  return String(await saved(page, figure.getByRole("button", { name: /^Data and exp/ }), "CSV"));
}

const rowsOf = (csv: string, end: string) => csv.split("\n").filter((row) => row.endsWith(end));

test("an enlarged figure has the sliders at hand, and gives focus back", async ({ page, site }) => {
  const figure = await open(page, site + linkTo(network()));
  const enlarge = figure.getByRole("button", { name: /^Enlarge / });
  await enlarge.click();
  const dialog = figure.getByRole("dialog");
  const height = page.viewportSize()?.height ?? 0;
  await expect
    .poll(async () => (await dialog.getByRole("img").boundingBox())?.height)
    .toBeGreaterThan(0.7 * height);
  await setDelay(figure, 1);
  await expect(dialog).toContainText("the previous run, with d = 3 ms");
  await expectAccessible(page, "an enlarged figure");
  await page.keyboard.press("Escape");
  await expect(dialog).toBeHidden();
  await expect(enlarge).toBeFocused();
});

test("an export follows the zoom, the legend and Hide theory", async ({ page, site }) => {
  const figure = await open(page, site + linkTo(network()));
  const whole = await csvOf(page, figure);
  expect(rowsOf(whole, ",theory").length).toBeGreaterThan(0);

  await button(page, "Hide theory").click();
  await expect(page.locator(".readouts thead")).not.toContainText("theory");
  await figure.getByRole("img").press("+");
  const part = await csvOf(page, figure);
  expect(part).toMatch(/# The theory is hidden\.\n# Zoomed to /);
  expect(rowsOf(part, ",theory")).toEqual([]);
  const [few, all] = [part, whole].map((csv) => rowsOf(csv, ",simulation").length);
  expect(few).toBeGreaterThan(0);
  expect(few).toBeLessThan(all ?? 0);

  await figure.getByRole("switch").first().press("Space");
  expect(await csvOf(page, figure)).toContain("# Hidden: ");
  await button(figure, "Reset view").click();
  await button(page, "Hide theory").click();
  expect(await csvOf(page, figure)).toBe(whole);
});

test("every export of a stranger's lesson says so", async ({ page, site }) => {
  const parameters = "{ n_excitatory = 80, n_inhibitory = 20, duration_s = 0.2, warmup_s = 0.05 }";
  const lesson = lessonFile(`+++\nscenario = "inhibition-lags"\nparameters = ${parameters}\n+++\n`);
  const figure = await open(page, site + covary("link", lesson).trim());
  for (const format of ["SVG", "PNG", "CSV"]) {
    const file = await saved(
      page,
      figure.getByRole("button", { name: /^Data and exports/ }),
      format,
    );
    expect(file.includes("did not come with Covary"), format).toBe(true);
  }
});

test("a drag zooms, and a click gives its place on the axes", async ({ page, site }) => {
  const figure = await open(page, site + linkTo(network()));
  const canvas = figure.getByRole("img");
  const { x = 0, y = 0, width = 0, height = 0 } = (await canvas.boundingBox()) ?? {};
  await figure.evaluate((element) =>
    element.addEventListener("pick", (event) => {
      element.setAttribute("data-picked", String((event as CustomEvent).detail.x));
    }),
  );
  const pick = async (share: number) => {
    await page.mouse.click(x + share * width, y + height / 2);
    return Number(await figure.getAttribute("data-picked"));
  };
  const [low, high] = [await pick(0.6), await pick(0.8)];
  await page.mouse.move(x + 0.6 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.8 * width, y + height / 2);
  await page.mouse.up();
  await expect(figure).toContainText("Zoomed.");
  await expect.poll(() => pick(0.3)).toBeGreaterThan(low);
  expect(await pick(0.9)).toBeLessThan(high);
});

test("a link with a pin gives the pinned numbers again", async ({ page, site, context }) => {
  const plain = linkTo(network());
  const figure = await open(page, site + plain);
  const original = rowsOf(await csvOf(page, figure), ",simulation");
  await button(page, "Pin").click();
  await expect(page).toHaveURL(/#v2\./);
  await button(page, "Pin").click();
  await expect(page).toHaveURL(site + plain);
  await button(page, "Pin").click();
  await setDelay(page, 1);
  await expect(page.getByText("the pinned run, with d = 3 ms")).toBeVisible();
  await expectState(labIn(page), "done");
  const [address, table] = [page.url(), await page.locator(".readouts").innerText()];
  expect(table).toContain("pinned run");
  await page.close();

  const other = await context.newPage();
  const csv = await csvOf(other, await open(other, address));
  expect(rowsOf(csv, ",simulation,pinned run")).toEqual(original.map((row) => `${row},pinned run`));
  expect(await other.locator(".readouts").innerText()).toBe(table);
});

test("the pin of a paused run stands for the whole run", async ({ page, site }) => {
  await openAndPause(page, site + linkTo(network(ENDLESS)));
  await button(page, "Pin").click();
  await expect(page.locator(".pinned")).toContainText("A pin is the whole run");
});

test("one figure fills a sandboxed frame, and can be enlarged there", async ({
  page,
  site,
  host,
}) => {
  const source = `${site}?embed&figures=mixed-pair&sliders=delay_ms${linkTo(network())}`;
  await host(
    `<iframe src="${source}" title="Lab" sandbox="allow-scripts" width="900" height="680"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await expectState(labIn(frame), "done");
  const size = async () => await frame.getByRole("img").boundingBox();
  const overflow = (root: Element) => root.scrollHeight - root.clientHeight;
  await expect.poll(async () => (await size())?.width).toBeGreaterThan(850);
  await expect.poll(() => frame.locator("html").evaluate(overflow)).toBe(0);
  const before = (await size())?.height ?? 0;
  await page.locator("iframe").evaluate((element) => element.setAttribute("height", "880"));
  await expect.poll(async () => (await size())?.height).toBeCloseTo(before + 200, -1);
  await frame.getByRole("button", { name: /^Enlarge / }).click();
  await expect(frame.getByRole("slider")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(frame.getByRole("dialog")).toBeHidden();
});
