// Links: `#program=…&options=…&view=…`, in any order. A `+` in one is a plus.

import { analysisOf, OWN_ANALYSIS, readOptions } from "../settings.js";

/** An `&` before a name begins a parameter. In `a && b` and `a & b`, written by hand, it does not. */
const BETWEEN_PARAMETERS = /(?<!&)&(?=[A-Za-z_][\w.%[\]-]*(?:=|&|$)|$)/;

/**
 * @typedef {object} Link
 * @property {string | undefined} text
 * @property {Fields} fields
 * @property {string | undefined} view
 * @property {string[]} passedOver What the page does not know.
 */

/** @returns {string} */
export function addressOfPage() {
  return location.href.split("#")[0];
}

/**
 * @param {Program} program
 * @param {string} view
 * @returns {string}
 */
export function linkTo({ text, fields }, view) {
  const options = { ...fields };
  if (analysisOf(fields) !== OWN_ANALYSIS) delete options.dfa;
  if (!fields.course) delete options.question;
  // Where a link names no analysis, its course file does.
  if (fields.course) options.analysis = analysisOf(fields);
  else if (options.analysis === "lv") delete options.analysis;
  let link = `${addressOfPage()}#program=${encodeURIComponent(text.toWellFormed())}`;
  if (Object.keys(options).length > 0) link += `&options=${encodeURIComponent(JSON.stringify(options))}`;
  return `${link}&view=${view}`;
}

/**
 * @param {string} text
 * @returns {string}
 */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Error("the link is damaged, or is not URL-encoded: a `%` must be written `%25`");
  }
}

/**
 * @param {string} json
 * @returns {Record<string, unknown>}
 */
function optionsIn(json) {
  try {
    return { ...JSON.parse(json) };
  } catch {
    throw new Error('the link is damaged: its options must be JSON, such as `{"analysis":"rd"}`');
  }
}

/**
 * @param {string} hash
 * @returns {Link | undefined} Nothing, if it is no link of the playground.
 */
export function readLink(hash) {
  /** @type {Map<string, string>} */
  const known = new Map();
  const passedOver = [];
  for (const parameter of hash.slice(1).split(BETWEEN_PARAMETERS)) {
    const [name] = parameter.split("=", 1);
    if (["program", "options", "view"].includes(name) && !known.has(name)) known.set(name, decoded(parameter.slice(name.length + 1)));
    else if (name) passedOver.push(name);
  }
  if (!known.has("program") && !known.has("view")) return undefined;
  const { fields, unknown } = readOptions(optionsIn(known.get("options") || "{}"));
  // An editor has one kind of line break, and answers belong to the very text that it shows.
  const text = known.get("program")?.replace(/\r\n?/g, "\n");
  return { text, fields, view: known.get("view"), passedOver: [...passedOver, ...unknown] };
}
