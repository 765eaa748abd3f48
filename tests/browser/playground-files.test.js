// What comes in and goes out: links, files, exports and copies of the page.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { becomes, blank, choose, expectedSets, file, hasText, linkTo, PAGE, sample, shows, showView } from "./playground-support.js";
import { folder, savedBy, whilelv, withPage } from "./support.js";

const COURSE = ["--course", "samples/course/whilelv.toml"];

async function copiedHash(page) {
  await page.evaluate(() => void (navigator.clipboard.writeText = async (text) => (globalThis.copied = text)));
  await choose(page, "Save", "Copy a link");
  await page.getByText("The link is copied. It works only on this computer").waitFor();
  return new URL(await page.evaluate(() => globalThis.copied)).hash;
}

test("a link carries the program, its options and the view", async () => {
  const text = 'ë := a + 1 % 2; print "&options=#<img src=x onerror=alert(1)>", ë';
  await withPage(PAGE, linkTo(text), async (page) => {
    await page.selectOption("#analysis", "rd");
    await showView(page, "practice");
    await withPage(PAGE, { hash: await copiedHash(page) }, async (other) => {
      await blank(other, "RDin(1)").waitFor();
      await showView(other, "sets");
      await shows(other, expectedSets(text, ["--analysis", "rd"]));
    });
  });
});

test("a link's parameters come in any order, and an unknown one is never program text", async () => {
  const options = `options=${encodeURIComponent('{"live-out":["x"],"bits":false}')}`;
  await withPage(PAGE, {}, async (page) => {
    const follow = (hash) => page.evaluate((next) => (location.hash = next), hash);
    for (const [at, hash] of [`#program=x:=y0&utm_source=mail&${options}&view=sets`, `#view=sets&${options}&program=x:=y1&embed`, `#a=1&program=x:=y2&${options}&`].entries()) {
      await follow(hash);
      await shows(page, [`{y${at}}`, "{x}"]);
      await hasText(page, `x:=y${at}`);
    }
    await follow("#program=x:=a&&b=1+c");
    await hasText(page, "x:=a&&b=1+c");
    await follow(`#program=skip&options=${encodeURIComponent('{"analysis":"live","colour":1}')}&view=exam`);
    await page.getByText("does not know the link's analysis = live, colour, view = exam").waitFor();
    await follow("#view=learn");
    await page.getByRole("heading", { name: "What “live” means" }).waitFor();
    await follow("#program=x:=5%2");
    await page.getByText("the link is damaged").waitFor();
  });
});

test("a link of format 2 opens whole", async () => {
  const hash = "#program=x%20%3A%3D%201%2By&options=%7B%22analysis%22%3A%22rd%22%7D";
  await withPage(PAGE, { hash }, (page) => shows(page, ["{(x,?), (y,?)}", "{(x,1), (y,?)}"]));
});

test("CSV, LaTeX and SVG saved quickly from a long program all arrive, as the binary writes them", async () => {
  const text = whilelv(["generate", "--blocks", "600"]);
  await withPage(PAGE, linkTo(text, { analysis: "rd" }), async (page) => {
    const saved = await savedBy(() => page.evaluate(() => ["csv", "latex", "svg"].forEach((format) => document.getElementById(`save-${format}`).click())), 3);
    const commands = ["cfg - --sets --format svg", "run - --format latex", "run - --format excel"];
    assert.ok(commands.every((command) => saved.includes(whilelv(`${command} --analysis rd`.split(" "), text))));
  });
});

test("a dropped file is read in its own encoding, and what is no text is refused", async () => {
  await withPage(PAGE, {}, async (page) => {
    const drop = (bytes) => page.evaluate((content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(content)], "p.txt"));
      document.querySelector(".cm-content").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, [...bytes]);
    await drop(Buffer.from("\uFEFFskip;\r\nprint é\r\n", "utf16le"));
    await shows(page, ["{é}", "{é}", "{é}", "∅"]);
    await drop(Buffer.from("%PDF-1.5\n%\xd0\xd4", "latin1"));
    await page.getByText("this file is a PDF document").waitFor();
    await page.reload();
    await shows(page, ["{é}", "{é}", "{é}", "∅"]);
  });
});

test("a course file is opened, followed and carried in a link", async () => {
  const [text, course] = [sample("course/week3.while"), sample("course/whilelv.toml")];
  let hash;
  await withPage(PAGE, linkTo(text), async (page) => {
    await page.setInputFiles("#file", file("whilelv.toml", "textbok = 1"));
    await page.getByText("whilelv.toml, line 1").waitFor();
    await page.setInputFiles("#file", file("whilelv.toml", course));
    await shows(page, expectedSets(text, COURSE));
    assert.match(await page.innerText("#course"), /^whilelv.toml sets textbook = "dragon"/);
    assert.deepEqual(await page.locator("#headings th").allInnerTexts(), ["name", "block", "IN[B]", "OUT[B]"]);
    hash = await copiedHash(page);
  });
  await withPage(PAGE, { hash }, (page) => shows(page, expectedSets(text, COURSE)));
  await withPage(PAGE, linkTo(text, { course }), (page) => shows(page, expectedSets(text, COURSE)));
});

test("a copy of the page holds a course file and programs, and no answers", async () => {
  const [text, course] = [sample("course/week3.while"), sample("course/whilelv.toml")];
  const odd = 'puts "</script><!--<script>", q';
  const path = join(folder, "handout.html");
  await withPage(PAGE, linkTo("private := 1"), async (page) => {
    await page.setInputFiles("#file", [file("</script>.while", odd), file("week3.while", text), file("whilelv.toml", course)]);
    await shows(page, expectedSets(text, COURSE));
    await showView(page, "practice");
    await blank(page, "IN[B1]").fill("{a secret}");
    await choose(page, "Save", "Save a copy of this page");
    await page.getByRole("checkbox", { name: "script>.while" }).check();
    const [html] = await savedBy(() => page.click("#copy-confirm"));
    assert.ok(!html.includes("a secret") && !html.includes("private := 1"));
    writeFileSync(path, html);
  });
  await withPage(path, {}, async (page) => {
    await shows(page, expectedSets(text, COURSE));
    await choose(page, "Open", "script>.while");
    await hasText(page, odd);
    await page.reload();
    await hasText(page, odd);
    await choose(page, "Open", "A new program");
    await page.keyboard.insertText("x := 1; puts x");
    await becomes(() => page.locator("#rows button").allTextContents(), ["∅", "{d1}"]);
  });
});
