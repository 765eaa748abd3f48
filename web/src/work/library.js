// The list of the user's programs. Each has a key of its own in the browser's storage, so writing
// one can never harm another. Nothing is removed but by `remove`, which only the user calls.

import { byId } from "../elements.js";
import { keysAfter, read, write } from "./storage.js";

const PREFIX = "whilelv program ";

/** @type {Map<string, Program>} What the browser would not take. It lasts as long as the tab. */
const unsaved = new Map();

/**
 * @param {Partial<Program> & {text: string}} parts
 * @returns {Program}
 */
export function newProgram(parts) {
  return { name: "", fields: {}, sheets: [], place: {}, edited: Date.now(), ...parts };
}

/** @returns {string} */
export function newId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((number) => number.toString(36)).join("-");
}

/**
 * @param {string} id
 * @returns {Program | undefined}
 */
export function load(id) {
  const stored = unsaved.get(id) ?? read("localStorage", PREFIX + id);
  return typeof stored?.text === "string" ? newProgram(stored) : undefined;
}

/**
 * @param {string} id
 * @param {Program} program
 * @returns {boolean} Whether it will outlast the tab.
 */
export function store(id, program) {
  const isKept = write("localStorage", PREFIX + id, program);
  if (isKept) unsaved.delete(id);
  else unsaved.set(id, program);
  byId("unsaved").hidden = unsaved.size === 0;
  return isKept;
}

/** @param {string} id */
export function remove(id) {
  unsaved.delete(id);
  write("localStorage", PREFIX + id, undefined);
  // There may be room now.
  for (const [other, program] of [...unsaved]) store(other, program);
  byId("unsaved").hidden = unsaved.size === 0;
}

/** @returns {{id: string, program: Program}[]} The last edited first. */
export function all() {
  const entries = [];
  for (const id of new Set([...keysAfter(PREFIX), ...unsaved.keys()])) {
    const program = load(id);
    if (program) entries.push({ id, program });
  }
  return entries.sort((one, other) => other.program.edited - one.program.edited);
}

/** @returns {boolean} */
export function hasUnsaved() {
  return unsaved.size > 0;
}

/**
 * @param {Program} program
 * @returns {string} Its name, or else how its text begins.
 */
export function titleOf({ name, text }) {
  return name || text.slice(0, 500).replace(/\s+/g, " ").trim().slice(0, 60) || "An empty program";
}
