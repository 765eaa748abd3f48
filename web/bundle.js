// Puts the scripts, the styles and the WebAssembly into one page.

import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

import { answer, initSync } from "../target/web/wasm/whilelv.js";
import { licences } from "./licences.js";

const PAGE = "../target/web/whilelv.html";
const MOST_BYTES = 4 << 20;

/** @param {string} entry */
async function bundled(entry) {
  const { outputFiles, metafile } = await build({ entryPoints: [entry], bundle: true, minify: true, write: false, metafile: true, loader: { ".while": "text", ".dfa": "text" } });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const [style, worker, script] = await Promise.all(["src/playground.css", "src/worker.js", "src/main.js"].map(bundled));

// The core has the lists of analyses and textbooks, so the page's menus are made from them.
const core = readFileSync("../target/web/wasm/whilelv_bg.wasm");
initSync({ module: core });
const listed = (/** @type {string} */ job) => JSON.parse(answer(JSON.stringify({ job }))).result;
/** @typedef {{flag: string, title: string}} Named */
/** @typedef {"sets" | "expressions" | "refines" | "signs" | "widens"} Trait */
/** @type {(Named & Record<Trait, boolean>)[]} */
const analyses = listed("analyses");

/** @param {Named[]} choices */
function options(choices) {
  return choices.map(({ flag, title }) => `<option value="${flag}">${title}</option>`).join("");
}

/** @param {Trait} setting */
function flagsWith(setting) {
  return analyses.filter((analysis) => analysis[setting]).map(({ flag }) => flag).join(" ");
}

/** @type {Record<string, string>} */
const parts = {
  analyses: options(analyses),
  textbooks: options(listed("textbooks")).replaceAll("'s book", ""),
  passes: options(listed("passes")),
  lessons: readFileSync("src/lessons.html", "utf8"),
  help: readFileSync("src/help.html", "utf8"),
  sets: flagsWith("sets"),
  expressions: flagsWith("expressions"),
  refines: flagsWith("refines"),
  signs: flagsWith("signs"),
  widens: flagsWith("widens"),
  style: style.text,
  worker: worker.text,
  script: script.text,
  wasm: gzipSync(core, { level: 9 }).toString("base64"),
  licences: `whilelv\n\n${readFileSync("../LICENSE", "utf8")}\n\n${licences(script.inputs)}`,
};
const page = readFileSync("src/index.html", "utf8").replace(/\{\{ (\w+) \}\}/g, (_, name) => parts[name]);

const bytes = Buffer.byteLength(page);
if (bytes >= MOST_BYTES) throw new Error(`the page has ${bytes} bytes, and must stay under ${MOST_BYTES}`);
writeFileSync(PAGE, page);
console.log(`wrote target/web/whilelv.html, ${(bytes / (1 << 20)).toFixed(2)} MiB`);
