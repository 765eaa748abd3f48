// How long the playground takes from a keystroke to its sets. Run `web/build` first, and
// `npm ci` in tests/browser.

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const ROOT = new URL("..", import.meta.url);
const { chromium } = createRequire(new URL("tests/browser/", ROOT))("playwright-core");
const KEYSTROKES = 60;

const generate = ["run", "--quiet", "--", "generate", "--blocks", "200", "--variables", "12"];
const program = execFileSync("cargo", generate, { cwd: ROOT, encoding: "utf8" });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const page = await browser.newPage();
await page.goto(`${new URL("target/web/whilelv.html", ROOT)}#program=${encodeURIComponent(`${program.trimEnd()}, q`)}`);
await page.locator("#rows tr").nth(199).waitFor();
await page.locator("#drawing svg").waitFor();
await page.getByRole("textbox", { name: "Program" }).focus();
await page.keyboard.press("Control+End");

const session = await page.context().newCDPSession(page);
await session.send("Performance.enable", { timeDomain: "threadTicks" });

/** @returns {Promise<number>} The milliseconds that the page's own thread has worked. Other load changes that little. */
async function processorTime() {
  const { metrics } = await session.send("Performance.getMetrics");
  return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
}

// The keystroke renames a variable that is live everywhere, so nearly all 400 sets change.
const times = [];
const before = await processorTime();
for (let count = 0; count < KEYSTROKES; count++) {
  await page.evaluate(() => {
    globalThis.measured = new Promise((resolve) => {
      addEventListener("keydown", ({ timeStamp }) => {
        const afterPaint = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        new MutationObserver((_, observer) => afterPaint() && observer.disconnect()).observe(document.getElementById("rows"), { subtree: true, childList: true, characterData: true });
      }, { once: true, capture: true });
    });
  });
  await page.keyboard.press(count % 2 === 0 ? "q" : "Backspace");
  times.push(await page.evaluate(() => globalThis.measured));
  await page.waitForTimeout(100);
}
const work = ((await processorTime()) - before) / KEYSTROKES;
await browser.close();

times.sort((a, b) => a - b);
const at = (share) => times[Math.floor(share * (KEYSTROKES - 1))].toFixed(0);
console.log(`from a keystroke to the painted sets, at 200 blocks: median ${at(0.5)} ms, 90% within ${at(0.9)} ms, slowest ${at(1)} ms`);
console.log(`processor time of the page's thread: ${work.toFixed(0)} ms for each keystroke`);
