// The reasons for one set: why each fact is in it, and why the others are not.

import { Core } from "../core.js";
import { byId, make, makeButton, onClick } from "../elements.js";
import { complain, withCode } from "../words.js";

const REASONS_AT_A_TIME = 30;

const core = new Core();
const panel = byId("why");

/** @type {HTMLElement | undefined} The set whose reasons are shown, or have been asked for. */
let chosen;

/** @type {(reason: Reason | undefined) => void} */
let showPath = () => {};

/** @type {() => Given} */
let given;

export function closeReasons() {
  if (!chosen) return;
  core.withdraw();
  if (panel.contains(document.activeElement)) chosen.focus({ preventScroll: true });
  chosen.removeAttribute("aria-pressed");
  chosen = undefined;
  panel.hidden = true;
  showPath(undefined);
}

/**
 * @param {Reason} reason
 * @returns {HTMLElement}
 */
function item(reason) {
  const element = make("li", reason.holds ? "" : "absent", make("b", "", ...withCode(reason.verdict)), ": ", ...withCode(reason.reason), ".");
  element.tabIndex = 0;
  for (const type of ["pointerenter", "focus"]) element.addEventListener(type, () => showPath(reason));
  return element;
}

/**
 * @param {HTMLElement} button
 * @param {number} most
 */
async function explain(button, most) {
  const answer = await core.ask("why", { ...given(), cell: Number(button.dataset.cell), most }).catch(complain);
  if (!answer) return;
  const { name, set, context, reasons, left } = answer;
  const items = reasons.map(item);
  if (left > 0) {
    const more = makeButton("link", "Show more", () => explain(button, most + REASONS_AT_A_TIME));
    items.push(make("li", "", `These are the reasons for ${reasons.length} facts, and ${left} more are left out. `, more));
  } else if (items.length === 0) {
    items.push(make("li", "", "The program has nothing here that could be in this set."));
  }
  byId("why-heading").replaceChildren(`${name} = ${set}`, make("small", "", context ?? ""));
  byId("reasons").replaceChildren(...items);
  panel.hidden = false;
  if (most > REASONS_AT_A_TIME) return items.at(most - REASONS_AT_A_TIME)?.focus();
  panel.scrollTop = 0;
  // On a phone the panel lies over the foot of the screen, and the set must stay above it.
  document.documentElement.style.setProperty("--height-of-reasons", `${panel.offsetHeight}px`);
  button.scrollIntoView({ block: "nearest" });
  showPath(reasons.at(0));
}

/**
 * @param {() => Given} program The text and the settings as they are now.
 * @param {(reason: Reason | undefined) => void} markPath
 */
export function connectReasons(program, markPath) {
  given = program;
  showPath = markPath;
  byId("rows").addEventListener("click", ({ target }) => {
    const button = target instanceof Element ? target.closest("td")?.querySelector("button") : null;
    if (!button) return;
    chosen?.removeAttribute("aria-pressed");
    chosen = button;
    button.setAttribute("aria-pressed", "true");
    button.focus({ preventScroll: true });
    explain(button, REASONS_AT_A_TIME);
  });
  onClick("close-why", closeReasons);
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !chosen) return;
    event.preventDefault();
    closeReasons();
  });
}
