// The Save menu: files, a link, paper, and a copy of the page itself.

import { Core } from "../core.js";
import { byId, make, onClick } from "../elements.js";
import { givenFor } from "../settings.js";
import { handout, pageWith } from "../work/handout.js";
import { all, titleOf } from "../work/library.js";
import { linkTo } from "../work/links.js";
import { current, saveNow } from "../work/session.js";
import { complain, say } from "../words.js";

/** @type {Record<string, string>} */
const FILE_NAMES = { svg: "graph.svg", latex: "sets.tex", csv: "sets.csv" };

const core = new Core();

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: name }).click();
}

async function copyLink() {
  const link = linkTo(current.program, document.body.dataset.view ?? "sets");
  const caveat = location.protocol === "file:" ? " It works only on this computer, because this page is a file here. To share the program, use “Save a copy of this page”." : "";
  try {
    await navigator.clipboard.writeText(link);
    say(`The link is copied.${caveat}`);
  } catch {
    prompt(`Copy this link.${caveat}`, link);
  }
}

/** Asks which programs go into the copy. Their answers never do. */
function offerCopy() {
  saveNow();
  const course = current.program.fields.course ?? handout.course;
  const others = all().filter(({ id }) => id !== current.id).map(({ program }) => ({ ...program, name: titleOf(program) }));
  const shown = { ...current.program, name: titleOf(current.program) };
  const held = handout.programs.filter(({ text }) => text !== shown.text);
  const choices = [shown, ...held, ...others].map(({ name, text, fields }, at) => {
    const box = Object.assign(make("input", ""), { type: "checkbox", checked: at <= held.length });
    return { box, program: { name, text, fields: course ? { course, ...fields } : fields } };
  });
  byId("copy-choices").replaceChildren(...choices.map(({ box, program }) => make("label", "", box, ` ${program.name}`)));
  byId("copy-course").textContent = course ? "The course file under Options goes with them." : "There is no course file. To add one, open it first.";
  byId("copy-form").onsubmit = ({ submitter }) => {
    if (submitter?.id !== "copy-confirm") return;
    const programs = choices.filter(({ box }) => box.checked).map(({ program }) => program);
    download("whilelv.html", pageWith({ course, programs }));
  };
  byId("copy-dialog", HTMLDialogElement).showModal();
}

export function connectSave() {
  const menu = byId("save");
  menu.addEventListener("beforetoggle", () => {
    byId("save-analysis").hidden = givenFor(current.program).dfa === undefined;
  });
  menu.addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && menu.hidePopover(), { capture: true });
  onClick("copy-link", copyLink);
  onClick("save-program", () => download("program.while", current.program.text));
  onClick("save-analysis", () => download("mine.dfa", current.program.fields.dfa ?? ""));
  onClick("save-page", offerCopy);
  onClick("print", () => print());
  for (const [format, name] of Object.entries(FILE_NAMES)) {
    onClick(`save-${format}`, () => core.askInTurn("export", { ...givenFor(current.program), format }).then((text) => download(name, text), complain));
  }
}
