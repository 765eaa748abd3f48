// The report under a pointer, a finger and a keyboard.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inaccessible, overflows, whilelv, withReport } from "./support.js";

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const PHONE = { viewport: { width: 360, height: 700 } };
const input = whilelv(["generate", "--blocks", "40", "--variables", "18"]);

const heightOf = async (page, selector) => (await page.locator(selector).boundingBox()).height;
const focused = (page) => page.evaluate(() => `${document.activeElement.closest("tr")?.dataset.block} ${document.activeElement.tagName}`);

/** Whether the element is on the screen, and nothing covers its top or its middle. */
const isSeen = (locator) => locator.evaluate((element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [y + 3, y + height / 2].every((down) => element.contains(document.elementFromPoint(x + Math.min(width / 2, 20), down)));
});

test("a graph with procedures has text that can be read, and can be enlarged", async () => {
  for (const screen of [LAPTOP, PHONE]) {
    await withReport(["samples/recursion.while"], screen, async (page) => {
      const fontSize = () => page.$eval("#graph svg", (svg) => (svg.getAttribute("font-size") * svg.getBoundingClientRect().width) / svg.viewBox.baseVal.width);
      const first = await fontSize();
      assert.ok(first >= 13, `${first} px`);
      await page.getByRole("button", { name: "Larger" }).click();
      assert.ok((await fontSize()) > first * 1.2);
      for (let clicks = 0; clicks < 2; clicks++) await page.getByRole("button", { name: "Smaller" }).click();
      assert.ok((await fontSize()) < first);
      assert.equal(await overflows(page), false);
      if (screen === PHONE) return;
      await page.getByRole("button", { name: "Wide" }).click();
      assert.ok((await page.locator("#graph").boundingBox()).width > 850);
    });
  }
});

test("Registers opens in sight, and leaves the other panes their height", async () => {
  await withReport(["samples/c-style.while"], LAPTOP, async (page) => {
    const height = await heightOf(page, "#sets");
    await page.click(".registers summary");
    await page.waitForFunction(() => scrollY > 0);
    assert.ok(height > 400);
    assert.equal(await heightOf(page, "#sets"), height);
    assert.ok(await isSeen(page.getByRole("heading", { name: "Interference graph" })));
  });
});

test("whatever is cut can be opened: in the table, in an equation, and the list of equations", async () => {
  const { blocks } = JSON.parse(whilelv(["run", "-", "--analysis", "rd", "--format", "json"], input));
  await withReport(["-", "--analysis", "rd"], { input }, async (page) => {
    const [entry, exit] = [0, 1].map((cell) => page.locator(".set").nth(cell));
    await entry.getByRole("button", { name: /^… \d+ more$/ }).click();
    assert.deepEqual(await entry.locator(".fact").allTextContents(), blocks[0].entry);
    await exit.locator(".more").focus();
    await page.keyboard.press("Enter");
    assert.deepEqual([await exit.locator(".fact").allTextContents(), await focused(page)], [blocks[0].exit, "0 TR"]);

    await page.keyboard.press("Home");
    await page.keyboard.press("ArrowRight");
    const changes = Number(/^\d+/.exec(await page.innerText("#explanation")));
    await page.locator(".result .more").first().click();
    assert.deepEqual(await page.locator(".result").first().locator(".fact").allTextContents(), blocks[0].entry);
    await page.locator("#explanation > .more").click();
    assert.ok(changes > 12);
    assert.equal(await page.locator(".equation").count(), changes);
  });
});

test("a click on a row that is half in sight is not lost", async () => {
  await withReport(["-", "--analysis", "rd"], { input, ...LAPTOP }, async (page) => {
    const { x, y, text } = await page.evaluate(() => {
      const [pane, fact] = [document.querySelector("#sets .pane"), document.querySelector('tr[data-block="20"] .fact')];
      pane.scrollTop += fact.getBoundingClientRect().bottom + 4 - pane.getBoundingClientRect().bottom;
      const { left, top } = fact.getBoundingClientRect();
      return { x: left + 8, y: top + 8, text: fact.textContent };
    });
    await page.mouse.click(x, y, { delay: 60 });
    assert.ok((await page.innerText("#explanation")).startsWith(`${text} is boxed wherever it holds. RDin(21)`));
  });
});

test("a row far down a long table has its facts, and their marks, once it is in sight", async () => {
  await withReport(["-", "--analysis", "rd"], { input: `y := 1; ${"print y; ".repeat(150)}` }, async (page) => {
    await page.getByText("(y,1)").first().click();
    await page.locator("#sets tr").last().scrollIntoViewIfNeeded();
    await page.locator('tr[data-block="150"] .fact.chosen').last().click();
    assert.match(await page.innerText("#explanation"), /RDout\(151\)/);
  });
});

