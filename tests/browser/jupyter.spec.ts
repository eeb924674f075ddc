/** `covary.Lab` in a real JupyterLab. COVARY_PYTHON names a Python that has both. */

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import { test } from "@playwright/test";
import { expect, expectState, freePort, labIn, network, reportFromCli } from "./support.ts";

const PYTHON = process.env.COVARY_PYTHON ?? "target/python/package/bin/python";

const LESSON = `+++
scenario = "inhibition-lags"
parameters = { n_excitatory = 800, n_inhibitory = 200, duration_s = 0.5, warmup_s = 0.05 }
+++
The echo comes after $\\sqrt{d^2}$.`;

const CELLS = [
  `import covary\nlab = covary.Lab(r"""${LESSON}""")\nlab`,
  `print(lab.state, lab.parameters["delay_ms"], lab.report.simulation["rate_hz"].value)`,
  `lab.parameters = {"delay_ms": 3}`,
];

function notebook(): string {
  const cell = (source: string, k: number) => ({
    cell_type: "code",
    id: `cell-${k}`,
    metadata: {},
    execution_count: null,
    outputs: [],
    source,
  });
  const kernelspec = { name: "python3", display_name: "Python 3", language: "python" };
  const cells = CELLS.map(cell);
  return JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: { kernelspec }, cells });
}

/** With settings of its own, and without the features that would call out. */
async function withJupyter(folder: string, use: (address: string) => Promise<void>) {
  const [port, token] = [await freePort(), randomUUID()];
  const own = ["CONFIG", "DATA", "RUNTIME"].map((name) => [
    `JUPYTER_${name}_DIR`,
    join(folder, name),
  ]);
  const words = [
    ...["-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1", `--port=${port}`],
    `--ServerApp.root_dir=${folder}`,
    `--IdentityProvider.token=${token}`,
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ];
  const env = { ...process.env, ...Object.fromEntries(own), IPYTHONDIR: join(folder, "ipython") };
  const server = spawn(PYTHON, words, { env, stdio: "ignore" });
  try {
    await expect(() => fetch(`http://127.0.0.1:${port}/api`)).toPass({ timeout: 100_000 });
    await use(`http://127.0.0.1:${port}/doc/tree/lab.ipynb?token=${token}`);
  } finally {
    server.kill();
  }
}

async function runCell(page: Page, index: number): Promise<Locator> {
  const cell = page.locator(".jp-Notebook .jp-CodeCell").nth(index);
  await cell.locator(".cm-content").click();
  await page.keyboard.press("Control+Enter");
  return cell.locator(".jp-OutputArea");
}

/** A lab that is out of sight rests, so it is looked at until it is done. */
async function expectPythonToSee(page: Page, delay_ms: number): Promise<void> {
  const lab = labIn(page);
  await lab.scrollIntoViewIfNeeded();
  await expect(lab.getByRole("textbox", { name: "Delay d" })).toHaveValue(String(delay_ms));
  await expectState(lab, "done");
  const rate = reportFromCli(JSON.stringify(network({ delay_ms }))).simulation.rate_hz?.value;
  await expect(async () => {
    const output = await runCell(page, 1);
    const words = async () => (await output.innerText()).trim().split(" ");
    const read = async () => (await words()).map((word, k) => (k === 0 ? word : Number(word)));
    await expect.poll(read, { timeout: 5000 }).toEqual(["done", delay_ms, rate]);
  }).toPass({ timeout: 60_000 });
}

test("the lab runs in a notebook, and talks with Python both ways", async ({ page }, info) => {
  test.slow();
  const folder = info.outputPath("jupyter");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "lab.ipynb"), notebook());
  const outside: string[] = [];
  await page.route(/^https?:\/\/(?!127\.0\.0\.1:)/, (route) => {
    outside.push(route.request().url());
    return route.abort();
  });
  await page.setViewportSize({ width: 1280, height: 1600 });
  await withJupyter(folder, async (address) => {
    await page.goto(address);
    await expect(page.getByText("(ipykernel) | Idle")).toBeVisible({ timeout: 100_000 });
    await runCell(page, 0);
    const lab = labIn(page);
    await expect(lab.locator("canvas").first()).toBeVisible({ timeout: 100_000 });
    // A teacher's maths needs a further file, which comes from the kernel.
    await expect(lab.locator("msqrt")).toBeVisible();
    await expectPythonToSee(page, 3);

    await lab.getByRole("slider", { name: "Delay d" }).fill("4");
    await expectPythonToSee(page, 4);

    await runCell(page, 2);
    await expectPythonToSee(page, 3);
  });
  expect(outside).toEqual([]);
});
