//! `faint-assignment`: the variable is live after the assignment, but not strongly live.
//!
//! ```text
//! while y > 0 do (x := x + 1; y := y - 1);     // x only ever feeds itself
//! print y
//! ```

use super::{Finding, Subject};
use crate::analysis::{Assumptions, BitVector, LiveVariables, StronglyLiveVariables};
use crate::cfg::Cfg;
use crate::dataflow::{Set, Side, TooCostly, Vector, solve};
use crate::diagnostic::{Code, Diagnostic};
use crate::wording::quoted;

pub(super) fn find(
    graph: &Cfg,
    assumptions: &Assumptions,
    live: &Vector<Set>,
) -> Result<Vec<Finding>, TooCostly> {
    // In a program with no result nearly everything is faint, and saying so helps nobody.
    if !assumptions.has_result(graph) {
        return Ok(Vec::new());
    }
    let analysis =
        StronglyLiveVariables(LiveVariables { graph, live_out: assumptions.live_out.clone() });
    let strongly_live = solve(&BitVector::new(analysis), graph)?;
    let findings = graph.ids().filter_map(|block| {
        let (variable, after) = (graph.assigns(block)?, Side::Exit.of(block));
        let is_faint = live[after].contains(variable.index())
            && !strongly_live[after].contains(variable.index());
        is_faint.then(|| Finding {
            code: Code::FaintAssignment,
            span: graph.blocks[block].span,
            subject: Subject::Faint(variable),
        })
    });
    Ok(findings.collect())
}

pub fn headline(name: &str) -> String {
    ["the value assigned to ", &quoted(name), " here is read only by useless assignments"].concat()
}

pub fn explain(warning: Diagnostic) -> Diagnostic {
    warning.label("no test, output or result depends on it")
}
