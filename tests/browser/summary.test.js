import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { browser, folder, inaccessible, overflows, whilelv, withPage } from "./support.js";

const at = (name) => join(folder, name);
const LONG = "Wolfeschlegelsteinhausenbergerdorff".repeat(2);

writeFileSync(at("roster.csv"), `id,name\n1001,"Zoë <i>"\nzoë.${LONG}@example.edu,${LONG}\n1003,Sam\n1004,Kim\n`);
whilelv(["class", "new", at("roster.csv"), "-o", at("class")]);
const right = (id) => whilelv(["run", at(`class/programs/${id}.while`), "--format", "csv"]);
mkdirSync(at("in"));
writeFileSync(at("in/1001.csv"), right(1001));
writeFileSync(at("in/1003.csv"), right(1003).replace("entry,exit", "exit,entry"));
writeFileSync(at(`in/${LONG}.pdf`), "%PDF-");
writeFileSync(at(`in/${"nobody".repeat(20)}.csv`), "label,in,out");
whilelv(["class", "mark", at("class"), at("in"), "-o", at("marks")]);

test("the summary lists the marks, with their median", async () => {
  await withPage(at("marks/summary.html"), {}, async (page) => {
    assert.match(await page.innerText("#overview"), /The median mark is 21 of 22\./);
    const rows = await page.locator("#marks tbody tr").allInnerTexts();
    assert.match(rows[0], /^Zoë <i> \(1001\)\s+22 of 22\s+22\s+marked$/);
    assert.match(rows[2], /^Sam \(1003\)\s+20 of 22\s+\d+\s+marked$/);
    assert.match(rows[3], /^Kim \(1004\)\s+missing$/);
  });
});

test("each name leads to that student's feedback", async () => {
  const page = await browser.newPage();
  for (const [row, words] of [/Mark: 22 of 22/, /No mark yet/, /Mark: 20 of 22/, /Nothing was handed in/].entries()) {
    await page.goto(pathToFileURL(at("marks/summary.html")).href);
    await page.locator("#marks a").nth(row).click();
    await page.waitForURL(/feedback/);
    assert.match(await page.innerText("body"), words);
  }
});

test("the summary fits a phone, in light and in dark", async () => {
  for (const colorScheme of ["light", "dark"]) {
    await withPage(at("marks/summary.html"), { viewport: { width: 320, height: 640 }, colorScheme }, async (page) => {
      assert.equal(await overflows(page), false);
      assert.deepEqual(await inaccessible(page), []);
    });
  }
});
