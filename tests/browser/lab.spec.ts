/** The full page: running, steering, and the address bar. */

import type { Page } from "@playwright/test";
import {
  A_WHILE,
  ENDLESS,
  expect,
  expectState,
  labIn,
  linkTo,
  network,
  openAndPause,
  reportFromCli,
  reportOf,
  test,
} from "./support.ts";

const delay = (page: Page) => page.getByRole("textbox", { name: "Delay d" }).first();
const button = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true });
const inAddress = (page: Page) => reportFromCli(page.url(), "--theory-only").experiment;

async function type(page: Page, name: string, text: string): Promise<void> {
  const field = page.getByRole("textbox", { name }).first();
  await field.fill(text);
  await field.press("Enter");
}

test("reload, Back and Forward restore the experiment", async ({ page, site }) => {
  await page.goto(site + linkTo(network(ENDLESS)));
  await type(page, "Delay d", "1,5");
  await expect.poll(() => inAddress(page).parameters.delay_ms).toBe(1.5);
  await page.reload();
  await expect(delay(page)).toHaveValue("1.5");
  await page.goBack();
  await expect(delay(page)).toHaveValue("3");
  await page.goForward();
  await expect(delay(page)).toHaveValue("1.5");
});

test("a slider worked by keyboard ends on its last value", async ({ page, site }) => {
  await page.goto(site + linkTo(network()));
  await page.getByRole("slider", { name: "Delay d" }).focus();
  for (let press = 0; press < 10; press++) await page.keyboard.press("ArrowLeft");
  await expect(delay(page)).toHaveValue("2");
  const expected = reportFromCli(linkTo(network({ delay_ms: 2 })));
  expect((await reportOf(labIn(page))).simulation).toEqual(expected.simulation);
  await expect(page).toHaveURL(site + expected.link);
});

test("a pause, and a change to the theory alone, leave the numbers alone", async ({
  page,
  site,
}) => {
  const link = linkTo(network(A_WHILE));
  await openAndPause(page, site + link);
  await page.getByText("All parameters").click();
  await page.locator("#all-tau_e_ms").fill("5");
  await page.keyboard.press("Enter");
  await expect.poll(() => inAddress(page).parameters.tau_e_ms).toBe(5);
  await expect(page.getByRole("progressbar")).not.toHaveAttribute("aria-valuenow", "0");
  await button(page, "Resume").click();
  expect((await reportOf(labIn(page))).simulation).toEqual(reportFromCli(link).simulation);
});

test("Restart repeats a run, and New seed does not", async ({ page, site }) => {
  await page.goto(site + linkTo(network()));
  const first = await reportOf(labIn(page));
  await button(page, "Restart").click();
  expect(await reportOf(labIn(page))).toEqual(first);
  await button(page, "New seed").click();
  const fresh = await reportOf(labIn(page));
  expect(fresh.simulation).not.toEqual(first.simulation);
  expect(inAddress(page).seed).toBe(fresh.experiment.seed);
});

test("a step sets its values, tells its outcome, and can be taken back", async ({ page, site }) => {
  await page.goto(`${site}#inhibition-lags`);
  const [step, outcome] = [page.locator(".step").first(), page.locator(".outcome").first()];
  await expect(outcome).toBeEmpty();
  await step.click();
  await expect(outcome).not.toBeEmpty();
  await expect(delay(page)).not.toHaveValue("3");
  await step.click();
  await expect(delay(page)).toHaveValue("3");
});

test("a pinned run is drawn under the next", async ({ page, site }) => {
  await page.goto(site + linkTo(network()));
  await expectState(labIn(page), "done");
  await button(page, "Pin").click();
  await type(page, "Delay d", "1");
  await expect(page.getByText("the pinned run, with d = 3 ms")).toBeVisible();
  const figure = page.locator(".results covary-figure").first();
  await figure.getByRole("button", { name: /^Data and exports/ }).click();
  await button(page, "Show the data table").click();
  await expect(figure.getByRole("table")).toContainText("pinned run");
  await button(page, "Pin").click();
  await expect(figure.getByRole("table")).not.toContainText("pinned run");
});

test("the values of a sweep can be typed", async ({ page, site }) => {
  await page.goto(site + linkTo({ ...network(), sweep: [{ delay_ms: [1, 2] }] }));
  await type(page, "Delay d", "0.5 1.5, 2.5");
  const { points } = await reportOf(labIn(page));
  expect(points.map(({ at }) => at.delay_ms)).toEqual([0.5, 1.5, 2.5]);
});

test("swept names are written, and typed, with spaces", async ({ page, site }) => {
  await page.goto(`${site}?workers=1#source-synchrony`);
  await page.getByText("All parameters").click();
  const field = page.getByRole("textbox", { name: /^Populations/ }).first();
  await expect(field).toHaveValue(/, very synched/);
  await type(page, "Populations", "very synched, normal");
  const swept = () => inAddress(page).sweep.flatMap(Object.values);
  await expect.poll(swept).toContainEqual(["very_synched", "normal"]);
});

test("pointing at a curve reads out its values", async ({ page, site }) => {
  await page.goto(site + linkTo(network()));
  await expectState(labIn(page), "done");
  await page.getByText("More figures").click();
  const figure = page.locator(".live covary-figure").last();
  await figure.locator("canvas").hover();
  await expect(figure.locator(".reading")).toContainText(/\d Hz/);
});
