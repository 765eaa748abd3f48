// What is typed in Practice. A sheet belongs to the text and the question that it was written for,
// and is shown for no other.

import { questionFor } from "../settings.js";
import { change, current } from "./session.js";

/**
 * @param {Sheet} sheet
 * @returns {boolean}
 */
function isCurrent(sheet) {
  const { program } = current;
  return sheet.text === program.text && JSON.stringify(questionFor(sheet)) === JSON.stringify(questionFor(program));
}

/** @returns {Answers} */
export function currentAnswers() {
  return current.program.sheets.find(isCurrent)?.answers ?? {};
}

/** @returns {Sheet[]} Those written for another text or question, newest first. */
export function otherSheets() {
  return current.program.sheets.filter((sheet) => !isCurrent(sheet)).reverse();
}

/** @param {Answers} answers */
export function keepAnswers(answers) {
  const { text, fields } = current.program;
  const sheets = current.program.sheets.filter((sheet) => !isCurrent(sheet));
  if (countOf(answers) > 0) sheets.push({ text, fields, answers });
  change({ sheets });
}

/**
 * @param {Answers} answers
 * @returns {number}
 */
export function countOf(answers) {
  return Object.values(answers).flatMap(Object.keys).length;
}

/**
 * @param {Answers} answers
 * @param {Address} cell
 * @param {string} text
 * @returns {Answers} A copy with one cell changed.
 */
export function withAnswer(answers, { part, key }, text) {
  const cells = { ...answers[part], [key]: text };
  if (!text) delete cells[key];
  return { ...answers, [part]: cells };
}
