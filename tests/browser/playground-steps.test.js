// The view "Graph and steps", Back, and printing.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { becomes, blank, expectedSets, linkTo, PAGE, report, sample, shows, showView } from "./playground-support.js";
import { browser, folder, inaccessible, printed, whilelv, withPage } from "./support.js";

const PROGRAM_TO_PRINT = ["generate", "--blocks", "25", "--variables", "8"];

const definitionsIn = (text) => (text.match(/\(\w+,[\d?]+\)/g) ?? []).sort();

test("the steps are the report's own, and its keys work before a click inside", async () => {
  await withPage(PAGE, linkTo(sample("count-up.while"), { analysis: "interval" }), async (page) => {
    await showView(page, "steps");
    const frame = await report(page);
    await page.keyboard.press("Home");
    for (let step = 0; step < 6; step++) await page.keyboard.press("ArrowRight");
    assert.match(await frame.locator("#explanation").innerText(), /∇ .* = \{i=\[1,\+inf\]/);
    assert.deepEqual([await frame.locator("#graph .block").count(), await frame.locator(".registers").count(), await frame.locator("#practice").count()], [4, 1, 0]);
    assert.deepEqual(await inaccessible(page.frames()[1]), []);
  });
});

test("where there are no steps, the view says why in the page's own words", async () => {
  await withPage(PAGE, linkTo("x := ", {}, "steps"), async (page) => {
    await page.getByRole("button", { name: "Go to the program and its sets" }).click();
    await page.getByText("error, line 1").waitFor();
  });
  await withPage(PAGE, linkTo("skip;".repeat(3000), {}, "steps"), async (page) => {
    await page.getByText("too large").waitFor();
    assert.doesNotMatch(await page.innerText("#problem"), /whilelv|--/);
  });
  await withPage(PAGE, linkTo(sample("recursion.while"), { analysis: "interval", context: "exact" }, "steps"), async (page) => {
    await page.getByRole("button", { name: "Options ▸ Calls are told apart: by the last one" }).click();
    await page.selectOption("[name=context]", "");
    const explanation = await (await report(page)).locator("#explanation").innerText();
    assert.match(explanation, /Calls are told apart/);
    assert.doesNotMatch(explanation, /whilelv|--/);
    await page.selectOption("[name=context]", "0");
    assert.ok(Number(await (await report(page)).locator("#slider").getAttribute("max")) > 0);
  });
});

test("redrawing adds no history, and after Back the menus name what is shown", async () => {
  const elsewhere = join(folder, "elsewhere.html");
  writeFileSync(elsewhere, '<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,"><title>Elsewhere</title>');
  const text = sample("gcd.while");
  await withPage(PAGE, linkTo(text, {}, "steps"), async (page) => {
    await report(page);
    const length = await page.evaluate(() => history.length);
    for (const analysis of ["ae", "vb", "rd"]) {
      await page.selectOption("#analysis", analysis);
      await report(page);
    }
    const frame = await report(page);
    await frame.locator("#method").selectOption({ index: 1 });
    const shown = async () => {
      await report(page);
      return [await page.inputValue("#analysis"), await frame.locator("#title").innerText(), await frame.locator("#method").inputValue(), await frame.locator("#slider").getAttribute("max")];
    };
    const before = await shown();
    assert.deepEqual(before.slice(0, 2), ["rd", "Reaching definitions"]);
    assert.equal(await page.evaluate(() => history.length), length);

    page.removeAllListeners("request");
    await page.goto(pathToFileURL(elsewhere).href);
    await page.evaluate(() => history.back());
    await becomes(() => shown().catch(() => []), before);
    await showView(page, "sets");
    await shows(page, expectedSets(text, ["--analysis", "rd"]));
  });
});

test("on A4, the sets and the answers have every fact", async () => {
  const text = whilelv(PROGRAM_TO_PRINT);
  const sets = expectedSets(text, ["--analysis", "rd"]);
  await withPage(PAGE, linkTo(text, { analysis: "rd" }), async (page) => {
    await shows(page, sets);
    const paper = await printed(page, ["-layout"]);
    assert.deepEqual(definitionsIn(paper), definitionsIn(sets.join()));
    assert.match(paper, /Reaching definitions[^]*entry\s+exit/i);
    assert.ok(paper.replace(/\s/g, "").includes(text.replace(/\s/g, "")));

    await showView(page, "practice");
    await blank(page, "RDout(25)").fill(sets.at(-1));
    const written = definitionsIn(await printed(page, ["-layout"]));
    assert.ok(definitionsIn(sets.at(-1)).every((fact) => written.includes(fact)));
  });
});

test("on A4, the steps have every fact, and name their step", async () => {
  const text = whilelv(PROGRAM_TO_PRINT);
  // Firefox's driver cannot close a page that has been printed with a frame in it. So this one stays
  // until the browser ends.
  const page = await browser.newPage();
  await page.goto(pathToFileURL(PAGE).href + linkTo(text, { analysis: "rd" }, "steps").hash);
  const frame = await report(page);
  assert.deepEqual(definitionsIn(await printed(page, ["-layout"])), definitionsIn(expectedSets(text, ["--analysis", "rd"]).join()));
  for (const button of ["#first", "#next", "#next"]) await frame.locator(button).click();
  assert.match(await printed(page, ["-layout"]), /step 2 of/i);
});
