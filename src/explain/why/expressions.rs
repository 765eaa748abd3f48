//! An expression is available, or very busy, unless some path spoils it.

use super::Question;
use super::witness::{Mark, Witness};
use crate::base::quoted;
use crate::cfg::Variable;
use crate::dataflow::{Direction, Side};
use crate::explain::paths::{Path, PathEnd, Reason, Search, Stops, labels_in_words};
use crate::explain::short_circuit;
use crate::framework::Problem;

pub(super) fn witness<'p>(question: &Question<'_, 'p>, problem: &Problem<'p>) -> Option<Witness> {
    let Question { graph, fact, holds, .. } = *question;
    let number = question.number()?;
    let mut witness = question.unexplained();
    match question.reason(number) {
        Reason::NoPath(stops) if holds => {
            witness.reason = why_it_holds(question, &stops);
            if let Some(caveat) = short_circuit::caveats(problem).get(fact) {
                witness.reason += &format!("; {caveat}");
            }
            let words = format!("computes {}", quoted(&witness.fact));
            witness.marks = Mark::each(graph, &stops.barriers, &words);
        }
        Reason::Path(path) if !holds => {
            let is_changed_here = path.blocks.len() == 1 && question.point.side == Side::Exit;
            let changed = changed_variable(question, number, &path);
            explain_spoiling(question, number, path, "computes", &mut witness);
            // `x := x - 1` does compute `x - 1`, so the order within the block must be told.
            if is_changed_here
                && question.analysis.direction == Direction::Forward
                && let Some(variable) = changed
            {
                witness.reason = format!(
                    "this block ends by changing {}, so any value of {} computed up to then is \
                     out of date",
                    quoted(graph.name(variable)),
                    quoted(&witness.fact)
                );
            }
        }
        _ => {}
    }
    Some(witness)
}

fn why_it_holds(question: &Question<'_, '_>, stops: &Stops) -> String {
    let labels = labels_in_words(question.graph, &stops.barriers);
    match question.analysis.direction {
        Direction::Forward if labels.is_empty() => {
            "no path leads here, so none fails to compute it".into()
        }
        Direction::Backward if labels.is_empty() => {
            "no path from here ends, or changes one of its variables".into()
        }
        Direction::Forward => format!(
            "every path to here computes it, at {labels}, and changes none of its variables \
             afterwards"
        ),
        Direction::Backward => format!(
            "every path from here computes it, at {labels}, before it ends or changes one of its \
             variables"
        ),
    }
}

/// Tells of a path that comes to a change of the expression, or to an end, before it is computed.
/// The verb says what a block does that generates the fact.
pub(super) fn explain_spoiling(
    question: &Question<'_, '_>,
    number: usize,
    path: Path,
    verb: &str,
    witness: &mut Witness,
) {
    let graph = question.graph;
    let last = path.last();
    let label = graph.label(last);
    let looks_back = question.analysis.direction == Direction::Forward;
    let (event, clause) = match changed_variable(question, number, &path) {
        Some(variable) => {
            let change = format!("changes {}", quoted(graph.name(variable)));
            (change.clone(), format!("label {label} {change}"))
        }
        None => {
            let is_in_procedure = graph.owner(last).is_some() && path.end != PathEnd::Halt;
            let whole = if is_in_procedure { "its procedure" } else { "the program" };
            let end = if looks_back { "starts" } else { "can end" };
            (format!("{whole} {end} here"), format!("{whole} {end} at label {label}"))
        }
    };
    let mut blocks = path.blocks;
    if looks_back {
        blocks.reverse();
    }
    witness.reason = format!(
        "{clause}, and nothing {verb} {} {} that on the path {}",
        quoted(&witness.fact),
        if looks_back { "after" } else { "before" },
        question.path_in_words(&blocks)
    );
    witness.marks.push(Mark::new(graph, last, event));
    witness.paths.push(blocks);
}

/// The variable of the expression that a path's last block changes, itself or in its callee.
fn changed_variable(question: &Question<'_, '_>, number: usize, path: &Path) -> Option<Variable> {
    if path.end != PathEnd::Block {
        return None;
    }
    let own = question.graph.writes(path.last()).find(|&x| question.sets.is_about(number, x));
    own.or_else(|| Search::new(question.sets, number).changed_by_callee(path.last()))
}
