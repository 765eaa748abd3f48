// An editor. Its colours, diagnostics and hints all come from the core.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";

import { decorations, withColours, withHints, withPath } from "./decorations.js";
import { make, makeButton } from "./elements.js";
import { forThePage, inWords, plainly } from "./words.js";

/** @import { StateEffect } from "@codemirror/state" */
/** @import { ViewUpdate } from "@codemirror/view" */

const MOST_LISTED = 20;

/**
 * @param {ViewUpdate} update
 * @returns {boolean} Whether a paste has taken the place of the whole text.
 */
function isPastedOver({ transactions, startState }) {
  const { from, to } = startState.selection.main;
  const isAllSelected = from < to && from === 0 && !startState.sliceDoc(to).trim();
  return isAllSelected && transactions.some((each) => each.isUserEvent("input.paste"));
}

export class Editor {
  /** The diagnostics under the editor, which are drawn again only when they change. */
  #listed = "";
  /** @type {[string, string][]} The texts before and after each paste over the whole. */
  #pastes = [];
  #list;
  #extensions;

  /**
   * @param {{parent: HTMLElement, list: HTMLElement, label: string, prompt: string}} parts
   * @param {(text: string, isAnother: boolean) => void} changed `isAnother` if a whole text was pasted over it.
   */
  constructor({ parent, list, label, prompt }, changed) {
    this.#list = list;
    this.#extensions = [
      lineNumbers(),
      history(),
      placeholder(prompt),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of((update) => update.docChanged && changed(this.text, this.#isAnother(update))),
      // A dropped file is opened as a program of its own, which the page sees to.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      decorations,
    ];
    this.view = new EditorView({ extensions: this.#extensions, parent });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** @param {string} doc It comes with no history, so Undo cannot put another program over it. */
  open(doc) {
    this.view.setState(EditorState.create({ doc, extensions: this.#extensions }));
    this.#pastes = [];
    this.#showList([]);
  }

  /**
   * @param {ViewUpdate} update
   * @returns {boolean} Whether it pastes over the whole text, or undoes or redoes that.
   */
  #isAnother(update) {
    const before = () => update.startState.doc.toString();
    if (isPastedOver(update)) {
      this.#pastes.push([before(), this.text]);
      return true;
    }
    const isFromHistory = update.transactions.some((each) => each.isUserEvent("undo") || each.isUserEvent("redo"));
    return isFromHistory && this.#pastes.some((texts) => texts.includes(before()) && texts.includes(this.text));
  }

  /**
   * @param {Analysed} analysed It must be of the present text.
   * @param {boolean} isPractising
   */
  show({ colours: spans, table, diagnostics }, isPractising) {
    const effects = [withColours(spans), ...withHints(this.view.state.doc, table, isPractising), withPath([])];
    this.showRemarks(diagnostics.filter(({ tells }) => !(tells && isPractising)), effects);
  }

  /** Takes away all that the core has said, but for the colours. */
  showNothing() {
    this.showRemarks([], [...withHints(this.view.state.doc, null, false), withPath([])]);
  }

  /**
   * @param {Remark[]} remarks
   * @param {StateEffect<unknown>[]} effects What else to change in the same redrawing.
   */
  showRemarks(remarks, effects = []) {
    const diagnostics = remarks.map(({ range: [from, to], severity, message, details }) => ({
      from,
      to,
      severity: severity === "note" ? /** @type {const} */ ("info") : severity,
      message: [message, ...forThePage(details)].map(plainly).join("\n"),
    }));
    this.view.dispatch({ effects }, setDiagnostics(this.view.state, diagnostics));
    this.#showList(remarks);
  }

  /** @param {TextRange[]} ranges */
  showPath(ranges) {
    const inside = ranges.filter(([, to]) => to <= this.view.state.doc.length);
    this.view.dispatch({ effects: withPath(inside) });
  }

  /** @param {Remark[]} remarks */
  #showList(remarks) {
    const listed = remarks.slice(0, MOST_LISTED);
    const isCut = remarks.length > MOST_LISTED;
    const json = JSON.stringify([listed, isCut]);
    if (json === this.#listed) return;
    this.#listed = json;
    const items = listed.map((remark) => this.#item(remark));
    if (isCut) items.push(make("li", "", "There are more, which are underlined in the text."));
    this.#list.replaceChildren(...items);
  }

  /**
   * @param {Remark} remark Unless it is an error, its details wait for a click.
   * @returns {HTMLElement}
   */
  #item(remark) {
    const words = make("span", "", ...inWords(remark.severity === "error" ? remark : { ...remark, details: [] }));
    const place = makeButton(`link ${remark.severity}`, `${remark.severity}, line ${remark.line}:`, () => {
      this.view.dispatch({ selection: { anchor: Math.min(remark.range[0], this.view.state.doc.length) }, scrollIntoView: true });
      this.view.focus();
      words.replaceChildren(...inWords(remark));
    });
    return make("li", "", place, " ", words);
  }
}
