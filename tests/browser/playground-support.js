// What the tests of the playground share.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";

import { judged, ROOT } from "./support.js";

export const PAGE = join(ROOT, "target/web/whilelv.html");
export const PHONE = { width: 360, height: 700 };

export const sample = (name) => readFileSync(join(ROOT, "samples", name), "utf8");
export const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** The options of `withPage` that open a link. */
export function linkTo(text, options, view) {
  let hash = `#program=${encodeURIComponent(text)}`;
  if (options) hash += `&options=${encodeURIComponent(JSON.stringify(options))}`;
  if (view) hash += `&view=${view}`;
  return { hash };
}

/** Waits until `look` gives what is wanted, and otherwise fails with what it gave. */
export async function becomes(look, wanted) {
  for (let waits = 0; waits < 600 && !isDeepStrictEqual(await look(), wanted); waits++) await sleep(50);
  assert.deepEqual(await look(), wanted);
}

/** Each cell as the binary has it, in the form that tables show. */
export function expectedSets(text, flags = []) {
  const written = (block, side) => (block.bottom?.includes(side) ? "⊥" : block[side].length > 0 ? `{${block[side].join(", ")}}` : "∅");
  return judged(["run", "-", ...flags], text).blocks.flatMap((block) => [written(block, "entry"), written(block, "exit")]);
}

export const shows = (page, sets) => becomes(() => page.locator("#rows button").allTextContents(), sets);
export const hasText = (page, text) => becomes(async () => (await page.locator("#editor .cm-line").allTextContents()).join("\n"), text);
export const hasFocus = (locator) => becomes(() => locator.evaluate((element) => element === document.activeElement), true);

export async function replaceText(page, text, name = "Program") {
  await page.getByRole("textbox", { name, exact: true }).focus();
  await page.keyboard.press("Control+A");
  await insert(page, text);
}

/** In Firefox, Playwright's own `insertText` goes round the browser's editing. */
export async function insert(page, text) {
  await page.evaluate((inserted) => document.execCommand("insertText", false, inserted), text);
}

export async function showView(page, view) {
  await page.click(`nav [data-view=${view}]`);
}

export async function choose(page, menu, item) {
  await page.getByRole("button", { name: menu, exact: true }).click();
  await page.locator(":popover-open button:not(.link)", { hasText: item }).first().click();
}

export async function openExample(page, name) {
  await page.getByRole("button", { name: "Open", exact: true }).click();
  await page.locator("#examples button", { hasText: name }).click();
}

/** The titles under "Your programs", sorted. */
export async function listed(page) {
  await page.getByRole("button", { name: "Open", exact: true }).click();
  const titles = await page.locator("#programs .entry > span").allTextContents();
  await page.keyboard.press("Escape");
  return titles.sort();
}

/** Whether an element lies within the screen with nothing over its middle. */
export function isInSight(locator) {
  return locator.evaluate((element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const isInside = left >= 0 && top >= 0 && right <= innerWidth + 1 && bottom <= innerHeight + 1;
    return isInside && element.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
  });
}

/** A blank of the worksheet, once it takes answers. */
export const blank = (page, name, part = "sets") => page.locator(`#parts:not([inert]) textarea[data-part=${part}][aria-label="${name}"]`);
export const feedbackAt = (page, name, part = "sets") => page.locator(`td:has(textarea[data-part=${part}][aria-label="${name}"]) .feedback`);

export async function report(page) {
  await page.locator("#report[data-ready]").waitFor();
  return page.frameLocator("#report");
}
