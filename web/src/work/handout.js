// A copy of this page with a teacher's programs and course file inside.

import { byId } from "../elements.js";

/** The page before any script has changed it. This module must be the first to run. */
const pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

/** @type {Handout} What this copy holds. */
export const handout = JSON.parse(byId("handout").textContent);

/**
 * @param {Handout} contents
 * @returns {string} The whole page.
 */
export function pageWith(contents) {
  const copy = /** @type {HTMLElement} */ (pristine.cloneNode(true));
  // With no `<` in it, nothing in the data can end its element.
  copy.querySelector("#handout")?.replaceChildren(JSON.stringify(contents).replaceAll("<", "\\u003c"));
  return `<!DOCTYPE html>\n${copy.outerHTML}\n`;
}
