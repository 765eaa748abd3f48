// Options and Help. They stand beside the work and never over it, one at a time.

import { byId } from "./elements.js";

const panels = [byId("options-panel"), byId("help-panel")];

/** @type {Element | null} What had the focus before a panel was opened. */
let opener = null;

/** @param {string | undefined} id With none, the open panel is closed. */
export function showPanel(id) {
  const hadFocus = panels.some((panel) => panel.contains(document.activeElement));
  if (id && !hadFocus) opener = document.activeElement;
  for (const panel of panels) panel.hidden = panel.id !== id;
  byId("options").ariaExpanded = String(id === "options-panel");
  document.body.classList.toggle("has-panel", Boolean(id));
  if (id) byId(id).focus();
  else if (hadFocus && opener instanceof HTMLElement) opener.focus();
}

/** @param {string} topic An analysis's flag, or "syntax". */
export function showHelp(topic) {
  showPanel("help-panel");
  for (const details of byId("help-panel").querySelectorAll("details")) {
    details.open = details.dataset.topic === topic;
  }
  byId("help-panel").querySelector("details[open]")?.scrollIntoView({ block: "nearest" });
}

/**
 * @param {string} topic
 * @returns {Node[]} The first sentence of its help, which says what it is about.
 */
export function meaningOf(topic) {
  const details = [...byId("help-panel").querySelectorAll("details")].find((each) => each.dataset.topic === topic);
  return [...(details?.querySelector("p")?.cloneNode(true).childNodes ?? [])];
}

export function connectPanels() {
  for (const panel of panels) panel.querySelector(".close")?.addEventListener("click", () => showPanel(undefined));
  document.addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key === "Escape" && !defaultPrevented) showPanel(undefined);
  });
}
