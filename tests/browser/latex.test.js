import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { folder, whilelv } from "./support.js";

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

test("pdflatex takes any character", () => {
  const codes = [[0xa1, 0x250], [0x391, 0x460], [0x1ea0, 0x1f00], [0x2190, 0x2300]].flatMap(([first, end]) => Array.from({ length: end - first }, (_, at) => first + at));
  const strings = String.fromCodePoint(...codes).concat("中😀").match(/.{1,8}/gu).map((text) => `print "${text}";`);
  assert.match(printed(whilelv(["run", "-", "--format", "latex"], `${strings.join("\n")} print ą + ϕ, "≤"`)), /ϕ|φ/);
});
