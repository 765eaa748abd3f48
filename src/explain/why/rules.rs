//! For an analysis as text, a fact is explained by the blocks that add it and remove it.

use super::Question;
use super::witness::{Mark, Witness};
use crate::base::{clipped, quoted};
use crate::cfg::BlockId;
use crate::dataflow::{Direction, Join};
use crate::explain::equations::Equations;
use crate::explain::paths::{Path, PathEnd, Reason, Stops, labels_in_words};
use crate::framework::Problem;

pub(super) fn witness<'p>(question: &Question<'_, 'p>, problem: &Problem<'p>) -> Option<Witness> {
    let Question { sets, holds, .. } = *question;
    let mut witness = question.unexplained();
    // Under ∪ one path makes a fact hold, and under ∩ one path makes it fail.
    let needs_one_path = holds == (sets.join() == Join::Union);
    match question.reason(question.number()?) {
        Reason::Path(path) if needs_one_path => by_path(question, problem, path, &mut witness),
        Reason::Guarded(path) if !holds => {
            let block = path.last();
            let (label, rule) = (question.graph.label(block), rule_of(problem, block));
            witness.reason =
                format!("label {label} would add it, but its condition is not met: {rule}");
            witness.marks.push(Mark::new(question.graph, block, "its condition is not met"));
        }
        Reason::NoPath(stops) if !needs_one_path => by_all_paths(question, &stops, &mut witness),
        Reason::Guarded(_) if !needs_one_path => {
            witness.reason = "every path adds it, and none removes it afterwards".into()
        }
        _ => {}
    }
    Some(witness)
}

fn by_path(question: &Question<'_, '_>, problem: &Problem<'_>, path: Path, witness: &mut Witness) {
    let Question { graph, holds, .. } = *question;
    let last = path.last();
    let label = graph.label(last);
    let (deed, undoing) = if holds { ("adds", "removes") } else { ("removes", "adds") };
    let not = if holds { "" } else { "not " };
    let end = end_of(problem.direction);
    let (cause, words) = match path.end {
        PathEnd::Block => {
            let rule = rule_of(problem, last);
            (
                format!("label {label} {deed} it, by {rule}"),
                format!("{deed} {}", quoted(&witness.fact)),
            )
        }
        PathEnd::Call => {
            (format!("a call does {not}bring it to label {label}"), "the call leads here".into())
        }
        PathEnd::Program | PathEnd::Halt => (
            format!("it is {not}in the set at the {end} of the program"),
            format!("the program's {end}"),
        ),
    };
    let mut blocks = path.blocks;
    if problem.direction == Direction::Forward {
        blocks.reverse();
    }
    witness.reason = format!(
        "{cause}, and nothing {undoing} it on the path {}",
        question.path_in_words(&blocks)
    );
    witness.marks.push(Mark::new(graph, last, words));
    witness.paths.push(blocks);
}

fn by_all_paths(question: &Question<'_, '_>, stops: &Stops, witness: &mut Witness) {
    let Question { graph, holds, .. } = *question;
    let (done, undoing) = if holds { ("added", "removes") } else { ("removed", "adds") };
    let not = if holds { "" } else { "not " };
    let end = end_of(question.sets.direction());
    let mut causes = Vec::new();
    if !stops.barriers.is_empty() {
        causes.push(format!("it is {done} at {}", labels_in_words(graph, &stops.barriers)));
    }
    if !stops.ends.is_empty() || !stops.exits.is_empty() {
        causes.push(format!("it is {not}in the set at the {end}"));
    }
    witness.reason = if causes.is_empty() {
        format!("no block on any path {undoing} it")
    } else {
        format!(
            "on every path {}, and no block between there and here {undoing} it",
            causes.join(" or ")
        )
    };
    let deed = if holds { "adds" } else { "removes" };
    witness.marks =
        Mark::each(graph, &stops.barriers, &format!("{deed} {}", quoted(&witness.fact)));
}

/// Where the analysis begins.
fn end_of(direction: Direction) -> &'static str {
    if direction == Direction::Forward { "start" } else { "end" }
}

fn rule_of(problem: &Problem<'_>, block: BlockId) -> String {
    let equations = Equations { problem };
    let rule = if equations.has_transfer_functions() {
        equations.transfer_function(block)
    } else {
        equations.written(problem.direction.outgoing().of(block))
    };
    format!("`{}`", clipped(&rule, 200))
}
