//! A copy is available unless some path changes one of its two variables, or never makes it.

use super::Question;
use super::expressions::explain_spoiling;
use super::witness::{Mark, Witness};
use crate::explain::paths::{Reason, labels_in_words};

pub(super) fn witness(question: &Question<'_, '_>) -> Option<Witness> {
    let Question { graph, holds, .. } = *question;
    let number = question.number()?;
    let mut witness = question.unexplained();
    match question.reason(number) {
        Reason::NoPath(stops) if holds && stops.barriers.is_empty() => {
            witness.reason = "no path leads here, so none fails to make the copy".into();
        }
        Reason::NoPath(stops) if holds => {
            witness.reason = format!(
                "every path to here makes the copy, at {}, and changes neither variable afterwards",
                labels_in_words(graph, &stops.barriers)
            );
            witness.marks = Mark::each(graph, &stops.barriers, "makes the copy");
        }
        Reason::Path(path) if !holds => {
            explain_spoiling(question, number, path, "makes the copy", &mut witness)
        }
        _ => {}
    }
    Some(witness)
}
