// Practice mode: the student types the sets, and each is compared with the solution.

/** Work is kept for this program alone. Were the text of the source pane to change, kept work would be lost. */
const STORAGE_KEY = `whilelv practice ${[...(byId("source").textContent ?? "")].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) >>> 0, 0)}`;

/** @type {Map<string, string>} What was typed, by `keyOf` its cell, so that leaving loses nothing. */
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
 * @param {Analysis} analysis
 * @param {number} cell
 * @returns {string} A name such as `LVin(3)` tells a built-in analysis already, and one such as `in[3]` does not.
 */
function keyOf({ names, flag, columns }, cell) {
  return columns[0] === "entry" && !flag.includes(".") ? names[cell] : `${flag} ${names[cell]}`;
}

/**
 * @param {string} name
 * @param {string} text
 */
function keepWork(name, text) {
  typed.set(name, text);
  try {
    // Another tab may have kept answers since this one opened.
    localStorage.setItem(STORAGE_KEY, JSON.stringify([...storedWork().set(name, text)]));
  } catch {
    // A browser may forbid storage, and the work then lasts as long as the page.
  }
}

/**
 * Says how many facts are missing or extra, and not which.
 * @param {Reader} reader
 * @param {number} cell
 * @param {string} text
 * @returns {[kind: string, words: string]}
 */
function verdictOn(reader, cell, text) {
  if (text.trim() === "") return ["", ""];
  const { facts, unread } = reader.read(text);
  if (unread !== undefined) return ["unread", `? not understood: ${unread}`];
  const right = reader.spelt(setOf(reader.analysis, reader.analysis.solution[cell]));
  // Like `grade`, this takes the empty set for ⊥.
  if (facts.size === 0) right.delete("⊥");
  const missing = [...right].filter((fact) => !facts.has(fact)).length;
  const extra = [...facts].filter((fact) => !right.has(fact)).length;
  const faults = [];
  if (missing > 0) faults.push(`${missing} missing`);
  if (extra > 0) faults.push(`${extra} extra`);
  return faults.length > 0 ? ["wrong", `✗ ${faults.join(", ")}`] : ["right", "✓ right"];
}

function showScore() {
  const asked = cells.filter((cell) => !cell.hidden);
  byId("score").textContent = `${asked.filter((cell) => cell.classList.contains("right")).length} of ${asked.length} right`;
}

/**
 * @param {Analysis} analysis
 * @returns {string}
 */
function conventions({ notation, facts, legend }) {
  const sentences = [];
  if (Object.hasOwn(VALUES, notation)) sentences.push("Leave out a variable of which nothing is known.");
  if (notation === "intervals") sentences.push("An infinite bound is `-inf` or `+inf`.");
  if (facts.includes("⊥")) sentences.push("Where no run arrives, write `⊥` or `bottom`.");
  if (legend) sentences.push("A row of bits will do too.");
  return sentences.join(" ");
}

/**
 * @param {Reader} reader
 * @param {number} cell
 */
function askFor(reader, cell) {
  const key = keyOf(reader.analysis, cell);
  const [input, output] = [make("textarea", ""), make("output", "")];
  Object.assign(input, { rows: 1, value: typed.get(key) ?? "", spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  input.setAttribute("aria-label", reader.analysis.names[cell]);
  const showVerdict = (/** @type {string} */ text) => {
    const [kind, words] = verdictOn(reader, cell, text);
    cells[cell].className = `set ${kind}`;
    output.value = words;
  };
  const check = () => {
    showVerdict(input.value);
    showScore();
  };
  input.addEventListener("input", () => {
    keepWork(key, input.value);
    showVerdict("");
    showScore();
  });
  input.addEventListener("blur", check);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    check();
  });
  cells[cell].replaceChildren(input, output);
  showVerdict(input.value);
}

function startPractice() {
  if (!isPractising()) return;
  const reader = new Reader(stepper.replay.analysis);
  byId("example").textContent = reader.analysis.example;
  byId("conventions").replaceChildren(...withCode(conventions(reader.analysis)));
  cells.forEach((_, cell) => askFor(reader, cell));
  showScore();
}

makeToggle("practice", (isOn) => {
  document.body.classList.toggle("practising", isOn);
  start();
  startPractice();
});
analysisMenu.addEventListener("change", startPractice);
