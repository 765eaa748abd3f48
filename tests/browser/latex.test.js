import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { folder, judged, ROOT, whilelv } from "./support.js";

/** The text on the pages of an article that has nothing else in it. */
function printed(latex) {
  writeFileSync(join(folder, "table.tex"), `\\documentclass[12pt]{article}\\begin{document}\n${latex}\\end{document}\n`);
  const log = execFileSync("pdflatex", ["-halt-on-error", "table.tex"], { cwd: folder, encoding: "latin1" });
  assert.doesNotMatch(log, /Overfull \\vbox/);
  return execFileSync("pdftotext", ["-layout", join(folder, "table.pdf"), "-"], { encoding: "utf8" });
}

test("the last row of a long table is in the PDF", () => {
  for (const [blocks, command] of [[30, "run"], [150, "run"], [30, "trace --solver worklist"], [60, "worksheet"]]) {
    const program = `${whilelv(["generate", "--blocks", String(blocks), "--variables", "8"]).trimEnd()}; last := 7`;
    assert.match(printed(whilelv(`${command} - --analysis rd --format latex`.split(" "), program)), new RegExp(`${blocks + 1} +last := 7`));
  }
});

test("a worksheet with every part compiles, blank and filled in", () => {
  for (const flags of ["", "--solution", "--solution --analysis rd --textbook dragon", "--solution --analysis interval --textbook moller"]) {
    const latex = whilelv(`worksheet samples/exercise.while --ask all --format latex ${flags}`.trim().split(" "));
    assert.match(printed(latex), /Part 1: Flow[^]*Part 5: Final sets/);
  }
});

test("pdflatex takes any character", () => {
  const codes = [[0xa1, 0x250], [0x391, 0x460], [0x1ea0, 0x1f00], [0x2190, 0x2300]].flatMap(([first, end]) => Array.from({ length: end - first }, (_, at) => first + at));
  const strings = String.fromCodePoint(...codes).concat("中😀").match(/.{1,8}/gu).map((text) => `print "${text}";`);
  assert.match(printed(whilelv(["run", "-", "--format", "latex"], `${strings.join("\n")} print ą + ϕ, "≤"`)), /ϕ|φ/);
});

/** Compiles a whole document, and gives the text of each page. Nothing may stick out of one. */
function pagesOf(document) {
  writeFileSync(join(folder, "deck.tex"), document);
  const log = execFileSync("pdflatex", ["-halt-on-error", "deck.tex"], { cwd: folder, encoding: "latin1" });
  assert.doesNotMatch(log, /Overfull/);
  return execFileSync("pdftotext", ["-layout", join(folder, "deck.pdf"), "-"], { encoding: "utf8" }).split("\f").slice(0, -1);
}

test("a deck compiles as it is, with a frame for each step and none overfull", () => {
  const sample = (name) => readFileSync(join(ROOT, "samples", name), "utf8");
  const twenty = whilelv(["generate", "--blocks", "20", "--variables", "6"]);
  for (const [program, flags] of [
    [sample("countdown.while"), ""],
    [twenty, ""],
    [twenty, "--analysis rd --solver round-robin"],
    [twenty, "--analysis ae --textbook dragon --bits"],
    [sample("gcd.while"), "--analysis rd --textbook moller --solver fifo"],
    [sample("calls.while"), "--analysis interval"],
    [sample("tainted.while"), "--analysis samples/analyses/taint.dfa --solver round-robin"],
    ['a_ж := 1 % 2; while a_ж <= 3 do print "#\\\\{$&^~}", a_ж', "--analysis sign --refine --solver round-robin"],
  ]) {
    const args = ["trace", "-", ...flags.split(" ").filter(Boolean)];
    const { steps } = judged(args, program);
    const pages = pagesOf(whilelv([...args, "--format", "beamer"], program));
    assert.equal(pages.length - pages.findIndex((page) => page.includes(": the start")), steps.length, flags);
    assert.match(pages.join(), /Equations/);
  }
});

test("the graph and the equations compile in an article", () => {
  const graph = whilelv("cfg samples/gcd.while --format tikz --sets --analysis rd --textbook dragon --bits".split(" "));
  const equations = whilelv("trace samples/gcd.while --format latex --analysis ae --textbook moller --only equations".split(" "));
  const text = pagesOf(`\\documentclass{article}\\usepackage{tikz}\\begin{document}\n${graph}\n${equations}\\end{document}\n`).join();
  assert.match(text, /OUT\[B3\] = 00111/);
  assert.match(text, /b > 0/);
});
