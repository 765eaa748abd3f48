// Work that an earlier release stored, when all of it had one key. The key is left as it is,
// because a copy of the earlier page may still be in use.

import { readOptions } from "../settings.js";
import { newProgram, load, store } from "./library.js";
import { fingerprint, prefer, preference, read } from "./storage.js";

const OLD_KEY = "whilelv playground 1";

/** @type {Record<string, string>} An answer was kept under a name such as `LVin(3)`, whatever was shown. */
const ANALYSIS_OF_SYMBOL = { LV: "lv", SLV: "slv", RD: "rd", AE: "ae", VB: "vb", CP: "cp", SIGN: "sign", INT: "interval", DOM: "dom", AC: "copies" };

/** @typedef {{text: string, fields?: Fields, answers?: Record<string, string>}} OldDraft */

/**
 * @param {OldDraft} draft
 * @returns {Program} With a sheet for each analysis that has answers.
 */
function programOf({ text, fields: options = {}, answers = {} }) {
  const { fields } = readOptions(options);
  /** @type {Map<string, Record<string, string>>} */
  const byAnalysis = new Map();
  for (const [name, answer] of Object.entries(answers)) {
    const [, symbol, key] = /^([A-Z]+)((?:in|out)\(.*\))$/.exec(name) ?? [];
    const analysis = ANALYSIS_OF_SYMBOL[symbol];
    if (analysis && answer) byAnalysis.set(analysis, { ...byAnalysis.get(analysis), [key]: answer });
  }
  const sheets = [...byAnalysis].map(([analysis, sets]) => ({ text, fields: { ...fields, analysis }, answers: { sets } }));
  return newProgram({ text, fields, sheets });
}

/**
 * Puts a draft in the list once, so that it stays away if the user removes it.
 * @param {OldDraft | undefined} draft
 * @returns {string | undefined} Its id, if it is new.
 */
function take(draft) {
  if (typeof draft?.text !== "string") return undefined;
  const id = `earlier-${fingerprint([draft.text, draft.fields, draft.answers])}`;
  if (preference(`took ${id}`) || load(id)) return undefined;
  if (store(id, programOf(draft))) prefer(`took ${id}`, true);
  return id;
}

export function migrate() {
  const old = read("localStorage", OLD_KEY);
  take(old?.earlier);
  const id = take(old);
  if (id === undefined) return;
  prefer("last", id);
  prefer("view", old.view);
  prefer("theme", old.theme);
}
