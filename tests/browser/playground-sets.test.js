// The Sets view: the editor, the table, its reasons, the graph and the options.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { answer, initSync } from "../../target/web/wasm/whilelv.js";
import { becomes, expectedSets, hasFocus, hasText, linkTo, openExample, PAGE, replaceText, sample, shows } from "./playground-support.js";
import { judged, ROOT, whilelv, withPage } from "./support.js";

const ANALYSES = ["lv", "slv", "rd", "ae", "vb", "cp", "sign", "interval", "dom", "copies"];

const hints = (page) => page.locator("#editor [data-hint]").evaluateAll((lines) => lines.map(({ dataset }) => dataset.hint));
const reasons = (page) => page.locator("#why:not([hidden]) li").allInnerTexts();
const setsOf = (page, label) => page.locator("#rows tr", { has: page.getByRole("rowheader", { name: label, exact: true }) }).locator("button");

test("the WebAssembly gives the binary's sets, diagnostics and exercises", () => {
  initSync({ module: readFileSync(join(ROOT, "target/web/wasm/whilelv_bg.wasm")) });
  const ask = (request) => JSON.parse(answer(JSON.stringify(request)));
  for (const analysis of ANALYSES) {
    for (const text of readdirSync(join(ROOT, "samples")).filter((name) => name.endsWith(".while")).map(sample)) {
      const { table, diagnostics } = ask({ job: "sets", text, settings: { analysis } }).result;
      assert.deepEqual(table?.rows.flatMap((row) => row.sets) ?? [], expectedSets(text, ["--analysis", analysis]));
      assert.deepEqual(diagnostics.map((found) => found.message), judged(["run", "-", "--analysis", analysis], text).diagnostics.map((found) => found.message));
    }
    for (const level of ["starter", "easy"]) {
      const { result, error } = ask({ job: "generate", seed: "7", level, settings: { analysis } });
      if (["dom", "copies"].includes(analysis)) assert.match(error, /no exercises are made up/);
      else assert.equal(result, whilelv(["generate", "--seed", "7", "--level", level, "--analysis", analysis]));
    }
  }
});

test("it opens with an editor and a table, which follows the typing", async () => {
  assert.ok(statSync(PAGE).size < 4 << 20);
  await withPage(PAGE, {}, async (page) => {
    await shows(page, expectedSets(sample("countdown.while")));
    assert.ok((await page.locator("header :is(button, select, input):visible").count()) <= 8);
    assert.match(await page.innerText("#meaning"), /is live if its value may still be read/);
    await replaceText(page, "/* 😀 */ 𝑥 := 1;\nprint");
    await page.getByText("error, line 2").waitFor();
    await page.keyboard.type(" 𝑥 + y");
    await shows(page, ["{y}", "{y, 𝑥}", "{y, 𝑥}", "∅"]);
    assert.deepEqual(await page.locator("#editor :is(.comment, .keyword, .cm-lintRange)").allTextContents(), ["/* 😀 */", "print", "y"]);
    assert.deepEqual(await hints(page), ["{y, 𝑥}", "∅"]);
    assert.deepEqual(await page.locator("#editor .labels b").allTextContents(), ["1", "2"]);
  });
});

test("a hint never enters the text, and a click on one moves the cursor", async () => {
  const text = "a := 1;\n".repeat(7) + "print a";
  await withPage(PAGE, linkTo(text), async (page) => {
    for (let tries = 0; tries < 20; tries++) {
      await replaceText(page, text);
      await becomes(async () => (await hints(page)).length, 8);
      await page.keyboard.press("Control+A");
      await page.keyboard.type("y := 2", { delay: 3 * tries });
      await shows(page, ["∅", "∅"]);
      await hasText(page, "y := 2");
    }
    await replaceText(page, "x := 1\nprint x");
    await becomes(() => hints(page), ["{x}", "∅"]);
    await page.locator("#editor [data-hint]").first().click({ position: { x: 100, y: 10 } });
    await page.keyboard.type("0");
    await hasText(page, "x := 10\nprint x");
  });
});

