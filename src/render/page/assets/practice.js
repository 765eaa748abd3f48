// Practice mode: the student types the sets, and each is compared with the solution.
/* exported startPractice */

const EMPTY_SET = /^(∅|ø|⊥|-|–|)$/i;

/** @type {Record<string, string>} */
const EXAMPLES = { rd: "{(x,1), (y,?)}", ae: "{a + b, a * b}", vb: "{a + b, a * b}", cp: "{x=1, y=2}" };

/** @type {Map<string, string>} What was typed, by the cell's name, so that leaving loses nothing. */
const typed = new Map();

/**
 * A fact without what differs only in spelling.
 * @param {string} fact
 * @returns {string}
 */
function bare(fact) {
  return fact.normalize().replace(/[−–]/g, "-").replace(/[×·]/g, "*").replace(/[′’]/g, "'").replace(/[\s"]/g, "");
}

/**
 * Splits at commas outside brackets, and at spaces between two things that could each be a fact.
 * @param {string} text
 * @returns {Set<string>}
 */
function typedFacts(text) {
  const inside = text.trim().replace(/^\{(.*)\}$|^\[(.*)\]$/s, "$1$2");
  const items = [""];
  let depth = 0;
  for (const character of inside.replace(/(?<=[\p{L}\p{N}_')\]"])\s+(?=[\p{L}\p{N}_("])|(?<=\))(?=\()/gu, ";")) {
    depth += Number("([".includes(character)) - Number(")]".includes(character));
    if (depth === 0 && ",;".includes(character)) items.push("");
    else items[items.length - 1] += character;
  }
  return new Set(items.map(bare).filter((item) => !EMPTY_SET.test(item)));
}

/**
 * Says how many facts are missing or extra, and not which.
 * @param {Analysis} analysis
 * @param {number} cell
 * @param {HTMLOutputElement} output
 */
function markCell(analysis, cell, output) {
  const text = typed.get(analysis.names[cell]) ?? "";
  const right = new Set(setOf(analysis, analysis.solution[cell]).map((fact) => bare(analysis.facts[fact])).filter((fact) => fact !== "⊥"));
  const given = typedFacts(text);
  const missing = [...right].filter((fact) => !given.has(fact)).length;
  const extra = [...given].filter((fact) => !right.has(fact)).length;
  const faults = [missing && `${missing} missing`, extra && `${extra} extra`].filter(Boolean).join(", ");
  const isAnswered = text.trim() !== "";
  cells[cell].className = isAnswered ? `set ${faults ? "wrong" : "right"}` : "set";
  output.value = isAnswered ? (faults ? `✗ ${faults}` : "✓ right") : "";
}

function showScore() {
  byId("score").textContent = `${cells.filter((cell) => cell.classList.contains("right")).length} of ${cells.length} right`;
}

/** @param {Analysis} analysis */
function startPractice(analysis) {
  byId("example").textContent = EXAMPLES[analysis.flag] ?? "{x, y}";
  cells.forEach((element, cell) => {
    const [input, output] = [make("input", ""), make("output", "")];
    Object.assign(input, { value: typed.get(analysis.names[cell]) ?? "", spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    input.setAttribute("aria-label", analysis.names[cell]);
    input.addEventListener("change", () => {
      typed.set(analysis.names[cell], input.value);
      markCell(analysis, cell, output);
      showScore();
    });
    element.replaceChildren(input, output);
    markCell(analysis, cell, output);
  });
  showScore();
}
