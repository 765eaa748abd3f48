// Tables to fill in, for Practice and for the lessons. The core sets them, marks them as
// `whilelv grade` does, and gives the hints.

import { Core } from "../core.js";
import { byId, make, makeHeading, onClick, showOrHide } from "../elements.js";
import { countOf, withAnswer } from "../work/answers.js";
import { complain, inWords, withCode } from "../words.js";
import { veilGraph } from "./graph.js";

/**
 * @typedef {object} Task
 * @property {Given} question
 * @property {() => Answers} answers
 * @property {(answers: Answers) => void} keep
 * @property {() => void} [solved] Called when a check finds everything right.
 */

const SIGNS = { right: "✓ right", wrong: "✗ ", follows: "↳ ", unread: "? ", blank: "", hint: "Hint: " };

const setter = new Core();
const marker = new Core();
const sheet = byId("parts");

/** @type {Task | undefined} */
let task;

/** @returns {HTMLTextAreaElement[]} */
function fields() {
  return [...sheet.querySelectorAll("textarea")];
}

/**
 * @param {HTMLTextAreaElement} field
 * @returns {Address}
 */
function addressOf(field) {
  return { part: field.dataset.part ?? "", key: field.name };
}

/**
 * @param {Address} address
 * @param {string} name
 * @param {string} text
 * @returns {HTMLElement}
 */
function makeBlank({ part, key }, name, text) {
  const id = `feedback-${part}-${encodeURIComponent(key)}`;
  const field = Object.assign(make("textarea", ""), { name: key, ariaLabel: name, value: text, rows: 1, spellcheck: false });
  for (const attribute of ["autocapitalize", "autocomplete", "autocorrect"]) field.setAttribute(attribute, "off");
  field.setAttribute("aria-describedby", id);
  field.dataset.part = part;
  // The wrapper holds an unseen copy of the text, and so makes the field as tall as it needs.
  const wrapper = make("div", "growing", field);
  wrapper.dataset.text = text;
  return make("td", "blank", wrapper, Object.assign(make("div", "feedback"), { id }));
}

/**
 * @param {Part} part
 * @param {Answers} answers
 * @returns {HTMLElement}
 */
function makePart({ name, title, task: instruction, headings, rows }, answers) {
  const body = make("tbody", "");
  for (const { node, cells } of rows) {
    const row = body.appendChild(make("tr", ""));
    if (node !== null) row.dataset.node = String(node);
    for (const cell of cells) {
      if (typeof cell !== "string") row.append(makeBlank({ part: name, key: cell.key }, cell.name, answers[name]?.[cell.key] ?? ""));
      else row.append(row.cells.length === 0 ? makeHeading("row", cell) : make("td", "given", cell));
    }
  }
  const head = make("thead", "", make("tr", "", ...headings.map((heading) => makeHeading("col", heading))));
  const table = make("div", "scrolls", make("table", "plain", head, body));
  return make("div", `part ${name}`, make("h3", "", title), ...(instruction ? [make("p", "", ...withCode(instruction))] : []), table);
}

/**
 * @param {HTMLTextAreaElement} field
 * @param {keyof SIGNS} [kind] With none, the field has no feedback.
 * @param {Feedback | null} [feedback]
 */
function tell(field, kind, feedback) {
  const place = field.closest("td")?.querySelector(".feedback");
  if (!place) return;
  place.className = `feedback ${kind ?? ""}`;
  place.replaceChildren(...(kind ? [SIGNS[kind], ...(feedback ? inWords(feedback) : [])] : []));
  field.ariaInvalid = kind === "wrong" || kind === "unread" ? "true" : null;
}

/** @param {HTMLTextAreaElement} field */
function goTo(field) {
  field.focus({ preventScroll: true });
  field.closest("td")?.scrollIntoView({ block: "center", inline: "nearest" });
}

