// Shows one step of a replay, and plays them in turn.
/* exported Stepper */

const MILLISECONDS_PER_STEP = 1100;
const MOST_EQUATIONS_SHOWN = 12;
const LONGEST_QUEUE = 20;

class Stepper {
  /** @type {number | undefined} */
  #timer;

  /** @param {Replay} replay */
  constructor(replay) {
    this.replay = replay;
    table.show(replay);
    this.showStep();
  }

  /** @param {number} wanted */
  goTo(wanted) {
    const { replay } = this;
    const left = replay.step;
    const stale = new Set(replay.goTo(wanted));
    for (const step of [left, replay.step]) {
      for (const cell of [...(step?.changes.keys() ?? []), ...(step?.widened ?? [])]) stale.add(cell);
    }
    table.redraw(stale);
    this.showStep();
    const [first] = replay.step ? this.#cellsOf(replay.step) : [];
    if (first === undefined) return;
    reveal(first >> 1);
    follow(first >> 1);
  }

  /** @param {number} wanted */
  pauseAt(wanted) {
    this.pause();
    this.goTo(wanted);
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#showControls();
  }

  playOrPause() {
    if (this.#timer !== undefined) return this.pause();
    const { replay } = this;
    const advance = () => (replay.position + 1 < replay.length ? this.goTo(replay.position + 1) : this.pauseAt(replay.length));
    this.#timer = setInterval(advance, MILLISECONDS_PER_STEP);
    return replay.position === replay.length ? this.goTo(0) : advance();
  }

  /** Puts the step in place of any reason or live range. It moves neither the focus nor a pane. */
  showStep() {
    const { analysis, method, step } = this.replay;
    clearChoice();
    this.#showControls();
    const block = isPractising() ? undefined : step?.block;
    markBlocks("current", block === undefined ? [] : [block]);
    mark("read", block === undefined ? [] : operandsOf(analysis, 2 * block + analysis.incoming).map((cell) => cells[cell]));
    byId("moment").textContent = this.#moment();
    if (!analysis.equations) explain(make("p", "", ...byId("by-context").cloneNode(true).childNodes));
    else if (!method) explain(make("p", "", "This is the result. The steps to it were too large for the page."));
    else if (!step) explain(this.#start(), ...this.#outcome(method));
    else if (this.#cellsOf(step).length === 0) explain(...this.#outcome(method));
    else explain(this.#headline(step), ...this.#equations(step), ...this.#outcome(method));
  }

  #showControls() {
    const { position, length } = this.replay;
    const slider = /** @type {HTMLInputElement} */ (byId("slider"));
    slider.max = String(length);
    slider.value = String(position);
    byId("counter").textContent = `Step ${position} of ${length}`;
    byId("play").textContent = this.#timer === undefined ? "Play" : "Pause";
    // Not `disabled`, which would drop the keyboard's focus.
    for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", String(position === 0));
    for (const id of ["next", "last"]) byId(id).setAttribute("aria-disabled", String(position === length));
  }

  /** @returns {string} What paper says of the sets, since it has no controls. */
  #moment() {
    const { method, position, length } = this.replay;
    if (!method) return "These sets are the result.";
    const step = `Step ${position} of ${length} (${method.title})`;
    if (position < length) return `${step}: the iteration is not finished. A star marks what this step has changed.`;
    return `${step}: these sets are the result.`;
  }

  /** @returns {HTMLElement} */
  #start() {
    const { analysis, vector } = this.replay;
    const bottom = setOf(analysis, analysis.bottom);
    const scope = vector.every((set) => set.length === bottom.length) ? "" : ", less what is out of scope";
    return make("p", "", make("b", "", "The start. "), "Every set is ", make("code", "", openableSet(analysis, "", bottom)), `${scope}.`);
  }

  /**
   * @param {Step} step
   * @returns {HTMLElement}
   */
  #headline(step) {
    const { analysis, remark } = this.replay;
    const count = [...step.changes.keys()].filter((cell) => analysis.columns[cell % 2] !== null).length;
    return make("p", "", make("b", "", ["No set changes. ", "One set changes. "][count] ?? `${count} sets change. `), remark);
  }

  /**
   * @param {Step} step
   * @returns {number[]} Both cells of a visit. Of a whole vector, those that change or are widened.
   */
  #cellsOf({ block, changes, widened }) {
    if (block === undefined) return [...new Set([...changes.keys(), ...widened])];
    const first = 2 * block + this.replay.analysis.incoming;
    return [first, first ^ 1];
  }

  /**
   * @param {Step} step
   * @returns {(string | Node)[]}
   */
  #equations(step) {
    const all = this.#cellsOf(step);
    const shown = equationsOf(this.replay, step, all.slice(0, MOST_EQUATIONS_SHOWN));
    const rest = all.slice(MOST_EQUATIONS_SHOWN);
    if (rest.length === 0) return shown;
    return [...shown, ...openable("", `${rest.length} more`, () => equationsOf(this.replay, step, rest))];
  }

  /**
   * @param {Method} method
   * @returns {HTMLElement[]} Where the solver stands after the step.
   */
  #outcome({ outcomes, end }) {
    const { position, length, queue } = this.replay;
    const sentences = [];
    if (queue?.length) {
      const labels = queue.map((block) => data.labels[block]);
      const [head, rest] = [labels.slice(0, LONGEST_QUEUE).join(", "), labels.slice(LONGEST_QUEUE)];
      const list = rest.length === 0 ? [head] : openable(`${head}, `, `${rest.length} more`, () => [rest.join(", ")]);
      sentences.push(make("p", "queue", position === 0 ? "Queue: " : "Queue afterwards: ", ...list, "."));
    }
    if (position in outcomes) sentences.push(make("p", "outcome", outcomes[position]));
    if (position < length) return sentences;
    if (end) sentences.push(make("p", "", "With widening the order matters, and this solver ends elsewhere than the passes in program order."));
    sentences.push(make("p", "", "Press Start to watch it form, or choose a fact in the table to see why it holds."));
    return sentences;
  }
}
