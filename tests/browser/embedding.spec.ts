/** The lab as a guest: in a sandboxed frame, from disk, and as elements on another page. */

import { execFileSync } from "node:child_process";
import type { Locator } from "@playwright/test";
import {
  DIST,
  ENDLESS,
  expect,
  expectState,
  labIn,
  linkTo,
  network,
  reportFromCli,
  reportOf,
  scriptOf,
  test,
} from "./support.ts";

async function expectNumbersOf(lab: Locator, link: string): Promise<void> {
  expect((await reportOf(lab)).simulation).toEqual(reportFromCli(link).simulation);
}

test("the snippet runs in a sandboxed frame of another origin", async ({ page, site, host }) => {
  const link = linkTo(network());
  await page.goto(site + link);
  await expectState(labIn(page), "done");
  await page.getByRole("button", { name: "Embed" }).click();
  const figures = await page.getByRole("group", { name: "Figures" }).getByRole("checkbox").all();
  for (const box of figures.slice(2)) await box.uncheck();
  await page.getByRole("checkbox", { name: "Inhibition g" }).uncheck();
  await expect(page.getByRole("group", { name: "Preview" }).locator("canvas")).toHaveCount(2);
  const snippet = await page.getByRole("textbox", { name: /^Frame/ }).inputValue();

  await host(`<input autofocus>${snippet.replace("<iframe", '<iframe sandbox="allow-scripts"')}`);
  const [address, visited] = [page.url(), await page.evaluate(() => history.length)];
  const frame = page.frameLocator("iframe");
  await expectNumbersOf(labIn(frame), link);
  await expect(page.locator("input")).toBeFocused();
  await expect(frame.locator("canvas")).toHaveCount(2);
  await expect(frame.getByRole("link", { name: "full lab" })).toHaveAttribute("href", site + link);
  await frame.getByRole("slider").fill("2");
  await expectNumbersOf(labIn(frame), linkTo(network({ delay_ms: 2 })));
  expect([page.url(), await page.evaluate(() => history.length)]).toEqual([address, visited]);
});

test("a frame waits until it is seen, and rests when it is not", async ({ page, site, host }) => {
  const source = `${site}?embed${linkTo(network(ENDLESS))}`;
  await host(`<p style="height: 300vh">Week 3</p>
    <iframe sandbox="allow-scripts" width="700" height="500" src="${source}"></iframe>`);
  const lab = labIn(page.frameLocator("iframe"));
  await expectState(lab, "paused");
  await expect(lab.locator("canvas")).toHaveCount(0);
  await page.locator("iframe").scrollIntoViewIfNeeded();
  await expect(lab.locator(".live canvas").first()).toBeVisible();
  await expectState(lab, "running");
  await page.evaluate(() => scrollTo(0, 0));
  await expectState(lab, "paused");
});

test("it runs from disk, in workers, with no network", async ({ page, context }) => {
  await context.setOffline(true);
  const link = linkTo(network());
  await page.goto(new URL("index.html", DIST).href + link);
  await expectNumbersOf(labIn(page), link);
  expect(page.workers()).not.toEqual([]);
});

test("it runs on the main thread where workers are forbidden", async ({ page, site, host }) => {
  const link = linkTo(network());
  const policy = { "content-security-policy": "worker-src 'none'" };
  await host(`${scriptOf(site)}<covary-lab experiment="${link}"></covary-lab>`, policy);
  await expectNumbersOf(labIn(page), link);
});

test("two elements share a page and nothing else", async ({ page, site, host }) => {
  const [short, long] = [1, 2].map((delay_ms) => linkTo(network({ delay_ms })));
  await host(`${scriptOf(site)}${scriptOf(site)}
    <style>body { display: grid; grid: auto / 1fr 1fr; color: red; letter-spacing: 9px } h2 { display: none }</style>
    <covary-lab experiment="${short}"></covary-lab>
    <covary-lab experiment="${long}" theme="dark"></covary-lab>
    <button class="quiet" id="own">The host’s own</button>`);
  const address = page.url();
  const [left, right] = [labIn(page), page.locator("covary-lab").last()];
  await left.getByRole("slider", { name: "Delay d" }).fill("4");
  await expectNumbersOf(left, linkTo(network({ delay_ms: 4 })));
  await expectNumbersOf(right, long ?? "");
  await expect(page).toHaveURL(address);
  await expect(left.getByRole("heading")).toHaveCSS("color", "rgb(28, 30, 34)");
  await expect(right.getByRole("heading")).toHaveCSS("color", "rgb(230, 231, 234)");
  await expect(left.locator(".byline")).toHaveCSS("letter-spacing", "normal");
  await expect(page.locator("#own")).toHaveCSS("min-height", "auto");
});

test("an element tells of the reader's changes by its link", async ({ page, site, host }) => {
  await host(`${scriptOf(site)}<covary-lab experiment="${linkTo(network())}"></covary-lab>
    <output></output><script>
      const lab = document.querySelector("covary-lab");
      lab.addEventListener("linkchange", () => (document.querySelector("output").value = lab.link));
    </script>`);
  const output = page.locator("body > output");
  await expect(output).toHaveText(linkTo(network()));
  await labIn(page).getByRole("slider", { name: "Delay d" }).fill("4");
  await expect(output).toHaveText(linkTo(network({ delay_ms: 4 })));
});

test("the package can be imported where there is no browser", () => {
  const script = 'await import("covary"); console.log(typeof customElements)';
  const words = ["--input-type=module", "--eval", script];
  expect(execFileSync(process.execPath, words, { encoding: "utf8" })).toBe("undefined\n");
});

test("an element follows its attribute, and ends its workers when removed", async ({
  page,
  site,
  host,
}) => {
  await host(`${scriptOf(site)}<covary-lab experiment="${linkTo(network(ENDLESS))}"></covary-lab>`);
  const lab = labIn(page);
  await expect(lab.locator("canvas").first()).toBeVisible();
  const experiment = JSON.stringify(network({ delay_ms: 2 }));
  await lab.evaluate((element, text) => element.setAttribute("experiment", text), experiment);
  await expectNumbersOf(lab, experiment);
  await lab.evaluate((element) => element.remove());
  await expect.poll(() => page.workers()).toEqual([]);
});

test("an embed takes any parameter, kind or quantity, and reports other names", async ({
  page,
  site,
}) => {
  const query = "embed&sliders=tau_m_ms,dellay_ms&figures=raster,polse,covariance,rate_hz,parts";
  await page.goto(`${site}?${query}${linkTo(network())}`);
  const lab = labIn(page);
  const ids = () => lab.locator("covary-figure").evaluateAll((all) => all.map((f) => f.dataset.id));
  await expectState(lab, "done");
  expect(await ids()).toEqual(["raster", "parts", "covariance", "rate-hz"]);
  await expect(lab.locator(".notice p")).toHaveText([/mean "delay_ms"/, /mean "poles"/]);
  await lab.getByRole("slider").fill("15");
  await expectNumbersOf(lab, linkTo(network({ tau_m_ms: 15 })));

  await lab.evaluate((element) => element.setAttribute("figures", "poles"));
  await expect.poll(ids).toEqual(["poles"]);
  await expect(lab.locator(".notice p")).toHaveCount(1);
});