test("every analysis and option gives the binary's sets", async () => {
  const text = `${sample("calls.while")};\nwhile x < 9 do\n  x := x + 2\n  y := x * x`;
  await withPage(PAGE, linkTo(text), async (page) => {
    const flags = new Map();
    const set = async (name, value, flag) => {
      const field = page.locator(`[name=${name}]`);
      await ((await field.evaluate(({ tagName }) => tagName)) === "SELECT" ? field.selectOption(value) : field.fill(value));
      flags.set(name, flag);
      await shows(page, expectedSets(text, [...flags.values()]));
    };
    await page.click("#options");
    await set("bodies", "indented", "--bodies=indented");
    await set("liveOut", "{x, y}", "--live-out=x,y");
    await set("context", "0", "--context=0");
    for (const analysis of [...ANALYSES, "interval"]) await set("analysis", analysis, `--analysis=${analysis}`);
    await set("narrow", "0", "--narrow=0");
    await set("thresholds", "10, 200", "--thresholds=10,200");
    await set("refine", "false", "--no-refine");
    await set("by", "block", "--by=block");
  });
});

test("an error names the page's own control, and leads to it", async () => {
  await withPage(PAGE, linkTo("s := t", { liveOut: "s", analysis: "interval" }), async (page) => {
    await replaceText(page, "x := y");
    await becomes(() => page.innerText("#problem"), "Error: Options ▸ Live at the end: the program has no variable s; it has x and y");
    await page.click("#problem button");
    await hasFocus(page.locator("[name=liveOut]"));
    await page.fill("[name=liveOut]", "");
    await page.fill("[name=inputs]", "n");
    await page.getByText("Options ▸ Inputs").waitFor();
    await page.fill("[name=inputs]", "");
    for (const number of ["-1", "1.5", "1e99"]) {
      await page.fill("[name=narrow]", number);
      await becomes(() => page.innerText("#problem"), "Error: for Options ▸ Descending passes, write a whole number, such as 2");
      await page.fill("[name=narrow]", "");
      await page.locator("#problem").waitFor({ state: "hidden" });
    }
    await replaceText(page, "while x > 0 do\n  x := x - 1\n  print x");
    await page.getByRole("button", { name: "warning, line 3" }).click();
    await page.getByRole("button", { name: "Options ▸ A body without brackets is: its indented lines" }).waitFor();
  });
});

