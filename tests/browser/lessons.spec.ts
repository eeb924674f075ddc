/** A teacher's lesson: the ways in, its maths and predictions, and what a stranger's cannot do. */

import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import {
  covary,
  DIST,
  drop,
  ENDLESS,
  expect,
  expectAccessible,
  expectState,
  labIn,
  lessonFile,
  linkTo,
  network,
  openAndPause,
  reportFromCli,
  reportOf,
  saved,
  scriptOf,
  test,
} from "./support.ts";

const FOREIGN = "This lesson did not come with Covary.";
const TEXT = String.raw`An input decays as $e^{-t/\tau_s}$, *slowly*.

## The echo

- one
- [two](https://example.org/two)

| a | b |
|---|---|
| 1 | 2 |

$$\int_0^\infty u(t)\,dt$$`;

function lesson(text = TEXT, duration = 0.5): string {
  return `+++
scenario = "inhibition-lags"
question = "Week 3"
parameters = { n_excitatory = 800, n_inhibitory = 200, duration_s = ${duration}, warmup_s = 0.05 }

[[step]]
label = "Lengthen the delay"
set = { delay_ms = 5 }
predict = "What will the ringing do?"
choices = ["Grow", "Fade"]
outcome = "It lasts longer."

[[step]]
label = "Explain"
predict = "Why?"
outcome = "The echo is late."
+++
${text}
`;
}

const linkOf = (text: string) => covary("link", lessonFile(text)).trim();

test("a dropped lesson runs, is marked, and has steps, Reset and exports", async ({
  page,
  site,
}) => {
  await page.goto(site + linkTo(network()));
  const lab = labIn(page);
  await expectState(lab, "done");
  await drop(page, { "week.md": lesson().replace("delay_ms", "dellay_ms") });
  await expect(page.getByRole("alert")).toContainText(/line 8, .*did you mean "delay_ms"/);
  await drop(page, { "week.md": lesson() });
  await expect(page).toHaveTitle(`Week 3 · ${FOREIGN}`);
  await expect(lab.locator(".prose math")).toHaveCount(2);
  await expect(lab.locator(".byline, .next")).toHaveCount(0);
  const rel = "noopener noreferrer nofollow";
  await expect(page.getByRole("link", { name: "two" })).toHaveAttribute("rel", rel);
  expect((await reportOf(lab)).simulation).toEqual(reportFromCli(lessonFile(lesson())).simulation);
  await expectAccessible(page, "a teacher's lesson");

  await page.getByRole("button", { name: "Pin", exact: true }).click();
  await page.getByRole("slider", { name: "Delay d" }).fill("2");
  await expect(lab.locator(".pinned")).toContainText("d = 3 ms");
  await page.getByRole("button", { name: "Pin", exact: true }).click();
  await page.getByRole("button", { name: "Reset" }).click();
  await expect(page).toHaveURL(site + linkOf(lesson()));
  const file = await saved(
    page,
    page.getByRole("button", { name: "Export", exact: true }),
    /^Lesson/,
  );
  expect(`${file}`).toBe(lesson());
  await expectState(lab, "done");
  const menu = page.getByRole("button", { name: /^Data and exports/ }).first();
  expect(`${await saved(page, menu, "Save as SVG")}`).toContain(FOREIGN);
  await expect(page.getByText(FOREIGN)).toBeInViewport();
});

test("an element takes a lesson as its attribute or written inside it", async ({
  page,
  site,
  host,
}) => {
  await host(`${scriptOf(site)}<covary-lab figures="" sliders="">
      <script type="text/markdown">\n${lesson().replace(/^/gm, "        ")}</script>
    </covary-lab>`);
  const lab = labIn(page);
  await expect(lab.getByText(FOREIGN)).toBeVisible();
  await expect(lab.locator(".prose math")).toHaveCount(2);
  await expect(lab.locator("pre")).toHaveCount(0);
  expect((await reportOf(lab)).simulation).toEqual(reportFromCli(lessonFile(lesson())).simulation);
  await lab.evaluate((element, text) => element.setAttribute("experiment", text), lesson("Other."));
  await expect(lab.locator(".prose")).toHaveText("Other.");
});

test("a prediction comes first, restarts nothing and travels in the link", async ({
  page,
  site,
}) => {
  const link = linkOf(lesson(TEXT, ENDLESS.duration_s));
  await openAndPause(page, site + link);
  const lab = labIn(page);
  const step = page.getByRole("button", { name: "Lengthen the delay" });
  const outcomes = lab.locator(".outcome").filter({ hasText: /\w/ });
  await step.click();
  await expect(page.getByRole("radio", { name: "Grow" })).toBeFocused();
  await expect(outcomes).toHaveCount(0);
  await page.getByRole("radio", { name: "Fade" }).check();
  await page.getByRole("button", { name: "Answer" }).first().click();
  await page.getByRole("textbox", { name: "Your prediction" }).fill("<b>Echoes</b>");
  await page.keyboard.press("Enter");
  await expect(outcomes).toHaveText(["The echo is late."]);
  await expectState(lab, "paused");
  await expect(page.getByRole("progressbar")).not.toHaveAttribute("aria-valuenow", "0");

  await step.click();
  await expect(outcomes).toHaveText(["It lasts longer.", "The echo is late."]);
  await page.getByRole("button", { name: "Reset" }).click();
  await expect(outcomes).toHaveCount(1);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toContainText("holds your answers");
  await expect(page.getByLabel("Without your answers")).toHaveValue(site + link);
  const handedIn = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.goto("about:blank");
  await page.goto(handedIn);
  await expect(lab.locator(".predict b")).toHaveText(["Fade", "<b>Echoes</b>"]);
});

