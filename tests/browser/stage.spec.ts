/** A lesson's layout: what leads, what is folded, where a step takes the reader, and the primer. */

import type { Locator, Page } from "@playwright/test";
import type { Figure } from "../../www/generated/types.ts";
import {
  covary,
  expect,
  expectAccessible,
  expectState,
  labIn,
  lessonFile,
  scriptOf,
  test,
} from "./support.ts";

const LESSON = `+++
model = "threshold-pair"
question = "What leads?"
parameters = { duration = 2000 }
sliders = ["input_correlation"]
lead = ["first", "twin", "inputs"]
figure = [
  { id = "last", quantity = "output_correlation", caption = "Folded." },
  { id = "twin", quantity = "output_correlation", caption = "Said once." },
  { id = "first", quantity = "output_correlation", caption = "Said once." },
]
step = [
  { label = "Cut", set = { input_correlation = 0 }, figure = "last", outcome = "Gone." },
  { label = "Choose", set = { threshold = 2 }, edit = "threshold" },
]
+++
${"A long text. ".repeat(80)}`;

const linkOf = (lesson: string) => covary("link", lessonFile(lesson)).trim();
const panel = (page: Page, id: string) => page.locator(`covary-figure[data-id="${id}"]`);
const figureOf = (element: Locator): Promise<Figure> =>
  element.evaluate((element) => Reflect.get(element, "figure"));

for (const viewport of [
  { width: 1400, height: 900 },
  { width: 360, height: 740 },
]) {
  test(`at ${viewport.width} px the answer leads, and a step shows its figure`, async ({
    page,
    site,
  }) => {
    await page.setViewportSize(viewport);
    await page.goto(site + linkOf(LESSON));
    await expectState(labIn(page), "done");
    const sketch = page.getByRole("img", { name: /^The circuit/ });
    for (const part of [panel(page, "first"), page.getByRole("slider"), sketch]) {
      await expect(part).toBeInViewport({ ratio: 1 });
    }
    await expect(page.getByText("Said once.").filter({ visible: true })).toHaveCount(1);
    await expect(page.locator("summary", { hasText: "More figures" })).toContainText("(1)");
    await expect(panel(page, "last").locator("canvas")).not.toHaveAttribute("width");
    await expect(sketch).toHaveAccessibleName(/volleys/);

    await page.getByRole("button", { name: "Cut" }).click();
    await expect(panel(page, "last").locator("canvas")).toBeInViewport({ ratio: 1 });
    await expect(page.getByText("Gone.").last()).toBeInViewport({ ratio: 1 });
    await expect(sketch).not.toHaveAccessibleName(/volleys/);
    await expectAccessible(page, "after a step");

    await page.getByRole("button", { name: "Choose" }).click();
    const field = page.getByRole("textbox", { name: /^Threshold/ });
    await expect(field).toBeFocused();
    await expect(field).toBeInViewport();
  });
}

test("a step in an embed unfolds its figure and leaves the host page where it is", async ({
  page,
  site,
  host,
}) => {
  await host(
    `${scriptOf(site)}<covary-lab experiment="${linkOf(LESSON)}"></covary-lab><p style="height: 200vh">`,
  );
  await expectState(labIn(page), "done");
  const step = page.getByRole("button", { name: "Cut" });
  await step.evaluate((button) => button.scrollIntoView({ block: "end" }));
  await step.click({ trial: true });
  await page.emulateMedia({ reducedMotion: "reduce" });
  const before = await page.evaluate(() => scrollY);
  await step.click();
  await expect(panel(page, "last").locator("canvas")).toHaveAttribute("width");
  await expectState(labIn(page), "done");
  expect(Math.abs((await page.evaluate(() => scrollY)) - before)).toBeLessThan(100);

  await labIn(page).evaluate((lab) => lab.setAttribute("figures", "last,first"));
  await expect(page.locator("covary-figure").filter({ visible: true })).toHaveCount(2);
  await expect(page.getByText("More figures")).toHaveCount(0);
});

test("a sweep rests on its live point, though another job ends later", async ({ page, site }) => {
  const lesson = `+++
model = "threshold-pair"
sweep = [{ duration = [1000, 100000000] }]
live_point = { duration = 1000 }
+++`;
  await page.goto(`${site}?workers=2${linkOf(lesson)}`);
  await expectState(labIn(page), "done");
  await expect(page.locator(".watched")).toHaveText(/\b1\D?000 bins/);
});

test("the correlogram is built in front of the reader, who can hold it", async ({ page, site }) => {
  await page.goto(`${site}#correlogram`);
  await expectState(labIn(page), "done");
  const counted = async () => {
    const { series } = await figureOf(panel(page, "spike-by-spike"));
    const bars = series.flatMap(({ mark }) => ("bars" in mark ? mark.bars.y : []));
    return bars.reduce((sum, count) => sum + count, 0);
  };
  await expect.poll(counted, { timeout: 60_000 }).toBeGreaterThan(0);
  await page.getByRole("button", { name: "Hold" }).click();
  expect(await counted()).toBeLessThan(300);
  await page.getByRole("slider", { name: "Progress of the animation" }).press("End");
  await expect(page.getByRole("button", { name: "Replay" })).toBeVisible();
  expect(await counted()).toBeGreaterThan(600);

  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.reload();
  await expectState(labIn(page), "done");
  expect(await counted()).toBeGreaterThan(600);
});
