// The table of sets. A keystroke changes few of its cells, so only those are written again.

import { byId, make, makeHeading, setText, showOrHide } from "../elements.js";

const body = byId("rows", HTMLTableSectionElement);

/** @type {Record<string, [rows: number, columns: number]>} */
const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

/** The first column, in characters. Its heading must fit too. */
const LEAST_LABEL_WIDTH = 5;
const MOST_LABEL_WIDTH = 12;

/** The headings as they are drawn. When they change, the rows are made anew. */
let shownHeadings = "";

/** @type {HTMLElement | undefined} Only one set is a stop for Tab, and the arrow keys move from it. */
let tabStop;

/** @param {HTMLElement} button */
function makeTabStop(button) {
  if (tabStop) tabStop.tabIndex = -1;
  tabStop = button;
  button.tabIndex = 0;
}

/**
 * @param {number} at
 * @param {number} rules How many columns say what the block does.
 * @param {number[]} sides
 * @returns {HTMLTableRowElement}
 */
function makeRow(at, rules, sides) {
  const row = make("tr", "", makeHeading("row"), make("td", "code"));
  for (let count = 0; count < rules; count++) row.append(make("td", "rule"));
  for (const side of sides) {
    const button = Object.assign(make("button", ""), { type: "button", tabIndex: -1 });
    button.dataset.cell = String(2 * at + side);
    row.append(make("td", "", button));
  }
  return row;
}

/** @param {Table} table */
export function showTable(table) {
  markStale(false);
  const isCut = table.blocks > table.rows.length;
  showOrHide("cut", isCut ? [`These are the first ${table.rows.length} of ${table.blocks} rows. Save has them all.`] : []);
  showOrHide("legend", table.legend ? [table.legend] : []);

  const sides = [0, 1].filter((side) => table.columns[side]);
  const headings = [table.noun, "block", ...table.rules, ...sides.map((side) => table.columns[side] ?? "")];
  if (JSON.stringify([headings, sides]) !== shownHeadings) {
    shownHeadings = JSON.stringify([headings, sides]);
    byId("headings").replaceChildren(...headings.map((heading) => makeHeading("col", heading)));
    byId("pane").style.setProperty("--columns", String(headings.length - 1));
    body.replaceChildren();
  }
  const rows = [...body.rows];
  for (const row of rows.slice(table.rows.length)) row.remove();
  let longestLabel = LEAST_LABEL_WIDTH;
  for (const [at, { label, depth, above, lines, rules, sets, node }] of table.rows.entries()) {
    const row = rows[at] ?? body.appendChild(makeRow(at, rules.length, sides));
    const [heading, code, ...rest] = row.cells;
    const texts = [...rules, ...sides.map((side) => sets[side])];
    const indent = String(above ? depth - 1 : depth);
    setText(heading, label);
    setText(code, `${above} ${lines.join("\n")}`.trim());
    rest.forEach((cell, column) => setText(cell.firstElementChild ?? cell, texts[column]));
    if (code.style.getPropertyValue("--depth") !== indent) code.style.setProperty("--depth", indent);
    if (row.dataset.node !== String(node)) row.dataset.node = String(node);
    longestLabel = Math.max(longestLabel, label.length);
  }
  byId("pane").style.setProperty("--label-length", String(Math.min(longestLabel, MOST_LABEL_WIDTH)));
  const first = body.querySelector("button");
  if (first && !tabStop?.isConnected) makeTabStop(first);
}

/** @param {boolean} isStale While there is an error, the last table stays and is marked as out of date. */
export function markStale(isStale) {
  byId("pane").classList.toggle("stale", isStale);
  body.inert = isStale;
  showOrHide("stale", isStale ? ["There are no sets until the error is mended."] : []);
}

export function clearTable() {
  body.replaceChildren();
}

body.addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLButtonElement) makeTabStop(target);
});

body.addEventListener("keydown", (event) => {
  const cell = event.target instanceof Element ? event.target.closest("td") : null;
  const row = cell?.closest("tr");
  if (!cell || !row || !Object.hasOwn(MOVES, event.key) || event.altKey) return;
  event.preventDefault();
  const [down, right] = MOVES[event.key];
  body.rows[row.sectionRowIndex + down]?.cells[cell.cellIndex + right]?.querySelector("button")?.focus();
});
