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

async function firstWorker(page: Page, service: string): Promise<Worker> {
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
    await expect(page.locator(".live canvas").first()).toBeVisible();
    await (await firstWorker(page, service)).evaluate(crash);
    await expectState(labIn(page), "error");
    await expect(page.getByRole("alert")).toContainText("out of memory");
    await page.getByRole("button", { name: "Restart the run" }).click();
    expect((await reportOf(labIn(page))).simulation).toEqual(reportFromCli(link).simulation);
  });
}

test("a worker that is ended where there are no locks is missed", async ({ page, site, host }) => {
  const source = `${site}?embed${linkTo(network(ENDLESS))}`;
  await host(`<iframe sandbox="allow-scripts" width="700" height="500" src="${source}"></iframe>`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".live canvas").first()).toBeVisible();
  await (await firstWorker(page, "runner")).evaluate(() => setTimeout(() => self.close()));
  await expectState(labIn(frame), "error");
  await expect(frame.getByRole("alert")).toContainText("no longer answers");
});

test("a worker that is ended in the middle of slow theory is missed", async ({ page, site }) => {
  // The page starts one runner for the simulation, and then one for the theory.
  await page.addInitScript(() => {
    const runners: globalThis.Worker[] = [];
    window.Worker = class extends window.Worker {
      constructor(url: string | URL, options?: WorkerOptions) {
        super(url, options);
        if (options?.name !== "covary-runner" || runners.push(this) !== 2) return;
        this.addEventListener("message", ({ data }) => data.lock && this.terminate());
      }
    };
  });
  await page.goto(`${site}?workers=1#microcircuit`);
  // Silence alone would take two minutes to tell, and has other words.
  await expect(page.getByRole("alert")).toContainText("it was ended");
  await expect(page.getByRole("button", { name: "Restart the run" })).toBeVisible();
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
