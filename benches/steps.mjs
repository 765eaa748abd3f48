// How long the playground takes to open "Graph and steps" on 1,000 blocks, from the click to the
// painted page. Run `web/build` first, and `npm ci` in tests/browser.

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const ROOT = new URL("..", import.meta.url);
const { chromium } = createRequire(new URL("tests/browser/", ROOT))("playwright-core");
const ANALYSES = process.argv.length > 2 ? process.argv.slice(2) : ["lv", "rd", "cp", "interval"];
const ROUNDS = 5;

const generate = ["run", "--quiet", "--", "generate", "--blocks", "1000", "--variables", "12"];
const program = execFileSync("cargo", generate, { cwd: ROOT, encoding: "utf8" });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });

/**
 * Each round has a new page, so nothing has been kept from the one before.
 * @param {string} analysis
 * @returns {Promise<number>} Milliseconds.
 */
async function timeToOpen(analysis) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  // The frame notes the time itself, since Playwright looks only twice a second.
  await page.addInitScript(() => {
    globalThis.painted = new Promise((resolve) => {
      addEventListener("load", () => requestAnimationFrame(() => setTimeout(() => resolve(Date.now()))));
    });
  });
  const options = encodeURIComponent(JSON.stringify({ analysis }));
  await page.goto(`${new URL("target/web/whilelv.html", ROOT)}#program=${encodeURIComponent(program)}&options=${options}`);
  await page.locator("#rows tr").nth(999).waitFor();
  await page.waitForTimeout(1000);

  const clicked = await page.$eval("button[data-view=steps]", (button) => {
    const now = Date.now();
    button.click();
    return now;
  });
  const counter = page.frameLocator("iframe").locator("#counter");
  await counter.waitFor({ timeout: 120_000 });
  const painted = await counter.evaluate(() => globalThis.painted);
  await page.close();
  return painted - clicked;
}

for (const analysis of ANALYSES) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timeToOpen(analysis));
  times.sort((a, b) => a - b);
  console.log(`the steps of ${analysis} on 1,000 blocks: quickest ${times[0]} ms, median ${times[ROUNDS >> 1]} ms`);
}
await browser.close();