test("a hostile lesson runs no script, makes no request and covers nothing", async ({
  page,
  site,
}) => {
  const bait = new URL("bait", site).href;
  const refused = String.raw`$\href{${bait}}{x}$ $\includegraphics{${bait}}$ $\class{toast}{x}$
$\style{background:url(${bait})}{x}$ $\def\a#1{\a{#1#1}}\a x$ $\ref{x}$ $\frac{1}$
$\begin{alignedat}{9e9}x\end{alignedat}$ $\color{url(${bait})}x$
$${"\\llap{".repeat(20)}x${"}".repeat(20)}$`;
  const text = String.raw`<script>alert(1)</script>

<img src="${bait}" onerror="alert(1)"> $constructor$ $\text{<img src=x onerror=alert(1)>}$

${refused} $\raisebox{9999em}{\colorbox{red}{x}}\kern-9999em\rule[-9999em]{9999em}{9999em}$`;
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url().replace(/.*\/|[?#].*/g, "")));
  page.on("dialog", (dialog) => void requests.push(`blob dialog ${dialog.message()}.js`));
  await page.goto(`${site}?embed${linkOf(lesson(text).replace("Week 3", "<img src=x>"))}`);
  const lab = labIn(page);
  await expectState(lab, "done");
  await expect(lab.locator(".prose .problem")).toHaveCount(10);
  await expect(lab.locator(".prose math")).toHaveCount(3);
  await expect(lab.locator(".prose")).toContainText("<script>alert(1)</script>");
  await expect(lab.locator("img, script, .prose :is([href], [id])")).toHaveCount(0);
  await expect(lab.locator(".prose")).toHaveCSS("contain", "paint");
  await lab.getByText(FOREIGN).click({ trial: true });
  // Workers start from blobs, whose names are random.
  const files = requests.filter((name) => !/^[\da-f-]{36}$/.test(name));
  expect(files).toEqual(["index.html", "covary-lab.js", "covary-maths.js"]);
});

test("no command of Temml that is allowed doubles in size when nested", async ({ page }) => {
  const source = await readFile(new URL("../node_modules/temml/dist/temml.mjs", DIST), "utf8");
  const commands = [...new Set(source.match(/(?<="\\)\\[a-zA-Z]+(?=")/g))];
  await page.addScriptTag({ path: fileURLToPath(new URL("covary-maths.js", DIST)) });
  const sizes = await page.evaluate((commands) => {
    const { contents } = Reflect.get(globalThis, Symbol.for("covary.files"));
    const typeset = contents["covary-maths.js"];
    const shapes = ["{#}", "{a}{#}", "{#}{a}", "{a&b\\cr c&#}"];
    return commands.flatMap((command) =>
      shapes.flatMap((shape) => {
        const [before = "", after = ""] = shape.split("#");
        const tex = `${(command + before).repeat(10)}x${after.repeat(10)}`;
        try {
          return { command, size: typeset(tex, true).querySelectorAll("*").length };
        } catch {
          return [];
        }
      }),
    );
  }, commands);
  expect(sizes.length).toBeGreaterThan(1000);
  expect(sizes.filter(({ size }) => size >= 2 ** 10)).toEqual([]);
});

test("maths loads from disk, and a site without its file says so", async ({ page, site }) => {
  await page.goto(new URL("index.html", DIST).href + linkOf(lesson()));
  await expect(page.locator(".prose math")).toHaveCount(2);
  await page.route("**/covary-maths.js", (route) => route.fulfill({ status: 404 }));
  await page.goto(site + linkOf(lesson()));
  await expect(page.getByText("covary-maths.js is missing")).toHaveCount(1);
  await expect(page.locator(".prose code").first()).toHaveText(String.raw`e^{-t/\tau_s}`);
  await page.getByText("Equations and source").click();
  await expect(page.locator(".equation math")).toHaveCount(3);
});

test("a bundler gets the maths from the package, in a chunk of its own", async ({ page, host }) => {
  const { main } = JSON.parse(await readFile(new URL("../package.json", DIST), "utf8"));
  const { outputFiles } = await build({
    entryPoints: { app: fileURLToPath(new URL(`../${main}`, DIST)) },
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: "/",
    write: false,
  });
  expect(outputFiles.length).toBeGreaterThan(1);
  for (const { path, text } of outputFiles) {
    await page.route(`**${path}`, (route) =>
      route.fulfill({ body: text, contentType: "text/javascript" }),
    );
  }
  await host(`<script type="module" src="/app.js"></script>
    <covary-lab experiment="${linkOf(lesson())}"></covary-lab>`);
  await expect(page.locator(".prose math")).toHaveCount(2);
});
