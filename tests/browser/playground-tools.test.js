// Beyond the sets: an analysis of one's own, chains, dominators, SSA and the optimised program.

import assert from "node:assert/strict";
import { test } from "node:test";

import { becomes, expectedSets, file, hasText, linkTo, listed, PAGE, replaceText, sample, shows } from "./playground-support.js";
import { judged, whilelv, withPage } from "./support.js";

test("an analysis as text has its sets and its errors, and is kept", async () => {
  const [text, taint] = [sample("tainted.while"), sample("analyses/taint.dfa")];
  const sets = expectedSets(text, ["--analysis", "samples/analyses/taint.dfa"]);
  await withPage(PAGE, linkTo(text), async (page) => {
    await page.setInputFiles("#file", file("taint.dfa", taint));
    await shows(page, sets);
    await page.reload();
    await shows(page, sets);
    await replaceText(page, taint.replace("forward", "forwrd"), "Your analysis");
    await page.locator("#design-remarks").getByText("error, line 4").waitFor();
    assert.deepEqual(await page.locator("#design .cm-lintRange").allTextContents(), ["forwrd"]);
    await page.getByText("There are no sets until the error is mended.").waitFor();
  });
});

test("the test finds the rule that is missing", async () => {
  await withPage(PAGE, {}, async (page) => {
    await page.selectOption("#analysis", "mine.dfa");
    await page.click("#test");
    await page.getByRole("button", { name: "Open the program that shows it" }).click();
    await page.locator("#editor .keyword", { hasText: /if|while/ }).waitFor();
    await page.getByRole("textbox", { name: "Your analysis" }).focus();
    await page.keyboard.press("Control+End");
    await page.keyboard.insertText("test e => S + vars(e)");
    await page.click("#test");
    await page.getByText(/agrees with live variables on all\s+200\s+programs/).waitFor();
    await page.selectOption("#reference", "rd");
    await page.click("#test");
    await page.getByText("another kind of facts than reaching definitions").waitFor();
  });
});

test("chains, dominators and SSA have the binary's tables", async () => {
  const text = sample("gcd.while");
  const commands = { chains: ["chains"], dominators: ["dominators"], "post-dominators": ["dominators", "--post"], ssa: ["ssa"], "pruned-ssa": ["ssa", "--kind", "pruned"] };
  await withPage(PAGE, linkTo(text), async (page) => {
    for (const [subject, command] of Object.entries(commands)) {
      const lines = whilelv([...command, "-", "--format", "markdown"], text).split("\n").filter((line) => /^\| (?!---)/.test(line));
      const cells = lines.flatMap((line) => line.slice(1, -1).split("|")).map((cell) => cell.replaceAll("`", "").trim());
      await page.selectOption("#subject", subject);
      await becomes(() => page.locator("#structure :is(th, td)").allTextContents(), cells);
      assert.equal(await page.locator("#structure svg").count(), subject.includes("dominators") ? 1 : 0);
    }
  });
});

test("the optimised program comes with its steps, and opens beside the original", async () => {
  const text = sample("wasteful.while");
  await withPage(PAGE, linkTo(text), async (page) => {
    await page.selectOption("#subject", "optimised");
    for (const passes of [[], ["--passes", "fold"]]) {
      const { program, steps, left } = judged(["optimise", "-", "--steps", ...passes], text);
      await page.selectOption("#pass", passes[1] ?? "");
      await becomes(() => page.locator("#structure pre").allTextContents(), [program]);
      const summaries = [...steps, ...left].flatMap(({ changes }) => changes.map(({ summary }) => summary.replaceAll("`", "")));
      assert.deepEqual(await page.locator(".changes b").allTextContents(), summaries);
    }
    await page.getByRole("button", { name: "Open it as a program" }).click();
    await hasText(page, whilelv(["optimise", "-", "--passes", "fold"], text));
    assert.equal((await listed(page)).length, 2);
  });
});
