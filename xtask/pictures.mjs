// Draws the gallery's pictures, www/home/pictures/ID.webp, from real runs of each built-in lesson's
// leading figure. They are committed, and the build only copies them.
//
//     cargo xtask dist && cargo build --release
//     node xtask/pictures.mjs target/release/covary [ID…]

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { chapters, initSync, Planner } from "../build/wasm/covary.js";
import { findChromium } from "./browsers.mjs";

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

const FOLDER = path("www/home/pictures");
const PICTURE = { width: 384, height: 240, margin: 14, quality: 0.62 };
/** Boxes in more colours than this are the cells of a map, and not the ticks of a raster. */
const MAX_SERIES = 16;
const SHORTER = 4;
/** If the shortened run is over sooner, the whole one is worth its time. */
const QUICK_MS = 700;
/** A run that takes longer is given up, and its theory is drawn alone. */
const MAX_RUN_MS = Number(process.env.MAX_RUN_S ?? 60) * 1000;

/** Fewer trials if there are many, and else shorter ones. */
function shortening({ parameters, sweep }) {
  const free = (name) => name in parameters && !sweep.some((axis) => name in axis);
  if (free("trials") && parameters.trials >= 2 * SHORTER) {
    return ["--set", `trials=${Math.ceil(parameters.trials / SHORTER)}`];
  }
  const length = ["duration_s", "duration"].find(free);
  return length ? ["--set", `${length}=${Math.ceil(parameters[length] / SHORTER)}`] : [];
}

/** The SVG of the first of `figures` that a lesson's run draws, or of the first part of it. */
async function simulated(binary, id, experiment, figures) {
  const scratch = await mkdtemp(join(tmpdir(), "covary-"));
  const run = (name, flags, timeout = MAX_RUN_MS) => {
    const [out, started] = [join(scratch, name), Date.now()];
    const options = { timeout, killSignal: "SIGKILL", encoding: "utf8", maxBuffer: 1 << 28 };
    const { status, stderr, error } = spawnSync(
      binary,
      ["run", id, "--out", out, ...flags],
      options,
    );
    return { out, ms: Date.now() - started, finished: status === 0, fault: error ?? stderr };
  };
  try {
    const short = run("short", shortening(experiment));
    if (!short.finished) console.warn(`${id} is drawn from theory alone: ${short.fault}`);
    let result = short;
    if (!short.finished) result = run("theory", ["--theory-only"], 0);
    else if (short.ms < QUICK_MS) result = run("whole", [], 0);
    const { out, finished, fault } = result;
    if (!finished) throw new Error(`it did not run: ${fault}`);
    const files = (await readdir(out)).filter((name) => name.endsWith(".svg")).sort();
    const named = (figure) => [
      ...files.filter((name) => name === `${figure}.svg`),
      ...files.filter((name) => name.startsWith(`${figure}-`)),
    ];
    const [file] = figures.flatMap(named);
    if (!file) throw new Error(`the run drew none of ${figures.join(", ")}`);
    return await readFile(join(out, file), "utf8");
  } finally {
    await rm(scratch, { recursive: true });
  }
}

/** Only the page opens a lesson's recording. */
async function recorded(browser, id) {
  const page = await browser.newPage();
  await page.goto(`${new URL("../dist/index.html", import.meta.url)}?workers=1#${id}`);
  const figure = page.locator('covary-spikes[state="done"] covary-figure').first();
  await figure.getByRole("button", { name: /^Data and exports/ }).click({ timeout: MAX_RUN_MS });
  const download = page.waitForEvent("download");
  await figure.getByRole("button", { name: "Save as SVG" }).click();
  const svg = await readFile(await (await download).path(), "utf8");
  await page.close();
  return svg;
}

