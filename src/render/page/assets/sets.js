// A set in writing, for the table and for equations.
/* exported setText, setNodes, moreButton */

/** @typedef {{added: number[], removed: number[]}} Change */

/** A longer set is cut until it is asked for, which keeps large tables quick. */
const MOST_FACTS_SHOWN = 16;

/**
 * @param {string} words
 * @param {() => void} open
 * @returns {HTMLElement} A button that stands for what has been cut.
 */
function moreButton(words, open) {
  const button = make("button", "more", `… ${words}`);
  button.addEventListener("click", open);
  return button;
}

/**
 * @param {Analysis} analysis
 * @param {number[]} set
 * @param {boolean} isWhole
 * @returns {string} What `setNodes` shows of a set that has not changed, as plain text.
 */
function setText({ facts, legend }, set, isWhole) {
  if (legend?.length) {
    const held = new Set(set.map((fact) => facts[fact]));
    return legend.map((text) => (held.has(text) ? "1" : "0")).join("");
  }
  if (set.length === 0) return "∅";
  if (facts[set[0]] === "⊥") return "⊥";
  const items = set.slice(0, isWhole ? set.length : MOST_FACTS_SHOWN).map((fact) => facts[fact]);
  if (items.length < set.length) items.push(`… ${set.length - items.length} more`);
  return `{${items.join(", ")}}`;
}

/**
 * A set in braces. What the change added is inserted text, and what it removed is struck out.
 * @param {Analysis} analysis
 * @param {number[]} set
 * @param {Change | undefined} change
 * @param {(() => void) | undefined} open Shows the whole set. Without it, the set is never cut.
 * @returns {(string | Node)[]}
 */
function setNodes(analysis, set, change, open) {
  const { facts, legend } = analysis;
  const added = new Set(change?.added);
  const lost = new Set(change?.removed.filter((fact) => facts[fact] !== "⊥"));
  if (legend?.length) return legend.map((text) => bitNode(analysis, text, set, [...added, ...lost]));
  if (facts[set[0]] === "⊥" || set.length + lost.size === 0) return [make("span", "nothing", setText(analysis, set, true))];

  // What changed comes before the cut, if there is one.
  const all = [...new Set([...added, ...lost, ...set])];
  const shown = all.slice(0, open ? MOST_FACTS_SHOWN : all.length).sort((a, b) => a - b);
  /** @type {HTMLElement[]} */
  const items = shown.map((fact) => {
    if (lost.has(fact)) return make("del", "", facts[fact]);
    const item = make(added.has(fact) ? "ins" : "span", "fact", facts[fact]);
    item.dataset.fact = String(fact);
    return item;
  });
  if (open && shown.length < all.length) items.push(moreButton(`${all.length - shown.length} more`, open));
  return ["{", ...items.flatMap((item) => [", ", item]).slice(1), "}"];
}

/**
 * @param {Analysis} analysis
 * @param {string} text The fact that the bit stands for.
 * @param {number[]} set
 * @param {number[]} changed
 * @returns {HTMLElement}
 */
function bitNode(analysis, text, set, changed) {
  const fact = analysis.facts.indexOf(text);
  const holds = set.includes(fact);
  const bit = make(changed.includes(fact) ? "ins" : "span", holds ? "fact" : "", holds ? "1" : "0");
  bit.title = text;
  if (holds) bit.dataset.fact = String(fact);
  return bit;
}
