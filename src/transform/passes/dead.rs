//! `dead`: an assignment goes if its variable is not live after it. That can make others dead, and
//! those wait for the next round.
//!
//! ```text
//! a := 1; b := a; print 0        a := 1; print 0
//! ```

use std::collections::HashSet;

use super::{Findings, Remark, Subject};
use crate::base::{Diagnostic, listed};
use crate::cfg::{Action, BlockId};
use crate::dataflow::Side;
use crate::transform::needed::{shifting_the_input, takes_input};
use crate::transform::rewrite::Rewrite;

pub fn find(subject: &Subject<'_>) -> Result<Findings, Diagnostic> {
    let graph = subject.graph;
    let live = subject.liveness()?;
    let is_dead = |block: BlockId| {
        let assigns =
            matches!(graph.blocks[block].action, Action::Assign(..) | Action::AssignAll(_));
        assigns && graph.writes(block).all(|x| !live[Side::Exit.of(block)].0.contains(x))
    };
    let mut shifting = HashSet::new();
    shifting.extend(shifting_the_input(graph, |block| is_dead(block) && graph.is_removable(block)));

    let mut findings = Findings::default();
    for block in graph.ids().filter(|&block| is_dead(block)) {
        let span = subject.span(block);
        if graph.is_removable(block) && !shifting.contains(&block) {
            let remark = Remark::new(format!("{} goes", subject.quote(span)))
                .mark(span, "this value is never read");
            let remark = remark.fact("lv", not_live(subject, block, "live"));
            findings.changes.push(remark.making(vec![Rewrite::Remove(block)]));
            findings.are_inseparable |= takes_input(graph, block);
        } else {
            let reason = match takes_input(graph, block) {
                true => "it may take a number from the input, which a later read would get",
                false => "the call in it must still be made",
            };
            let remark = Remark::new(format!("{} stays", subject.quote(span)));
            findings.left.push(remark.mark(span, "this value is never read").because(reason));
        }
    }
    Ok(findings)
}

/// "`x` is not live at the exit of label 3".
pub(super) fn not_live(subject: &Subject<'_>, block: BlockId, adjective: &str) -> String {
    let names: Vec<String> = subject.graph.writes(block).map(|x| subject.name(x)).collect();
    let verb = if names.len() == 1 { "is" } else { "are" };
    let label = subject.graph.label(block);
    format!("{} {verb} not {adjective} at the exit of label {label}", listed(names, "and"))
}
