// From the fields of Options, which are all text, to what the core is asked.

import { byId } from "./elements.js";

/** The menu's value for the analysis that the user writes. */
export const OWN_ANALYSIS = "mine.dfa";

/** @type {Record<string, (text: string) => boolean>} The fields that the core takes as yes or no. */
const SWITCHES = { liveOutAll: Boolean, eachContext: Boolean, bits: Boolean, refine: isYes, comparisons: isYes };

/** The fields that are no settings of the core. */
const APART = ["course", "question", "dfa", "ask"];

const form = byId("settings", HTMLFormElement);

/**
 * @param {string} text
 * @returns {boolean}
 */
function isYes(text) {
  return text === "true";
}

/**
 * @param {string} flag
 * @returns {string} `liveOut` for `live-out`.
 */
export function fieldName(flag) {
  return flag.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}

/**
 * @param {Element} field
 * @param {string} analysis
 * @returns {boolean} Whether a field of the form has any effect on an analysis.
 */
export function appliesTo(field, analysis) {
  return field.closest("[data-for]")?.getAttribute("data-for")?.split(" ").includes(analysis) ?? true;
}

/**
 * @param {Fields} fields
 * @returns {string}
 */
export function analysisOf(fields) {
  return fields.analysis ?? "lv";
}

/**
 * @param {{text: string, fields: Fields}} program
 * @returns {Given} Equal fields give equal JSON, whatever their order.
 */
export function givenFor({ text, fields }) {
  const analysis = analysisOf(fields);
  /** @type {Given["settings"]} */
  const settings = { analysis };
  for (const name of Object.keys(fields).sort()) {
    const field = form.elements.namedItem(name);
    if (APART.includes(name) || !(field instanceof Element) || !appliesTo(field, analysis)) continue;
    settings[name] = SWITCHES[name]?.(fields[name]) ?? fields[name].trim();
  }
  return { text, settings, course: fields.course, question: fields.course && fields.question, dfa: analysis === OWN_ANALYSIS ? fields.dfa : undefined };
}

/**
 * @param {{text: string, fields: Fields}} program
 * @returns {Given} The same for an exercise, which is about the sets joined over all contexts.
 */
export function questionFor(program) {
  const given = givenFor(program);
  given.settings.eachContext = false;
  given.settings = Object.fromEntries(Object.entries(given.settings).sort());
  return given;
}

/**
 * @param {{text: string, fields: Fields}} program
 * @returns {Given} The question, with the parts that the user has chosen, if any.
 */
export function worksheetFor(program) {
  const given = questionFor(program);
  if (program.fields.ask) given.settings.ask = program.fields.ask;
  return given;
}

/**
 * Reads options from outside, as in a link. They may be written as in a course file.
 * @param {Record<string, unknown>} options
 * @returns {{fields: Fields, unknown: string[]}}
 */
export function readOptions(options) {
  /** @type {Fields} */
  const fields = {};
  const unknown = [];
  for (const [key, value] of Object.entries(options)) {
    const name = fieldName(key);
    const field = form.elements.namedItem(name);
    const text = Array.isArray(value) ? value.join(", ") : String(value ?? "");
    const isCheckbox = field instanceof HTMLInputElement && field.type === "checkbox";
    if (field instanceof HTMLSelectElement && text && ![...field.options].some((option) => option.value === text)) {
      unknown.push(`${key} = ${text}`);
    } else if (!field && !APART.includes(name)) {
      unknown.push(key);
    } else if (isCheckbox) {
      if (text && text !== "false") fields[name] = "on";
    } else if (text.trim()) {
      fields[name] = text;
    }
  }
  return { fields, unknown };
}
