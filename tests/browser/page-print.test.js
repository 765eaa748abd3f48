// The report on A4.

import assert from "node:assert/strict";
import { test } from "node:test";
import { printed, whilelv, withReport } from "./support.js";

const input = whilelv(["generate", "--blocks", "25", "--variables", "14"]);
const ARGS = ["-", "--analysis", "rd"];

const definitionsIn = (text) => (text.match(/\(\w+,[\d?]+\)/g) ?? []).sort();
const tableIn = (text) => text.split(/\bSETS\b/)[1].split("Registers")[0];

test("the PDF holds every fact of every set, and the screen is as before afterwards", async () => {
  const { blocks } = JSON.parse(whilelv(["run", ...ARGS, "--format", "json"], input));
  await withReport(ARGS, { input }, async (page) => {
    assert.ok((await page.locator("#sets .more").count()) > 10);
    const table = tableIn(await printed(page, ["-layout"]));
    assert.deepEqual(definitionsIn(table), blocks.flatMap((block) => [...block.entry, ...block.exit]).sort());
    assert.match(table, /Step (\d+) of \1 \(Kleene\): these sets are the result/);
    await page.locator("#sets .more").first().waitFor();
  });
});

test("in mid-iteration the PDF names the step, and has that step's sets", async () => {
  const { steps } = JSON.parse(whilelv(["trace", ...ARGS, "--format", "json"], input));
  await withReport(ARGS, { input }, async (page) => {
    for (let back = 0; back < 5; back++) await page.keyboard.press("ArrowLeft");
    const [table, { entry, exit }] = [tableIn(await printed(page, ["-layout"])), steps.at(-6)];
    assert.ok(table.includes(`Step ${steps.length - 6} of ${steps.length - 1} (Kleene): the iteration is not finished`));
    assert.deepEqual(definitionsIn(table), [entry, exit].flatMap(Object.values).flat().sort());
  });
});

test("with Registers open, the PDF has every column of the sets and of the registers", async () => {
  const names = Array.from({ length: 14 }, (_, at) => `variable${at}`);
  const wide = `${names.map((name, at) => `${name} := ${at};`).join("\n")}\n${names.map((name) => `print ${name};`).join("\n")}`;
  for (const program of [input, wide]) {
    const { blocks } = JSON.parse(whilelv(["run", ...ARGS, "--format", "json"], program));
    await withReport(ARGS, { input: program }, async (page) => {
      await page.click(".registers summary");
      const text = await printed(page, ["-layout"]);
      assert.deepEqual(definitionsIn(tableIn(text)), blocks.flatMap((block) => [...block.entry, ...block.exit]).sort());
      const words = (await page.locator(".registers :is(td, th)").allTextContents()).join(" ").match(/\w+/g);
      const onPaper = text.slice(text.indexOf("Registers")).match(/\w+/g);
      const count = (list, word) => list.filter((each) => each === word).length;
      assert.deepEqual([...new Set(words)].filter((word) => count(onPaper, word) < count(words, word)), []);
    });
  }
});
