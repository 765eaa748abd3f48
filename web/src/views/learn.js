// Learn: a few short lessons, each with a task that the core checks. Their text is in `lessons.html`.

import { byId, make, makeButton, onClick } from "../elements.js";
import { worksheetFor } from "../settings.js";
import { prefer, preference } from "../work/storage.js";
import { showGraph } from "./graph.js";
import { showWorksheet } from "./worksheet.js";

/** @import { Actions } from "../main.js" */

const lessons = [...byId("lessons").querySelectorAll("article")];

/** @type {HTMLElement} */
let lesson = lessons.find(({ id }) => id === preference("lesson")) ?? lessons[0];

/** @returns {{name: string, text: string, fields: Fields}} */
function programOfLesson() {
  const { analysis = "lv", ask = "sets" } = lesson.dataset;
  const name = `Lesson: ${lesson.querySelector("h3")?.textContent}`;
  return { name, text: `${lesson.querySelector("pre")?.textContent}\n`, fields: { analysis, ask } };
}

function showProgress() {
  for (const [at, button] of byId("lesson-list").querySelectorAll("button").entries()) {
    const isDone = Boolean(preference(`done ${lessons[at].id}`));
    button.textContent = isDone ? `${at + 1} ✓` : `${at + 1}`;
    button.ariaLabel = `Lesson ${at + 1}: ${lessons[at].querySelector("h3")?.textContent}${isDone ? ", done" : ""}`;
    button.ariaPressed = String(lessons[at] === lesson);
  }
  byId("next-lesson").textContent = lesson === lessons.at(-1) ? "On to Practice →" : "Next lesson →";
}

export async function showLesson() {
  const { id } = lesson;
  for (const each of lessons) each.hidden = each !== lesson;
  showProgress();
  byId("next-lesson").classList.remove("main");
  const program = programOfLesson();
  const question = worksheetFor(program);
  showGraph(question, 0);
  await showWorksheet({
    question,
    answers: () => preference(`answers ${id}`) ?? {},
    keep: (answers) => {
      if (!prefer(`answers ${id}`, answers)) byId("unsaved").hidden = false;
    },
    solved: () => {
      prefer(`done ${id}`, true);
      showProgress();
      byId("next-lesson").classList.add("main");
      byId("next-lesson").focus();
    },
  });
}

/** @param {Actions} actions */
export function connectLessons(actions) {
  /** @param {HTMLElement} next */
  const turnTo = (next) => {
    lesson = next;
    prefer("lesson", next.id);
    actions.refresh();
    byId("lessons").scrollTop = 0;
    byId("lessons").focus({ preventScroll: true });
    scrollTo(0, 0);
  };
  byId("lesson-list").append(...lessons.map((each) => make("li", "", makeButton("", "", () => turnTo(each)))));
  onClick("next-lesson", () => {
    const next = lessons[lessons.indexOf(lesson) + 1];
    if (next) turnTo(next);
    else actions.showView("practice");
  });
  // Tabs share a lesson's answers, so what is checked must be what is shown.
  addEventListener("storage", ({ key }) => {
    if (document.body.dataset.view === "learn" && key?.endsWith(`answers ${lesson.id}`)) actions.refresh();
  });
  onClick("try-lesson", () => actions.open(programOfLesson(), "example"));
}
