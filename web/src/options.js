// The form of options. Each field has the name of the setting that it stands for.

import { byId, onClick } from "./elements.js";
import { showPanel } from "./panels.js";
import { analysisOf, appliesTo } from "./settings.js";

const form = byId("settings", HTMLFormElement);
const controls = /** @type {HTMLInputElement[]} */ ([...form.elements].filter((field) => field.hasAttribute("name")));

/** @param {Fields} fields */
export function showOptions(fields) {
  for (const control of controls) {
    const value = control.name === "analysis" ? analysisOf(fields) : (fields[control.name] ?? "");
    if (control.type === "checkbox") control.checked = Boolean(value);
    // What is being typed is left alone, even while it is only a space.
    else if (control.value.trim() !== value.trim()) control.value = value;
  }
  for (const part of /** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll("[data-for]"))) {
    part.hidden = !appliesTo(part, analysisOf(fields));
  }
  const isInUse = (/** @type {HTMLInputElement} */ control) => form.contains(control) && fields[control.name] && appliesTo(control, analysisOf(fields));
  byId("options").classList.toggle("in-use", controls.some(isInUse));
}

/** @param {string} name */
function goToOption(name) {
  const control = controls.find((each) => each.name === name);
  if (!control) return;
  if (form.contains(control)) showPanel("options-panel");
  control.focus();
}

/** @param {(name: string, value: string) => void} changed An empty value is no choice. */
export function connectOptions(changed) {
  form.addEventListener("submit", (event) => event.preventDefault());
  for (const control of controls) {
    control.addEventListener("input", () => changed(control.name, control.type === "checkbox" && !control.checked ? "" : control.value));
  }
  onClick("options", () => showPanel(byId("options-panel").hidden ? "options-panel" : undefined));
  document.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLElement && target.dataset.option) goToOption(target.dataset.option);
  });
}
