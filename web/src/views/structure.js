// What the Sets view can show in place of the sets: chains, dominators, SSA and the optimised program.

import { Core } from "../core.js";
import { byId, make, makeButton, makeHeading, makePicture } from "../elements.js";
import { errorInWords, withCode } from "../words.js";

/** More than this would freeze the page that has to show it. */
const MOST_CHANGES = 200;

const core = new Core();
const pane = byId("structure");

/**
 * @param {Piece} piece
 * @returns {HTMLElement}
 */
function makePiece(piece) {
  if (piece.kind === "heading") return make("h3", "", ...withCode(piece.text));
  if (piece.kind === "paragraph") return make("p", "", ...withCode(piece.text));
  const [headings, ...rows] = piece.rows;
  const head = make("tr", "", ...headings.map((text) => makeHeading("col", ...withCode(text))));
  const body = rows.map((row) => make("tr", "", ...row.map((text) => make("td", "", ...withCode(text)))));
  return make("table", "plain", make("thead", "", head), make("tbody", "", ...body));
}

/**
 * @param {string[]} lines The program that the change was made in.
 * @param {Change} change
 * @returns {HTMLElement}
 */
function makeChange(lines, { summary, marks, reasons }) {
  const item = make("li", "", make("b", "", ...withCode(summary)));
  for (const { span, message } of marks) {
    item.append(make("small", "", "in ", make("code", "", lines[span.line - 1]?.trim().slice(0, 200) ?? ""), ": ", ...withCode(message)));
  }
  for (const { from, fact } of reasons) {
    const title = [...byId("analysis", HTMLSelectElement).options].find((option) => option.value === from)?.text ?? from;
    item.append(make("small", "", title ? `${title}: ` : "", ...withCode(fact)));
  }
  return item;
}

/**
 * @param {string} heading
 * @param {OptimiserStep[]} steps
 * @returns {HTMLElement[]}
 */
function makeSteps(heading, steps) {
  if (steps.length === 0) return [];
  const parts = [/** @type {HTMLElement} */ (make("h3", "", heading))];
  let room = MOST_CHANGES;
  for (const { pass, before, changes } of steps) {
    const lines = before.split("\n");
    const title = [...byId("pass", HTMLSelectElement).options].find((option) => option.value === pass)?.text ?? pass;
    if (room > 0) parts.push(make("h4", "", title), make("ul", "changes", ...changes.slice(0, room).map((change) => makeChange(lines, change))));
    room -= changes.length;
  }
  if (room < 0) parts.push(make("p", "", `And ${-room} more, which are left out here.`));
  return parts;
}

/**
 * @param {Given} given
 * @param {(text: string) => void} open
 * @returns {Promise<(Node | string)[] | undefined>}
 */
async function optimised(given, open) {
  const result = await core.ask("optimise", { ...given, pass: byId("pass", HTMLSelectElement).value || undefined });
  if (!result) return undefined;
  return [
    make("pre", "", result.program),
    make("p", "", result.steps.length > 0 ? makeButton("", "Open it as a program", () => open(result.program)) : "Nothing can be changed."),
    ...result.notes.map((note) => make("p", "note", "Note: ", ...withCode(note), ".")),
    ...makeSteps("Step by step", result.steps),
    ...makeSteps("Left as it is", result.left),
  ];
}

/**
 * @param {Given} given
 * @param {string} subject
 * @returns {Promise<(Node | string)[] | undefined>}
 */
async function tables(given, subject) {
  const result = await core.ask("structure", { ...given, subject });
  if (!result) return undefined;
  const tree = result.tree ? [make("h3", "", "The tree"), make("div", "picture", makePicture(result.tree))] : [];
  return [...result.pieces.map(makePiece), ...tree];
}

/**
 * @param {Given} given
 * @param {string} subject
 * @param {(text: string) => void} open
 */
export async function showStructure(given, subject, open) {
  const asking = subject === "optimised" ? optimised(given, open) : tables(given, subject);
  const parts = await asking.catch((error) => [make("p", "problem", ...errorInWords(error))]);
  if (parts) pane.replaceChildren(...parts);
}

export function clearStructure() {
  core.withdraw();
  pane.replaceChildren();
}
