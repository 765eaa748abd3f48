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

/** @type {{title: string, text: string, fields: Record<string, string>}[]} */
export const EXAMPLES = [
  { title: "Live variables in a loop", text: countdown, fields: {} },
  { title: "Factorial", text: factorial, fields: {} },
  { title: "Reaching definitions", text: branches, fields: { analysis: "rd" } },
  { title: "Available expressions", text: expressions, fields: { analysis: "ae" } },
  { title: "Constant propagation", text: constants, fields: { analysis: "cp" } },
  { title: "Widening and narrowing", text: countUp, fields: { analysis: "interval" } },
  { title: "Procedures and contexts", text: calls, fields: {} },
  { title: "A recursive function", text: recursion, fields: {} },
  { title: "Three-address code", text: jumps, fields: { by: "block" } },
  { title: "Written like C", text: cStyle, fields: {} },
];