test("on a phone, stepping follows the current row, and a reason opens in sight", async () => {
  await withReport(["-"], { input, ...PHONE }, async (page) => {
    await page.selectOption("#method", "Worklist");
    await page.click("#first");
    for (let step = 0; step < 45; step++) {
      await page.keyboard.press("ArrowRight");
      assert.ok(await isSeen(page.locator("tr.current")), `step ${step + 1}`);
    }
    await page.keyboard.press("End");
    await page.locator('tr[data-block="30"] .fact').first().click();
    assert.match(await page.innerText("#explanation"), /is in LVin\(31\) because/);
    assert.ok(await isSeen(page.locator("#explanation p")));
  });
});

test("the stepping keys work at once, and straight after a choice in a menu", async () => {
  await withReport(["samples/countdown.while"], {}, async (page) => {
    await page.keyboard.press("ArrowLeft");
    assert.equal(await page.innerText("#counter"), "Step 4 of 5");
    await page.focus("#method");
    await page.selectOption("#method", "Worklist");
    for (const key of ["Home", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
    assert.equal(await page.inputValue("#method"), "Worklist");
    assert.match(await page.innerText("#counter"), /^Step 1 of/);
  });
});

test("Esc, Shift+Tab and a step keep the place in the table", async () => {
  await withReport(["-"], { input, ...LAPTOP }, async (page) => {
    await page.selectOption("#method", "Worklist");
    await page.keyboard.press("ArrowLeft");
    const fact = page.locator('tr[data-block="30"] .fact').first();
    await fact.click();
    await page.keyboard.press("Escape");
    assert.deepEqual([await focused(page), await isSeen(fact), await page.locator(".chosen").count()], ["30 SPAN", true, 0]);
    await page.keyboard.press("Shift+Tab");
    assert.equal(await focused(page), "30 TR");
    await page.keyboard.press("Shift+Tab");
    assert.doesNotMatch(await focused(page), /^\d/);
    await page.keyboard.press("Tab");
    assert.equal(await focused(page), "30 TR");
    for (const key of ["Tab", "Home", "End", "ArrowDown"]) await page.keyboard.press(key);
    assert.deepEqual([await focused(page), await isSeen(page.locator("tr:focus"))], ["31 TR", true]);
  });
});

test("the cells of a wrapped row begin at its top", async () => {
  await withReport(["-", "--analysis", "rd"], { input }, async (page) => {
    const spread = () => page.$eval("#sets tbody tr", (row) => {
      const tops = [...row.querySelectorAll("code, .set > :first-child")].map((part) => part.getClientRects()[0].top);
      return Math.max(...tops) - Math.min(...tops);
    });
    assert.ok((await heightOf(page, '#sets tr[data-block="0"]')) > 60);
    assert.ok((await spread()) < 5);
    await page.click("#practice");
    await page.getByLabel("RDin(1)").fill("(a,?), ".repeat(30));
    assert.ok((await spread()) < 5);
  });
});

test("after the browser's Back the menus name what is shown, and using the page adds no history", async () => {
  await withReport(["samples/countdown.while"], {}, async (page) => {
    const state = () => page.evaluate(() => ["analysis", "method", "slider"].map((id) => document.getElementById(id).value).concat(document.getElementById("screen").innerText));
    const length = await page.evaluate(() => history.length);
    await page.selectOption("#analysis", "rd");
    await page.selectOption("#method", "Worklist");
    await page.click("#back");
    const left = await state();
    assert.equal(await page.evaluate(() => history.length), length);
    await page.goto("about:blank");
    await page.evaluate(() => history.back());
    await page.getByRole("heading", { name: "Reaching definitions" }).waitFor();
    assert.deepEqual(await state(), left);
  });
});

test("every view fits its screen and passes axe-core, in the light and in the dark", async () => {
  for (const options of [{ ...LAPTOP, colorScheme: "light" }, { ...PHONE, colorScheme: "dark" }]) {
    await withReport(["samples/jumps.while", "--by", "block", "--analysis", "rd"], options, async (page) => {
      const check = async () => assert.deepEqual([await inaccessible(page), await overflows(page)], [[], false]);
      await page.selectOption("#method", "Worklist");
      await page.click("#back");
      await page.click(".registers summary");
      await check();
      await page.getByRole("button", { name: "rest", exact: true }).click();
      await check();
      await page.click("#practice");
      for (const [at, text] of ["{}", "what?"].entries()) await page.locator("textarea").nth(at).fill(text);
      await page.keyboard.press("Enter");
      await check();
    });
  }
});
