// Work is never lost: the list of programs, tabs, full storage, and what earlier releases stored.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { becomes, blank, choose, file, hasText, linkTo, listed, openExample, PAGE, replaceText, report, sample, shows, showView } from "./playground-support.js";
import { browser, ROOT, withPage } from "./support.js";

const follow = (page, link) => page.evaluate(({ hash }) => (location.hash = hash), link);
const holds = (field, text) => becomes(() => field.inputValue(), text);

/** `use` gets a function that opens a tab. The tabs share their storage. */
async function withTabs(use) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 850 } });
  const errors = [];
  await use(async () => {
    const page = await context.newPage();
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(pathToFileURL(PAGE).href);
    return page;
  });
  await context.close();
  assert.deepEqual(errors, []);
}

/** Opens the page in a browser that holds only these keys. */
async function withStorage(keys, use) {
  await withTabs(async (openTab) => {
    const first = await openTab();
    await first.evaluate((entries) => {
      localStorage.clear();
      for (const [key, value] of entries) localStorage.setItem(key, typeof value === "string" ? value : JSON.stringify(value));
    }, Object.entries(keys));
    await use(await openTab());
  });
}

const stored = (path) => JSON.parse(readFileSync(join(ROOT, "tests/stored", path), "utf8"));

test("links, examples, files and new exercises each leave the other programs and their answers", async () => {
  await withPage(PAGE, {}, async (page) => {
    await replaceText(page, "mine := 1");
    await showView(page, "practice");
    await blank(page, "LVin(1)").fill("{first}");
    await follow(page, linkTo("one := 1", { analysis: "rd" }));
    await blank(page, "RDin(1)").fill("{second}");
    await follow(page, linkTo("two := 2"));
    await hasText(page, "two := 2");
    await openExample(page, "Factorial");
    await page.setInputFiles("#file", file("week1.while", "three := 3"));
    await hasText(page, "three := 3");
    for (const count of [1, 2]) {
      await page.click("#new-exercise");
      await becomes(async () => (await listed(page)).length, 4 + count);
    }
    await page.reload();
    assert.deepEqual(await listed(page), ["Exercise (starter)", "Exercise (starter)", "mine := 1", "one := 1", "two := 2", "week1.while"]);
    await choose(page, "Open", "mine := 1");
    await holds(blank(page, "LVin(1)"), "{first}");
    await follow(page, linkTo("one := 1", { analysis: "rd" }));
    await holds(blank(page, "RDin(1)"), "{second}");
    assert.equal((await listed(page)).length, 6);
  });
});

test("neither Undo nor a paste puts one program over another", async () => {
  await withPage(PAGE, linkTo("first := 1"), async (page) => {
    await page.getByRole("textbox", { name: "Program" }).focus();
    await page.keyboard.press("Control+A");
    await page.keyboard.press("Control+C");
    await follow(page, linkTo("second := 2"));
    await hasText(page, "second := 2");
    await page.getByRole("textbox", { name: "Program" }).focus();
    await page.keyboard.press("Control+Z");
    await hasText(page, "second := 2");
    await page.keyboard.press("Control+A");
    await page.keyboard.press("Control+V");
    await hasText(page, "first := 1");
    await page.keyboard.press("Control+Z");
    await hasText(page, "second := 2");
    assert.deepEqual(await listed(page), ["first := 1", "second := 2"]);
  });
});

test("answers belong to the text and the question that they were written for", async () => {
  await withPage(PAGE, linkTo("x := y", {}, "practice"), async (page) => {
    await blank(page, "LVin(1)").fill("{y}");
    await replaceText(page, "x := z");
    await page.getByText("1 answer for live variables, on another version of the program").waitFor();
    await holds(blank(page, "LVin(1)"), "");
    await page.keyboard.press("Control+Z");
    await holds(blank(page, "LVin(1)"), "{y}");

    await page.click("#options");
    await page.fill("[name=liveOut]", "x");
    await holds(blank(page, "LVin(1)"), "");
    await page.getByRole("button", { name: "Copy them here" }).click();
    await holds(blank(page, "LVin(1)"), "{y}");
    await blank(page, "LVout(1)").fill("{x}");
    await page.getByRole("button", { name: "Go back to that" }).click();
    await holds(page.locator("[name=liveOut]"), "");
    await holds(blank(page, "LVout(1)"), "");
    await page.getByText("2 answers for live variables, with other options").waitFor();
  });
});

test("each program has its own solver and step", async () => {
  await withPage(PAGE, linkTo(sample("gcd.while"), { analysis: "rd" }, "steps"), async (page) => {
    const place = async () => {
      const frame = await report(page);
      return [await frame.locator("#method").inputValue(), await frame.locator("#slider").inputValue()];
    };
    const frame = await report(page);
    await frame.locator("#method").selectOption({ index: 1 });
    for (const button of ["#first", "#next", "#next"]) await frame.locator(button).click();
    const left = await place();
    await openExample(page, "Factorial");
    assert.notEqual((await place())[0], left[0]);
    await choose(page, "Open", "Reaching definitions");
    await becomes(place, left);
    await page.reload();
    await becomes(place, left);
  });
});

