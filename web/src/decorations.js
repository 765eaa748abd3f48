// What an editor draws on and beside its text: colours, labels, hints and the path of a reason.
//
// A hint is an attribute of its line, which the style sheet draws. Any element at the end of a line
// could be taken into the program when the browser replaces a selection.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker } from "@codemirror/view";

import { make } from "./elements.js";

/** @import { Range, RangeValue, StateEffectType, Text } from "@codemirror/state" */

const LONGEST_HINT = 48;
const LONGEST_LABELS = 5;

/** The labels of the blocks that begin on one line. */
class Labels extends GutterMarker {
  /** @param {string[]} labels */
  constructor(labels) {
    super();
    this.text = labels.join(",");
  }

  /** @param {GutterMarker} other */
  eq(other) {
    return other instanceof Labels && this.text === other.text;
  }

  toDOM() {
    const shown = this.text.length > LONGEST_LABELS ? `${this.text.split(",")[0].slice(0, LONGEST_LABELS - 1)}…` : this.text;
    return Object.assign(make("b", "", shown), { title: `label ${this.text}` });
  }
}

/**
 * Marks that move with the text until they are replaced.
 * @template {RangeValue} Mark
 */
class Layer {
  /** @type {StateEffectType<RangeSet<Mark>>} */
  #replace = StateEffect.define();

  /** @type {StateField<RangeSet<Mark>>} */
  field = StateField.define({
    create: () => RangeSet.empty,
    update: (old, { effects, changes }) => effects.findLast((effect) => effect.is(this.#replace))?.value ?? old.map(changes),
  });

  /** @param {Range<Mark>[]} ranges */
  with(ranges) {
    return this.#replace.of(RangeSet.of(ranges, true));
  }
}

/** @type {Layer<Decoration>[]} */
const [colours, hints, path] = [new Layer(), new Layer(), new Layer()];

/** @type {Layer<GutterMarker>} */
const labels = new Layer();

export const decorations = [
  [colours, hints, path].map(({ field }) => [field, EditorView.decorations.from(field)]),
  labels.field,
  gutter({ class: "labels", markers: ({ state }) => state.field(labels.field) }),
];

const MARKS = Object.fromEntries(["keyword", "literal", "comment", "on-path"].map((style) => [style, Decoration.mark({ class: style })]));

/**
 * @param {TextRange} range
 * @param {string} style
 * @returns {Range<Decoration>[]}
 */
function marked([from, to], style) {
  return from < to ? [MARKS[style].range(from, to)] : [];
}

/** @param {[TextRange, string][]} spans */
export function withColours(spans) {
  return colours.with(spans.flatMap(([range, style]) => marked(range, style)));
}

/** @param {TextRange[]} ranges */
export function withPath(ranges) {
  return path.with(ranges.flatMap((range) => marked(range, "on-path")));
}

/**
 * Gives each line the labels of the blocks that begin there, and the set after the last that ends there.
 * @param {Text} doc
 * @param {Table | null} table
 * @param {boolean} hidesSets
 * @returns {StateEffect<unknown>[]}
 */
export function withHints(doc, table, hidesSets) {
  const side = table?.columns[1] ? 1 : 0;
  const labelled = [];
  const hinted = [];
  const byLine = (/** @type {number} */ end) => Map.groupBy(table?.rows ?? [], ({ range }) => doc.lineAt(range[end]).from);
  for (const [start, rows] of byLine(0)) {
    const withoutContexts = new Set(rows.map(({ label }) => label.split("[")[0]));
    labelled.push(new Labels([...withoutContexts]).range(start));
  }
  for (const [start, rows] of byLine(1)) {
    const last = rows[rows.length - 1];
    // With a row for each context, no one set holds after the line.
    if (hidesSets || rows.at(-2)?.node === last.node) continue;
    const set = last.sets[side];
    const hint = set.length > LONGEST_HINT ? `${set.slice(0, LONGEST_HINT)}…` : set;
    hinted.push(Decoration.line({ attributes: { "data-hint": hint } }).range(start));
  }
  return [labels.with(labelled), hints.with(hinted)];
}
