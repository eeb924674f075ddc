/** Same link, same numbers in the engine of Safari and of every browser on an iPad. */

import type { Report } from "../../www/generated/types.ts";
import { firstOfEachModel, shortRuns, simulated } from "./short.ts";
import { expect, linkTo, network, reportFromCli, serve, test } from "./support.ts";
import { type WebKit, withWebKit } from "./webkit.ts";

test.skip(process.platform !== "linux", "WebKitGTK's driver is for Linux");

/** Waits until the run with this link is over. As text, since WebDriver would round numbers. */
async function reportOf(webkit: WebKit, link: string): Promise<Report> {
  const text = await webkit.run<string>(`return new Promise((resolve, reject) => {
    const watch = setInterval(() => {
      const lab = document.querySelector("covary-lab");
      if (lab?.state === "error") reject(new Error(lab.shadowRoot.querySelector("[role=alert]")?.innerText));
      else if (lab?.state === "done" && lab.link === ${JSON.stringify(link)}) resolve(JSON.stringify(lab.report));
      else return;
      clearInterval(watch);
    }, 50);
  })`);
  return JSON.parse(text);
}

/** Whether the first figure comes to have any ink. */
const DRAWS = `return new Promise((resolve) => setInterval(() => {
  const inner = (element, tag) => element?.shadowRoot?.querySelector(tag);
  const figure = inner(document.querySelector("covary-lab"), "covary-figure");
  const canvas = inner(inner(figure, "covary-plot"), "canvas");
  const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  if (pixels?.data.some(Boolean)) resolve(true);
}, 50))`;

test("WebKit gives the command line's numbers for every model", async ({ site }) => {
  test.slow();
  await withWebKit(async (webkit) => {
    for (const { id, model } of firstOfEachModel) {
      const link = linkTo(shortRuns(id).single);
      await webkit.goto(site + link);
      const [report, expected] = [await reportOf(webkit, link), reportFromCli(link)];
      expect(Object.keys(expected.simulation)).not.toEqual([]);
      expect.soft(simulated(report), model).toBe(simulated(expected));
    }
  });
});

test("WebKit runs and draws in a sandboxed frame of another origin", async ({ site }) => {
  const link = linkTo(network());
  const frame = `<iframe sandbox="allow-scripts" width="700" height="500" src="${site}?embed${link}">`;
  await serve(
    (_, response) => response.writeHead(200, { "content-type": "text/html" }).end(frame),
    (origin) =>
      withWebKit(async (webkit) => {
        await webkit.goto(origin);
        await webkit.enterFrame();
        expect(simulated(await reportOf(webkit, link))).toBe(simulated(reportFromCli(link)));
        expect(await webkit.run("return origin")).toBe("null");
        expect(await webkit.run(DRAWS)).toBe(true);
      }),
  );
});
