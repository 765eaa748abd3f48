import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium, firefox } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BINARY = process.env.WHILELV ?? join(ROOT, "target/debug/whilelv");

export const folder = mkdtempSync(join(tmpdir(), "whilelv-"));
const downloadsPath = join(folder, "downloads");
mkdirSync(downloadsPath);
let pages = 0;

/** `WHILELV_BROWSER=firefox` runs the suite in Firefox. */
export const IS_FIREFOX = process.env.WHILELV_BROWSER === "firefox";

/** The options of a test that Firefox skips, as in `test(name, chromiumOnly("turns scripts off"), …)`. */
export const chromiumOnly = (reason) => ({ skip: IS_FIREFOX && `only Chromium: ${reason}` });

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)).find(existsSync);

function launch(colorScheme) {
  if (!IS_FIREFOX) {
    return chromium.launch({ downloadsPath, executablePath: process.env.CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean) });
  }
  // The system's Firefox is driven through WebDriver BiDi. From 1.65 on, Playwright opens each page
  // with a command for the colour scheme that Firefox ESR lacks, so package.json pins 1.64.
  return firefox.launch({
    downloadsPath,
    channel: "moz-firefox",
    executablePath: process.env.FIREFOX ?? ["firefox-esr", "firefox"].map(onPath).find(Boolean),
    firefoxUserPrefs: {
      "layout.css.prefers-color-scheme.content-override": colorScheme === "dark" ? 0 : 1,
      // Playwright waits for ever if Back gives a page that was kept alive.
      "browser.sessionhistory.max_total_viewers": 0,
    },
  });
}

export const browser = await launch("light");

/** Firefox takes its colour scheme at launch, so dark pages have a Firefox of their own. */
let darkFirefox;

async function newPage(options) {
  if (!IS_FIREFOX || options.colorScheme !== "dark") return browser.newPage(options);
  darkFirefox ??= await launch("dark");
  return darkFirefox.newPage(options);
}

after(async () => {
  await browser.close();
  await darkFirefox?.close();
  rmSync(folder, { recursive: true });
});

export function whilelv(args, input = "") {
  return execFileSync(BINARY, args, { cwd: ROOT, input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}

/** The JSON of a command that ends with 1 when it finds faults. */
export function judged(args, input = "") {
  return JSON.parse(spawnSync(BINARY, [...args, "--format", "json"], { cwd: ROOT, input, encoding: "utf8" }).stdout);
}

/** Opens a page from file://, and afterwards checks that it logged no error and made no request. */
export async function withPage(path, { hash = "", ...options }, use) {
  const page = await newPage({ viewport: { width: 1400, height: 850 }, ...options });
  const [url, trouble] = [pathToFileURL(path).href, []];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("dialog", (dialog) => trouble.push(dialog.message()));
  page.on("request", (request) => request.url().split("#")[0] === url || request.url().startsWith("blob:") || trouble.push(request.url()));
  await page.goto(url + hash);
  await use(page, path);
  await page.close();
  assert.deepEqual(trouble, []);
}

export async function withReport(args, { input, ...options }, use) {
  const path = join(folder, `${pages++}.html`);
  whilelv(["report", ...args, "-o", path], input);
  await withPage(path, options, use);
}

/** The rules of axe-core that a page or a frame breaks. */
export async function inaccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ iframes: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).slice(0, 3)}`);
}

/** The contents of the files that an action saves, in no order. Playwright misses Firefox's download events. */
export async function savedBy(action, count = 1) {
  const before = readdirSync(downloadsPath);
  await action();
  for (let waits = 0; waits < 600; waits++) {
    const paths = readdirSync(downloadsPath).filter((name) => !before.includes(name)).map((name) => join(downloadsPath, name));
    const isWhole = (path) => !/\.(part|crdownload)$/.test(path) && statSync(path, { throwIfNoEntry: false })?.size > 0;
    if (paths.length >= count && paths.every(isWhole)) return paths.map((path) => readFileSync(path, "utf8"));
    await sleep(100);
  }
  assert.fail(`fewer than ${count} files were saved`);
}

/** Whether the page must be scrolled sideways. */
export function overflows(page) {
  return page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);
}

/** The text of the page when it is printed on A4. `flags` are for pdftotext. */
export async function printed(page, flags = []) {
  // Playwright gives Firefox a number of inches, which that takes for centimetres.
  const input = await page.pdf(IS_FIREFOX ? { width: "21in", height: "29.7in" } : { format: "A4" });
  assert.match(execFileSync("pdfinfo", ["-"], { input, encoding: "utf8" }), /Page size: +59\d[.\d]* x 84\d/);
  return execFileSync("pdftotext", [...flags, "-", "-"], { input, encoding: "utf8" }).replace(/[ﬀ-ﬄ]/g, (ligature) => ligature.normalize("NFKC"));
}
