// What the user has done, kept across a reload and passed on in links.

import { say } from "./elements.js";
import { EXAMPLES } from "./examples.js";

/**
 * @typedef {object} Draft
 * @property {string} text
 * @property {Record<string, string>} fields The options.
 * @property {Record<string, string>} answers What was typed in practice, by the name of its cell.
 * @typedef {Draft & {view: string, theme: string, earlier?: Draft}} Work
 */

const STORAGE_KEY = "whilelv playground 1";
const MILLISECONDS_TO_SAVE = 300;

/** @type {Work} */
export const work = { text: EXAMPLES[0].text, fields: {}, answers: {}, view: "sets", theme: "", ...stored() };

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/** @returns {Partial<Work>} */
function stored() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
  } catch {
    return {};
  }
}

/** @param {Partial<Work>} changes */
export function keep(changes) {
  Object.assign(work, changes);
  timer ??= setTimeout(save, MILLISECONDS_TO_SAVE);
}

function save() {
  if (timer === undefined) return;
  timer = void clearTimeout(timer);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(work));
    // The link has done its job, and on a reload it would undo the work since.
    if (location.hash.startsWith("#program=")) history.replaceState(null, "", location.href.split("#")[0]);
  } catch {
    say("This browser will not keep your work, so use Save before you leave.");
  }
}

addEventListener("pagehide", save);

/** @returns {string} */
export function link() {
  const options = JSON.stringify(work.fields);
  const rest = ["{}", '{"analysis":"lv"}'].includes(options) ? "" : `&options=${encodeURIComponent(options)}`;
  return `${location.href.split("#")[0]}#program=${encodeURIComponent(work.text.toWellFormed())}${rest}`;
}

/** @returns {Omit<Draft, "answers"> | undefined} What the address carries. A `+` in it is a plus. */
export function linked() {
  const [, text, options] = /^#program=(.*?)(?:&options=([^&]*))?$/s.exec(location.hash) ?? [];
  try {
    return text === undefined ? undefined : { text: decodeURIComponent(text), fields: { ...JSON.parse(decodeURIComponent(options ?? "{}")) } };
  } catch {
    throw new Error("the link is damaged, or is not URL-encoded: a `%` must be written `%25`");
  }
}
