// Reads a set that is written as the table writes it. `grade` reads many more notations, so any
// other text is not understood here, and is never called wrong.
/* exported Reader */

const INTEGER = "(?:0|-?[1-9]\\d*)";

/** @type {Record<string, RegExp>} How a value is spelt, by the notation. The value that says nothing is left out. */
const VALUES = {
  constants: new RegExp(`^${INTEGER}$`),
  intervals: new RegExp(`^\\[(?:-inf,${INTEGER}|${INTEGER},\\+inf|${INTEGER},${INTEGER})\\]$`),
  sign: /^\{[-0+]\}$/,
  signs: /^\{(?:[-0+]|-,0|-,\+|0,\+)\}$/,
  // Of an analysis from a file, only the values that the page has are known.
  values: /(?!)/,
};

/**
 * @param {string} text
 * @returns {string} The text with no spaces but those that part two words.
 */
function tight(text) {
  return text.normalize().trim().replace(/\s+/g, " ").replace(/(?<![\p{L}\p{N}_']) | (?![\p{L}\p{N}_'])/gu, "");
}

/**
 * @param {string} list
 * @returns {string[]} The parts between those commas that stand outside all brackets.
 */
function itemsOf(list) {
  const items = [""];
  let depth = 0;
  for (const letter of list) {
    if ("{[(".includes(letter)) depth++;
    if ("}])".includes(letter)) depth--;
    if (letter === "," && depth === 0) items.push("");
    else items[items.length - 1] += letter;
  }
  return items;
}

class Reader {
  /** @param {Analysis} analysis */
  constructor(analysis) {
    this.analysis = analysis;
    this.facts = analysis.facts.map(tight);
    this.known = new Set(this.facts);
    this.knownValues = new Set(this.facts.map((fact) => fact.slice(fact.indexOf("=") + 1)));
    this.variables = new Set(data.names.map(tight));
  }

  /**
   * @param {number[]} set
   * @returns {Set<string>} Its facts, as `read` spells them.
   */
  spelt(set) {
    return new Set(set.map((fact) => this.facts[fact]));
  }

  /**
   * @param {string} typed
   * @returns {{facts: Set<string>, unread?: string}} `unread` is the first part that is not understood.
   */
  read(typed) {
    const { legend } = this.analysis;
    const bits = typed.replace(/\s/g, "");
    if (/^[01]+$/.test(bits) && bits.length === legend?.length) {
      return { facts: new Set(legend.filter((_, at) => bits[at] === "1").map(tight)) };
    }
    const text = tight(typed);
    if (text === "{}" || text === "∅") return { facts: new Set() };
    if (["⊥", "bottom"].includes(text) && this.known.has("⊥")) return { facts: new Set(["⊥"]) };
    const items = itemsOf(text.replace(/^\{(.*)\}$/, "$1"));
    const unread = items.find((item) => !this.#isFact(item));
    if (unread === undefined) return { facts: new Set(items) };
    // Part of a text with braces inside may be no fact at all.
    return { facts: new Set(), unread: /^[^{}]+$/.test(unread) ? unread : typed.trim() };
  }

  /**
   * @param {string} item
   * @returns {boolean} Whether it is a fact in the table's own spelling, be it true or false.
   */
  #isFact(item) {
    const { notation } = this.analysis;
    if (this.known.has(item)) return item !== "⊥";
    if (notation === "variables") return this.variables.has(item);
    if (notation === "pairs") return this.variables.has(/^\((.*),(?:\?|[1-9]\d*)\)$/.exec(item)?.[1] ?? "");
    const [, name, value] = /^([^=]+)=(.+)$/.exec(item) ?? [];
    if (!Object.hasOwn(VALUES, notation) || !this.variables.has(name) || value === "⊥") return false;
    return this.knownValues.has(value) || VALUES[notation].test(value);
  }
}
