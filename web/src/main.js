// Connects the work, the editor, the menus and the views. Nothing in the page's scripts analyses or marks.

// This comes first, because it copies the page before anything changes it.
import { handout } from "./work/handout.js";

import { Editor } from "./editor.js";
import { byId, onClick, setText, showOrHide } from "./elements.js";
import { EXAMPLES, UNFINISHED_ANALYSIS } from "./examples.js";
import { analysisOfCourse, connectOpen } from "./menus/open.js";
import { connectSave } from "./menus/save.js";
import { connectOptions, showOptions } from "./options.js";
import { connectPanels, showHelp, showPanel } from "./panels.js";
import { analysisOf, givenFor, OWN_ANALYSIS } from "./settings.js";
import { connectDesign, showDesign } from "./views/design.js";
import { draw, topic } from "./views/draw.js";
import { clearGraph, connectGraph, markNodes } from "./views/graph.js";
import { connectLessons } from "./views/learn.js";
import { connectPractice } from "./views/practice.js";
import { showThemeInReport } from "./views/steps.js";
import { clearStructure } from "./views/structure.js";
import { clearTable } from "./views/table.js";
import { connectReasons } from "./views/why.js";
import { clearWorksheet, connectWorksheet } from "./views/worksheet.js";
import { hasUnsaved } from "./work/library.js";
import { addressOfPage, readLink } from "./work/links.js";
import { migrate } from "./work/migration.js";
import { change, current, openNew, resume } from "./work/session.js";
import { fingerprint, prefer, preference, read, write } from "./work/storage.js";
import { dismissNotice, errorInWords, say } from "./words.js";

const VIEWS = ["sets", "steps", "practice", "learn"];

/** What the menus and the views can have the page do. */
const actions = { refresh, showView, showOpened, showName, open, setField, setFields, fieldsForAnother };

/** @typedef {typeof actions} Actions */

const editor = new Editor({ parent: byId("editor"), list: byId("remarks"), label: "Program", prompt: "Type a program, such as  x := 1; print x" }, takeText);

/** @returns {Given} */
function given() {
  return givenFor(current.program);
}

function refresh() {
  draw(editor, actions);
}

/** Takes away what was drawn for another program or view. */
function clearViews() {
  showOrHide("problem", []);
  clearTable();
  clearStructure();
  clearWorksheet();
  clearGraph();
}

/** @param {string} view */
function chooseView(view) {
  document.body.dataset.view = view;
  for (const button of document.querySelectorAll("nav button")) button.ariaPressed = String(button.getAttribute("data-view") === view);
  write("sessionStorage", "whilelv view", view);
  prefer("view", view);
  if (view !== "learn") return;
  showPanel(undefined);
  endWelcome();
}

/** @param {string} view */
function showView(view) {
  chooseView(view);
  clearViews();
  refresh();
}

function showName() {
  setText(byId("name"), current.program.name || "Program");
}

/** Shows the program that has just become the current one. */
function showOpened() {
  const { text, fields } = current.program;
  byId("link-error").hidden = true;
  editor.open(text);
  showName();
  showOptions(fields);
  showDesign(analysisOf(fields) === OWN_ANALYSIS ? (fields.dfa ?? "") : undefined, true);
  showView(document.body.dataset.view === "learn" ? "sets" : (document.body.dataset.view ?? "sets"));
  if (!text) editor.view.focus();
}

/**
 * @param {Partial<Program> & {text: string, fields: Fields}} parts
 * @param {"own" | "example"} kind
 */
function open(parts, kind = "own") {
  openNew(parts, kind);
  showOpened();
}

/** @returns {Fields} The options for another program: the same, but for those that are about this one. */
function fieldsForAnother() {
  const fields = { ...current.program.fields };
  delete fields.liveOut;
  delete fields.inputs;
  delete fields.question;
  if (handout.course) fields.course ??= handout.course;
  return fields;
}

/**
 * @param {string} text
 * @param {boolean} isAnother It was pasted over the whole program, which stays in the list.
 */
function takeText(text, isAnother) {
  const { fields, place } = current.program;
  // Once an example is changed, its name no longer fits.
  const name = current.id === undefined ? "" : current.program.name;
  if (isAnother) openNew({ text, fields }, "own");
  else change({ name, text, place: { solver: place.solver } });
  showName();
  refresh();
}

