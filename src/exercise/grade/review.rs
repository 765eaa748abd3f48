//! Where a mark may be too low because of how the answer was written, and not what it says.

use super::exercise::Exercise;
use super::marked::Marked;
use super::marks::Mark;
use crate::base::{Code, Diagnostic, Source, Span, listed, quoted};
use crate::dataflow::{Point, Side};
use crate::exercise::answer::Cell;
use crate::framework::{Fact, Form};
use crate::textbook::DefinitionStyle;

impl<'g> Exercise<'g> {
    /// What a person should look at before the mark stands.
    pub fn review(&self, marked: &Marked<'g>, source: &Source) -> Vec<Diagnostic> {
        let (graph, cells) = (self.graph(), &marked.answer.cells);
        let doubt = |span: Span, message: String| Diagnostic::new(Code::NeedsReview, span, message);
        let (points, name) = (self.problem.points(), |point| self.equations().name(point));
        let span = |point: Point| cells[point].span.unwrap_or_default();
        let is_wrong = |point: Point| marked.marks[point] != Mark::Right;
        let mut doubts = Vec::new();
        if let Some((block, span)) = marked.answer.foreign_block {
            let shown = quoted(source.slice(span).trim_matches('"').trim());
            let own = quoted(&graph.statements.text(graph.first(block)));
            let row = format!("{} {}", graph.noun(), graph.title(block));
            let message =
                format!("this seems to answer another program: {row} is {own}, not {shown}");
            doubts.push(doubt(span, message));
        }
        if points.clone().all(|point| cells[point].facts.is_none()) && graph.ids().len() > 0 {
            let message = if points.clone().any(|point| cells[point].is_equation) {
                "the answer has equations, but no sets"
            } else {
                "no cell is filled in"
            };
            doubts.push(doubt(Span::at(0), message.into()));
            return doubts;
        }
        if let Some(message) = &marked.other_convention {
            doubts.push(doubt(Span::at(0), message.clone()));
            return doubts;
        }
        for point in points.clone() {
            let Cell { span: place, facts, is_equation, .. } = &cells[point];
            let is_blank = place.is_some() && facts.is_none() && !is_equation;
            if let Some(text) = cells[point].unclear.as_ref().filter(|_| is_wrong(point)) {
                let (text, kind) = (quoted(text), self.kind_of_fact());
                let message = format!("{}: {text} is not understood as {kind}", name(point));
                doubts.push(doubt(span(point), message).label("counted as wrong for now"));
            } else if is_blank && Fact::proper(&self.right[point]).is_empty() {
                let message =
                    format!("{} is blank, which may be meant as the empty set", name(point));
                doubts.push(doubt(span(point), message));
            }
        }
        let mut replaced = marked.answer.replaced.iter();
        if let Some((point, _)) = replaced.find(|(point, facts)| {
            is_wrong(*point) && !facts.is_empty() && *facts == self.right[*point]
        }) {
            let message = format!(
                "{} is given more than once; the last is marked, but another is right",
                name(*point)
            );
            doubts.push(doubt(span(*point), message));
        }
        // A spreadsheet keeps only the first of some merged cells.
        let has_mistakes = points.clone().any(|point| marked.marks[point] < Mark::Unanswered);
        let repeats_neighbour = |&point: &Point| {
            let above = point.block.previous().map(|above| point.side.of(above));
            let mut neighbours =
                above.into_iter().chain((point.side == Side::Exit).then(|| point.opposite()));
            is_wrong(point)
                && cells[point].span.is_some()
                && !self.right[point].is_empty()
                && neighbours
                    .any(|other| !is_wrong(other) && self.right[other] == self.right[point])
        };
        if let Some(point) = points.clone().find(repeats_neighbour).filter(|_| !has_mistakes) {
            let message =
                format!("{} is blank, which may mean the same as the cell before", name(point));
            doubts.push(doubt(span(point), message));
        }
        for message in self.doubts_about_table(marked) {
            doubts.push(doubt(Span::at(0), message));
        }
        doubts
    }

    /// Those that have no one place in the answer.
    fn doubts_about_table(&self, marked: &Marked<'g>) -> Vec<String> {
        let (graph, cells) = (self.graph(), &marked.answer.cells);
        let points = || self.problem.points();
        let mut doubts = Vec::new();
        let is_absent = |&point: &Point| cells[point].span.is_none() || cells[point].is_equation;
        let absent: Vec<Point> = points().filter(is_absent).collect();
        if let Some(&Point { side, .. }) = absent.first() {
            if absent.len() == graph.ids().len() && absent.iter().all(|point| point.side == side) {
                doubts.push(format!("the answer has only {} sets", side.opposite().name()));
            } else {
                let names = absent.iter().map(|&point| self.equations().name(point));
                let has_equations = absent.iter().any(|&point| cells[point].is_equation);
                let what = if has_equations { "set" } else { "place" };
                doubts.push(format!("no {what} was found for {}", listed(names, "or")));
            }
        }
        doubts.extend(self.doubt_about_program(marked));
        if marked.is_another_solution {
            doubts.push("the table is sound, and in places more precise than the iteration that was asked for".into());
        }
        if self.problem.by_context.is_some()
            && marked.diagnosis.misunderstandings.is_empty()
            && points().filter(|&point| marked.marks[point] == Mark::Mistake).count() > 1
        {
            doubts.push("the table joins calling contexts, so one mistake may have been counted several times".into());
        }
        let is_initial = |fact: &Fact<'_>| matches!(fact, Fact::Definition(_, None));
        let written = || points().flat_map(|point| cells[point].facts.iter().flatten());
        if points().any(|point| self.right[point].iter().any(is_initial))
            && written().next().is_some()
            && !written().any(is_initial)
        {
            doubts.push("the answer has no `(x,?)`, which some courses leave out".into());
        }
        doubts
    }

    pub(super) fn kind_of_fact(&self) -> &'static str {
        match self.problem.form {
            _ if self.problem.legend.is_some() => "a set, or as a bit for each fact",
            Form::Variable => "a variable of the program",
            Form::Label if self.problem.graph.is_by_block() => "a block",
            Form::Label => "a label",
            Form::Copy => "a copy of the program",
            Form::Text => "a fact",
            Form::Definition => match self.problem.textbook.definitions {
                DefinitionStyle::Pair => "a definition such as `(x,4)`",
                DefinitionStyle::Numbered => "a definition such as `d4`",
                DefinitionStyle::Label => "the label of a definition",
                DefinitionStyle::Assignment => "one assignment of the program",
            },
            Form::Expression => "an expression of the program",
            Form::Value => "a variable with a value",
        }
    }
}
