//! Whatever is handed in, marking ends with a result or an error that points into the answer.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use whilelv::{AnalysisKind, Solver};

use super::model::seeded;
use super::{problem, read};

const PIECES: &[&str] = &[
    "label",
    "in",
    "out",
    "entry",
    "exit",
    "block",
    "step",
    "gen",
    "final",
    "LVin(1)",
    "LVout(2)",
    "LV∘",
    "IN[B1]",
    "1",
    "2",
    "B1",
    "a",
    "é",
    "ℓ₁",
    "a=",
    "[0,+inf]",
    "{-,0}",
    "↦",
    "∞",
    "⊥",
    ",",
    ",",
    ";",
    "\t",
    "|",
    "│",
    " ",
    " ",
    "  ",
    "\n",
    "\n",
    "\r",
    "=",
    ":",
    "{",
    "}",
    "{a}",
    "(",
    ")",
    "[",
    "]",
    "∅",
    "∪",
    "->",
    "\"",
    "'",
    "//",
    "~~",
    "label,in,out\n",
    "| l | in | out |\n|-|-|-|\n",
    "l  in  out\n─  ──  ───\n",
    "<p>",
    "</p>",
    "<td>",
    "</td>",
    "<tr>",
    "&nbsp;",
    "\\begin{tabular}{ll}",
    "\\",
    "\\\\",
    "\\{",
    "&",
    "$",
    "%",
    "_{",
    "{\"blocks\":[",
    "\u{1b}",
];

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_text_is_marked_or_refused(pieces in vec(select(PIECES), 0..40), analysis in select([super::ANALYSES, &[AnalysisKind::Signs, AnalysisKind::Intervals]].concat())) {
        let program = read("a := é; print a", &[]);
        match problem(&program, analysis).mark(&pieces.concat(), Solver::Worklist) {
            Ok(marks) => {
                prop_assert!(marks.right <= marks.mark && marks.mark <= marks.total);
                prop_assert!(marks.feedback.iter().chain(&marks.review).all(|found| !found.message().contains(char::is_control)));
            }
            Err(error) => prop_assert!(error.diagnostics().iter().all(|found| !found.message().contains(char::is_control))),
        }
    }
}
