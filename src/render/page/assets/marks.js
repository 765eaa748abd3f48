// Marks that link the source, the graph and the table, and scrolling to them.
/* exported blockElements, edges, statementElements, mark, markBlocks, reveal, follow */

/** @type {Element[][]} Each block's elements in all three panes. */
const blockElements = data.labels.map(() => []);
for (const element of document.querySelectorAll("[data-block]")) {
  blockElements[Number(element.getAttribute("data-block"))].push(element);
}

const edges = [...document.querySelectorAll(".edge")].map((element) => {
  const [from, to] = ["data-from", "data-to"].map((end) => element.getAttribute(end)).map((block) => (block === "none" ? null : Number(block)));
  return { element, from, to };
});

/** @type {Element[][]} Each statement's elements in all three panes. */
const statementElements = document.querySelector("[data-statement]") ? linesOfBasicBlocks() : blockElements;

/** @returns {Element[][]} */
function linesOfBasicBlocks() {
  /** @type {Element[][]} */
  const elements = data.statements.map(() => []);
  for (const piece of document.querySelectorAll("[data-statement]")) elements[Number(piece.getAttribute("data-statement"))].push(piece);
  let first = 0;
  for (const [block, row] of rows.entries()) {
    const inTable = row.querySelectorAll("code > span");
    inTable.forEach((line, at) => elements[first + at].push(line));
    // The box of a long block has its first lines, a line for those that are left out, and its last.
    const inGraph = [...byId("graph").querySelectorAll(`[data-block="${block}"] text:not(.label)`)];
    const isCut = inGraph.length < inTable.length;
    inGraph.slice(0, isCut ? -2 : -1).forEach((line, at) => elements[first + at].push(line));
    first += inTable.length;
    elements[first - 1].push(...inGraph.slice(-1));
  }
  return elements;
}

/** @type {Map<string, Element[]>} */
const marked = new Map();

/**
 * Moves a class from the elements that had it to these.
 * @param {string} name
 * @param {Element[]} elements
 */
function mark(name, elements) {
  marked.get(name)?.forEach((element) => element.classList.remove(name));
  elements.forEach((element) => element.classList.add(name));
  marked.set(name, elements);
}

/**
 * @param {string} name
 * @param {number[]} blocks
 */
function markBlocks(name, blocks) {
  mark(name, blocks.flatMap((block) => blockElements[block]));
}

/**
 * Scrolls each pane, but never the page, to a block.
 * @param {number} block
 * @param {Element} [target] What is under the pointer must not move, so its pane stays.
 */
function reveal(block, target) {
  const moves = [];
  for (const element of blockElements[block]) {
    const pane = element.closest(".pane") ?? element;
    if (target && pane.contains(target)) continue;
    const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
    const isOutside = inner.top < outer.top + 30 || inner.bottom > outer.bottom;
    const isAside = inner.left < outer.left || inner.right > outer.right;
    const margin = Math.max(30, (outer.height - inner.height) / 3);
    const top = pane.scrollTop + (isOutside ? inner.top - outer.top - margin : 0);
    moves.push({ pane, top, left: pane.scrollLeft + (isAside ? inner.left - outer.left - 20 : 0) });
  }
  moves.forEach(({ pane, top, left }) => pane.scrollTo({ top, left }));
}

/**
 * On a narrow screen the panes lie below each other, and the page scrolls under the controls.
 * This scrolls it to a block, within the topmost pane that is on the screen.
 * @param {number} block
 */
function follow(block) {
  const MARGIN = 8;
  const stage = byId("stage");
  if (getComputedStyle(stage).position !== "sticky") return;
  const [top, bottom] = [stage.offsetHeight + MARGIN, innerHeight - MARGIN];
  const section = ["sets", "source", "graph"].map(byId).find((each) => each.getBoundingClientRect().bottom > top);
  const box = blockElements[block].find((element) => section?.contains(element))?.getBoundingClientRect();
  if (!box) return;
  if (box.top < top) scrollBy(0, box.top - top);
  else if (box.bottom > bottom) scrollBy(0, Math.min(box.bottom - bottom, box.top - top));
}
