import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BINARY = process.env.WHILELV ?? join(ROOT, "target/debug/whilelv");

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)).find(existsSync);
const executablePath = process.env.CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean);
export const browser = await chromium.launch({ executablePath });

export const folder = mkdtempSync(join(tmpdir(), "whilelv-"));
let pages = 0;

after(async () => {
  await browser.close();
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
  const page = await browser.newPage({ viewport: { width: 1400, height: 850 }, ...options });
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
