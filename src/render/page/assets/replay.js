// Goes to and fro in a solver's recorded steps. Nothing here touches the page.
/* exported Replay */

/**
 * @typedef {object} Step
 * @property {number} position The one that it leads to.
 * @property {number | undefined} block The one that it visits. There is none if it computes a whole vector.
 * @property {Map<number, Change>} changes By cell.
 * @property {number[]} widened The cells where it applies ∇.
 */

class Replay {
  /** @type {string[]} */
  #packed;
  /** Those that have been unpacked. @type {Map<number, Step>} */
  #steps = new Map();

  /**
   * Begins at the end.
   * @param {Analysis} analysis
   * @param {Method | undefined} method There is none if the page has no steps for the analysis.
   */
  constructor(analysis, method) {
    this.analysis = analysis;
    this.method = method;
    this.#packed = method?.steps.split(".") ?? [];
    this.length = method?.length ?? 0;
    /** How many steps have been taken. */
    this.position = this.length;
    this.vector = (method?.end ?? analysis.solution).map((set) => setOf(analysis, set));
  }

  /** @returns {Step | undefined} The one that was taken last. */
  get step() {
    return this.position > 0 ? this.stepTo(this.position) : undefined;
  }

  /**
   * @param {number} position
   * @returns {Step}
   */
  stepTo(position) {
    const step = this.#steps.get(position) ?? this.#unpack(position);
    this.#steps.set(position, step);
    return step;
  }

  /**
   * @param {number} position
   * @returns {Step}
   */
  #unpack(position) {
    const { simultaneous, fixpoint, widened_from } = /** @type {Method} */ (this.method);
    const numbers = numbersIn(this.#packed[position - 1]);
    const block = position > simultaneous ? numbers[0] >> 1 : undefined;
    const changes = new Map();
    for (let at = block === undefined ? 0 : 1; at < numbers.length; at += 3) {
      changes.set(numbers[at], { added: setOf(this.analysis, numbers[at + 1]), removed: setOf(this.analysis, numbers[at + 2]) });
    }
    const evaluated = block === undefined ? Object.keys(widened_from).map(Number) : [2 * block, 2 * block + 1];
    const widened = evaluated.filter((cell) => position >= widened_from[cell] && position <= fixpoint);
    return { position, block, changes, widened };
  }

  /**
   * @param {number} wanted
   * @returns {number[]} The cells that changed on the way.
   */
  goTo(wanted) {
    const target = Math.max(0, Math.min(wanted, this.length));
    const sets = this.#changedAt(target);
    for (const [cell, set] of sets) this.vector[cell] = set;
    this.position = target;
    return [...sets.keys()];
  }

  /**
   * @param {number} position
   * @returns {number[][]} The vector there.
   */
  vectorAt(position) {
    const sets = this.#changedAt(position);
    return this.vector.map((set, cell) => sets.get(cell) ?? set);
  }

  /**
   * @param {number} target
   * @returns {Map<number, number[]>} The sets there, of the cells that change on the way.
   */
  #changedAt(target) {
    const isForward = target > this.position;
    /** @type {Map<number, Set<number>>} */
    const sets = new Map();
    for (let at = this.position; at !== target; at += isForward ? 1 : -1) {
      for (const [cell, { added, removed }] of this.stepTo(isForward ? at + 1 : at).changes) {
        const set = sets.get(cell) ?? new Set(this.vector[cell]);
        for (const fact of isForward ? removed : added) set.delete(fact);
        for (const fact of isForward ? added : removed) set.add(fact);
        sets.set(cell, set);
      }
    }
    return new Map([...sets].map(([cell, set]) => [cell, [...set].sort((a, b) => a - b)]));
  }

  /**
   * @param {number} cell
   * @returns {Step | undefined} The last one so far that has evaluated the cell's equation.
   */
  lastStepAt(cell) {
    for (let position = this.position; position > 0; position--) {
      const step = this.stepTo(position);
      if (step.block === undefined || step.block === cell >> 1) return step;
    }
    return undefined;
  }

  /** @returns {number[] | undefined} The blocks that wait, if a worklist is at work. */
  get queue() {
    if (!this.method?.queues || this.position > this.method.fixpoint) return undefined;
    const { first_queue, queues } = this.method;
    if (this.position === 0) return first_queue;
    const numbers = numbersIn(queues.split(".")[this.position - 1]);
    const queue = [];
    for (let at = 0; at < numbers.length; at += 2) queue.push(...first_queue.slice(numbers[at], numbers[at] + numbers[at + 1]));
    return queue;
  }

  /** @returns {string} What the solver is doing in this step. */
  get remark() {
    const earlier = Object.entries(this.method?.remarks ?? {}).filter(([from]) => Number(from) <= this.position);
    return earlier.at(-1)?.[1] ?? "";
  }
}
