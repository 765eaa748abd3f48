// The report's Practice.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, withReport } from "./support.js";

const COUNTDOWN = ["samples/countdown.while"];

const field = (page, name) => page.getByLabel(name, { exact: true });
const verdict = (page, name) => page.locator(".set", { has: field(page, name) }).locator("output").textContent();

async function answer(page, name, text) {
  await field(page, name).fill(text);
  await page.keyboard.press("Enter");
  return verdict(page, name);
}

test("practice hides the sets, marks each cell, and takes back a verdict when the cell is edited", async () => {
  await withReport(COUNTDOWN, {}, async (page) => {
    await page.click("#practice");
    assert.doesNotMatch(await page.innerText("main"), /\{x|never read/);
    assert.equal(await answer(page, "LVout(1)", "y,x"), "✓ right");
    assert.equal(await answer(page, "LVin(1)", "{x}"), "✗ 1 missing, 1 extra");
    assert.equal(await answer(page, "LVin(2)", "{x, z}"), "? not understood: z");
    assert.equal(await answer(page, "LVin(4)", "{ }"), "✓ right");
    assert.equal(await page.innerText("#score"), "2 of 8 right");
    await page.keyboard.type("x");
    assert.deepEqual([await verdict(page, "LVin(4)"), await page.innerText("#score")], ["", "1 of 8 right"]);
    await page.selectOption("#analysis", "rd");
    assert.equal(await answer(page, "RDin(1)", "{(y, ?), (x,?)}"), "✓ right");
    assert.equal(await answer(page, "RDin(1)", "{(y,?), (x,2)}"), "✗ 1 missing, 1 extra");
    await page.selectOption("#analysis", "vb");
    assert.equal(await answer(page, "VBin(3)", "{x-1}"), "✓ right");
    await page.click("#practice");
    assert.equal(await page.locator(".set").nth(4).innerText(), "{x - 1}");
  });
});

test("practice states its notation, and calls nothing else wrong", async () => {
  await withReport(["-"], { input: "read y; x := 0; while y > x do x := x + 1; if x < 0 then print x" }, async (page) => {
    await page.click("#practice");
    assert.match(await answer(page, "LVin(3)", "{x} ⋃ {y}"), /^\? not understood/);
    await page.selectOption("#analysis", "interval");
    assert.equal(await page.locator(".current").count(), 0, "no visit of the solver is marked");
    assert.match(await page.innerText("#practice-bar"), /\{x=\[1,1\], y=\[0,\+inf\]\}.*Leave out a variable.*-inf or \+inf.*⊥ or bottom/);
    for (const [name, text, expected] of [
      ["INTin(3)", "{x = [0, +inf]}", "✓ right"],
      ["INTin(3)", "x=[0,Inf]", "? not understood: x=[0,Inf]"],
      ["INTin(3)", "x=[0,+inf], y=Top", "? not understood: y=Top"],
      ["INTin(3)", "x=[0,+inf], y=[-inf,+inf]", "? not understood: y=[-inf,+inf]"],
      ["INTin(3)", "x=[0,77]", "✗ 1 missing, 1 extra"],
      ["INTin(1)", "⊥", "✗ 1 extra"],
      ["INTin(6)", "bottom", "✓ right"],
      ["INTin(6)", "{}", "✓ right"],
    ]) {
      assert.equal(await answer(page, name, text), expected);
    }
  });
});

test("practice never contradicts grade, and reads what the table shows", async () => {
  const { program, cells } = JSON.parse(readFileSync(join(ROOT, "tests/notations.json"), "utf8"));
  await withReport(["-"], { input: program }, async (page) => {
    const verdicts = (cell, texts) => page.locator(".set").nth(cell).evaluate((element, all) => all.map((value) => {
      Object.assign(element.firstChild, { value }).dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
      return element.lastChild.value[0];
    }), texts);
    for (const { analysis, label, side, right, wrong } of cells) {
      const cell = 2 * (label - 1) + (side === "entry" ? 0 : 1);
      await page.selectOption("#analysis", analysis);
      const shown = await page.locator(".set").nth(cell).innerText();
      await page.click("#practice");
      assert.deepEqual(await verdicts(cell, [shown]), ["✓"]);
      const [onRight, onWrong] = [await verdicts(cell, right), await verdicts(cell, wrong)];
      assert.deepEqual([right.filter((_, at) => onRight[at] === "✗"), wrong.filter((_, at) => onWrong[at] === "✓")], [[], []]);
      assert.ok(onWrong.includes("✗"), `no wrong answer for ${analysis} is called so`);
      await page.click("#practice");
    }
  });
});

test("a reload stays in practice, with its analysis and its work", async () => {
  await withReport(COUNTDOWN, {}, async (page) => {
    await page.click("#practice");
    await page.selectOption("#analysis", "vb");
    await field(page, "VBin(3)").fill("{x - 1}");
    await page.reload();
    assert.deepEqual([await field(page, "VBin(3)").inputValue(), await verdict(page, "VBin(3)")], ["{x - 1}", "✓ right"]);
    assert.equal(await page.locator(".fact").count(), 0);
    await page.click("#practice");
    await page.reload();
    assert.equal(await page.locator("textarea").count(), 0);
  });
});

test("work that a released page has kept opens, and an answer from another tab is not overwritten", async () => {
  await withReport(COUNTDOWN, {}, async (page) => {
    await page.evaluate(() => localStorage.setItem("whilelv practice 917728057", '[["LVin(1)","{y}"]]'));
    await page.click("#practice");
    await answer(page, "LVin(4)", "{}");
    await page.reload();
    assert.deepEqual([await verdict(page, "LVin(1)"), await verdict(page, "LVin(4)")], ["✓ right", "✓ right"]);
  });
});
