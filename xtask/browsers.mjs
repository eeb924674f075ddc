// Finds the browsers that the tests and the benchmark drive.

import { existsSync } from "node:fs";
import { machine } from "node:os";
import { delimiter, join } from "node:path";

function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The system's Chromium or Chrome. Given `undefined`, Playwright starts its own. */
export function findChromium() {
  return process.env.COVARY_CHROMIUM ?? onPath(["chromium", "google-chrome", "chromium-browser"]);
}

/** WebKitGTK's driver, its small browser, and the program that gives them a screen. */
export function findWebKit() {
  const [driver, xvfb] = [onPath(["WebKitWebDriver"]), onPath(["Xvfb"])];
  const roots = [`/usr/lib/${machine()}-linux-gnu`, "/usr/libexec", "/usr/lib"];
  const versions = ["webkit2gtk-4.1", "webkit2gtk-4.0", "webkitgtk-6.0"];
  const places = roots.flatMap((root) => versions.map((name) => join(root, name, "MiniBrowser")));
  const browser = places.find(existsSync);
  return driver && xvfb && browser ? { driver, xvfb, browser } : undefined;
}

/** The system's Firefox, if there is one. */
export function findFirefox() {
  const onMac = ["/Applications/Firefox.app/Contents/MacOS/firefox"].find(existsSync);
  return process.env.COVARY_FIREFOX ?? onPath(["firefox-esr", "firefox"]) ?? onMac;
}
