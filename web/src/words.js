// The core's sentences, as the page shows them: with code as code, and with the page's own controls
// in place of the command's flags.

import { Refusal } from "./core.js";
import { byId, make } from "./elements.js";
import { fieldName } from "./settings.js";

/** How long a passing notice stays. */
const MILLISECONDS_OF_A_NOTICE = 9000;

/** Advice that only a user of the command line can follow. */
const FOR_THE_COMMAND_LINE = /`(whilelv [a-z]|--format |--solver )/;

/** @type {ReturnType<typeof setTimeout> | undefined} */
let noticeTimer;

/**
 * @param {string} code What stands between backticks, such as `--context 1`.
 * @returns {{name: string, words: string} | undefined} The control that it stands for, if it is a flag.
 */
function controlFor(code) {
  const [, no, flag, given] = /^--(no-)?([a-z-]+)(?: (\S+))?$/.exec(code) ?? [];
  const field = flag && byId("settings", HTMLFormElement).elements.namedItem(fieldName(flag));
  if (!(field instanceof HTMLElement)) return undefined;
  const label = field.closest("label")?.querySelector("span")?.textContent;
  let words = label ? `Options ▸ ${label}` : "the menu of analyses";
  if (field instanceof HTMLSelectElement) {
    const value = given ?? String(!no);
    const option = [...field.options].find((each) => each.value === value);
    if (option) words += `: ${option.text}`;
  } else if (no) {
    words += ": off";
  }
  return { name: fieldName(flag), words };
}

/**
 * @param {string} code
 * @returns {HTMLElement} For a flag, a button that leads to its control.
 */
function codeOrControl(code) {
  const control = controlFor(code);
  if (!control) return make("code", "", code);
  const button = Object.assign(make("button", "link", control.words), { type: "button" });
  button.dataset.option = control.name;
  return button;
}

/**
 * @param {string} text
 * @returns {(string | Node)[]}
 */
export function withCode(text) {
  const forControls = text.replace(/\b(add|say) `--/g, "choose `--");
  return forControls.split("`").map((part, at) => (at % 2 === 1 ? codeOrControl(part) : part));
}

/**
 * @param {string} text
 * @returns {string} The same, for a place that takes no elements.
 */
export function plainly(text) {
  return text.replace(/`([^`]*)`/g, (whole, code) => controlFor(code)?.words ?? whole);
}

/**
 * @param {string[]} details
 * @returns {string[]} Those that are of use in the page.
 */
export function forThePage(details) {
  return details.filter((detail) => !FOR_THE_COMMAND_LINE.test(detail));
}

/**
 * @param {Feedback} feedback
 * @returns {(string | Node)[]}
 */
export function inWords({ message, details }) {
  const lines = forThePage(details).map((detail) => make("small", "", ...withCode(detail)));
  return [...withCode(message), ...lines];
}

/**
 * @param {unknown} error
 * @returns {(string | Node)[]}
 */
export function errorInWords(error) {
  const message = error instanceof Error ? error.message : String(error);
  const details = error instanceof Refusal ? error.details : [];
  return [make("b", "", "Error: "), ...inWords({ message, details })];
}

/** @param {(string | Node)[]} words */
function notify(words) {
  clearTimeout(noticeTimer);
  byId("status").replaceChildren(...words);
}

/** @param {string} text A notice that passes by itself. */
export function say(text) {
  notify(withCode(text));
  noticeTimer = setTimeout(dismissNotice, MILLISECONDS_OF_A_NOTICE);
}

/** @param {unknown} error Its notice stays until it is dismissed. */
export function complain(error) {
  notify(errorInWords(error));
}

export function dismissNotice() {
  notify([]);
}
