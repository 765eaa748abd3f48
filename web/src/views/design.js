// The user's own analysis as text: its editor, its errors and its test.

import { Core } from "../core.js";
import { Editor } from "../editor.js";
import { byId, make, makeButton, onClick, showOrHide } from "../elements.js";
import { errorInWords } from "../words.js";

const checker = new Core();
const tester = new Core();

/** @type {Editor} */
let editor;

/**
 * @param {string | undefined} dfa With none, another analysis is chosen.
 * @param {boolean} isAnother It is another program's, and not the same text changed.
 */
export async function showDesign(dfa, isAnother) {
  tester.withdraw();
  checker.withdraw();
  showOrHide("test-result", []);
  byId("design").hidden = dfa === undefined;
  if (isAnother || (dfa !== undefined && dfa !== editor.text)) editor.open(dfa ?? "");
  if (dfa === undefined) return;
  const remarks = await checker.ask("design", { dfa }).catch(() => []);
  if (remarks) editor.showRemarks(remarks);
}

/**
 * @param {Given} given
 * @param {(text: string) => void} open
 */
async function test(given, open) {
  showOrHide("test-result", ["Testing on 200 programs…"]);
  try {
    const result = await tester.ask("test", { ...given, text: "", reference: byId("reference", HTMLSelectElement).value });
    if (!result) return;
    const { words, counterexample } = result;
    const offer = counterexample === null ? [] : [makeButton("", "Open the program that shows it", () => open(counterexample))];
    showOrHide("test-result", [make("pre", "", words), ...offer]);
  } catch (error) {
    showOrHide("test-result", [make("p", "problem", ...errorInWords(error))]);
  }
}

/**
 * @param {() => Given} given The text and the settings as they are now.
 * @param {(dfa: string) => void} changed
 * @param {(text: string) => void} open
 */
export function connectDesign(given, changed, open) {
  const parts = { parent: byId("design-editor"), list: byId("design-remarks"), label: "Your analysis", prompt: "" };
  editor = new Editor(parts, changed);
  onClick("test", () => test(given(), open));
}
