// The Open menu: the user's programs, a course's, the examples, and files.

import { Core } from "../core.js";
import { byId, make, makeButton, onClick } from "../elements.js";
import { EXAMPLES } from "../examples.js";
import { analysisOf, OWN_ANALYSIS } from "../settings.js";
import { countOf } from "../work/answers.js";
import { handout } from "../work/handout.js";
import { all, load, remove, store, titleOf } from "../work/library.js";
import { current, detach, openListed, saveNow } from "../work/session.js";
import { complain, say } from "../words.js";

/** @import { Actions } from "../main.js" */

const MOST_BYTES = 16 << 20;

const core = new Core();
const menu = byId("open");

/** @type {Actions} */
let actions;

/**
 * @param {Program} program
 * @returns {string} What tells it from the others in the list.
 */
function summaryOf({ name, text, fields, sheets, edited }) {
  const analysis = [...byId("analysis", HTMLSelectElement).options].find((option) => option.value === analysisOf(fields))?.text;
  const answers = sheets.reduce((sum, sheet) => sum + countOf(sheet.answers), 0);
  const time = new Date(edited).toLocaleString(undefined, { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });
  const beginning = name && text.slice(0, 200).replace(/\s+/g, " ").trim().slice(0, 40);
  return [time, analysis, answers > 0 && `${answers} ${answers === 1 ? "answer" : "answers"}`, beginning].filter(Boolean).join(" · ");
}

/**
 * @param {HTMLElement} item
 * @param {string} id
 * @param {Program} program
 */
function showEntry(item, id, program) {
  const title = titleOf(program);
  const choose = makeButton("entry", "", () => {
    menu.hidePopover();
    if (openListed(id)) actions.showOpened();
  });
  choose.append(make("span", "", title), make("small", "", summaryOf(program)));
  choose.ariaCurrent = id === current.id ? "true" : null;
  const rename = Object.assign(makeButton("link", "Rename", () => askForName(item, id, program)), { ariaLabel: `Rename ${title}` });
  const discard = Object.assign(makeButton("link", "Remove", () => removeEntry(item, id)), { ariaLabel: `Remove ${title}` });
  item.replaceChildren(choose, rename, discard);
}

/**
 * @param {HTMLElement} item
 * @param {string} id
 * @param {Program} program
 */
function askForName(item, id, program) {
  const field = Object.assign(make("input", ""), { value: program.name, ariaLabel: "Name", maxLength: 100 });
  field.addEventListener("input", () => {
    program = { ...(load(id) ?? program), name: field.value.trim() };
    store(id, program);
    if (id === current.id) current.program.name = program.name;
    actions.showName();
  });
  const form = make("form", "row", field, make("button", "", "Done"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    showEntry(item, id, program);
    item.querySelector("button")?.focus();
  });
  item.replaceChildren(form);
  field.focus();
}

/**
 * @param {HTMLElement} item
 * @param {string} id
 */
function removeEntry(item, id) {
  const program = load(id);
  if (!program) return item.remove();
  const wasShown = id === current.id;
  remove(id);
  if (wasShown) detach();
  const undo = makeButton("link", "Undo", () => {
    store(id, program);
    if (wasShown) openListed(id);
    showEntry(item, id, program);
    item.querySelector("button")?.focus();
  });
  item.replaceChildren(make("span", "removed", `Removed: ${titleOf(program)}`), undo);
  undo.focus();
}

function listPrograms() {
  saveNow();
  const items = all().map(({ id, program }) => {
    const item = make("li", "");
    showEntry(item, id, program);
    return item;
  });
  byId("programs").replaceChildren(...(items.length > 0 ? items : [make("li", "removed", "What you write or open is kept here.")]));
}

/**
 * Gives the program a course file or an analysis. If it has another, a copy of the program takes it.
 * @param {"course" | "dfa"} name
 * @param {Fields} changes
 */
function attach(name, changes) {
  const { program } = current;
  const fields = { ...program.fields, ...changes };
  if (program.fields[name] && program.fields[name] !== changes[name]) actions.open({ name: program.name, text: program.text, fields });
  else actions.setFields(fields);
}

/** @param {File} file */
async function openFile(file) {
  if (file.size > MOST_BYTES) throw new Error(`the playground takes programs of up to ${MOST_BYTES >> 20} MiB`);
  const decoded = await core.askInTurn("decode", { bytes: new Uint8Array(await file.arrayBuffer()) });
  const text = decoded.replace(/\r\n?/g, "\n");
  if (/\.dfa$/i.test(file.name)) {
    attach("dfa", { dfa: text, analysis: OWN_ANALYSIS });
  } else if (/\.toml$/i.test(file.name)) {
    const { fields } = current.program;
    attach("course", { course: text, analysis: (await analysisOfCourse({ ...fields, course: text })) ?? analysisOf(fields) });
  } else {
    /** @type {Fields} */
    const fields = { ...actions.fieldsForAnother(), question: file.name };
    const analysis = fields.course && (await analysisOfCourse(fields).catch(() => undefined));
    actions.open({ name: file.name, text, fields: analysis ? { ...fields, analysis } : fields });
  }
}

/**
 * The menu always names an analysis, which wins over the course's. So it is set to that.
 * @param {Fields} fields
 * @returns {Promise<string | undefined>}
 */
export async function analysisOfCourse({ course, question, dfa }) {
  const { analysis, file } = await core.askInTurn("course", { course, question });
  if (file === null) return analysis ?? undefined;
  if (dfa) return OWN_ANALYSIS;
  say(`The course file names the analysis \`${file}\`. Open or drop that file too.`);
  return undefined;
}

/** @param {File[]} files */
async function openFiles(files) {
  // A course file and an analysis come first, so that the programs follow them.
  const rank = (/** @type {File} */ file) => [/\.dfa$/i, /\.toml$/i, /^/].findIndex((ending) => ending.test(file.name));
  for (const file of files.sort((one, other) => rank(one) - rank(other))) await openFile(file).catch(complain);
}

/**
 * @param {string} id
 * @param {string} title
 * @param {() => void} open
 */
function offer(id, title, open) {
  byId(id).hidden = false;
  byId(id).append(makeButton("", title, () => {
    menu.hidePopover();
    open();
  }));
}

/** @param {Actions} all */
export function connectOpen(all) {
  actions = all;
  menu.addEventListener("beforetoggle", ({ newState }) => newState === "open" && listPrograms());
  const chooser = byId("file", HTMLInputElement);
  offer("fresh", "A new program", () => actions.open({ text: "", fields: actions.fieldsForAnother() }, "example"));
  offer("fresh", "A file: program, course or analysis…", () => chooser.click());
  for (const program of handout.programs) offer("of-course", program.name, () => actions.open(program, "example"));
  for (const { name, text, fields } of EXAMPLES) {
    offer("examples", name, () => {
      // An example is shown in the user's own notation.
      const kept = Object.entries(actions.fieldsForAnother()).filter(([field]) => ["textbook", "bits", "course"].includes(field));
      actions.open({ name, text, fields: { ...Object.fromEntries(kept), ...fields } }, "example");
    });
  }
  onClick("name", () => menu.showPopover());
  chooser.addEventListener("change", () => openFiles([...(chooser.files ?? [])]).finally(() => (chooser.value = "")));
  document.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (event.dataTransfer?.files.length) event.preventDefault();
    openFiles([...(event.dataTransfer?.files ?? [])]);
  });
}
