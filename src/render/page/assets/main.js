// Connects the controls, the pointer and the keyboard.

const analysisMenu = /** @type {HTMLSelectElement} */ (byId("analysis"));
const methodMenu = /** @type {HTMLSelectElement} */ (byId("method"));

/** @type {Stepper} */
let stepper;

/**
 * Shows what the menus ask for.
 * @param {string} solver
 * @param {number} position
 */
function start(solver = methodMenu.value, position = Infinity) {
  const analysis = data.analyses[analysisMenu.selectedIndex];
  const method = analysis.methods.find(({ title }) => title === solver) ?? analysis.methods.at(0);
  methodMenu.replaceChildren(...analysis.methods.map(({ title }) => new Option(title, title, false, title === method?.title)));
  methodMenu.closest("label")?.toggleAttribute("hidden", !method);
  byId("title").textContent = analysis.title;
  stepper?.pause();
  const replay = new Replay(analysis, method);
  replay.goTo(position);
  stepper = new Stepper(replay);
  if (document.documentElement.classList.contains("loading")) {
    document.documentElement.classList.remove("loading");
    requestAnimationFrame(centreOnStart);
  }
}

/**
 * @param {string} id
 * @param {(isOn: boolean) => void} changed
 */
function makeToggle(id, changed) {
  const button = byId(id);
  button.addEventListener("click", () => {
    const isOn = button.getAttribute("aria-pressed") !== "true";
    button.setAttribute("aria-pressed", String(isOn));
    changed(isOn);
  });
}

/**
 * @param {EventTarget | null} target
 * @returns {number | undefined} The block that it is part of, in any pane.
 */
function blockOf(target) {
  const element = target instanceof Element ? target.closest("[data-block]") : null;
  return element ? Number(element.getAttribute("data-block")) : undefined;
}

/** @param {Event} event */
function point({ target }) {
  const block = blockOf(target);
  markBlocks("pointed", block === undefined ? [] : [block]);
}

/** @param {Element} target What was clicked, or had Enter pressed on it. */
function choose(target) {
  const block = blockOf(target);
  if (block === undefined) return;
  reveal(block, target);
  const cell = cells.findIndex((element) => element.contains(target));
  if (cell < 0 || isPractising()) return;
  stepper.pause();
  clearChoice();
  const fact = target.closest(".fact");
  if (fact instanceof HTMLElement) fact.focus({ preventScroll: true });
  showReason(stepper.replay, cell, fact);
}

function clear() {
  stepper.pause();
  stepper.showStep();
}

/** @param {Variable} variable */
function addVariableButton(variable) {
  const button = make("button", "", variable.name);
  button.addEventListener("click", () => {
    const wasPressed = button.getAttribute("aria-pressed") === "true";
    clear();
    if (wasPressed) return;
    button.setAttribute("aria-pressed", "true");
    showRange(stepper.replay.analysis, variable);
  });
  byId("variables").append(button);
}

/** @type {Record<string, () => void>} The actions, by the id of their buttons. */
const ACTIONS = {
  first: () => stepper.pauseAt(0),
  back: () => stepper.pauseAt(stepper.replay.position - 1),
  play: () => stepper.playOrPause(),
  next: () => stepper.pauseAt(stepper.replay.position + 1),
  last: () => stepper.pauseAt(Infinity),
  smaller: () => zoom(0.8),
  larger: () => zoom(1.25),
};

/** @type {Record<string, () => void>} They work wherever the focus is. In a menu, ↑ and ↓ choose. */
const KEYS = {
  Home: ACTIONS.first,
  ArrowLeft: ACTIONS.back,
  p: ACTIONS.play,
  P: ACTIONS.play,
  ArrowRight: ACTIONS.next,
  End: ACTIONS.last,
  Escape: clear,
};

/** @param {number} row */
function moveTo(row) {
  if (!rows[row]) return;
  rows[row].focus({ preventScroll: true });
  reveal(row);
  follow(row);
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const { target, key } = event;
  if (!(target instanceof Element) || event.altKey || event.ctrlKey || event.metaKey || isPractising()) return;
  const row = rows.findIndex((element) => element.contains(target));
  if (row >= 0 && key === "ArrowDown") moveTo(row + 1);
  else if (row >= 0 && key === "ArrowUp") moveTo(row - 1);
  else if (row >= 0 && target.matches(".fact, .nothing") && (key === "Enter" || key === " ")) choose(target);
  else if (Object.hasOwn(KEYS, key)) KEYS[key]();
  else return;
  event.preventDefault();
}

analysisMenu.append(...data.analyses.map(({ title, flag }) => new Option(title, flag, false, flag === data.chosen)));
data.variables.forEach(addVariableButton);
for (const [id, action] of Object.entries(ACTIONS)) byId(id).addEventListener("click", action);
for (const menu of [analysisMenu, methodMenu]) menu.addEventListener("change", () => start());
byId("slider").addEventListener("input", ({ target }) => stepper.pauseAt(/** @type {HTMLInputElement} */ (target).valueAsNumber));
byId("theme").setAttribute("aria-pressed", String(matchMedia("(prefers-color-scheme: dark)").matches));
makeToggle("theme", (isDark) => (document.documentElement.dataset.theme = isDark ? "dark" : "light"));
makeToggle("wide", centreOnStart);
for (const registers of document.querySelectorAll("details.registers")) {
  // It opens below the window, where nobody would see it.
  registers.addEventListener("toggle", () => registers.hasAttribute("open") && scrollBy(0, registers.getBoundingClientRect().top - innerHeight / 2));
}
for (const type of ["pointerover", "focusin"]) document.addEventListener(type, point);
document.addEventListener("click", ({ target }) => target instanceof Element && choose(target));
document.addEventListener("keydown", pressKey);
document.querySelectorAll("[data-needs-script]").forEach((element) => element.removeAttribute("hidden"));
byId("variables").hidden = data.variables.length === 0;
