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
 * @param {string} className
 * @param {string} text
 * @param {() => void} action
 * @returns {HTMLButtonElement}
 */
export function makeButton(className, text, action) {
  const button = make("button", className, text);
  button.type = "button";
  button.addEventListener("click", action);
  return button;
}

/**
 * @param {string} id
 * @param {() => void} action
 */
export function onClick(id, action) {
  byId(id).addEventListener("click", () => action());
}

/**
 * Writes only what has changed, which spares the browser a layout.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (!(element.firstChild instanceof Text)) element.textContent = text;
  else if (element.firstChild.data !== text) element.firstChild.data = text;
}

/**
 * Fills an element, and hides it if that leaves it empty.
 * @param {string} id
 * @param {(string | Node)[]} children
 */
export function showOrHide(id, children) {
  const element = byId(id);
  if (element.hidden && children.length === 0) return;
  element.replaceChildren(...children);
  element.hidden = children.length === 0;
}

/**
 * @param {"col" | "row"} scope
 * @param {...(string | Node)} children
 * @returns {HTMLTableCellElement}
 */
export function makeHeading(scope, ...children) {
  return Object.assign(make("th", "", ...children), { scope });
}

/**
 * @param {string} svg A picture from the core, in which all of the user's text is escaped.
 * @returns {Element}
 */
export function makePicture(svg) {
  return document.adoptNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
}
