import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { browser, ROOT, whilelv } from "./support.js";

const AWKWARD = String.raw`print "\" \\N <b>*a*</b> &lt; #35; $$x$$ ${"`"}|]}"`;
const names = readdirSync(join(ROOT, "samples")).filter((name) => name.endsWith(".while") && name !== "three-errors.while");
const programs = [...names.map((name) => readFileSync(join(ROOT, "samples", name), "utf8")), "", AWKWARD];
const drawn = (format, program) => whilelv(["cfg", "-", "--format", format, "--sets"], program);

/** The text of an SVG document, which must be well formed. */
const textOf = (page, svg) => page.evaluate((source) => {
  const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
  if (parsed.querySelector("parsererror")) throw new Error(parsed.documentElement.textContent);
  return parsed.documentElement.textContent;
}, svg);

test("the SVG is well formed, Graphviz accepts the DOT, and both keep a string as text", async () => {
  const page = await browser.newPage();
  for (const program of programs) {
    const byGraphviz = execFileSync("dot", ["-Tsvg"], { input: drawn("dot", program), encoding: "utf8" });
    for (const svg of [drawn("svg", program), byGraphviz]) {
      assert.ok((await textOf(page, svg)).includes(program === AWKWARD ? AWKWARD : "start"));
    }
  }
});

test("Mermaid accepts the Mermaid, and keeps a string as text", async () => {
  const page = await browser.newPage();
  await page.addScriptTag({ path: join(ROOT, "tests/browser/node_modules/mermaid/dist/mermaid.min.js") });
  for (const program of programs) {
    assert.equal(await page.evaluate(async (text) => (await mermaid.parse(text)).diagramType, drawn("mermaid", program)), "flowchart-v2");
  }
  await page.evaluate(async (text) => (document.body.innerHTML = (await mermaid.render("graph", text)).svg), drawn("mermaid", AWKWARD));
  assert.ok((await page.textContent("svg")).replaceAll("\u2060", "").includes(AWKWARD), await page.textContent("svg .nodes"));
});
