// Small helpers for the page. Strings become text and never markup.

/**
 * @template {HTMLElement} [Type=HTMLElement]
 * @param {string} id
 * @param {new () => Type} [type]
 * @returns {Type}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof (type ?? HTMLElement))) throw new Error(`the page has no #${id}`);
  return /** @type {Type} */ (element);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(string | Node)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), className ? { className } : {});
  element.append(...children);
  return element;
}

/**
 * @param {string} text
 * @returns {(string | Node)[]} The text, with what stands between backticks as code.
 */
export function withCode(text) {
  return text.split("`").map((part, at) => (at % 2 === 1 ? make("code", "", part) : part));
}

/**
 * @param {Feedback} feedback
 * @returns {(string | Node)[]}
 */
export function inWords({ message, details }) {
  return [...withCode(message), ...details.map((detail) => make("small", "", ...withCode(detail)))];
}

/** @param {string} text What the status line says, or nothing. */
export function say(text) {
  byId("status").replaceChildren(...(text ? withCode(text) : []));
}

/** @param {unknown} error */
export function complain(error) {
  say(`Error: ${error instanceof Error ? error.message : error}`);
}
