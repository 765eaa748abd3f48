// Keeps a student's work across reloads and tabs, and saves it as a file that `whilelv grade` reads.

/** @param {string} selector */
const element = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

const sheet = element("#sheet");
const fields = [...sheet.querySelectorAll("textarea")];
const storageKey = sheet.dataset.key ?? "";
let isKept = true;

/** What was in the cells before they were cleared. It is gone when the page is closed. */
let cleared = /** @type {string[]} */ ([]);

function showProgress() {
  // In an iteration a blank cell is an answer too, so those do not count.
  const counted = fields.filter((field) => !field.closest(".iterations"));
  const filled = counted.filter((field) => field.value.trim() !== "").length;
  const count = counted.length > 0 ? `${filled} of ${counted.length} cells filled in.` : "";
  const warning = isKept ? "" : " This browser will not keep your work, so save it before you leave.";
  element("#progress").replaceChildren(count + warning);
}

/** @param {HTMLTextAreaElement[]} some The cells to make as tall as their text. */
function fit(some) {
  for (const field of some) field.style.height = "auto";
  const heights = some.map((field) => field.scrollHeight);
  some.forEach((field, at) => (field.style.height = `${heights[at]}px`));
}

/** @returns {unknown[]} The text of each cell, as this tab or another last stored it. */
function stored() {
  const values = JSON.parse(localStorage.getItem(storageKey) ?? "[]");
  return Array.isArray(values) ? values : [];
}

/** @param {() => void} use Something that needs the browser's storage, which may be refused or full. */
function withStorage(use) {
  try {
    use();
  } catch {
    isKept = false;
  }
  showProgress();
}

/** @param {HTMLTextAreaElement[]} changed Only these are written, so another tab's cells stay. */
function keep(changed) {
  withStorage(() => {
    const old = stored();
    const values = fields.map((field, at) => (changed.includes(field) ? field.value : (old[at] ?? "")));
    localStorage.setItem(storageKey, JSON.stringify(values));
  });
}

/** @param {unknown[]} values */
function show(values) {
  fields.forEach((field, at) => {
    const value = String(values[at] ?? "");
    if (field.value !== value) field.value = value;
  });
  fit(fields);
}

function restore() {
  if (isKept) withStorage(() => show(stored()));
}

function clear() {
  if (fields.some((field) => field.value !== "")) cleared = fields.map((field) => field.value);
  show([]);
  withStorage(() => localStorage.removeItem(storageKey));
  element("#undo").hidden = cleared.length === 0;
}

function undo() {
  show(fields.map((field, at) => field.value || cleared[at]));
  keep(fields);
  cleared = [];
  element("#undo").hidden = true;
}

/**
 * @param {Element} cell
 * @returns {string} Its text for CSV. A spreadsheet takes none of it for a formula.
 */
function quoted(cell) {
  const text = (cell.querySelector("textarea")?.value ?? cell.textContent ?? "").replace(/\s+/g, " ").trim();
  return `"${text.replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;
}

function save() {
  const lines = [];
  for (const line of sheet.querySelectorAll(".saved")) {
    const cells = line instanceof HTMLTableRowElement ? [...line.cells] : [line];
    lines.push(`${cells.map(quoted).join(",")}\r\n`);
  }
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(["\uFEFF", ...lines], { type: "text/csv" }));
  link.download = `${sheet.dataset.file}.csv`;
  link.click();
}

/** A platform's preview is a frame or a sandbox. It may refuse downloads, and does not say so. */
function isPreview() {
  return window.top !== window || (window.origin === "null" && location.protocol.startsWith("http"));
}

function unlock() {
  element("#preview").hidden = true;
  element(".controls").hidden = false;
  fields.forEach((field, at) => {
    field.disabled = false;
    field.addEventListener("input", () => {
      fit([field]);
      keep([field]);
    });
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      fields[at + 1]?.focus();
    });
  });
  element("#save").addEventListener("click", save);
  element("#clear").addEventListener("click", clear);
  element("#undo").addEventListener("click", undo);
  // Not every browser tells one tab of a file what another has stored, so coming back looks too.
  for (const event of ["storage", "focus", "pageshow"]) window.addEventListener(event, restore);
  for (const event of ["resize", "beforeprint"]) window.addEventListener(event, () => fit(fields));
  restore();
}

if (!isPreview()) unlock();