/** @param {Fields} fields */
function setFields(fields) {
  change({ fields, place: { solver: current.program.place.solver } });
  showOptions(fields);
  showDesign(analysisOf(fields) === OWN_ANALYSIS ? (fields.dfa ?? "") : undefined, false);
  refresh();
}

/**
 * @param {string} name
 * @param {string} value An empty one is no choice.
 */
function setField(name, value) {
  const fields = { ...current.program.fields, [name]: value };
  if (!value.trim() && name !== "dfa") delete fields[name];
  if (analysisOf(fields) === OWN_ANALYSIS) fields.dfa ??= UNFINISHED_ANALYSIS;
  if (name === "analysis") byId("subject", HTMLSelectElement).value = "sets";
  setFields(fields);
}

/** Turns the menu of analyses to the course's, if it names one. */
async function followCourse() {
  const { program } = current;
  const analysis = program.fields.course && (await analysisOfCourse(program.fields).catch(() => undefined));
  if (analysis && current.program.fields === program.fields) setField("analysis", analysis);
}

function openLink() {
  try {
    const link = readLink(location.hash);
    if (!link) return;
    const { text, fields, view = "", passedOver } = link;
    if (text !== undefined) {
      open({ text, fields: handout.course ? { course: handout.course, ...fields } : fields });
      if (!fields.analysis) followCourse();
    }
    if (VIEWS.includes(view)) showView(view);
    else if (view) passedOver.push(`view = ${view}`);
    if (passedOver.length > 0) say(`This page does not know the link's ${passedOver.map((name) => `\`${name}\``).join(", ")}, and passed over that.`);
    // The link has done its job, and on a reload it would lead away from the work since.
    if (!hasUnsaved()) history.replaceState(null, "", addressOfPage());
  } catch (error) {
    showOrHide("link-error", errorInWords(error));
  }
}

/** @param {string} theme */
function showTheme(theme) {
  document.documentElement.dataset.theme = theme;
  byId("theme", HTMLSelectElement).value = theme;
  showThemeInReport();
}

function endWelcome() {
  byId("welcome").hidden = true;
  prefer("welcomed", true);
}

function connect() {
  const openWithOptions = (/** @type {string} */ text) => open({ text, fields: fieldsForAnother() });
  connectReasons(given, (reason) => {
    editor.showPath(reason?.ranges ?? []);
    markNodes("on-path", reason?.nodes ?? []);
  });
  connectPanels();
  connectOptions(setField);
  connectDesign(given, (dfa) => setField("dfa", dfa), openWithOptions);
  connectGraph();
  connectWorksheet();
  connectPractice(actions);
  connectLessons(actions);
  connectOpen(actions);
  connectSave();
  for (const button of document.querySelectorAll("button[data-view]")) {
    button.addEventListener("click", () => showView(button.getAttribute("data-view") ?? "sets"));
  }
  for (const id of ["subject", "pass", "rules"]) byId(id).addEventListener("input", refresh);
  byId("course-text").addEventListener("change", followCourse);
  byId("theme").addEventListener("input", () => {
    prefer("theme", byId("theme", HTMLSelectElement).value);
    showTheme(preference("theme"));
  });
  onClick("help-syntax", () => showHelp("syntax"));
  onClick("help-design", () => showHelp(OWN_ANALYSIS));
  onClick("help-topic", () => showHelp(topic()));
  onClick("help-practice", () => showHelp(analysisOf(current.program.fields)));
  onClick("end-welcome", endWelcome);
  onClick("status", dismissNotice);
  addEventListener("hashchange", openLink);
  // The editor draws only the lines in view, so paper gets the text in another form.
  addEventListener("beforeprint", () => setText(byId("printed-program"), current.program.text));
}

function start() {
  migrate();
  const view = read("sessionStorage", "whilelv view") ?? preference("view");
  const isResumed = resume();
  const seenHandout = `seen ${fingerprint(handout)}`;
  if (handout.programs.length > 0 && !(isResumed && preference(seenHandout))) {
    openNew(handout.programs[0], "example");
    prefer(seenHandout, true);
  } else if (!isResumed) {
    const { name, text } = EXAMPLES[0];
    openNew({ name, text, fields: fieldsForAnother() }, "example");
  }
  byId("welcome").hidden = Boolean(preference("welcomed"));
  showTheme(preference("theme") ?? "");
  showOpened();
  if (VIEWS.includes(view)) showView(view);
  openLink();
}

connect();
start();
