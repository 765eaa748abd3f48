// What whilelv computed, and small helpers. A cell is 2 × block + (0 for entry, 1 for exit).
/* exported data, READ, END, DEAD, setOf, numbersIn, byId, make */

/**
 * A solver's steps; `steps.rs` explains the fields.
 * @typedef {object} Method
 * @property {string} title
 * @property {number} simultaneous
 * @property {boolean} joins_first
 * @property {number} fixpoint
 * @property {Record<number, number>} widened_from
 * @property {number[] | null} end
 * @property {string} steps
 * @property {number} length
 * @property {Record<number, string>} remarks
 * @property {Record<number, string>} outcomes
 * @property {number[]} first_queue
 * @property {string} queues
 */

/**
 * @typedef {object} Analysis
 * @property {string} flag
 * @property {string} title
 * @property {(string | null)[]} columns The headings of the entry and the exit; none for a side that is not shown.
 * @property {string[] | null} legend The fact of each bit, if sets are bit vectors.
 * @property {string} notation What its facts look like.
 * @property {string} example A set that shows the notation.
 * @property {string[]} facts Sorted. A set is a sorted list of indices into these.
 * @property {number[][]} sets Packed; see `setOf`.
 * @property {number} bottom The number of a set.
 * @property {number} incoming The side of a block where values arrive.
 * @property {number[]} solution The number of a set for each cell.
 * @property {string[]} names A name for each cell.
 * @property {{texts: string[], terms: number[][]} | null} equations None if each set is a join over calling contexts.
 * @property {Method[]} methods
 * @property {Record<string, string>} caveats What to add when a fact is explained.
 */

/** @typedef {{name: string, range: string, hops: number[], paths: Record<number, number[]>}} Variable */

/**
 * @typedef {object} Data
 * @property {string[]} labels
 * @property {string} noun
 * @property {[label: number, block: number][]} statements
 * @property {string[]} names
 * @property {string} chosen
 * @property {Analysis[]} analyses
 * @property {Variable[]} variables
 * @property {[from: number, to: number | null, words: string][]} never_taken
 */

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");

/** The hops that are not the index of a next block. */
const READ = -1, END = -2, DEAD = -3;

/**
 * Unpacks a set, in which `3, -7` stands for 3 to 7.
 * @param {Analysis} analysis
 * @param {number} number
 * @returns {number[]}
 */
function setOf(analysis, number) {
  /** @type {number[]} */
  const set = [];
  for (const entry of analysis.sets[number]) {
    if (entry >= 0) set.push(entry);
    else for (let fact = set[set.length - 1] + 1; fact <= -entry; fact++) set.push(fact);
  }
  return set;
}

/**
 * Unpacks numbers in base 26, each of which ends at a lower-case letter.
 * @param {string} letters
 * @returns {number[]}
 */
function numbersIn(letters) {
  return (letters.match(/[A-Z]*[a-z]/g) ?? []).map((digits) => [...digits].reduce((number, digit) => number * 26 + parseInt(digit, 36) - 10, 0));
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * Strings become text and never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(string | Node)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}
