//! A frame for each step of the solver, with its changes marked.

use super::table::{Cell, Look, Word};
use super::{Deck, Frame};
use crate::base::{Diagnostic, clipped};
use crate::dataflow::{Point, Solver};
use crate::explain::trace::{Change, Snapshot, Step};
use crate::framework::Fact;
use crate::render::picture::node_name;
use crate::render::table::escape_latex;
use crate::render::trace::summary;

impl<'g> Deck<'_, 'g> {
    pub(super) fn add_steps(&mut self) -> Result<(), Diagnostic> {
        let (trace, problem) = (&self.lesson.trace, self.lesson.problem());
        let steps: Vec<Option<&Step<'_>>> =
            std::iter::once(None).chain(trace.steps.iter().map(Some)).collect();
        let mut versions = Vec::new();
        for (step, vector) in steps.iter().zip(trace.vectors()) {
            let sets = |block| {
                problem
                    .sides()
                    .iter()
                    .map(|side| self.set(*step, &vector, side.of(block)))
                    .collect()
            };
            versions.push(self.table(&problem.headings(), sets));
        }
        let layout = self.layout(&versions)?;
        for (number, (&step, table)) in steps.iter().zip(&versions).enumerate() {
            self.frames.push(Frame {
                title: self.title_of_step(number, step),
                highlights: step.map(|step| self.highlights(step)).unwrap_or_default(),
                body: layout.latex(table, self.room),
                remarks: self.remarks_on_step(number, step),
            });
        }
        Ok(())
    }

    /// A set after a step, with what the step has added and removed.
    fn set(&self, step: Option<&Step<'_>>, vector: &Snapshot<'_>, point: Point) -> Cell {
        let change = step.and_then(|step| step.change_at(point));
        let mut words = match &self.lesson.problem().legend {
            Some(legend) if !legend.facts.is_empty() => bits(&legend.facts, &vector[point], change),
            _ => facts_in_braces(&vector[point], change),
        };
        if let Some(operator) = step.and_then(|step| step.operator_at(point)) {
            words.insert(0, Word { after: " ", ..Word::plain(operator) });
        }
        Cell { paragraphs: vec![words], has_changed: change.is_some() }
    }

    /// The changes that the table shows.
    fn changes<'s>(&self, step: &'s Step<'g>) -> Vec<&'s Change<'g>> {
        let sides = self.lesson.problem().sides();
        step.changes.iter().filter(|change| sides.contains(&change.point.side)).collect()
    }

    fn highlights(&self, step: &Step<'g>) -> String {
        let graph = self.lesson.trace.graph;
        let style = |block, look| format!("{}/.style={look}", node_name(graph, Some(block)));
        let mut styles = Vec::from_iter(step.visited.map(|block| style(block, "visited")));
        for change in self.changes(step) {
            styles.push(style(change.point.block, "changed"));
        }
        styles.dedup();
        styles.join(", ")
    }

    fn title_of_step(&self, number: usize, step: Option<&Step<'_>>) -> String {
        let trace = &self.lesson.trace;
        match (step, trace.solver) {
            (None, _) => format!("{}: the start", self.lesson.problem().name.title),
            (Some(Step { is_descending: true, .. }), _) => {
                format!("Narrowing: descending pass {}", number - trace.ascending_steps())
            }
            (Some(&Step { visited: Some(block), .. }), _) => {
                format!("Step {number}: visit {} {}", trace.graph.noun(), trace.graph.title(block))
            }
            (_, Solver::RoundRobin(_)) => format!("Pass {number}"),
            _ => format!("Step {number}"),
        }
    }

    fn remarks_on_step(&self, number: usize, step: Option<&Step<'g>>) -> Vec<String> {
        let lesson = self.lesson;
        let mut sentences = Vec::new();
        match step.map(|step| self.changes(step).len()) {
            None => sentences.push(format!("{}.", lesson.method())),
            Some(0) => sentences.push("No set changes.".into()),
            Some(1) => sentences.push("One set changes.".into()),
            Some(count) => sentences.push(format!("{count} sets change.")),
        }
        if number == lesson.trace.ascending_steps() && !lesson.trace.solver.has_queue() {
            sentences = vec![summary(&lesson.trace, lesson.problem())];
        } else if number == lesson.trace.ascending_steps() {
            sentences.push(summary(&lesson.trace, lesson.problem()));
        } else if number < lesson.trace.ascending_steps() && lesson.trace.solver.has_queue() {
            let queue = step.map_or(&lesson.trace.order, |step| &step.queue);
            sentences.push(format!("Queue: {}.", lesson.queue(queue)));
        } else if number == lesson.trace.steps.len() {
            sentences = vec![lesson.summary_of_narrowing().into()];
        }
        if number == lesson.trace.steps.len() {
            sentences.extend(lesson.remark_on_order());
        }
        vec![escape_latex(&clipped(&sentences.join(" ").replace('`', ""), 600))]
    }
}

fn look_of(fact: &Fact<'_>, change: Option<&Change<'_>>) -> Look {
    match change {
        Some(change) if change.added.contains(fact) => Look::Added,
        Some(change) if change.removed.contains(fact) => Look::Removed,
        _ => Look::Plain,
    }
}

fn facts_in_braces(set: &[Fact<'_>], change: Option<&Change<'_>>) -> Vec<Word> {
    let removed = change.map_or(&[][..], |change| Fact::proper(&change.removed));
    let mut facts = Fact::union(set, removed);
    if Fact::proper(&facts).is_empty() {
        return vec![Word::plain(Fact::set_notation(set))];
    }
    // A variable's old value stands before its new one.
    for values in facts
        .chunk_by_mut(|a, b| matches!((a, b), (Fact::Value(x, _), Fact::Value(y, _)) if x == y))
    {
        values.sort_by_key(|fact| !removed.contains(fact));
    }
    let mut words = Vec::new();
    for (at, fact) in facts.iter().enumerate() {
        let before = if at == 0 { "{" } else { "" };
        let after = if at + 1 < facts.len() { ", " } else { "}" };
        words.push(Word { before, text: fact.to_string(), look: look_of(fact, change), after });
    }
    words
}

/// A bit that has changed either way is marked as new.
fn bits(legend: &[Fact<'_>], set: &[Fact<'_>], change: Option<&Change<'_>>) -> Vec<Word> {
    let mut words = Vec::new();
    for fact in legend {
        let mut word = Word::plain(if set.binary_search(fact).is_ok() { "1" } else { "0" });
        if look_of(fact, change) != Look::Plain {
            word.look = Look::Added;
        }
        words.push(word);
    }
    words
}
