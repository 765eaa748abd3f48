// Programs to start from, each with the options that show it best.

import branches from "../../samples/branches.while";
import cStyle from "../../samples/c-style.while";
import calls from "../../samples/calls.while";
import constants from "../../samples/constants.while";
import countUp from "../../samples/count-up.while";
import countdown from "../../samples/countdown.while";
import expressions from "../../samples/expressions.while";
import factorial from "../../samples/factorial.while";
import jumps from "../../samples/jumps.while";
import recursion from "../../samples/recursion.while";
import tainted from "../../samples/tainted.while";
import wasteful from "../../samples/wasteful.while";
import taint from "../../samples/analyses/taint.dfa";
import { OWN_ANALYSIS } from "./settings.js";

/** @type {{name: string, text: string, fields: Fields}[]} */
export const EXAMPLES = [
  { name: "Live variables in a loop", text: countdown, fields: {} },
  { name: "Factorial", text: factorial, fields: {} },
  { name: "Reaching definitions", text: branches, fields: { analysis: "rd" } },
  { name: "Available expressions", text: expressions, fields: { analysis: "ae" } },
  { name: "Constant propagation", text: constants, fields: { analysis: "cp" } },
  { name: "Widening and narrowing", text: countUp, fields: { analysis: "interval" } },
  { name: "Procedures and contexts", text: calls, fields: {} },
  { name: "A recursive function", text: recursion, fields: {} },
  { name: "Three-address code", text: jumps, fields: { by: "block" } },
  { name: "Written like C", text: cStyle, fields: {} },
  { name: "A program to optimise", text: wasteful, fields: {} },
  { name: "An analysis of your own: taint", text: tainted, fields: { analysis: OWN_ANALYSIS, dfa: taint } },
];

/** What the editor for an analysis begins with. */
export const UNFINISHED_ANALYSIS = `# Live variables, with one rule missing.
# Press Test to see where it goes wrong.
name      My analysis
facts     variables
direction backward
join      union
start     {}

x := e  => S - {x} + vars(e)
read x  => S - {x}
print e => S + vars(e)
`;
