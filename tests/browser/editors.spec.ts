/** The editors of graphs, tables and named records, by mouse, touch and keyboard. */

import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import type { CovaryLab } from "../../www/lab/public.ts";
import { expect, labIn, linkTo, reportFromCli, reportOf, test } from "./support.ts";

function edge(from: number, to: number, connectivity = 0.075, transmission_ms = 1) {
  return { from, to, connectivity, transmission_ms };
}

function motif(parameters: object = {}): string {
  const brief = { duration_s: 0.5, warmup_s: 0.05, trials: 1 };
  return linkTo({ scenario: "gamma-response", parameters: { ...brief, ...parameters } });
}

function populations(): string {
  return linkTo({ scenario: "driven-network", parameters: { duration_s: 0.1, trials: 1 } });
}

const CHAIN = {
  populations: ["normal", "synched", "normal", "very_synched"],
  edges: [edge(1, 2), edge(2, 3), edge(3, 4, 0.05)],
};

function button(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

function control(page: Page, name: string): Locator {
  return page.getByLabel(name, { exact: true });
}

function node(page: Page, number: number): Locator {
  return page.getByRole("button", { name: `Node ${number},` });
}

async function enter(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press("Enter");
}

/** Waits until the running experiment has these parameters. */
async function expectAccepted(page: Page, parameters: Record<string, unknown>): Promise<void> {
  const accepted = async () => {
    const all = await labIn(page).evaluate((lab: CovaryLab) => lab.report?.experiment.parameters);
    return Object.fromEntries(Object.keys(parameters).map((name) => [name, all?.[name]]));
  };
  await expect.poll(accepted).toEqual(parameters);
}

/** Moves by Tab alone, so a control that the keyboard cannot reach fails the test. */
async function tabTo(page: Page, target: Locator, key = "Tab"): Promise<void> {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element.matches(":focus"))) break;
    await page.keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

