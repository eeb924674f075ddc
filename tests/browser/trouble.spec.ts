/** Bad links, bad values, runs that are too large, and workers that die. */

import type { Page, Worker } from "@playwright/test";
import {
  A_WHILE,
  drop,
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

const BAD_LINKS: [string, () => string, RegExp][] = [
  ["cut short", () => linkTo(network()).slice(0, -9), /link: is cut short/],
  ["from a newer version", () => "#v99.eNpLBQAAZgBm", /format: version 99 is newer/],
  ["to a misspelt scenario", () => "#inhibiton-lags", /did you mean "inhibition-lags"/],
];

for (const [what, link, message] of BAD_LINKS) {
  test(`a link ${what} says so, and offers a way on`, async ({ page, site }) => {
    await page.goto(site + link());
    await expectState(labIn(page), "error");
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page).toHaveURL(site + link());
    await page.getByRole("button", { name: "Go to the first page" }).click();
    await expect(page.locator("canvas").first()).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a bad file names its field and leaves the experiment open", async ({ page, site }) => {
  await page.goto(site + linkTo(network()));
  const before = await reportOf(labIn(page));
  await drop(page, { "mine.json": '{"model": "lif-network", "parameters": {"dealy_ms": 1}}' });
  await expect(page.getByRole("alert")).toContainText('did you mean "delay_ms"');
  await page.getByRole("button", { name: "Keep this experiment" }).click();
  expect(await reportOf(labIn(page))).toEqual(before);
});

test("a bad value is marked at its control, and the last picture stays", async ({ page, site }) => {
  await page.goto(site + linkTo(network()));
  const before = await reportOf(labIn(page));
  const delay = page.getByRole("textbox", { name: "Delay d" });
  for (const text of ["-2", "soon", "1,000"]) {
    await delay.fill(text);
    await delay.press("Enter");
    await expect(delay).toHaveAccessibleDescription(new RegExp(`${text}.* a number from .* ms`));
    await expect(delay).toHaveAttribute("aria-invalid", "true");
    expect(await reportOf(labIn(page))).toEqual(before);
  }
  await page.getByRole("slider", { name: "Inhibition g" }).fill("5");
  const { parameters } = (await reportOf(labIn(page))).experiment;
  expect(parameters).toMatchObject({ delay_ms: 3, relative_inhibition: 5 });
  await page.getByRole("alert").getByRole("button", { name: "Undo" }).click();
  await expect(delay).toHaveValue("3");
  await expect(delay).toHaveAttribute("aria-invalid", "false");
});

test("a run too large for a browser shows its theory and a command", async ({ page, site }) => {
  const link = linkTo(network({ n_excitatory: 80_000, n_inhibitory: 20_000, weight_mv: 0.01 }));
  await page.goto(site + link);
  await expectState(labIn(page), "error");
  await expect(page.getByRole("alert")).toContainText("the limit in a browser");
  await expect(page.getByRole("alert").getByRole("textbox")).toHaveValue(`covary run '${link}'`);
  await expect(page.locator("canvas").first()).toBeVisible();
  // The coordinator, and the worker of the slow theory.
  await expect.poll(() => page.workers()).toHaveLength(2);
});

async function workerNamed(page: Page, service: string): Promise<Worker> {
  await expect(page.locator(".live canvas").first()).toBeVisible();
  for (const worker of page.workers()) {
    if ((await worker.evaluate(() => self.name)) === `covary-${service}`) return worker;
  }
  throw new Error(`there is no ${service}`);
}

const crash = () =>
  setTimeout(() => {
    throw new Error("out of memory");
  });

for (const service of ["runner", "coordinator"]) {
  test(`a ${service} that dies says why, and restarts`, async ({ page, site }) => {
    const link = linkTo(network({ ...A_WHILE, delay_ms: 2 }));
    await openAndPause(page, site + link);
    await (await workerNamed(page, service)).evaluate(crash);
    await expectState(labIn(page), "error");
    await expect(page.getByRole("alert")).toContainText("out of memory");
    await page.getByRole("button", { name: "Restart the run" }).click();
    expect((await reportOf(labIn(page))).simulation).toEqual(reportFromCli(link).simulation);
  });
}

test("a worker that is ended without a word is missed", async ({ page, site }) => {
  await page.goto(site + linkTo(network(ENDLESS)));
  await (await workerNamed(page, "runner")).evaluate(() => setTimeout(() => self.close()));
  await expectState(labIn(page), "error");
  await expect(page.getByRole("alert")).toContainText("no longer answers");
});

test("a browser without wasm SIMD gets a plain message", async ({ page, site }) => {
  await page.addInitScript(() => {
    const VECTOR_TYPE = 0x7b;
    WebAssembly.validate = (bytes) => !(bytes as Uint8Array).includes(VECTOR_TYPE);
  });
  await page.goto(site);
  await expectState(labIn(page), "error");
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly with SIMD");
});

const OLD_BROWSERS: Record<string, () => void> = {
  "Array.toSorted": () => Reflect.deleteProperty(Array.prototype, "toSorted"),
  "nested CSS": () => Object.assign(CSS, { supports: (rule: string) => !rule.includes("&") }),
  "CSS :has()": () => Object.assign(CSS, { supports: (rule: string) => !rule.includes(":has") }),
};

for (const [feature, remove] of Object.entries(OLD_BROWSERS)) {
  test(`a browser without ${feature} is told which ones will do`, async ({ page, site }) => {
    await page.addInitScript(remove);
    await page.goto(site);
    await expectState(labIn(page), "error");
    await expect(page.getByRole("alert")).toContainText(`needs ${feature}.`);
    await expect(page.getByRole("alert")).toContainText("Firefox 121");
  });
}
