// Practice: the worksheet for the user's program, the choice of its parts, and new exercises.

import { Core } from "../core.js";
import { byId, make, makeButton, onClick, showOrHide } from "../elements.js";
import { analysisOf, questionFor, worksheetFor } from "../settings.js";
import { countOf, currentAnswers, keepAnswers, otherSheets } from "../work/answers.js";
import { change, current } from "../work/session.js";
import { prefer, preference } from "../work/storage.js";
import { complain } from "../words.js";
import { showWorksheet } from "./worksheet.js";

/** @import { Actions } from "../main.js" */

const core = new Core();
const boxes = [...byId("ask").querySelectorAll("input")];

/** @type {Actions} */
let actions;

/** @param {string[]} parts */
function tick(parts) {
  for (const box of boxes) box.checked = parts.includes(box.value);
}

/**
 * @param {Sheet} sheet
 * @returns {string} How its question differs from the present one.
 */
function describe({ text, fields }) {
  const analysis = analysisOf(fields);
  const title = [...byId("analysis", HTMLSelectElement).options].find((option) => option.value === analysis)?.text.toLowerCase();
  if (text !== current.program.text) return `${title}, on another version of the program`;
  return analysis === analysisOf(current.program.fields) ? `${title}, with other options` : `${title}`;
}

/**
 * Goes back to a sheet's question. Another text is opened as a program of its own.
 * @param {Sheet} sheet
 */
function returnTo(sheet) {
  const { text, fields } = sheet;
  const isLost = (/** @type {string} */ name) => current.program.fields[name] && current.program.fields[name] !== fields[name];
  if (text === current.program.text && !isLost("course") && !isLost("dfa")) actions.setFields(fields);
  else actions.open({ name: current.program.name, text, fields, sheets: [sheet] });
}

/** @param {Sheet} sheet Its answers fill the blanks, and replace nothing. */
function copyFrom(sheet) {
  const answers = { ...currentAnswers() };
  for (const [part, cells] of Object.entries(sheet.answers)) answers[part] = { ...cells, ...answers[part] };
  keepAnswers(answers);
  actions.refresh();
}

/** @param {Sheet} sheet */
function discard(sheet) {
  change({ sheets: current.program.sheets.filter((other) => other !== sheet) });
  showOtherSheets(sheet);
}

/** @param {Sheet} [discarded] It can still be had back. */
function showOtherSheets(discarded) {
  const items = otherSheets().map((sheet) => {
    const count = countOf(sheet.answers);
    const words = `${count} ${count === 1 ? "answer" : "answers"} for ${describe(sheet)}.`;
    const choices = [makeButton("link", "Go back to that", () => returnTo(sheet))];
    if (analysisOf(sheet.fields) === analysisOf(current.program.fields)) choices.push(makeButton("link", "Copy them here", () => copyFrom(sheet)));
    return make("li", "", `Kept: ${words}`, ...choices, makeButton("link", "Remove", () => discard(sheet)));
  });
  if (discarded) {
    const undo = makeButton("link", "Undo", () => {
      change({ sheets: [...current.program.sheets, discarded] });
      showOtherSheets();
    });
    items.push(make("li", "", "Those answers are removed.", undo));
  }
  showOrHide("other-answers", items);
  if (discarded) items.at(-1)?.querySelector("button")?.focus();
}

/** The controls, which need no answer from the core. */
export function showPracticeBar() {
  tick(current.program.fields.ask?.split(/[\s,]+/) ?? ["sets"]);
  showOtherSheets();
}

export async function showPractice() {
  const worksheet = await showWorksheet({ question: worksheetFor(current.program), answers: currentAnswers, keep: keepAnswers });
  // A course file may have chosen the parts.
  if (worksheet) tick(worksheet.parts.map(({ name }) => name));
}

async function newExercise() {
  const level = byId("level", HTMLSelectElement).value;
  const seed = String(crypto.getRandomValues(new Uint32Array(1))[0]);
  const fields = actions.fieldsForAnother();
  const text = await core.ask("generate", { ...questionFor({ text: "", fields }), seed, level }).catch(complain);
  if (text) actions.open({ name: `Exercise (${level})`, text, fields });
}

/** @param {Actions} all */
export function connectPractice(all) {
  actions = all;
  const levels = byId("level", HTMLSelectElement);
  levels.value = preference("level") ?? "starter";
  levels.addEventListener("input", () => prefer("level", levels.value));
  onClick("new-exercise", newExercise);
  byId("ask").addEventListener("input", () => {
    const ask = boxes.filter((box) => box.checked).map((box) => box.value).join(",");
    actions.setField("ask", ask || "sets");
  });
}
