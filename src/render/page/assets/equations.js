// Equations, with the sets that a step has read and written.
/* exported openable, openableSet, operandsOf, namedRightSide, equationsOf */

const LONGEST_TERM = 200;

/**
 * @param {string | Node} first What is always shown.
 * @param {string} words What the button says of the rest.
 * @param {() => (string | Node)[]} rest
 * @returns {(string | Node)[]}
 */
function openable(first, words, rest) {
  const button = moreButton(words, () => {
    byId("explanation").focus({ preventScroll: true });
    button.replaceWith(...rest());
  });
  return [first, button];
}

/**
 * @param {Analysis} analysis
 * @param {string} className
 * @param {number[]} set
 * @param {Change} [change]
 * @returns {HTMLElement}
 */
function openableSet(analysis, className, set, change) {
  const element = make("span", className);
  const open = () => {
    byId("explanation").focus({ preventScroll: true });
    element.replaceChildren(...setNodes(analysis, set, change, undefined));
  };
  element.append(...setNodes(analysis, set, change, open));
  return element;
}

/**
 * @param {Analysis} analysis
 * @param {number} cell
 * @returns {number[]}
 */
function operandsOf({ equations }, cell) {
  return equations?.terms[cell].filter((term) => term >= 0) ?? [];
}

/**
 * @param {Analysis} analysis
 * @param {number} cell
 * @param {boolean} isWidened
 * @param {(operand: number) => string | Node} write
 * @returns {(string | Node)[]}
 */
function rightSide({ equations }, cell, isWidened, write) {
  if (!equations) return [];
  const nodes = [];
  for (const term of equations.terms[cell]) {
    const text = term < 0 ? [...equations.texts[-term - 1]] : [];
    if (term >= 0) nodes.push(write(term));
    else if (text.length <= LONGEST_TERM) nodes.push(text.join(""));
    else nodes.push(...openable(text.slice(0, LONGEST_TERM).join(""), "more", () => [text.slice(LONGEST_TERM).join("")]));
  }
  return isWidened ? [write(cell), " ∇ (", ...nodes, ")"] : nodes;
}

/**
 * @param {Analysis} analysis
 * @param {number} cell
 * @param {boolean} isWidened
 * @returns {(string | Node)[]}
 */
function namedRightSide(analysis, cell, isWidened) {
  return rightSide(analysis, cell, isWidened, (operand) => analysis.names[operand]);
}

/**
 * For each cell, `name = right side = the same with its values = result`.
 * @param {Replay} replay
 * @param {Step} step
 * @param {number[]} wanted
 * @returns {HTMLElement[]}
 */
function equationsOf(replay, step, wanted) {
  const { analysis } = replay;
  const [before, after] = [replay.vectorAt(step.position - 1), replay.vectorAt(step.position)];
  const joinsFirst = step.block !== undefined || replay.method?.joins_first;
  return wanted.map((cell) => {
    const isWidened = step.widened.includes(cell);
    const valueRead = (/** @type {number} */ operand) => {
      const isFresh = joinsFirst && cell % 2 !== analysis.incoming && operand % 2 === analysis.incoming;
      return openableSet(analysis, "operand", isFresh ? after[operand] : before[operand]);
    };
    const equation = make("p", "equation", make("b", "", analysis.names[cell]), " = ", ...namedRightSide(analysis, cell, isWidened));
    const isOneTerm = analysis.equations?.terms[cell].length === 1 && !isWidened;
    if (!isOneTerm) equation.append(" = ", ...rightSide(analysis, cell, isWidened, valueRead));
    // The table strikes out what has gone. In an equation it would read as part of the result.
    const change = step.changes.get(cell);
    const shownChange = analysis.legend ? change : { added: change?.added ?? [], removed: [] };
    equation.append(" = ", openableSet(analysis, "result", after[cell], shownChange));
    if (!change) equation.append(make("span", "verdict", " as before"));
    return equation;
  });
}
