// Asks the core, which runs in a worker.

import { byId } from "./elements.js";

/** Work that nobody waits for any more is cut short after this long. */
const MILLISECONDS_TO_FINISH = 700;

const script = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));
const packed = new Blob([Uint8Array.from(atob(byId("wasm").textContent), (letter) => letter.charCodeAt(0))]);
const wasm = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();

/** @typedef {{request: object, resolve: (result: any) => void, reject: (error: Error) => void}} Question */

/** The core's reason for giving no result. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {string[]} details
   */
  constructor(message, details) {
    super(message);
    this.details = details;
  }
}

export class Core {
  /** @type {Promise<Worker> | undefined} */
  #worker;
  /** @type {Question | undefined} */
  #running;
  /** @type {Question[]} */
  #waiting = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #deadline;

  /**
   * Asks in place of any earlier question.
   * @template {keyof Results} Job
   * @param {Job} job
   * @param {object} details
   * @returns {Promise<Results[Job] | undefined>} Nothing, if the question has been withdrawn.
   */
  ask(job, details) {
    this.withdraw();
    return this.askInTurn(job, details);
  }

  /**
   * Asks once the earlier questions are answered.
   * @template {keyof Results} Job
   * @param {Job} job
   * @param {object} details
   * @returns {Promise<Results[Job]>}
   */
  askInTurn(job, details) {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ request: { job, ...details }, resolve, reject });
      if (!this.#running) this.#runNext();
    });
  }

  /** Gives up every question so far. */
  withdraw() {
    for (const question of this.#waiting.splice(0)) question.resolve(undefined);
    if (!this.#running) return;
    this.#running.resolve(undefined);
    this.#deadline ??= setTimeout(() => this.#abandon("the work was cut short"), MILLISECONDS_TO_FINISH);
  }

  #runNext() {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#running = this.#waiting.shift();
    if (!this.#running) return;
    const { request } = this.#running;
    this.#worker ??= this.#start();
    this.#worker.then((worker) => worker.postMessage(request));
  }

  /** @param {{result?: unknown, error?: string, details?: string[]}} reply */
  #finish({ result, error, details = [] }) {
    if (error === undefined) this.#running?.resolve(result);
    else this.#running?.reject(new Refusal(error, details));
    this.#runNext();
  }

  /** @param {string} error */
  #abandon(error) {
    this.#worker?.then((worker) => {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    });
    this.#worker = undefined;
    this.#finish({ error });
  }

  async #start() {
    const worker = new Worker(script);
    worker.onmessage = ({ data }) => this.#finish(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.#abandon("this needs more memory than the browser gives, or a browser with WebAssembly");
    };
    worker.postMessage(await wasm);
    return worker;
  }
}