test("the keyboard alone shows reasons, and Esc and Shift+Tab keep the place", async () => {
  await withPage(PAGE, {}, async (page) => {
    await page.locator("#rows button").first().waitFor();
    for (let presses = 0; !(await page.evaluate(() => document.activeElement.matches("#rows button"))); presses++) {
      assert.ok(presses < 25, "Tab never reaches the table");
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
    await becomes(() => reasons(page), ["y is live: label 2 reads it, by the path 1 → 2.", "x is not live: label 1 overwrites it before any read."]);
    assert.equal((await page.locator("#editor .on-path").allTextContents()).join(""), "x := 1y > 0");
    for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await page.getByText("LVout(3) = {x, y}").waitFor();
    const place = setsOf(page, "3").last();
    for (const keys of [["Tab", "Shift+Tab"], ["Shift+Tab", "Tab"], ["Tab", "Tab", "Escape"]]) {
      for (const key of keys) await page.keyboard.press(key);
      await hasFocus(place);
    }
    assert.ok(await page.locator("#why").isHidden());
  });
});

test("a reason holds in the context of its row", async () => {
  await withPage(PAGE, linkTo(sample("calls.while"), { eachContext: true }), async (page) => {
    await setsOf(page, "4[13]").first().click();
    await becomes(() => reasons(page), ["x is not live: label 15 overwrites it before any read."]);
    assert.match(await page.innerText("#why-heading"), /LVin\(4\[13\]\) = ∅\s*during the call at label 13/);
    await setsOf(page, "7[9]").first().click();
    await becomes(() => reasons(page), ["x is live: label 11 reads it, by the path 7 → 10 (back from keep) → 11."]);
  });
});

test("an expression that is in no set has its reason, and a cut list says so", async () => {
  await withPage(PAGE, linkTo("x := x - 1", { analysis: "ae" }), async (page) => {
    await setsOf(page, "1").last().click();
    await becomes(() => reasons(page), ["x - 1 is not available: this block ends by changing x, so any value of x - 1 computed up to then is out of date."]);
    await replaceText(page, "x := 1");
    await becomes(() => page.innerText("#rows .code"), "x := 1");
    await setsOf(page, "1").last().click();
    await becomes(() => reasons(page), ["The program has nothing here that could be in this set."]);

    await replaceText(page, Array.from({ length: 40 }, (_, n) => `x := a + ${n}`).join(";"));
    await setsOf(page, "40").last().click();
    await page.getByText("reasons for 30 facts, and 10 more are left out").waitFor();
    await page.getByRole("button", { name: "Show more" }).click();
    await becomes(async () => (await reasons(page)).filter((reason) => reason.includes("is available")).length, 40);
  });
});

test("a click on a half-visible row counts, and wrapped rows align at the top", async () => {
  await withPage(PAGE, linkTo(whilelv(["generate", "--blocks", "40"]), { analysis: "rd" }), async (page) => {
    await page.locator("#rows tr").nth(39).waitFor({ state: "attached" });
    const tops = await page.locator("#rows tr").nth(2).evaluate((row) => [...row.cells].map((cell) => {
      const range = document.createRange();
      range.selectNodeContents(cell.firstElementChild ?? cell);
      return range.getClientRects()[0].top;
    }));
    assert.ok(Math.max(...tops) - Math.min(...tops) < 3, String(tops));

    const { x, y, cell } = await page.locator("#pane").evaluate((pane) => {
      const button = pane.querySelectorAll("button")[40];
      for (let times = 0; times < 3; times++) pane.scrollTop += button.getBoundingClientRect().top + 10 - pane.getBoundingClientRect().bottom;
      return new Promise((resolve) => setTimeout(() => {
        const y = pane.getBoundingClientRect().top + pane.clientHeight - 4;
        const x = button.getBoundingClientRect().left + 10;
        resolve({ x, y, cell: document.elementFromPoint(x, y).closest("td").firstElementChild.dataset.cell });
      }, 300));
    });
    await page.mouse.click(x, y, { delay: 150 });
    await page.getByText(`RDin(${cell / 2 + 1}) =`).waitFor();
  });
});

test("the graph stands beside the sets, can be read and enlarged, and gen and kill come on request", async () => {
  await withPage(PAGE, {}, async (page) => {
    await becomes(() => page.locator("#drawing .block").count(), 4);
    await page.check("#rules");
    await becomes(() => page.locator("#rows .rule").allTextContents(), ["∅", "{x}", "{y}", "∅", "{x}", "{x}", "∅", "{x}"]);
    assert.deepEqual(await page.locator("#headings th").allTextContents(), ["label", "block", "gen", "kill", "entry", "exit"]);
    await page.locator('#drawing [data-block="2"]').click();
    await hasFocus(setsOf(page, "3").first());

    await openExample(page, "Procedures and contexts");
    await becomes(() => page.locator("#drawing .block").count(), 16);
    const textSize = () => page.locator("#drawing svg").evaluate((svg) => (svg.getAttribute("font-size") * svg.getBoundingClientRect().width) / svg.getAttribute("width"));
    const before = await textSize();
    assert.ok(before >= 11, `${before} px`);
    await page.click("#zoom-in");
    assert.ok((await textSize()) > before * 1.2);
  });
});

test("heavy work leaves the page free, and gives way to the next keystroke", async () => {
  const copies = Array.from({ length: 6000 }, (_, n) => `x${n} := x${n + 1};`).join("\n");
  await withPage(PAGE, linkTo(`while c do (${copies}); print x0`, { analysis: "slv" }), async (page) => {
    await page.getByText("Working…").waitFor();
    await replaceText(page, "print z");
    await shows(page, ["{z}", "∅"]);
    await page.evaluate(({ hash }) => (location.hash = hash), linkTo("skip;\n".repeat(20_000)));
    await page.getByText("the first 1000 of 20000 rows").waitFor();
  });
});
