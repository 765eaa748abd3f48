// Draws the view that is chosen, for the program as it is now.

import { Core } from "../core.js";
import { byId, make, makeButton, setText, showOrHide } from "../elements.js";
import { meaningOf } from "../panels.js";
import { analysisOf, givenFor, questionFor } from "../settings.js";
import { current } from "../work/session.js";
import { errorInWords, withCode } from "../words.js";
import { outdateGraph, showGraph } from "./graph.js";
import { showLesson } from "./learn.js";
import { showPractice, showPracticeBar } from "./practice.js";
import { clearReport, showReport } from "./steps.js";
import { clearStructure, showStructure } from "./structure.js";
import { markStale, showTable } from "./table.js";
import { closeReasons } from "./why.js";
import { clearWorksheet, outdateWorksheet } from "./worksheet.js";

/** @import { Editor } from "../editor.js" */
/** @import { Actions } from "../main.js" */

/** Work that ends sooner is not announced. */
const MILLISECONDS_OF_QUIET = 400;

const NO_QUESTIONS = "There is nothing to fill in until the error is mended.";

const core = new Core();

/** How many drawings have been begun. Only the last one counts. */
let drawings = 0;

/** The topic whose meaning stands above the table. */
let explained = "";

/** @returns {string} What the Sets view is about: an analysis's flag, or a structure's name. */
export function topic() {
  const subject = byId("subject", HTMLSelectElement).value;
  if (subject === "sets") return analysisOf(current.program.fields);
  return subject.replace(/^(post|pruned)-/, "");
}

/**
 * Asks for the sets, and shows what stands beside any table: the editor's remarks and the graph.
 * @param {Editor} editor
 * @param {Given} given
 * @param {boolean} isPractising
 * @returns {Promise<Analysed | undefined>}
 */
async function analyse(editor, given, isPractising) {
  const hasRules = !isPractising && byId("rules", HTMLInputElement).checked;
  const analysed = await core.ask("sets", { ...given, hasRules });
  if (!analysed) return undefined;
  editor.show(analysed, isPractising);
  showOrHide("course", analysed.course ? withCode(`${analysed.course}.`) : []);
  showOrHide("problem", analysed.error ? errorInWords(analysed.error) : []);
  if (analysed.table) showGraph(given, analysed.table.blocks);
  return analysed;
}

/**
 * @param {Editor} editor
 * @param {Actions} actions
 */
async function drawSets(editor, actions) {
  const given = givenFor(current.program);
  const subject = byId("subject", HTMLSelectElement).value;
  byId("results").dataset.subject = subject;
  if (explained !== topic()) byId("meaning").replaceChildren(...meaningOf(topic()));
  explained = topic();
  // These three go by basic block unless told otherwise, and the graph must name the same blocks.
  if (["dominators", "ssa"].includes(topic())) given.settings.by ??= "block";
  const analysed = await analyse(editor, given, false);
  if (!analysed) return;
  if (!analysed.table) {
    markStale(true);
    clearStructure();
  } else if (subject === "sets") {
    showTable(analysed.table);
    setText(byId("printed-title"), analysed.table.title);
  } else {
    markStale(false);
    setText(byId("printed-title"), byId("subject", HTMLSelectElement).selectedOptions[0].text);
    await showStructure(given, subject, (text) => actions.open({ name: "Optimised", text, fields: current.program.fields }));
  }
}

/** @param {Editor} editor */
async function drawPractice(editor) {
  showPracticeBar();
  const analysed = await analyse(editor, questionFor(current.program), true);
  if (analysed?.table) await showPractice();
  else if (analysed) clearWorksheet(NO_QUESTIONS);
}

async function drawSteps() {
  const html = await core.ask("report", givenFor(current.program));
  if (html === undefined) return;
  showOrHide("problem", []);
  showReport(html);
}

/**
 * @param {Editor} editor
 * @param {Actions} actions
 */
export async function draw(editor, actions) {
  const { view } = document.body.dataset;
  const drawing = ++drawings;
  core.withdraw();
  closeReasons();
  outdateGraph();
  outdateWorksheet();
  clearReport();
  const notice = setTimeout(() => (byId("working").hidden = drawing !== drawings), MILLISECONDS_OF_QUIET);
  try {
    if (view === "sets") await drawSets(editor, actions);
    else if (view === "practice") await drawPractice(editor);
    else if (view === "steps") await drawSteps();
    else await showLesson();
  } catch (error) {
    editor.showNothing();
    markStale(true);
    clearStructure();
    clearWorksheet(NO_QUESTIONS);
    const wayOut = view === "steps" ? [make("small", "", "So there are no steps to show. ", makeButton("link", "Go to the program and its sets", () => actions.showView("sets")))] : [];
    showOrHide("problem", [...errorInWords(error), ...wayOut]);
  }
  clearTimeout(notice);
  if (drawing === drawings) byId("working").hidden = true;
}
