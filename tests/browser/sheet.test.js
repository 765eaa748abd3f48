import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { browser, chromiumOnly, folder, inaccessible, judged, overflows, savedBy, whilelv, withPage } from "./support.js";

const PROGRAM = "samples/exercise.while";
let sheets = 0;

function sheet(...flags) {
  const path = join(folder, `sheet-${sheets++}.html`);
  writeFileSync(path, whilelv(["worksheet", PROGRAM, "--format", "html", ...flags]));
  return path;
}

const cell = (page, name) => page.getByLabel(name, { exact: true });

test("a sheet with every part is saved as an answer that gets full marks", async () => {
  let solution;
  await withPage(sheet("--ask", "all", "--solution"), {}, async (page) => {
    solution = await page.locator(".answer").allTextContents();
    assert.deepEqual(await inaccessible(page), []);
  });
  await withPage(sheet("--ask", "all"), {}, async (page) => {
    await page.evaluate((texts) => {
      document.querySelectorAll("textarea").forEach((field, at) => {
        field.value = texts[at];
        field.dispatchEvent(new Event("input"));
      });
    }, solution);
    await page.reload();
    const [saved] = await savedBy(() => page.click("#save"));
    const [answer] = judged(["grade", PROGRAM, "-", "--ask", "all"], saved).answers;
    assert.deepEqual([answer.mark, answer.total, answer.review], [54, 54, ""]);
    assert.deepEqual(await inaccessible(page), []);
  });
});

test("a second tab keeps the first one's answers, and clearing empties both", async () => {
  const url = pathToFileURL(sheet()).href;
  const context = await browser.newContext();
  const [first, second] = [await context.newPage(), await context.newPage()];
  await first.goto(url);
  await second.goto(url);
  await cell(first, "entry of 1").fill("{n}");
  await second.waitForFunction(() => document.querySelector("textarea").value === "{n}");
  await cell(second, "exit of 2").fill("{sum}");
  await first.waitForFunction(() => document.querySelectorAll("textarea")[3].value === "{sum}");
  await first.reload();
  assert.equal(await first.innerText("#progress"), "2 of 12 cells filled in.");

  await first.click("#clear");
  await first.click("#clear");
  await second.waitForFunction(() => document.querySelector("textarea").value === "");
  assert.equal(await first.evaluate(() => localStorage.length), 0);
  await first.click("#undo");
  await first.reload();
  assert.equal(await cell(first, "exit of 2").inputValue(), "{sum}");
  await context.close();
});

test("work that an earlier release's sheet has kept is still there", async () => {
  writeFileSync(join(folder, "one.csv"), "id\n7\n");
  whilelv(["class", "new", join(folder, "one.csv"), "-o", join(folder, "one"), "--level", "easy"]);
  await withPage(join(folder, "one/sheets/7.html"), {}, async (page) => {
    const [code] = (await page.innerText("#identity")).match(/whilelv-\w+/);
    await page.evaluate((key) => localStorage.setItem(key, '["{a}","","{b}"]'), code);
    await page.reload();
    assert.equal(await cell(page, "entry of 2").inputValue(), "{b}");
  });
});

test("without scripts a sheet takes no work, and says why", chromiumOnly("turns scripts off"), async () => {
  await withPage(sheet(), { javaScriptEnabled: false }, async (page) => {
    assert.match(await page.innerText("#preview"), /^Download this file first/);
    assert.equal(await cell(page, "entry of 1").isDisabled(), true);
    assert.equal(await page.isVisible("#save"), false);
  });
});

test("nor does it in a preview that has scripts but may refuse downloads", async () => {
  const page = await browser.newPage();
  await page.setContent('<iframe sandbox="allow-scripts"></iframe>');
  const html = whilelv(["worksheet", PROGRAM, "--format", "html"]);
  await page.evaluate((text) => (document.querySelector("iframe").srcdoc = text), html);
  const frame = page.frameLocator("iframe");
  assert.match(await frame.locator("#preview").innerText(), /^Download this file first/);
  assert.equal(await cell(frame, "entry of 1").isDisabled(), true);
  await page.close();
});

test("on a phone, a block has room and a long answer is all shown", async () => {
  await withPage(sheet("--ask", "all"), { viewport: { width: 360, height: 700 }, colorScheme: "dark" }, async (page) => {
    const block = await page.locator(".block").nth(2).boundingBox();
    assert.ok(block.height < 30, `the block takes ${block.height} px`);
    const field = cell(page, "entry of 1");
    await field.fill(`{${"variable, ".repeat(20)}x}`);
    await page.reload();
    const [shown, whole] = await field.evaluate((it) => [it.clientHeight, it.scrollHeight]);
    assert.ok(shown >= whole - 1 && shown > 100, `${shown} of ${whole} px`);
    assert.equal(await overflows(page), false);
    assert.deepEqual(await inaccessible(page), []);
  });
});
