// The program that this tab shows, and how it is kept.
//
// Two tabs may show one program. Whichever changes it first keeps its place in the list, and the
// other goes on with a copy of what it shows. So neither loses anything, and nothing is merged.

import { givenFor } from "../settings.js";
import { say } from "../words.js";
import { all, hasUnsaved, load, newId, newProgram, store } from "./library.js";
import { prefer, preference, read, write } from "./storage.js";

const TAB_KEY = "whilelv tab";
const MILLISECONDS_TO_SAVE = 300;

/** @type {{id: string | undefined, program: Program}} An example has no id until it is worked on. */
export const current = { id: undefined, program: newProgram({ text: "" }) };

/** The stored program's work as this tab last read or wrote it. */
let lastSeen = "";

/** @type {ReturnType<typeof setTimeout> | undefined} Set while there are changes to save. */
let timer;

/**
 * @param {Program} program
 * @returns {string} All that its user would miss.
 */
function workIn({ text, fields, sheets }) {
  return JSON.stringify([text, fields, sheets]);
}

/** @returns {boolean} */
function isChangedElsewhere() {
  const stored = current.id === undefined ? undefined : load(current.id);
  return stored !== undefined && workIn(stored) !== lastSeen;
}

function save() {
  clearTimeout(timer);
  timer = undefined;
  if (isChangedElsewhere()) {
    current.id = newId();
    say("This program was changed in another tab. Both versions are kept, under Open.");
  }
  if (current.id !== undefined) {
    // It may have been given a name in another tab.
    current.program = { ...current.program, name: load(current.id)?.name ?? current.program.name };
    store(current.id, current.program);
    lastSeen = workIn(current.program);
  }
  remember();
}

/** Notes what to show after a reload, and in a new tab. */
function remember() {
  const isRemembered = write("sessionStorage", TAB_KEY, { ...current, isUnsaved: hasUnsaved() });
  if (!isRemembered) write("sessionStorage", TAB_KEY, undefined);
  prefer("last", current.id ?? current.program);
}

export function saveNow() {
  if (timer !== undefined) save();
}

/** @param {Partial<Program>} changes */
export function change(changes) {
  const before = current.program;
  current.program = { ...before, ...changes };
  const { fields } = current.program;
  const isTyped = "text" in changes || "sheets" in changes || fields.course !== before.fields.course || fields.dfa !== before.fields.dfa;
  if (isTyped) {
    current.id ??= newId();
    current.program.edited = Date.now();
  }
  timer ??= setTimeout(save, MILLISECONDS_TO_SAVE);
}

/**
 * @param {string | undefined} id
 * @param {Program} program
 */
function switchTo(id, program) {
  saveNow();
  current.id = id;
  current.program = program;
  lastSeen = workIn(program);
  remember();
}

/**
 * @param {string} id
 * @returns {boolean} Whether the list has it.
 */
export function openListed(id) {
  saveNow();
  const program = load(id);
  if (program) switchTo(id, program);
  return program !== undefined;
}

/**
 * Opens a program from outside. If the list has the very same, that one is opened, with its answers.
 * @param {Partial<Program> & {text: string, fields: Fields}} parts
 * @param {"own" | "example"} kind An example can be had again, so it is not listed yet.
 */
export function openNew(parts, kind) {
  saveNow();
  const asked = (/** @type {{text: string, fields: Fields}} */ program) => JSON.stringify([givenFor(program), program.fields.ask, program.fields.dfa]);
  const wanted = asked(parts);
  const same = all().find(({ program }) => program.text === parts.text && asked(program) === wanted);
  if (same) return switchTo(same.id, same.program);
  switchTo(kind === "own" ? newId() : undefined, newProgram(parts));
  save();
}

/** The shown program has been removed from the list. It comes back if it is worked on again. */
export function detach() {
  clearTimeout(timer);
  timer = undefined;
  current.id = undefined;
  remember();
}

/** @returns {boolean} Whether this tab, or else the browser, had a program to go on with. */
export function resume() {
  const own = read("sessionStorage", TAB_KEY);
  const last = preference("last");
  if (typeof own?.program?.text === "string") {
    switchTo(own.id, newProgram(own.program));
    if (own.isUnsaved) save();
    else noticeOtherTabs();
  } else if (typeof last?.text === "string") {
    switchTo(undefined, newProgram(last));
  } else {
    return openListed(String(last)) || openListed(all().at(0)?.id ?? "");
  }
  return true;
}

function noticeOtherTabs() {
  if (isChangedElsewhere()) save();
}

addEventListener("storage", noticeOtherTabs);
addEventListener("pageshow", noticeOtherTabs);
addEventListener("pagehide", saveNow);
document.addEventListener("visibilitychange", saveNow);
addEventListener("beforeunload", (event) => {
  saveNow();
  if (hasUnsaved()) event.preventDefault();
});
