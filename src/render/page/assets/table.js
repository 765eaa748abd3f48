// The table of sets, and the keyboard's place in it.
/* exported cells, rows, isPractising, table */

/** So many rows have an element for each fact from the start. The others have plain text until they are seen. */
const ROWS_MADE_AT_ONCE = 60;

const rows = /** @type {HTMLElement[]} */ ([...byId("sets").querySelectorAll("tbody tr")]);
const cells = /** @type {HTMLElement[]} */ ([...byId("sets").querySelectorAll(".set")]);

/** @returns {boolean} */
const isPractising = () => document.body.classList.contains("practising");

class Table {
  /** @type {Replay | undefined} */
  #replay;
  #isSeen = rows.map((_, row) => row < ROWS_MADE_AT_ONCE);
  /** The cells whose long sets have been asked for. @type {Set<number>} */
  #opened = new Set();
  #isOnPaper = false;
  /** The fact that is marked wherever it holds, or -1. */
  #boxed = -1;
  /** Only this row and what is in it are stops for Tab. The arrow keys move between rows. */
  #current = 0;

  constructor() {
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        if (!isIntersecting) continue;
        observer.unobserve(target);
        this.#see(Number(target.getAttribute("data-block")));
      }
    });
    rows.slice(ROWS_MADE_AT_ONCE).forEach((row) => observer.observe(row));
    rows.forEach((row, index) => row.addEventListener("focusin", () => this.#enter(index)));
    addEventListener("beforeprint", () => this.#putOnPaper(true));
    addEventListener("afterprint", () => this.#putOnPaper(false));
    // Tab goes straight to the current row, and the browser scrolls to that.
    if (rows.length > 0) byId("sets").querySelector(".pane")?.setAttribute("tabindex", "-1");
  }

  /**
   * Shows the sides that the textbook has, under its headings and any legend.
   * @param {Replay} replay
   */
  show(replay) {
    const { columns, legend } = replay.analysis;
    this.#replay = replay;
    this.#opened.clear();
    this.#boxed = -1;
    byId("sets").querySelectorAll(".side").forEach((heading, side) => Object.assign(heading, { hidden: !columns[side], textContent: columns[side] }));
    Object.assign(byId("legend"), { hidden: !legend, textContent: `bits = (${legend?.join(", ")})` });
    cells.forEach((element, cell) => (element.hidden = !columns[cell % 2]));
    rows.forEach((_, row) => this.#setTabStops(row));
    this.redraw(cells.keys());
  }

  /** @param {Iterable<number>} stale */
  redraw(stale) {
    if (!this.#replay || isPractising()) return;
    const focused = document.activeElement;
    const focusedCell = focused?.closest(".set");
    for (const cell of stale) this.#draw(this.#replay, cell);
    this.#setTabStops(this.#current);
    if (focusedCell && !focused?.isConnected) {
      const same = focusedCell.querySelector(`[data-fact="${focused?.getAttribute("data-fact")}"]`);
      (same instanceof HTMLElement ? same : rows[this.#current]).focus({ preventScroll: true });
    }
  }

  /** @param {number} fact It is marked wherever it holds. With -1, no fact is. */
  box(fact) {
    this.#markBoxed(byId("sets"), false);
    this.#boxed = fact;
    this.#markBoxed(byId("sets"), true);
  }

  /**
   * @param {Element} within
   * @param {boolean} isOn
   */
  #markBoxed(within, isOn) {
    if (this.#boxed < 0) return;
    within.querySelectorAll(`[data-fact="${this.#boxed}"]`).forEach((fact) => fact.classList.toggle("chosen", isOn));
  }

  /**
   * @param {Replay} replay
   * @param {number} cell
   */
  #draw({ analysis, vector, step }, cell) {
    const element = cells[cell];
    const change = step?.changes.get(cell);
    const isWidened = step?.widened.includes(cell);
    const isWhole = this.#isOnPaper || this.#opened.has(cell);
    element.className = change ? "set changed" : "set";
    if (!change && !isWidened && !this.#isSeen[cell >> 1]) {
      element.textContent = setText(analysis, vector[cell], isWhole);
      return;
    }
    element.replaceChildren(...setNodes(analysis, vector[cell], change, isWhole ? undefined : () => this.#open(cell)));
    if (isWidened) element.prepend(make("b", "", "∇ "));
    element.querySelector(".more")?.setAttribute("tabindex", "-1");
    this.#markBoxed(element, true);
  }

  /** @param {number} cell */
  #open(cell) {
    this.#opened.add(cell);
    this.redraw([cell]);
  }

  /** @param {number} row */
  #see(row) {
    if (this.#isSeen[row]) return;
    this.#isSeen[row] = true;
    this.redraw([2 * row, 2 * row + 1]);
  }

  /** @param {boolean} isOnPaper Nothing on paper can be opened, so no set is cut. */
  #putOnPaper(isOnPaper) {
    this.#isOnPaper = isOnPaper;
    this.redraw(cells.keys());
  }

  /** @param {number} row */
  #enter(row) {
    const left = this.#current;
    this.#current = row;
    this.#see(row);
    this.#setTabStops(left);
    this.#setTabStops(row);
  }

  /** @param {number} row */
  #setTabStops(row) {
    const index = row === this.#current && !isPractising() ? "0" : "-1";
    rows[row]?.setAttribute("tabindex", index);
    for (const part of rows[row]?.querySelectorAll(".fact, .nothing, .more") ?? []) {
      part.setAttribute("tabindex", index);
      part.setAttribute("role", "button");
    }
  }
}

const table = new Table();
