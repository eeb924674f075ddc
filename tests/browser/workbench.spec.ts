/** The workbench: sweeps from a bare model, and Undo. */

import type { Page } from "@playwright/test";
import type { Spec } from "../../www/generated/types.ts";
import type { CovaryLab } from "../../www/lab/public.ts";
import { valuesOf } from "../../www/lesson/workbench/range.ts";
import {
  expect,
  expectAccessible,
  labIn,
  linkTo,
  network,
  reportFromCli,
  reportOf,
  test,
} from "./support.ts";

const BRIEF = { n_excitatory: 400, n_inhibitory: 100, duration_s: 0.3, warmup_s: 0.05 };

const press = (page: Page, name: string) =>
  page.getByRole("button", { name, exact: true }).first().click();

async function expectExperiment(page: Page, part: object): Promise<void> {
  const now = () => labIn(page).evaluate((lab: CovaryLab) => lab.report?.experiment ?? {});
  await expect.poll(now).toMatchObject(part as Record<string, unknown>);
}

test("a range keeps its ends, and is rounded no further than its points allow", () => {
  const spec = (whole: boolean, step?: number) =>
    ({ kind: { type: "number", whole }, slider: step ? { step } : null }) as Spec;
  const values = (from: number, to: number, points: number, of: Spec, log = false) =>
    valuesOf({ from, to, points, log }, of);
  expect(values(0.1, 8, 4, spec(false, 0.1))).toEqual([0.1, 2.7, 5.4, 8]);
  expect(values(1, 1.1, 3, spec(false, 0.1))).toEqual([1, 1.05, 1.1]);
  expect(values(-0.3, 0.3, 7, spec(false))).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
  expect(values(1000, 1001, 3, spec(false))).toEqual([1000, 1000.5, 1001]);
  expect(values(1e-3, 10, 5, spec(false), true)).toEqual([0.001, 0.01, 0.1, 1, 10]);
  expect(values(3, 1, 9, spec(true))).toEqual([3, 2, 1]);
  expect(values(0, 1, 3, spec(false), true)).toMatch(/zero/);
  expect(values(0, 1, 1e9, spec(false))).toMatch(/2 to 200/);
});

test("a bare model is swept on two axes, and the result is a lesson", async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(site + linkTo({ model: "lif-network", parameters: BRIEF }));
  await press(page, "Sweep Delay");
  const dialog = page.getByRole("dialog");
  const first = dialog.getByRole("group", { name: "Parameter", exact: true });
  const second = dialog.getByRole("group", { name: "Second parameter" });
  await first.getByLabel("From").fill("1");
  await first.getByLabel("To", { exact: true }).fill("3");
  await first.getByLabel("Points").fill("3");
  await expect(first.getByLabel("Values")).toHaveValue("1, 2, 3");
  await second.getByRole("combobox").selectOption("tau_s_ms");
  await second.getByLabel("Values").fill("1, -2");
  await dialog.getByRole("combobox", { name: "Plot" }).selectOption("rate_hz");
  await press(page, "Add a plot");
  await dialog.getByRole("combobox", { name: "Also plot" }).selectOption("covariance_ee_hz2");
  await dialog.getByLabel("At lag").fill("0");
  await press(page, "Run the sweep");
  await expect(dialog.getByRole("alert")).toContainText(/Synaptic.*2 is not allowed/);
  await expectAccessible(page, "the sweep dialog");
  expect(await dialog.evaluate((d) => d.scrollWidth <= d.clientWidth)).toBe(true);
  await second.getByLabel("Values").fill("1, 2");
  await press(page, "Run the sweep");

  await expect(page.getByRole("heading", { level: 1 })).toHaveText(
    /^How does the firing rate depend/,
  );
  const report = await reportOf(labIn(page));
  expect(report.experiment.sweep).toEqual([{ delay_ms: [1, 2, 3] }, { tau_s_ms: [1, 2] }]);
  expect(report.experiment.lesson).toContain('quantity = "covariance_ee_hz2"');
  expect(report.simulation).toEqual(reportFromCli(page.url()).simulation);
  await expect(page.locator('covary-figure[data-id$="-sweep"]')).toHaveCount(2);

  await press(page, "Sweep Delay");
  await expect(second.getByLabel("Values")).toHaveValue("1, 2");
  await expect(dialog.getByLabel("At lag")).toHaveValue("0");
  await page.keyboard.press("Escape");
  await press(page, "Undo");
  await expectExperiment(page, { sweep: [] });
});

test("a drag is one step of Undo, in the lab and in the editor", async ({ page, site }) => {
  await page.goto(site + linkTo(network()));
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
  const slider = page.getByRole("slider", { name: "Delay d" });
  await slider.evaluate(async (input: HTMLInputElement) => {
    for (const value of ["2.5", "2.2", "2"]) {
      input.value = value;
      input.dispatchEvent(new Event("input"));
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
  });
  await expectExperiment(page, { parameters: { delay_ms: 2 } });
  await press(page, "New seed");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await expectExperiment(page, { seed: 1, parameters: { delay_ms: 3 } });
  await page.keyboard.press("Control+Shift+z");
  await expectExperiment(page, { seed: 1, parameters: { delay_ms: 2 } });

  await press(page, "Edit lesson");
  const editor = page.getByRole("region", { name: "Your lesson" });
  await press(page, "Remove: Delay d");
  await expect(slider).toHaveCount(0);
  await editor.getByRole("button", { name: "Undo" }).click();
  await expect(slider).toHaveCount(1);
  const text = editor.getByLabel("Text", { exact: true });
  await text.fill("![a picture](https://example.org/a.png)");
  await expect(editor.getByText("Not applied yet")).toBeVisible();
  await editor.getByRole("button", { name: "Undo" }).click();
  await expect(text).not.toHaveValue(/picture/);
  await editor.getByRole("button", { name: "Redo" }).click();
  await expect(text).toHaveValue(/picture/);
});

test("a site without the editor's file says so", async ({ page, site }) => {
  await page.route("**/covary-editor.js", (route) => route.fulfill({ status: 404 }));
  await page.goto(site + linkTo(network()));
  await press(page, "Sweep Delay");
  await expect(page.getByRole("dialog")).toContainText("covary-editor.js, which is missing");
});