/** @param {Marks} marks */
function showMarks({ verdict, isAllRight, cells, notes }) {
  byId("verdict").replaceChildren(make("b", isAllRight ? "right" : "", verdict), ...notes.map((note) => make("p", "", ...inWords(note))));
  let first;
  for (const field of fields()) {
    const { part, key } = addressOf(field);
    const { mark, feedback } = cells[part]?.[key] ?? {};
    const isFirst = mark !== undefined && mark !== "right" && !first;
    if (isFirst) first = field;
    // One reminder is enough for the blanks.
    tell(field, mark, mark === "blank" && !isFirst ? undefined : feedback);
  }
  if (first) goTo(first);
  if (isAllRight) task?.solved?.();
}

async function check() {
  if (!task) return;
  const hints = !byId("tell-answers", HTMLInputElement).checked;
  const marks = await marker.ask("grade", { ...task.question, answers: task.answers(), hints }).catch(complain);
  if (marks) showMarks(marks);
}

async function hint() {
  if (!task) return;
  const next = await marker.ask("hint", { ...task.question, answers: task.answers() }).catch(complain);
  if (next === null) return check();
  const field = fields().find((each) => each.dataset.part === next?.part && each.name === next?.key);
  if (!next || !field) return;
  for (const other of fields()) {
    if (other.closest("td")?.querySelector(".feedback.hint")) tell(other);
  }
  tell(field, "hint", next.feedback);
  goTo(field);
}

/** @param {HTMLTextAreaElement} field */
function takeAnswer(field) {
  if (!task) return;
  task.keep(withAnswer(task.answers(), addressOf(field), field.value));
  field.parentElement?.setAttribute("data-text", field.value);
  marker.withdraw();
  byId("verdict").replaceChildren();
  for (const other of fields()) {
    const feedback = other.closest("td")?.querySelector(".feedback");
    // A hint stays while its cell is being filled in.
    if (other === field && feedback?.matches(".hint")) continue;
    // What "follows" rests on other cells, and so does every mark of an iteration.
    const restsOnOthers = feedback?.matches(".follows, .hint") || other.dataset.part === "iterations";
    if (other === field || restsOnOthers) tell(other);
  }
}

/** @param {string} [reason] What to show in place of the tables. */
export function clearWorksheet(reason) {
  outdateWorksheet();
  sheet.inert = false;
  showOrHide("conventions", []);
  sheet.replaceChildren(...(reason ? [make("p", "note", reason)] : []));
}

/** The tables stay in view until the next are ready, but they take no answer meanwhile. */
export function outdateWorksheet() {
  task = undefined;
  setter.withdraw();
  marker.withdraw();
  byId("verdict").replaceChildren();
  sheet.inert = true;
}

/**
 * @param {Task} next
 * @returns {Promise<Worksheet | undefined>}
 */
export async function showWorksheet(next) {
  outdateWorksheet();
  const worksheet = await setter.ask("worksheet", next.question);
  if (!worksheet) return undefined;
  task = next;
  veilGraph(worksheet.parts.some(({ name }) => name === "flow"));
  const answers = next.answers();
  showOrHide("conventions", [...worksheet.conventions, worksheet.legend ?? ""].flatMap((text) => withCode(`${text} `)));
  sheet.replaceChildren(...worksheet.parts.map((part) => makePart(part, answers)));
  sheet.inert = false;
  return worksheet;
}

export function connectWorksheet() {
  onClick("check", check);
  onClick("hint", hint);
  byId("tell-answers").addEventListener("change", () => {
    if (byId("verdict").hasChildNodes() && countOf(task?.answers() ?? {}) > 0) check();
  });
  sheet.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLTextAreaElement) takeAnswer(target);
  });
  sheet.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLTextAreaElement)) return;
    event.preventDefault();
    const all = fields();
    const next = all[all.indexOf(event.target) + (event.shiftKey ? -1 : 1)];
    if (event.ctrlKey || event.metaKey) check();
    else (next ?? byId("check")).focus();
  });
}
