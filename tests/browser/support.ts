/** What the browser tests share: the built site on a free port, the CLI, and ways to the element. */

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import type { Report } from "../../www/generated/types.ts";
import type { CovaryLab } from "../../www/lab/public.ts";

export { expect };

export const DIST = new URL("../../dist/", import.meta.url);
const CLI =
  process.env.COVARY ?? fileURLToPath(new URL("../../target/debug/covary", import.meta.url));

/** The site must work under any path, so it is never served from the root. */
const SITE_PATH = "/courses/neuro%20101/";
const FILES = {
  "index.html": "text/html",
  "covary-lab.js": "text/javascript",
  "covary-editor.js": "text/javascript",
  "covary-maths.js": "text/javascript",
  "covary-pictures.js": "text/javascript",
  "covary-spikes.js": "text/javascript",
};

export function covary(...args: string[]): string {
  return execFileSync(CLI, args, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}

/** Writes a lesson where the command line can read it, and gives the path. */
export function lessonFile(text: string): string {
  const path = base.info().outputPath("lesson.md");
  writeFileSync(path, text);
  return path;
}

export function linkTo(experiment: object): string {
  return covary("link", JSON.stringify(experiment)).trim();
}

export function reportFromCli(experiment: string, ...flags: string[]): Report {
  return JSON.parse(covary("run", experiment, "--json", ...flags));
}

export function scenarios(): { id: string; model: string; question: string }[] {
  return JSON.parse(covary("list", "--json"));
}

/** The first screen's network, small and brief unless a test asks for more. */
export function network(parameters: object = {}): object {
  const brief = { n_excitatory: 800, n_inhibitory: 200, duration_s: 0.5, warmup_s: 0.05 };
  return { scenario: "inhibition-lags", parameters: { ...brief, ...parameters } };
}

/** Long enough to be interrupted, and short enough to wait for. */
export const A_WHILE = { duration_s: 100 };
export const ENDLESS = { duration_s: 10_000 };

export const scriptOf = (site: string) =>
  `<script src="${new URL("covary-lab.js", site)}"></script>`;

export async function expectAccessible(page: Page, where: string, only?: string[]): Promise<void> {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await (only ? axe.withRules(only) : axe).analyze();
  const found = violations.map(
    ({ id, nodes }) => `${id}: ${nodes[0]?.failureSummary} ${nodes[0]?.html}`,
  );
  expect.soft(found, where).toEqual([]);
}

export function labIn(page: Page | FrameLocator): Locator {
  return page.locator("covary-lab").first();
}

export async function expectState(lab: Locator, state: CovaryLab["state"]): Promise<void> {
  await expect(lab).toHaveAttribute("state", state, { timeout: 100_000 });
}

/** Pauses a run at its first progress. That is done in the page, since a run can outpace a test. */
export async function openAndPause(page: Page, address: string): Promise<void> {
  await page.addInitScript(() => {
    const watch = setInterval(() => {
      const lab = document.querySelector("covary-lab")?.shadowRoot;
      if (!lab?.querySelector('[role="progressbar"]:not([aria-valuenow="0"])')) return;
      clearInterval(watch);
      lab.querySelector<HTMLElement>('[aria-label="Pause"]')?.click();
    });
  });
  await page.goto(address);
  await expectState(labIn(page), "paused");
}

export async function reportOf(lab: Locator): Promise<Report> {
  await expectState(lab, "done");
  return JSON.parse(await lab.evaluate((element: CovaryLab) => JSON.stringify(element.report)));
}

/** Drops files on the page, as from a file manager. */
export async function drop(page: Page, files: Record<string, string | Uint8Array>): Promise<void> {
  const contents = Object.entries(files).map(([name, data]) => ({
    name,
    base64: Buffer.from(data).toString("base64"),
  }));
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const { name, base64 } of contents) {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      transfer.items.add(new File([bytes], name));
    }
    return transfer;
  }, contents);
  await labIn(page).dispatchEvent("drop", { dataTransfer });
}

/** Chooses an item of a menu, and gives the file that it saves. */
export async function saved(page: Page, menu: Locator, item: string | RegExp): Promise<Buffer> {
  const download = page.waitForEvent("download");
  await menu.click();
  await page.getByRole("listitem").getByRole("button", { name: item }).click();
  return readFile(await (await download).path());
}

/** A port that was free a moment ago, for a program that cannot choose one itself. */
export async function freePort(): Promise<number> {
  let port = 0;
  const note = async (origin: string) => {
    port = Number(new URL(origin).port);
  };
  await serve(() => {}, note);
  return port;
}

export async function serve(listener: RequestListener, use: (origin: string) => Promise<void>) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  server.closeAllConnections();
  server.close();
}

interface Fixtures {
  /** The address of `index.html`. */
  site: string;
  /** Opens a page of another origin, which sends no special headers unless it is given some. */
  host: (body: string, headers?: Record<string, string>) => Promise<void>;
  /** Fails a test whose page throws. */
  noErrors: undefined;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it.
  site: async ({}, use) => {
    const listener: RequestListener = async ({ url = "" }, response) => {
      const file = Object.entries(FILES).find(([name]) => url.split("?")[0] === SITE_PATH + name);
      response.writeHead(file ? 200 : 404, { "content-type": file?.[1] ?? "text/plain" });
      response.end(file && (await readFile(new URL(file[0], DIST))));
    };
    await serve(listener, (origin) => use(`${origin}${SITE_PATH}index.html`));
  },
  host: async ({ page }, use) => {
    let served = { body: "", headers: {} };
    const listener: RequestListener = (_, response) => {
      response.writeHead(200, { "content-type": "text/html; charset=utf-8", ...served.headers });
      response.end(`<!doctype html><html lang="en"><title>A course</title>${served.body}</html>`);
    };
    await serve(listener, (origin) =>
      use(async (body, headers = {}) => {
        served = { body, headers };
        await page.goto(`${origin}/week-3`);
      }),
    );
  },
  noErrors: [
    async ({ page }, use) => {
      const errors: string[] = [];
      page.on("pageerror", (error) => errors.push(error.message));
      await use(undefined);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});
