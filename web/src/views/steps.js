// The view "Graph and steps", which is the report in a frame.

import { byId, make } from "../elements.js";
import { change, current } from "../work/session.js";
import { forThePage, plainly } from "../words.js";

const holder = byId("steps");

/** @returns {Document | undefined} The report, once it is ready. */
function report() {
  return holder.querySelector("iframe[data-ready]") ? (holder.querySelector("iframe")?.contentDocument ?? undefined) : undefined;
}

/**
 * Goes to the solver and the step that the program was left at, and keeps them from now on.
 * @param {Document} page
 */
function keepPlace(page) {
  const menu = /** @type {HTMLSelectElement} */ (page.getElementById("method"));
  const slider = /** @type {HTMLInputElement} */ (page.getElementById("slider"));
  const { solver, step } = current.program.place;
  const hasSolver = [...menu.options].some((option) => option.value === solver);
  if (solver && hasSolver && menu.value !== solver) {
    menu.value = solver;
    menu.dispatchEvent(new Event("change", { bubbles: true }));
  }
  if (step !== undefined && hasSolver) {
    slider.value = String(step);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  }
  // Every step, by hand or by Play, rewrites the explanation.
  const observer = new MutationObserver(() => {
    if (page === report()) change({ place: { solver: menu.value, step: slider.valueAsNumber } });
  });
  observer.observe(page.getElementById("explanation") ?? page, { childList: true, subtree: true });
}

/** @param {Document} page Its diagnostics were written for the command line. */
function nameControls(page) {
  for (const line of page.querySelectorAll(".remark p")) {
    const text = line.textContent;
    if (text.startsWith("whilelv explain") || forThePage([text]).length === 0) line.remove();
    else if (plainly(text) !== text) line.textContent = plainly(text);
  }
}

/** @param {string} html */
export function showReport(html) {
  // A new frame adds nothing to the browser's history, as loading into the old one would. It has no
  // sandbox, because the page must reach into it at once when it is printed.
  const frame = Object.assign(make("iframe", ""), { id: "report", title: "Graph and steps", srcdoc: html });
  frame.addEventListener("load", () => {
    const page = frame.contentDocument;
    if (!page?.getElementById("slider")) return;
    frame.dataset.ready = "";
    showThemeInReport();
    nameControls(page);
    keepPlace(page);
  });
  holder.replaceChildren(frame);
}

export function clearReport() {
  holder.replaceChildren();
}

export function showThemeInReport() {
  report()?.documentElement.setAttribute("data-theme", document.documentElement.dataset.theme ?? "");
}

// The keys that step work before the user has clicked inside the frame.
document.addEventListener("keydown", (event) => {
  const page = report();
  const isForAControl = event.target instanceof Element && event.target.closest("select, input, textarea, aside, dialog, [popover]");
  if (!page || isForAControl || !["ArrowLeft", "ArrowRight", "Home", "End", "p", "P"].includes(event.key)) return;
  const { key, altKey, ctrlKey, metaKey } = event;
  const isHandled = !page.body.dispatchEvent(new KeyboardEvent("keydown", { key, altKey, ctrlKey, metaKey, bubbles: true, cancelable: true }));
  if (isHandled) event.preventDefault();
});

// A browser prints only as much of a frame as fits its box, so a copy of the report is printed.
addEventListener("beforeprint", () => {
  const page = report();
  if (!page) return;
  page.defaultView?.dispatchEvent(new Event("beforeprint"));
  const copy = document.importNode(page.documentElement, true);
  for (const unwanted of copy.querySelectorAll("script, meta, link, title")) unwanted.remove();
  const paper = make("div", "on-paper");
  paper.attachShadow({ mode: "open" }).append(copy);
  holder.querySelector(".on-paper")?.remove();
  holder.append(paper);
});

addEventListener("afterprint", () => {
  holder.querySelector(".on-paper")?.remove();
  report()?.defaultView?.dispatchEvent(new Event("afterprint"));
});
