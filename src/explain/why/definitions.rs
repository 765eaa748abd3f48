//! A definition reaches a point if some path from it keeps its variable.

use super::Question;
use super::witness::{MISMATCHED, Mark, Witness};
use crate::base::quoted;
use crate::cfg::{Label, Variable};
use crate::explain::paths::{Reason, labels_in_words};
use crate::explain::reaching::from_definition;

/// With no label, the definition is the variable's value at the start.
pub(super) fn witness(
    question: &Question<'_, '_>,
    variable: Variable,
    label: Option<Label>,
) -> Option<Witness> {
    let Question { graph, holds, .. } = *question;
    let name = quoted(graph.name(variable));
    let (definer, source) = match label {
        Some(label) => (Some(graph.find_label(label)?), format!("label {label}")),
        None => (None, "the start".into()),
    };
    let found = question.number().map(|number| question.reason(number));
    let mut paths = Vec::new();
    let mut marks = Vec::new();
    if found.is_some()
        && let Some(block) = definer
    {
        marks.push(Mark::new(graph, block, format!("defines {name}")));
    }
    let reason = match found {
        None => format!("{source} does not write {name}"),
        Some(Reason::Path(path)) if holds => {
            paths.push(from_definition(path, definer));
            let way = question.path_in_words(&paths[0]);
            format!("nothing overwrites {name} on the way from {source}, by the path {way}")
        }
        Some(_) if holds => MISMATCHED.into(),
        Some(Reason::NoPath(stops)) if !stops.barriers.is_empty() => {
            marks.extend(Mark::each(graph, &stops.barriers, &format!("overwrites {name}")));
            format!(
                "on any way from {source} to here, {name} is overwritten; it was last written at {}",
                labels_in_words(graph, &stops.barriers)
            )
        }
        Some(_) => format!("no path brings a value of {name} from {source} to here"),
    };
    let fact = question.fact.to_string();
    let verdict = format!("{} {}", quoted(&fact), if holds { "holds" } else { "does not hold" });
    Some(Witness { fact, holds, verdict, reason, paths, marks })
}
