// Runs the core, away from the page. The first message is its WebAssembly.

import { answer, decode, initSync } from "../../target/web/wasm/whilelv.js";

self.onmessage = ({ data: module }) => {
  initSync({ module });
  self.onmessage = ({ data: request }) => self.postMessage(reply(request));
};

/**
 * @param {{job: string, bytes: Uint8Array, text: string}} request
 * @returns {object} A `result` or an `error`.
 */
function reply(request) {
  try {
    // An editor's text may hold half of a surrogate pair, which the core's may not.
    const wellFormed = (/** @type {string} */ _, /** @type {unknown} */ value) => (typeof value === "string" ? value.toWellFormed() : value);
    return request.job === "decode" ? { result: decode(request.bytes) } : JSON.parse(answer(JSON.stringify(request, wellFormed)));
  } catch (error) {
    if (typeof error === "string") return { error };
    throw error;
  }
}
