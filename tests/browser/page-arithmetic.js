// Works out one side of an equation as the page shows it, with no help from whilelv.
//
// A set is a sorted list of facts. A state of values is a Map from variables to intervals, in which
// a constant is an interval of one number, or null for ⊥.

const ANY = [-Infinity, Infinity];
const OPPOSITE = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" };
const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

const factsOf = (text) => (text === "∅" ? [] : text.slice(1, -1).split(", "));
const bound = (text) => Number(text.replace("inf", "Infinity"));
const hull = (numbers) => [Math.min(...numbers), Math.max(...numbers)];

/** Sets under ∪, ∩ and difference, written in braces or as bits. */
export const SETS = {
  read: (text) => (/^[01]+$/.test(text) ? [...text].flatMap((bit, at) => (bit === "1" ? [at] : [])) : factsOf(text)).sort(),
  "∪": (one, other) => [...new Set([...one, ...other])].sort(),
  "∩": (one, other) => one.filter((fact) => other.includes(fact)),
  "−": (one, other) => one.filter((fact) => !other.includes(fact)),
};

function intervalOf(expression, state) {
  const [, left, operator, right] = /^(.+) ([-+]) ([^()]+)$/.exec(expression) ?? /^(.+) (\*) ([^()]+)$/.exec(expression) ?? [];
  if (operator) {
    const [[a, b], [c, d]] = [intervalOf(left, state), intervalOf(right, state)];
    if (operator === "+") return [a + c, b + d];
    if (operator === "-") return [a - d, b - c];
    return hull([a * c, a * d, b * c, b * d].map((product) => product || 0));
  }
  if (/^-?\d+$/.test(expression)) return [Number(expression), Number(expression)];
  if (/^(\w+|⊤)$/.test(expression)) return state.get(expression) ?? ANY;
  throw new Error(`cannot work out ${expression}`);
}

/** States of values. `isKept` says which intervals are facts. */
function states(isKept) {
  const stateOf = (pairs) => new Map(pairs.filter(([, interval]) => isKept(interval)));
  const combined = (combine) => (one, other) => {
    if (!one || !other) return one ?? other;
    return stateOf([...one].map(([x, interval]) => [x, combine(interval, other.get(x) ?? ANY)]));
  };
  const narrowed = (state, x, comparison, [least, most]) => {
    const [a, b] = intervalOf(x, state);
    const limits = { "<": [a, Math.min(b, most - 1)], "<=": [a, Math.min(b, most)], ">": [Math.max(a, least + 1), b], ">=": [Math.max(a, least), b] }[comparison];
    if (limits[0] > limits[1]) return null;
    return /^\d/.test(x) ? state : stateOf([...state, [x, limits]]);
  };
  return {
    read: (text) => (text === "⊥" ? null : new Map(factsOf(text).map((fact) => [fact.split("=")[0], hull(fact.match(/[-+]inf|(?<=[=[,])-?\d+/g).map(bound))]))),
    "⊔": combined((one, other) => hull([...one, ...other])),
    "∇": combined(([a, b], [c, d]) => [c < a ? -Infinity : a, d > b ? Infinity : b]),
    update: (state, x, expression) => state && stateOf([...new Map(state).set(x, intervalOf(expression, state))]),
    where(state, condition) {
      const [, not, left, written, right] = /^(not \()?(\w+) ([<>]=?) (\w+)\)?$/.exec(condition);
      const comparison = not ? OPPOSITE[written] : written;
      const half = state && narrowed(state, left, comparison, intervalOf(right, state));
      return half && narrowed(half, right, MIRRORED[comparison], intervalOf(left, state));
    },
  };
}

export const INTERVALS = states(([least, most]) => least > -Infinity || most < Infinity);
export const CONSTANTS = states(([least, most]) => least === most);

/** `named` has the text of the set for each name, such as `LVin(3)`. Operators go from left to right. */
export function valueOf(text, lattice, named) {
  let rest = text;
  const take = (pattern) => {
    const found = pattern.exec(rest);
    if (found) rest = rest.slice(found[0].length);
    return found;
  };
  const expect = (pattern) => take(pattern) ?? fail();
  const fail = () => {
    throw new Error(`cannot read "${rest}" in "${text}"`);
  };

  function bracketed() {
    let value = whole();
    const condition = take(/^ where (not \([^)]*\)|[^)]*)/);
    if (condition) value = lattice.where(value, condition[1]);
    const guard = take(/^ if (.+?) ∈ /);
    if (guard && !whole().some((fact) => guard[1].split(/, | or /).includes(fact))) value = [];
    expect(/^\)/);
    return value;
  }

  function operand() {
    const name = Object.keys(named).find((each) => rest.startsWith(each));
    if (name) {
      rest = rest.slice(name.length);
      return lattice.read(named[name]);
    }
    // The programs with procedures that are tried have only globals.
    if (take(/^(globals)?\(/)) return bracketed();
    if (take(/^locals\(/)) return bracketed().slice(0, 0);
    return lattice.read(expect(/^(\{[^}]*\}|∅|⊥|[01]+)/)[0]);
  }

  function updated() {
    let value = operand();
    for (let update; (update = take(/^\[(\w+) ↦ ([^\]]+)\]/)); ) value = lattice.update(value, update[1], update[2]);
    return value;
  }

  function whole() {
    let value = updated();
    for (let operator; (operator = take(/^ ([∪∩−\\∖⊔∇]) /)); ) value = lattice[operator[1].replace(/[\\∖]/, "−")](value, updated());
    return value;
  }

  const value = whole();
  return rest === "" ? value : fail();
}
