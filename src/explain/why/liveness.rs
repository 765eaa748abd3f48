//! A variable is live if some path reads it, and strongly live if that read is needed.

use super::Question;
use super::witness::{MISMATCHED, Mark, Witness};
use crate::base::{listed, quoted};
use crate::cfg::{Cfg, Variable};
use crate::explain::paths::{
    NeverTaken, Path, PathEnd, Reason, Stops, labels_in_words, path_in_words,
};
use crate::framework::Element;

/// The rest of a sentence about a variable: "is live: …" or "is dead: …".
pub fn sentence(graph: &Cfg, reason: &Reason) -> String {
    let verdict = if reason.path().is_some() { "live" } else { "dead" };
    format!("is {verdict}: {}", in_words(graph, reason))
}

/// The edges of a reason's path that no run takes.
pub fn never_taken(graph: &Cfg, reason: &Reason) -> Vec<NeverTaken> {
    match reason.path() {
        Some(path) => NeverTaken::on_path(graph, &path.blocks, path.end == PathEnd::Program),
        None => Vec::new(),
    }
}

pub(super) fn witness(question: &Question<'_, '_>, variable: Variable) -> Witness {
    let Question { graph, sets, holds, .. } = *question;
    let name = quoted(graph.name(variable));
    let found = question.reason(variable.number());
    let mut reason = in_words(graph, &found);
    let mut paths = Vec::new();
    let marks = match found {
        Reason::NoPath(stops) => {
            if holds {
                reason = MISMATCHED.into();
            }
            Mark::each(graph, &stops.barriers, &format!("overwrites {name}"))
        }
        Reason::Path(path) | Reason::Guarded(path) => {
            let last = path.last();
            let is_read = path.end == PathEnd::Block;
            let fed = listed(graph.writes(last).map(|x| quoted(graph.name(x))), "and");
            if !holds && is_read {
                reason = format!(
                    "it is read, as at label {}, but only for values that no test, output or \
                     result needs",
                    graph.label(last)
                );
            } else if !holds {
                reason = "it is a result, but no caller needs it".into();
            } else if is_read && sets.has_guard(last) && !fed.is_empty() {
                reason += &format!("; that is for {fed}, which is needed afterwards");
            }
            paths.push(path.blocks);
            let words =
                if is_read { format!("reads {name}") } else { format!("{name} is a result here") };
            vec![Mark::new(graph, last, words)]
        }
    };
    let fact = graph.name(variable).into();
    Witness { fact, holds, verdict: question.verdict(), reason, paths, marks }
}

fn in_words(graph: &Cfg, reason: &Reason) -> String {
    let words = match reason {
        Reason::Path(path) | Reason::Guarded(path) => why_live(graph, path),
        Reason::NoPath(stops) => why_dead(graph, stops),
    };
    match never_taken(graph, reason).first() {
        Some(edge) => format!("{words}. That path {}", edge.in_words(graph)),
        None => words,
    }
}

fn why_live(graph: &Cfg, path: &Path) -> String {
    let way = path_in_words(graph, &path.blocks);
    match path.end {
        PathEnd::Block if path.blocks.len() == 1 => "this block reads it".into(),
        PathEnd::Block => format!("label {} reads it, by the path {way}", graph.label(path.last())),
        PathEnd::Program | PathEnd::Halt => {
            format!("it is live at exit, and nothing overwrites it on the path {way}")
        }
        PathEnd::Call => {
            format!("it is a result, and nothing overwrites it on the path {way} to the return")
        }
    }
}

fn why_dead(graph: &Cfg, stops: &Stops) -> String {
    let ending = if !stops.exits.is_empty() {
        Some("its procedure ends")
    } else if !stops.ends.is_empty() {
        Some("the program ends")
    } else {
        None
    };
    let writers = labels_in_words(graph, &stops.barriers);
    match ending {
        Some(ending) if writers.is_empty() => format!("{ending} before any read"),
        Some(ending) => format!("label {writers} overwrites it, or {ending}, before any read"),
        None if writers.is_empty() => "no path from here reads it".into(),
        None => format!("label {writers} overwrites it before any read"),
    }
}
