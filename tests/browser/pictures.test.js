import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BINARY, browser, ROOT, whilelv } from "./support.js";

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
  for (const program of [AWKWARD, 'print "direction LR"', 'print "fa:fa-car fab:fa-x"']) {
    await page.evaluate(async (text) => (document.body.innerHTML = (await mermaid.render("graph", text)).svg), drawn("mermaid", program));
    assert.ok((await page.textContent("svg")).replaceAll("\u2060", "").includes(program), await page.textContent("svg .nodes"));
    const [start, exit] = await page.$$eval(".node", (nodes) => [nodes[0], nodes.at(-1)].map((node) => node.getBoundingClientRect().top));
    assert.ok(start + 50 < exit, "the graph still goes from top to bottom");
  }
});

test("the note about Mermaid's limit on edges comes exactly when Mermaid refuses", async () => {
  const page = await browser.newPage();
  await page.addScriptTag({ path: join(ROOT, "tests/browser/node_modules/mermaid/dist/mermaid.min.js") });
  for (const blocks of [499, 500]) {
    const { stdout, stderr } = spawnSync(BINARY, ["cfg", "-", "--format", "mermaid"], { input: "skip;".repeat(blocks), encoding: "utf8" });
    const isRefused = await page.evaluate((text) => mermaid.initialize({}) ?? mermaid.parse(text).then(() => false, () => true), stdout);
    assert.deepEqual([isRefused, stderr.includes("maxEdges")], [blocks === 500, blocks === 500]);
  }
});
