// A variable's live range, and why a set is as it is.
/* exported clearChoice, withCode, explain, showRange, showReason */

function clearChoice() {
  mark("chosen", []);
  mark("begins", []);
  table.box(-1);
  byId("variables").querySelectorAll("button").forEach((button) => button.setAttribute("aria-pressed", "false"));
}

/**
 * @param {string} text
 * @returns {(string | Node)[]} The text, with what stands between backticks as code.
 */
function withCode(text) {
  return text.split("`").map((part, at) => (at % 2 === 1 ? make("code", "", part) : part));
}

/** @param {...(string | Node)} parts */
function explain(...parts) {
  byId("explanation").replaceChildren(...parts);
  byId("explanation").scrollTop = 0;
}

/**
 * Goes by statement, also where the sets go by basic block.
 * @param {Analysis} analysis
 * @param {Variable} variable
 */
function showRange(analysis, { name, range, hops }) {
  const statements = [...data.statements.keys()];
  const live = statements.filter((statement) => range[statement] === "1" || range[statement] === "3");
  const beginnings = statements.filter((statement) => range[statement] === "2");
  const carriers = edges.filter(({ from, to }) => (to === null ? from !== null && hops[2 * from + 1] === END : hops[2 * to] !== DEAD));
  mark("chosen", [...live.flatMap((statement) => statementElements[statement]), ...carriers.map((edge) => edge.element)]);
  mark("begins", beginnings.flatMap((statement) => statementElements[statement]));
  if (analysis.flag === "lv") table.box(analysis.facts.indexOf(name));

  const labels = (/** @type {number[]} */ some) => `${some.length > 1 ? "labels" : "label"} ${some.map((statement) => data.statements[statement][0]).join(", ")}`;
  const sentence = make("p", "", make("code", "", name));
  if (live.length > 0) sentence.append(` is live at the entry of ${labels(live)}, underlined in the source.`);
  else sentence.append(" is live at the entry of no statement.");
  if (beginnings.length > 0) sentence.append(` It becomes live at the exit of ${labels(beginnings)}, which ${beginnings.length > 1 ? "are" : "is"} dotted.`);
  explain(sentence);
}

/**
 * For a live variable, its path to a read. For anything else, the equation that gave the set.
 * @param {Replay} replay
 * @param {number} cell
 * @param {Element | null} element The fact, unless the whole set is asked about.
 */
function showReason(replay, cell, element) {
  const { analysis } = replay;
  if (!element) return explain(...originOf(replay, cell, []));
  const fact = Number(element.getAttribute("data-fact"));
  const text = analysis.facts[fact];
  const variable = data.variables.find(({ name }) => analysis.flag === "lv" && name === text);
  // With few calls remembered, a set may hold a variable that no real path makes live.
  if (variable && variable.hops[cell] !== DEAD) return showPath(analysis, variable, cell, element);
  table.box(fact);
  const caveat = Object.hasOwn(analysis.caveats, text) ? [make("p", "", ...withCode(analysis.caveats[text]), ".")] : [];
  return explain(...originOf(replay, cell, [make("code", "", text), " is boxed wherever it holds. "]), ...caveat);
}

/**
 * @param {Replay} replay
 * @param {number} cell
 * @param {(string | Node)[]} opening
 * @returns {HTMLElement[]}
 */
function originOf(replay, cell, opening) {
  const { analysis } = replay;
  const name = analysis.names[cell];
  if (!analysis.equations) return [make("p", "", ...opening, ...byId("by-context").cloneNode(true).childNodes)];
  const step = replay.lastStepAt(cell);
  if (step) return [make("p", "", ...opening, `${name} was last computed in step ${step.position}:`), ...equationsOf(replay, step, [cell])];
  const state = replay.method ? `${name} is still as it was at the start. ` : "";
  return [make("p", "", ...opening, state, "Its equation is ", make("code", "", `${name} = `, ...namedRightSide(analysis, cell, false)), ".")];
}

/**
 * @param {Analysis} analysis
 * @param {Variable} variable
 * @param {number} cell
 * @param {Element} element
 */
function showPath(analysis, { name, hops, paths }, cell, element) {
  const path = [...(paths[cell] ?? [cell >> 1])];
  let hop = hops[cell];
  for (; hop >= 0; hop = hops[2 * hop]) path.push(hop);
  const ends = [...path.slice(1), ...(hop === END ? [null] : [])];
  const isTaken = (/** @type {number | null} */ from, /** @type {number | null} */ to) => ends.some((end, at) => path[at] === from && end === to);
  const taken = edges.filter(({ from, to }) => isTaken(from, to));
  mark("chosen", [element, ...path.flatMap((block) => blockElements[block]), ...taken.map((edge) => edge.element)]);

  const labels = path.map((block) => data.labels[block]);
  let outcome = "the program ends, where it is live";
  if (hop === READ) outcome = `${data.noun} ${labels.at(-1)} reads it`;
  else if (paths[cell]) outcome = "it is returned, or is live where the program ends";
  const route = path.length > 1 ? `, and nothing overwrites it on the path ${labels.join(" → ")}` : "";
  const sentence = make("p", "", make("code", "", name), ` is in ${analysis.names[cell]} because ${outcome}${route}.`);
  const neverTaken = data.never_taken.find(([from, to]) => isTaken(from, to));
  if (neverTaken) sentence.append(...withCode(` That path ${neverTaken[2]}.`));
  explain(sentence);
}