test("two tabs on one program keep both versions, and each its own after a reload", async () => {
  await withTabs(async (openTab) => {
    const one = await openTab();
    await replaceText(one, "print a");
    await becomes(() => listed(one), ["print a"]);
    const other = await openTab();
    await hasText(other, "print a");
    await replaceText(other, "print b");
    await becomes(() => listed(other), ["print a", "print b"]);
    await one.bringToFront();
    await replaceText(one, "print c");
    for (const [page, text] of [[one, "print c"], [other, "print b"]]) {
      await page.bringToFront();
      await page.reload();
      await hasText(page, text);
      assert.deepEqual(await listed(page), ["print b", "print c"]);
    }
  });
});

test("two tabs that answer one question keep both sets of answers", async () => {
  await withTabs(async (openTab) => {
    const one = await openTab();
    await follow(one, linkTo("x := y", {}, "practice"));
    await blank(one, "LVin(1)").waitFor();
    const other = await openTab();
    await blank(other, "LVin(1)").fill("{other}");
    await one.bringToFront();
    await blank(one, "LVin(1)").fill("{one}");
    for (const [page, text] of [[one, "{one}"], [other, "{other}"]]) {
      await page.bringToFront();
      await page.reload();
      await holds(blank(page, "LVin(1)"), text);
    }
    assert.deepEqual(await listed(other), ["x := y", "x := y"]);
  });
});

test("the user renames and removes programs, and can undo that", async () => {
  await withPage(PAGE, linkTo("print a"), async (page) => {
    await follow(page, linkTo("print b"));
    await hasText(page, "print b");
    await page.getByRole("button", { name: "Open", exact: true }).click();
    await page.getByRole("button", { name: "Rename print b" }).click();
    await page.keyboard.type("<b>Sheet 2\n");
    await page.getByRole("button", { name: "Remove <b>Sheet 2" }).click();
    await page.getByRole("button", { name: "Undo" }).click();
    await page.getByRole("button", { name: "Remove print a" }).click();
    await page.reload();
    assert.deepEqual(await listed(page), ["<b>Sheet 2"]);
    assert.equal(await page.innerText("#name"), "<b>Sheet 2");
  });
});

test("with full storage the page says so, and keeps the work for as long as it is open", async () => {
  await withPage(PAGE, linkTo("print kept"), async (page) => {
    await hasText(page, "print kept");
    await page.evaluate(() => {
      globalThis.setItem = Storage.prototype.setItem;
      Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError"); };
    });
    await choose(page, "Open", "A new program");
    await replaceText(page, "print late");
    await page.getByText("This browser will not keep your work").waitFor();
    await openExample(page, "Factorial");
    await choose(page, "Open", "print late");
    await hasText(page, "print late");

    await page.evaluate(() => void (Storage.prototype.setItem = globalThis.setItem));
    await page.getByRole("button", { name: "Open", exact: true }).click();
    await page.getByRole("button", { name: "Remove print kept" }).click();
    await page.locator("#unsaved").waitFor({ state: "hidden" });
    await page.reload();
    assert.deepEqual(await listed(page), ["print late"]);
  });
});

test("the browser's storage of format 2 opens whole, and is taken in only once", async () => {
  await withStorage(stored("2/browser.json"), async (page) => {
    await holds(blank(page, "LVin(1)"), "{y}");
    assert.equal(await page.getAttribute("html", "data-theme"), "dark");
    await page.selectOption("#analysis", "rd");
    await holds(blank(page, "RDout(1)"), "{(x,1)}");
    await page.selectOption("#analysis", "lv");
    await showView(page, "sets");
    await shows(page, ["{y}", "{x}"]);
    await choose(page, "Open", "a := b + c");
    await showView(page, "practice");
    await holds(blank(page, "OUT[B1]"), "{b + c}");

    await page.getByRole("button", { name: "Open", exact: true }).click();
    await page.getByRole("button", { name: "Remove x := y" }).click();
    await page.reload();
    assert.deepEqual(await listed(page), ["a := b + c"]);
  });
});

test("the browser's storage of format 3 opens whole, beside keys that are damaged", async () => {
  await withStorage({ ...stored("3/browser.json"), "whilelv program bad": "{", "whilelv playground 1": "7" }, async (page) => {
    await holds(blank(page, "LVin(1)"), "{y}");
    await holds(blank(page, "kill of 1", "genkill"), "{x}");
    await page.getByText("1 answer for live variables, on another version").waitFor();
    assert.deepEqual(await listed(page), ["Sheet 1"]);
    await showView(page, "steps");
    assert.equal(await (await report(page)).locator("#slider").inputValue(), "1");
    await showView(page, "learn");
    await holds(blank(page, "LVin(1)"), "{a, b}");
    await page.getByRole("button", { name: /Lesson 1.*done/ }).waitFor();
  });
});
