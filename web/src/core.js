// Asks the core, which runs in a worker. Only the newest question is ever answered.

import { byId } from "./elements.js";

/** Work that nobody waits for any more is cut short after this long. */
const MILLISECONDS_TO_FINISH = 700;

const script = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));
const packed = new Blob([Uint8Array.from(atob(byId("wasm").textContent), (letter) => letter.charCodeAt(0))]);
const wasm = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();

/** @typedef {{request: object, resolve: (result: any) => void, reject: (error: Error) => void}} Question */

export class Core {
  /** @type {Promise<Worker> | undefined} */
  #worker;
  /** @type {Question | undefined} */
  #running;
  /** @type {Question | undefined} */
  #waiting;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #deadline;

  /**
   * @template {keyof Results} Job
   * @param {Job} job
   * @param {object} details
   * @returns {Promise<Results[Job] | undefined>} Nothing, if a newer question has taken its place.
   */
  ask(job, details) {
    return new Promise((resolve, reject) => {
      this.#waiting?.resolve(undefined);
      this.#waiting = { request: { job, ...details }, resolve, reject };
      if (this.#running) this.#deadline ??= setTimeout(() => this.#abandon("the work was cut short"), MILLISECONDS_TO_FINISH);
      else this.#runNext();
    });
  }

  #runNext() {
    clearTimeout(this.#deadline);
    [this.#running, this.#waiting, this.#deadline] = [this.#waiting, undefined, undefined];
    const request = this.#running?.request;
    if (request) (this.#worker ??= this.#start()).then((worker) => worker.postMessage(request));
  }

  /** @param {{result?: unknown, error?: string}} reply */
  #finish({ result, error }) {
    if (this.#waiting) this.#running?.resolve(undefined);
    else if (error === undefined) this.#running?.resolve(result);
    else this.#running?.reject(new Error(error));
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