/** Runs in the browser: the plot area alone, without words and with bolder lines, as WebP. */
async function thumbnail([text, isMap, { width, height, margin, quality }]) {
  document.body.innerHTML = text;
  const svg = document.querySelector("svg");
  for (const words of svg.querySelectorAll("text")) words.remove();
  svg.querySelector(":scope > rect").remove();
  // The axes are hairlines with ticks, in the ink of the frame.
  const axes = [...svg.querySelectorAll('path[fill="#1c1f24"][fill-opacity="0.80"]')];
  const [across, up] = [/^M(\d+) \d+h(\d{3,})v\d\dh/, /^M\d+ (\d+)h\d\dv(\d{3,})h/].map((shape) =>
    axes
      .flatMap((axis) => axis.getAttribute("d").split(/(?=M)/))
      .map((box) => shape.exec(box))
      .find(Boolean),
  );
  if (!across || !up) throw new Error("its axes were not found in the SVG");
  const corner = new DOMPoint(Number(across[1]), Number(up[1]));
  const { x, y } = corner.matrixTransform(
    svg.getScreenCTM().inverse().multiply(axes[0].getScreenCTM()),
  );
  const [plotWidth, plotHeight] = [Number(across[2]), Number(up[2])];
  for (const axis of axes) axis.remove();
  for (const line of svg.querySelectorAll("[stroke-width]")) {
    line.setAttribute("stroke-width", 1.9 * line.getAttribute("stroke-width"));
  }
  // Marks that are few and small would be lost, so they get an outline in their own colour.
  for (const marks of svg.querySelectorAll("path:not([stroke], [fill-opacity])")) {
    if (isMap || marks.getAttribute("d").split("M").length > 150) continue;
    marks.setAttribute("stroke", marks.getAttribute("fill"));
    marks.setAttribute("stroke-width", 22);
  }
  // A square stays square, and of a long strip only the middle fits.
  const aspect = plotWidth / plotHeight;
  const fit = aspect < 1.1 ? "xMidYMid meet" : aspect > 2.2 ? "xMidYMid slice" : "none";
  const inner = {
    width: aspect < 1.1 ? (height - 2 * margin) * aspect : width - 2 * margin,
    height: height - 2 * margin,
  };
  const frame = {
    ...inner,
    viewBox: [x, y, plotWidth, plotHeight].join(" "),
    preserveAspectRatio: fit,
  };
  for (const [name, value] of Object.entries(frame)) svg.setAttribute(name, value);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d");
  context.fillStyle = "#fff";
  if (!isMap) context.fillRect(0, 0, width, height);
  context.drawImage(image, Math.round((width - inner.width) / 2), margin);
  return canvas.toDataURL("image/webp", quality).split(",")[1];
}

const [binary, ...chosen] = process.argv.slice(2);
initSync({ module: await readFile(path("build/wasm/covary_bg.wasm")) });
const all = chapters().flatMap(({ path, variants }) => [...path, ...variants]);
if (!binary || !existsSync(binary) || !chosen.every((id) => all.includes(id))) {
  console.error("usage: node xtask/pictures.mjs BINARY [ID…], with the ids of `covary list`");
  process.exit(2);
}

await mkdir(FOLDER, { recursive: true });
for (const file of await readdir(FOLDER)) {
  if (!all.includes(file.split(".")[0])) await rm(join(FOLDER, file));
}
const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage();
for (const id of chosen.length > 0 ? chosen : all) {
  try {
    const planner = new Planner(JSON.stringify({ base: id }));
    const { lesson, experiment } = JSON.parse(planner.setup());
    const figures = [...lesson.lead, ...planner.view().figures.map((figure) => figure.id)];
    planner.free();
    const svg = lesson.recording
      ? await recorded(browser, id)
      : await simulated(binary, id, experiment, figures);
    // Dark mode inverts a picture, but a map's colours are its data: it gets no paper instead.
    const isMap = new Set(svg.match(/fill="#\w+" shape-rendering/g)).size > MAX_SERIES;
    const picture = Buffer.from(await page.evaluate(thumbnail, [svg, isMap, PICTURE]), "base64");
    const [file, other] = isMap ? [`${id}.map`, id] : [id, `${id}.map`];
    await writeFile(join(FOLDER, `${file}.webp`), picture);
    await rm(join(FOLDER, `${other}.webp`), { force: true });
    console.log(`${id}: ${picture.length} bytes`);
  } catch (error) {
    console.error(`${id} has no new picture: ${error.message}`);
    process.exitCode = 1;
  }
}
await browser.close();
