import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { browser, folder, printed, savedBy, whilelv } from "./support.js";

test("a class, with a sheet filled in by a student", async () => {
  const at = (name) => join(folder, name);
  writeFileSync(at("roster.csv"), 'id,name\n1001,"Zoë ""Z"" <i>"\n1002,Sam\n');
  whilelv(["class", "new", at("roster.csv"), "-o", at("class"), "--analysis", "ae"]);
  const { blocks } = JSON.parse(whilelv(["run", at("class/programs/1001.while"), "--analysis", "ae", "--format", "json"]));

  const [page, trouble] = [await browser.newPage(), []];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  await page.goto(pathToFileURL(at("class/sheets/1001.html")).href);
  assert.match(await page.innerText("#identity"), /^Zoë "Z" <i> \(1001\)/);
  await page.getByLabel("entry of 1", { exact: true }).focus();
  // This student has the two columns the wrong way round.
  for (const facts of blocks.flatMap((block) => [block.exit, block.entry])) {
    await page.keyboard.insertText(facts.join(", ") || "-");
    await page.keyboard.press("Enter");
  }
  await page.reload();
  assert.equal(await page.innerText("#progress"), "22 of 22 cells filled in.");
  const [answers] = await savedBy(() => page.click("#save"));
  mkdirSync(at("handed in"));
  writeFileSync(at("handed in/renamed.csv"), answers);
  assert.equal((await printed(page)).match(/\f/g).length, 1, "a form feed ends each page");

  whilelv(["class", "mark", at("class"), at("handed in"), "-o", at("marks")]);
  const [, first, second] = readFileSync(at("marks/marks.csv"), "utf8").split("\n");
  assert.match(first, /^1001,.*,20,22,marked,\d+,entry-and-exit-swapped,,renamed.csv$/);
  assert.match(second, /^1002,Sam,,22,missing/);
  await page.goto(pathToFileURL(at("marks/summary.html")).href);
  assert.match(await page.innerText("#findings"), /1 of 1\s+entry and exit seem to be swapped/);
  assert.equal(await page.innerText("#missing"), "Sam (1002)");
  assert.deepEqual(trouble, []);
});
