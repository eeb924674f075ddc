/** axe on every scenario and dialog, the keyboard, and the text that stands for a canvas. */

import type { Page } from "@playwright/test";
import {
  ENDLESS,
  expect,
  expectAccessible,
  expectState,
  labIn,
  linkTo,
  network,
  scenarios,
  test,
} from "./support.ts";

/** Only contrast can differ between the two. */
async function expectAccessibleInBothThemes(page: Page, where: string): Promise<void> {
  await expectAccessible(page, `${where}, light`);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator(".lab").first()).toHaveClass(/dark/);
  await expectAccessible(page, `${where}, dark`, ["color-contrast", "link-in-text-block"]);
  await page.emulateMedia({ colorScheme: "light" });
}

/** Waits for the figures and then pauses, to leave axe the processor. */
async function settle(page: Page): Promise<void> {
  await expect(page.locator(".results canvas").first()).toBeVisible();
  await page
    .getByRole("button", { name: "Pause" })
    .evaluateAll((buttons: HTMLElement[]) => buttons[0]?.click());
}

const all = scenarios();

for (const model of new Set(all.map((scenario) => scenario.model))) {
  test(`axe finds nothing in the scenarios of ${model}`, async ({ page, site }) => {
    const own = all.filter((scenario) => scenario.model === model);
    for (const [index, { id }] of own.entries()) {
      await page.goto(`${site}?workers=1#${id}`);
      await expect(page).toHaveURL(/#v\d/);
      await settle(page);
      if (index === 0) await page.getByText("Equations and source").click();
      // The parameters are the same in every scenario of a model.
      if (index === own.length - 1) await page.getByText("All parameters").click();
      await expect(page.locator(".citation")).toBeVisible();
      await expect(page.locator(".maths:not(:has(math))")).toHaveCount(0);
      await expectAccessibleInBothThemes(page, id);
      // Not x_i, which is how a summary for screen readers writes a subscript,
      // and not the columns of a file in the command for a terminal.
      expect
        .soft(await labIn(page).ariaSnapshot(), id)
        .not.toMatch(/(?<!(\/url:|covary analyze) .*)\b[a-z]{2,}_[a-z]/);
    }
  });
}

test("axe finds nothing in the dialogs, an error or an embed, on a phone", async ({
  page,
  site,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  const link = linkTo(network());
  await page.goto(site + link);
  await expectState(labIn(page), "done");
  for (const name of [/^Lessons/, /^Share/, /^Embed/]) {
    await page.getByRole("button", { name }).click();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectAccessibleInBothThemes(page, String(name));
    await page.keyboard.press("Escape");
  }
  await page.getByRole("textbox", { name: "Delay d" }).fill("-1");
  await page.getByRole("button", { name: "Export", exact: true }).click();
  await expect(page.getByRole("alert")).toBeVisible();
  await expectAccessibleInBothThemes(page, "a refused value and a menu");
  await page.goto(`${site}?embed${link}`);
  await expectState(labIn(page), "done");
  await expectAccessibleInBothThemes(page, "an embed");
});

test("each canvas has a summary, and a table that the keyboard reaches", async ({ page, site }) => {
  await page.goto(site + linkTo(network()));
  await expectState(labIn(page), "done");
  await page.getByText("More figures").click();
  for (const canvas of await page.locator("canvas").all()) {
    await canvas.scrollIntoViewIfNeeded();
    await expect(canvas).toHaveAccessibleName(/\d/);
  }
  const figure = page.locator(".results covary-figure").first();
  await figure.getByRole("button", { name: /^Data and exports/ }).focus();
  for (const key of ["Enter", "Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(figure.getByRole("columnheader", { name: "Lag (ms)" })).toBeVisible();
  await expect(figure.getByRole("button", { name: /^Data and exports/ })).toBeFocused();
});

test("with reduced motion the raster stands still while the run goes on", async ({
  page,
  site,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.clock.install();
  await page.goto(site + linkTo(network(ENDLESS)));
  await expect(page.locator(".pace")).toHaveText(/^[1-9]\d* of/);
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 2000));
  const shown = () =>
    page
      .locator(".live covary-figure")
      .first()
      .evaluate((element) => JSON.stringify(Reflect.get(element, "figure")));
  const moveOn = async () => {
    const words = await page.locator(".pace").innerText();
    await expect(page.locator(".pace")).not.toHaveText(words);
  };
  await moveOn();
  const before = await shown();
  await moveOn();
  expect(await shown()).toBe(before);
});
