// Every view on a laptop and a phone, in the light and in the dark.

import assert from "node:assert/strict";
import { test } from "node:test";

import { becomes, blank, choose, isInSight, linkTo, PAGE, PHONE, report, sample, showView } from "./playground-support.js";
import { inaccessible, overflows, whilelv, withPage } from "./support.js";

const LAPTOP = { width: 1366, height: 740 };

for (const [colorScheme, viewport] of [["light", LAPTOP], ["dark", LAPTOP], ["light", PHONE], ["dark", PHONE]]) {
  test(`every view fits ${viewport.width} px and passes axe-core, in the ${colorScheme}`, async () => {
    await withPage(PAGE, { ...linkTo(sample("countdown.while"), { ask: "flow,genkill,equations,iterations,sets" }), colorScheme, viewport }, async (page) => {
      const passes = async (state, selector) => {
        await page.locator(selector).first().waitFor();
        assert.deepEqual([state, await inaccessible(page), await overflows(page)], [state, [], false]);
      };
      await passes("sets", "#drawing:not(.stale) svg");
      await page.check("#rules");
      await page.locator("#rows .rule").first().waitFor();
      await page.locator("#rows button").nth(2).click();
      await passes("reasons", "#why li");
      await page.keyboard.press("Escape");
      await page.click("#options");
      await passes("options", "#settings");
      await page.click("#help-syntax");
      await passes("help", "#help-panel pre");
      await page.keyboard.press("Escape");
      await page.selectOption("#subject", "dominators");
      await passes("dominators", "#structure svg");
      await page.selectOption("#subject", "optimised");
      await passes("optimised", ".changes");

      await showView(page, "practice");
      await blank(page, "LVin(1)").fill("x");
      await blank(page, "LVout(1)").fill("{?!");
      await page.click("#check");
      await passes("practice", "#verdict b");
      await showView(page, "learn");
      await blank(page, "LVin(1)").waitFor();
      await page.click("#hint");
      await passes("learn", ".feedback.hint");
      await showView(page, "steps");
      await report(page);
      await passes("steps", "#report");

      await showView(page, "sets");
      await page.selectOption("#analysis", "mine.dfa");
      await page.click("#test");
      await passes("own analysis", "#test-result pre");
      await page.getByRole("button", { name: "Open", exact: true }).click();
      await passes("open", "#programs .entry");
      await page.keyboard.press("Escape");
      await choose(page, "Save", "Save a copy of this page");
      await passes("copy", "dialog[open]");
    });
  });
}

test("Options covers none of the sets, and cuts none of its words", async () => {
  for (const viewport of [LAPTOP, { width: 900, height: 700 }, PHONE]) {
    await withPage(PAGE, { ...linkTo(sample("countdown.while"), { analysis: "interval" }), viewport }, async (page) => {
      await page.locator("#rows button").first().waitFor();
      await page.click("#options");
      for (const set of await page.locator("#rows button").all()) assert.ok(await isInSight(set), `at ${viewport.width} px`);
      const cut = await page.locator("#settings select:visible").evaluateAll((menus) => menus.filter((menu) => {
        const room = menu.offsetWidth;
        menu.style.width = "max-content";
        return menu.offsetWidth > room;
      }).map(({ name }) => name));
      assert.deepEqual(cut, []);
    });
  }
});

test("on a phone, reasons open on the screen with their set", async () => {
  await withPage(PAGE, { ...linkTo(whilelv(["generate", "--blocks", "30"])), viewport: PHONE }, async (page) => {
    for (const at of [0, 31, 59]) {
      const set = page.locator("#rows button").nth(at);
      await set.click();
      await page.getByText(`(${Math.floor(at / 2) + 1}) =`).waitFor();
      await becomes(async () => [await isInSight(page.locator("#why li").first()), await isInSight(set)], [true, true]);
      await page.click("#close-why");
    }
  });
});
