/** The lesson editor. */

import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { firstOfEachModel } from "./short.ts";
import {
  ENDLESS,
  expect,
  expectAccessible,
  expectState,
  labIn,
  lessonFile,
  linkTo,
  network,
  openAndPause,
  reportFromCli,
  reportOf,
  test,
} from "./support.ts";

const editorOf = (page: Page) => page.getByRole("region", { name: "Your lesson" });
const field = (page: Page, name: string) => editorOf(page).getByLabel(name, { exact: true });
const press = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true }).first().click();

async function add(page: Page, what: string, value: string): Promise<void> {
  await editorOf(page).getByLabel(`${what} to add`).selectOption(value);
  await press(page, `Add ${what}`);
}

async function savedFile(page: Page): Promise<string> {
  const download = page.waitForEvent("download");
  await press(page, "Save as .md");
  return readFile(await (await download).path(), "utf8");
}

test("a lesson from the editor gives the command line's numbers in a sandboxed frame", async ({
  page,
  site,
  host,
}) => {
  await page.goto(site + linkTo(network()));
  await press(page, "Edit lesson");
  await field(page, "Title").fill(String.raw`What does $\tau_m$ do?`);
  await field(page, "Text").fill(String.raw`The leak is $-V/\tau_m$.`);
  await add(page, "slider", "tau_m_ms");
  await field(page, "From (ms)").fill("10");
  await field(page, "To (ms)").fill("30");
  await add(page, "sweep", "tau_s_ms");
  await editorOf(page)
    .getByLabel(/^Values of/)
    .fill("1, 2");
  await page.keyboard.press("Enter");
  await add(page, "figure", "rate_hz");
  await field(page, "Caption").fill("It hardly moves.");
  await press(page, "Move up: Firing rate");
  await press(page, "Remove: Two neurons of the same type");
  await page.getByRole("slider", { name: "Delay d" }).fill("2");
  await press(page, "Use as the start");
  await page.getByRole("slider", { name: /τ_m/ }).fill("15");
  await press(page, "Make it a step");
  await field(page, "What to do").fill("Leak faster");
  await field(page, "Question to predict").fill("Will the rate rise?");
  await field(page, "Choices").fill("Yes\nNo");
  await field(page, "Outcome").fill("See the figure.");
  await press(page, "Reset");
  await expectState(labIn(page), "done");
  await expectAccessible(page, "the editor");
  const file = await savedFile(page);
  expect(file).toMatch(/^\+\+\+\nscenario = "inhibition-lags"\n/);
  expect(file).toContain("set = { tau_m_ms = 15 }");
  expect(file).not.toContain("[[equation]]");
  await press(page, "Embed");
  const snippet = await page.getByRole("textbox", { name: /^Frame/ }).inputValue();
  expect(snippet.length).toBeLessThan(2000);

  await host(snippet.replace("<iframe", '<iframe sandbox="allow-scripts"'));
  const lab = labIn(page.frameLocator("iframe"));
  const [report, expected] = [await reportOf(lab), reportFromCli(lessonFile(file))];
  expect(expected.experiment).toMatchObject({
    parameters: { delay_ms: 2 },
    sweep: [{ tau_s_ms: [1, 2] }],
  });
  expect([report.link, report.simulation]).toEqual([expected.link, expected.simulation]);
  await expect(lab.getByText("did not come with Covary")).toBeVisible();
  await expect(lab.locator(".prose math")).toHaveCount(1);
  await expect(lab.getByRole("slider", { name: /τ_m/ })).toHaveAttribute("max", "30");
  await expect(lab.locator("covary-figure", { hasText: "It hardly moves." })).toBeVisible();
  await lab.getByRole("radio", { name: "Yes" }).check();
  await lab.getByRole("button", { name: "Answer" }).click();
  await lab.getByRole("button", { name: "Leak faster" }).click();
  await expect(lab.getByText("See the figure.")).toBeVisible();
  const handedIn = await lab.getByLabel("To hand in").inputValue();
  expect(reportFromCli(handedIn, "--theory-only").experiment.answers).toEqual({
    "Leak faster": "Yes",
  });
});

test("words restart nothing, and a fault stays at its field with all that was typed", async ({
  page,
  site,
}) => {
  await openAndPause(page, site + linkTo(network(ENDLESS)));
  await press(page, "Edit lesson");
  await field(page, "Title").fill("");
  await field(page, "Title").pressSequentially("Week 3");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Week 3");
  await expect(page.getByRole("progressbar")).not.toHaveAttribute("aria-valuenow", "0");

  await press(page, "Delay d");
  await field(page, "From (ms)").pressSequentially("-0.5");
  await expect(field(page, "From (ms)")).toHaveAccessibleDescription(/0\.5 is not allowed/);
  await field(page, "Text").fill("Typed meanwhile.");
  await press(page, "Done");
  await expect(page.getByRole("button", { name: "Edit lesson" })).toBeFocused();
  await press(page, "Share");
  await expect(page.getByRole("dialog")).toContainText("this link is without them");
  await page.keyboard.press("Escape");
  await press(page, "Edit lesson");
  await expect(field(page, "From (ms)")).toHaveValue("-0.5");
  await field(page, "From (ms)").fill("1");
  await expect(page.locator(".prose")).toHaveText("Typed meanwhile.");

  await press(page, "New seed");
  await expect(editorOf(page).getByText("Changed in the lab")).toBeVisible();
  await press(page, "Remove: Delay d");
  await expect(page.getByRole("slider", { name: "Delay d" })).toHaveCount(0);
  await page.goBack();
  await expect(page.getByRole("button", { name: "Remove: Delay d" })).toBeVisible();
});

test("the editor fits a phone, works by keyboard, and a long link is pointed out", async ({
  page,
  site,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(site + linkTo(network()));
  await expectState(labIn(page), "done");
  await page.getByRole("button", { name: "Edit lesson" }).press("Enter");
  await page.getByRole("button", { name: "Move down: Delay d" }).press("Enter");
  await expect(page.getByRole("button", { name: "Move up: Delay d" })).toBeFocused();
  await expect(page.getByRole("slider").last()).toHaveAccessibleName("Delay d");
  for (const name of await editorOf(page).locator("button.name").all()) await name.press("Enter");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await expectAccessible(page, "the editor on a phone");

  const words = Array.from({ length: 60 }, (_, k) =>
    createHash("sha256").update(`${k}`).digest("hex"),
  );
  await field(page, "Text").fill(words.join(" "));
  for (const dialog of ["Share", "Embed"]) {
    await press(page, dialog);
    await expect(page.getByRole("dialog")).toContainText(/cut a link at 2,000.*Export → Lesson/s);
    await page.keyboard.press("Escape");
  }
});

test("every model's lesson can be edited, and its figures told apart", async ({ page, site }) => {
  for (const { id } of firstOfEachModel) {
    await page.goto(`${site}?workers=1&${id}#${id}`);
    await press(page, "Edit lesson");
    await field(page, "Title").fill("Mine");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Mine");
    expect(await savedFile(page)).toBe(`+++\nscenario = "${id}"\nquestion = "Mine"\n+++\n`);
    for (const group of await field(page, "Figure to add").locator("optgroup").all()) {
      const labels = await group.locator("option").allTextContents();
      expect([...new Set(labels)]).toEqual(labels);
    }
  }
});