async function expectAccessible(page: Page, editor: string): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator(".lab.dark")).toHaveCount(colorScheme === "dark" ? 1 : 0);
    const axe = new AxeBuilder({ page }).setLegacyMode();
    const { violations } = await axe.include({ fromShadowDom: ["covary-lab", editor] }).analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.failureSummary}`)).toEqual([]);
  }
}

test("a motif built with the mouse reopens from its link", async ({ page, context, site }) => {
  await page.goto(site + motif());
  await button(page, "Add node").click();
  await control(page, "Kind of node 3").selectOption("synched");
  await node(page, 2).dragTo(node(page, 3));
  await node(page, 1).dragTo(node(page, 3));
  await node(page, 1).dragTo(node(page, 3));
  await enter(control(page, "Connectivity, edge 1 to 3"), "0.04");
  await enter(control(page, "Transmission time, edge 2 to 3"), "2.5");
  await control(page, "Measure to").selectOption("3");
  await expectAccepted(page, {
    populations: ["normal", "normal", "synched"],
    edges: [edge(1, 2), edge(2, 3, 0.075, 2.5), edge(1, 3, 0.04)],
    measure_to: 3,
  });
  const built = await reportOf(labIn(page));
  await expect.poll(() => new URL(page.url()).hash).toBe(built.link);

  const other = await context.newPage();
  await other.goto(page.url());
  await expect(node(other, 3)).toHaveAccessibleName("Node 3, synched, measured");
  await expect(other.locator("covary-graph-picture .edge")).toHaveCount(3);
  await expect(control(other, "Connectivity, edge 1 to 3")).toHaveValue("0.04");
  expect((await reportOf(labIn(other))).simulation).toEqual(built.simulation);
  expect(reportFromCli(built.link).simulation).toEqual(built.simulation);
});

test("a motif can be built with the keyboard alone", async ({ page, site }) => {
  const { keyboard } = page;
  await page.goto(site + motif());
  await tabTo(page, button(page, "Add node"));
  await keyboard.press("Enter");
  await keyboard.press("Enter");
  await tabTo(page, node(page, 4), "Shift+Tab");
  await keyboard.press("Delete");
  await expect(node(page, 3)).toBeFocused();
  await keyboard.press("ArrowLeft");
  await keyboard.press("Space");
  await tabTo(page, control(page, "Kind of node 2"));
  await keyboard.press("ArrowDown");
  await tabTo(page, button(page, "Edge 2 to 3"));
  await keyboard.press("Space");
  await tabTo(page, control(page, "Connectivity, edge 2 to 3"));
  await keyboard.type("0.1");
  await tabTo(page, control(page, "Measure to"));
  await keyboard.press("ArrowDown");
  const built = {
    populations: ["normal", "synched", "normal"],
    edges: [edge(1, 2), edge(2, 3, 0.1)],
    measure_to: 3,
  };
  await expectAccepted(page, built);
  const { link } = await reportOf(labIn(page));
  await expect.poll(() => new URL(page.url()).hash).toBe(link);
  await page.reload();
  await expectAccepted(page, built);

  // The focus stays in the editor when the button that had it goes.
  await button(page, "Remove edge 2 to 3").press("Enter");
  await expect(button(page, "Remove edge 1 to 2")).toBeFocused();
});

test("removing a node renumbers the edges and the pair", async ({ page, site }) => {
  await page.goto(site + motif({ ...CHAIN, measure_from: 2, measure_to: 4 }));
  await node(page, 2).click();
  await button(page, "Remove node 2").click();
  await expectAccepted(page, {
    populations: ["normal", "normal", "very_synched"],
    edges: [edge(2, 3, 0.05)],
    measure_from: 1,
    measure_to: 3,
  });
});

test("a refused edge shows its error in its row and can be mended", async ({ page, site }) => {
  await page.goto(site + motif(CHAIN));
  const rows = page.locator("covary-graph-editor tbody tr");
  await control(page, "To, edge 2 to 3").selectOption("2");
  await expect(control(page, "To, edge 2 to 2")).toHaveAttribute("aria-invalid", "true");
  await expect(rows.nth(2).getByRole("alert")).toContainText("Edge 2 → 2");
  await expectAccepted(page, { edges: CHAIN.edges });

  await control(page, "To, edge 2 to 2").selectOption("4");
  const strength = control(page, "Connectivity, edge 3 to 4");
  for (const refused of ["0.9", "much"]) {
    await enter(strength, refused);
    await expect(strength).toHaveAccessibleDescription(new RegExp(`Edge 3 → 4.*${refused}`));
    await expect(page.locator("covary-graph-picture .edge.faulty")).toHaveText(/3 → 4/);
  }
  await node(page, 1).click();
  await expectAccessible(page, "covary-graph-editor");

  await enter(strength, "0.02");
  await expectAccepted(page, { edges: [edge(1, 2), edge(2, 4), edge(3, 4, 0.02)] });
  await expect(rows).toHaveCount(3);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("sixteen nodes can be tapped and dragged", async ({ page, context, site }) => {
    await page.goto(site + motif({ populations: Array(16).fill("normal") }));
    await node(page, 16).tap();
    await button(page, "Edge 16 to 9").tap();
    await page.locator("covary-graph-picture").evaluate((picture) => picture.scrollIntoView());
    const touch = await context.newCDPSession(page);
    for (const [type, number] of [
      ["touchStart", 3],
      ["touchMove", 4],
      ["touchMove", 12],
    ] as const) {
      const box = await node(page, number).boundingBox();
      if (!box) throw new Error(`node ${number} is not shown`);
      expect(box.width).toBeGreaterThanOrEqual(24);
      const touchPoints = [{ x: box.x + box.width / 2, y: box.y + box.height / 2 }];
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expectAccepted(page, { edges: [edge(1, 2), edge(16, 9), edge(3, 12)] });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});

test("a population joins and leaves every list and matrix at once", async ({ page, site }) => {
  await page.goto(site + populations());
  await button(page, "Add to Populations").click();
  await expectAccepted(page, { populations: ["e", "i", "a"], sizes: [1691, 230, 230] });
  await enter(control(page, "Name 3"), "<i>x</i>");
  await control(page, "External of <i>x</i>").check();
  await enter(control(page, "Weight from <i>x</i> to i"), "−0.25");
  await expect(page.getByRole("columnheader", { name: "from <i>x</i>" })).toHaveCount(2);
  await button(page, "Remove e").click();
  await expectAccepted(page, {
    populations: ["i", "<i>x</i>"],
    external: [false, true],
    weights: [
      [-0.54, -0.25],
      [-0.54, 0],
    ],
  });
});

test("a refused cell is marked, and edits made meanwhile are kept", async ({ page, site }) => {
  await page.goto(site + populations());
  const cell = control(page, "Connectivity from i to e");
  await enter(cell, "2");
  await expect(cell).toHaveAccessibleDescription(/from i to e: 2 is not allowed.*0 to 1/);
  await expect(page.locator("covary-table-editor [aria-invalid=true]")).toHaveCount(1);
  await expectAccessible(page, "covary-table-editor");
  await enter(control(page, "Neurons of i"), "250");
  await enter(cell, "0.45");
  await expectAccepted(page, {
    sizes: [1691, 250],
    connection_probabilities: [
      [0.168, 0.45],
      [0.327, 0.36],
    ],
  });
});

test("a new regime takes only the fields given, and a node can use it", async ({ page, site }) => {
  await page.goto(site + motif({ regimes: { normal: {} } }));
  await page.getByText("All parameters").click();
  await enter(control(page, "New name in Regimes"), "v1.2");
  await control(page, "Field to add to v1.2").selectOption("Drive");
  await button(page, "Add the field to v1.2").click();
  const drive = control(page, "v1.2, Drive");
  await enter(drive, "-1");
  await expect(drive).toHaveAccessibleDescription(/-1 is not allowed/);
  await expectAccessible(page, "covary-value-editor");
  await enter(drive, "2");
  await node(page, 2).click();
  await control(page, "Kind of node 2").selectOption("v1.2");
  await expectAccepted(page, {
    populations: ["normal", "v1.2"],
    regimes: { normal: {}, "v1.2": { drive: 2 } },
  });
});

test("a circuit is edited in its graph and its tables, and lives in the link", async ({
  page,
  site,
}) => {
  const brief = { sizes: [400, 100], duration_s: 0.3, warmup_s: 0.05 };
  await page.goto(site + linkTo({ model: "lif-circuit", parameters: brief }));
  await page.getByText("All parameters").click();
  await button(page, "Add population").click();
  await expectAccepted(page, {
    populations: ["e", "i", "a"],
    tau_m_ms: [20],
    connection_probabilities: [[0.1, 0.1, 0]],
    weights_mv: [[0.1, -0.6, -0.6]],
  });
  await button(page, "Population a").dragTo(button(page, "Population e"));
  await enter(control(page, "Weight of the arrow from a to e"), "-0.3");
  await button(page, "One Membrane time constant for all").click();
  await enter(control(page, "Membrane time constant of a"), "10");
  await button(page, "Remove drive 2").click();
  const others = [0.1, 0.1, 0];
  await expectAccepted(page, {
    tau_m_ms: [20, 20, 10],
    connection_probabilities: [[0.1, 0.1, 0.1], others, others],
    external_rates_hz: [[58648.7]],
  });
  await expect(control(page, "Weight from a to e")).toHaveValue("-0.3");
  await expectAccessible(page, "covary-circuit-editor");
  await button(page, "Remove i").click();
  await button(page, "Undo").click();
  await expectAccepted(page, { populations: ["e", "i", "a"] });
  await button(page, "Redo").click();
  await expectAccepted(page, { populations: ["e", "a"], tau_m_ms: [20, 10] });
  const report = await reportOf(labIn(page));
  expect(report.simulation).toEqual(reportFromCli(report.link).simulation);
});
