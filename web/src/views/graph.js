// The flow graph beside the sets and the exercises. It is drawn by a worker of its own, so the
// table never waits for it.

import { Core } from "../core.js";
import { byId, make, makePicture, onClick } from "../elements.js";

/** A large graph is drawn only once the typing has paused for this long. */
const MILLISECONDS_OF_PAUSE = 500;
const MOST_BLOCKS_AT_ONCE = 40;
const MOST_BLOCKS = 1000;

/** Smaller than this, the text is hard to read. A wider graph scrolls, unless the user shrinks it. */
const LEAST_FITTED_SCALE = 0.85;
const ZOOM_STEP = 1.25;

const core = new Core();
const pane = byId("drawing");

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/** The request that the drawing answers. */
let drawn = "";

/** @type {number | undefined} With none, the graph fits its pane. */
let scale;

/** @returns {number} */
function naturalWidth() {
  return Number(pane.querySelector("svg")?.getAttribute("width"));
}

function resize() {
  const svg = pane.querySelector("svg");
  if (!svg) return;
  const natural = naturalWidth();
  byId("panes").style.setProperty("--width-of-graph", `${natural * (scale ?? LEAST_FITTED_SCALE)}px`);
  svg.style.width = scale ? `${natural * scale}px` : `clamp(${natural * LEAST_FITTED_SCALE}px, 100%, ${natural * 1.1}px)`;
}

function centreOnStart() {
  const start = pane.querySelector(".end")?.getBoundingClientRect();
  const frame = pane.getBoundingClientRect();
  if (start) pane.scrollLeft += start.left + start.width / 2 - frame.left - frame.width / 2;
}

/** @param {number} factor */
function zoom(factor) {
  const width = pane.querySelector("svg")?.getBoundingClientRect().width;
  if (!width) return;
  scale = Math.min(Math.max((factor * width) / naturalWidth(), 0.2), 4);
  resize();
}

/** @param {Given} given */
async function draw(given) {
  const request = JSON.stringify(given);
  if (request !== drawn) {
    const svg = await core.ask("graph", given).catch(() => null);
    if (svg === undefined) return;
    const isFirst = !pane.querySelector("svg");
    pane.replaceChildren(svg === null ? make("p", "note", "This graph is too large to draw.") : makePicture(svg));
    drawn = request;
    resize();
    if (isFirst) centreOnStart();
  }
  pane.classList.remove("stale");
}

/** The drawing is out of date until `showGraph` is called. */
export function outdateGraph() {
  clearTimeout(timer);
  core.withdraw();
  pane.classList.add("stale");
}

/**
 * @param {Given} given
 * @param {number} blocks
 */
export function showGraph(given, blocks) {
  outdateGraph();
  if (blocks > MOST_BLOCKS) {
    drawn = "";
    pane.replaceChildren(make("p", "note", `The graph is drawn for up to ${MOST_BLOCKS} blocks.`));
  } else {
    timer = setTimeout(() => draw(given), blocks > MOST_BLOCKS_AT_ONCE ? MILLISECONDS_OF_PAUSE : 0);
  }
}

/** @param {boolean} isAnswer The graph would give away a part of the exercise. */
export function veilGraph(isAnswer) {
  byId("veil").hidden = !isAnswer;
}

export function clearGraph() {
  veilGraph(false);
  outdateGraph();
  drawn = "";
  scale = undefined;
  pane.replaceChildren();
}

/**
 * @param {"pointed" | "on-path"} style
 * @param {number[]} nodes
 */
export function markNodes(style, nodes) {
  for (const node of pane.querySelectorAll(`.${style}`)) node.classList.remove(style);
  for (const node of nodes) pane.querySelector(`[data-block="${node}"]`)?.classList.add(style);
}

/**
 * Scrolls the graph's own pane, and never the page.
 * @param {string} node
 */
function reveal(node) {
  const box = pane.querySelector(`[data-block="${node}"]`)?.getBoundingClientRect();
  if (!box) return;
  const frame = pane.getBoundingClientRect();
  if (box.top < frame.top || box.bottom > frame.bottom) pane.scrollTop += box.top - frame.top - frame.height / 3;
  if (box.left < frame.left || box.right > frame.right) pane.scrollLeft += box.left + box.width / 2 - frame.left - frame.width / 2;
}

/** A row of any table and its node show each other. */
export function connectGraph() {
  onClick("unveil", () => {
    veilGraph(false);
    pane.focus();
  });
  onClick("zoom-in", () => zoom(ZOOM_STEP));
  onClick("zoom-out", () => zoom(1 / ZOOM_STEP));
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      const node = target instanceof Element ? target.closest("tr")?.dataset.node : undefined;
      markNodes("pointed", node ? [Number(node)] : []);
      if (node && type === "focusin") reveal(node);
    });
  }
  pane.addEventListener("click", ({ target }) => {
    const node = target instanceof Element ? target.closest("[data-block]")?.getAttribute("data-block") : null;
    const controls = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(`tr[data-node="${node}"] :is(button, textarea)`));
    [...controls].find((control) => control.checkVisibility())?.focus();
  });
}
