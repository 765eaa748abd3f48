// Practice mode: the student types the sets, and each is compared with the solution.

/** @type {Record<string, string>} */
const EXAMPLES = { rd: "{(x,1), (y,?)}", ae: "{a + b, a * b}", vb: "{a + b, a * b}", cp: "{x=1, y=2}", sign: "{x={+}, y={-,0}}", interval: "{x=[1,1], y=[0,+inf]}" };

/** Work is kept for this program alone. */
const STORAGE_KEY = `whilelv practice ${[...(byId("source").textContent ?? "")].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) >>> 0, 0)}`;

/** @type {Map<string, string>} What was typed, by the cell's name, so that leaving loses nothing. */
const typed = storedWork();

/** @returns {Map<string, string>} */
function storedWork() {
  try {
    return new Map(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]"));
  } catch {
    return new Map();
  }
}

/**
 * @param {string} name
 * @param {string} text
 */
function keepWork(name, text) {
  typed.set(name, text);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify([...typed]));
  } catch {
    // A browser may forbid storage, and the work then lasts as long as the page.
  }
}

/**
 * Says how many facts are missing or extra, and not which.
 * @param {Analysis} analysis
 * @param {number} cell
 * @param {HTMLOutputElement} output
 */
function markCell(analysis, cell, output) {
  const text = typed.get(analysis.names[cell]) ?? "";
  const right = new Set(setOf(analysis, analysis.solution[cell]).flatMap((fact) => factsOfItem(analysis.facts[fact], analysis.flag) ?? []));
  const given = factsIn(text, analysis.flag);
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

function startPractice() {
  if (!isPractising()) return;
  const { analysis } = stepper;
  byId("example").textContent = EXAMPLES[analysis.flag] ?? "{x, y}";
  cells.forEach((element, cell) => {
    const [input, output] = [make("textarea", ""), make("output", "")];
    Object.assign(input, { rows: 1, value: typed.get(analysis.names[cell]) ?? "", spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    input.setAttribute("aria-label", analysis.names[cell]);
    const check = () => {
      markCell(analysis, cell, output);
      showScore();
    };
    input.addEventListener("input", () => keepWork(analysis.names[cell], input.value));
    input.addEventListener("change", check);
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      check();
    });
    element.replaceChildren(input, output);
    markCell(analysis, cell, output);
  });
  showScore();
}

makeToggle("practice", () => {
  document.body.classList.toggle("practising", isPressed("practice"));
  start();
  startPractice();
});
analysisMenu.addEventListener("change", startPractice);
