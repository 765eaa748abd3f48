// Keeps the user's place in this tab, for a reload and for the browser's Back. It adds no history.
/* exported resume */

/** @typedef {{analysis: string, solver: string, position: number, isPractising: boolean, theme?: string}} Place */

const PLACE_KEY = `${STORAGE_KEY} ${data.chosen} place`;

/** @returns {Partial<Place>} */
function storedPlace() {
  try {
    return JSON.parse(sessionStorage.getItem(PLACE_KEY) ?? "{}") ?? {};
  } catch {
    return {};
  }
}

function keepPlace() {
  /** @type {Place} */
  const place = {
    analysis: analysisMenu.value,
    solver: methodMenu.value,
    position: stepper.replay.position,
    isPractising: isPractising(),
    theme: document.documentElement.dataset.theme,
  };
  try {
    sessionStorage.setItem(PLACE_KEY, JSON.stringify(place));
  } catch {
    // A browser may forbid storage, and the page then opens afresh.
  }
}

/** Opens the page where it was left. */
function resume() {
  const place = storedPlace();
  const index = data.analyses.findIndex(({ flag }) => flag === place.analysis);
  if (index >= 0) analysisMenu.selectedIndex = index;
  if (place.theme) {
    document.documentElement.dataset.theme = place.theme;
    byId("theme").setAttribute("aria-pressed", String(place.theme === "dark"));
  }
  document.body.classList.toggle("practising", place.isPractising === true);
  byId("practice").setAttribute("aria-pressed", String(isPractising()));
  start(place.solver, place.position);
  startPractice();
  addEventListener("pagehide", keepPlace);
  // A phone may drop a tab that is out of sight without a word.
  document.addEventListener("visibilitychange", keepPlace);
}
