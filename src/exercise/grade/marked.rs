//! An answer with its marks.

use std::collections::BTreeSet;

use super::diagnosis::{Diagnosis, diagnose};
use super::exercise::Exercise;
use super::marks::Mark;
use crate::base::{Diagnostic, Source};
use crate::dataflow::{Direction, Point, Vector};
use crate::exercise::answer::{Answer, Cell, Entries};
use crate::framework::{Fact, Facts, Form};

pub struct Marked<'g> {
    pub marks: Vector<Mark>,
    pub diagnosis: Diagnosis,
    pub(super) answer: Answer<'g>,
    /// What the student wrote, with the right set in each blank.
    pub(super) values: Vector<Facts<'g>>,
    /// The table is sound though it is not the right one, as another order of widening may give.
    pub(super) is_another_solution: bool,
    /// How the answer follows another convention than the exercise, if it does.
    pub(super) other_convention: Option<String>,
    /// The cells that are wrong only because the student's own equation is.
    pub(super) follow_own_equation: BTreeSet<Point>,
}

impl<'g> Marked<'g> {
    /// What the answer has for a point.
    pub fn cell(&self, point: Point) -> &Cell<'g> {
        &self.answer.cells[point]
    }
}

impl<'g> Exercise<'g> {
    /// The error says why the answer cannot be understood.
    pub fn mark(&self, source: &Source, entries: &Entries<'_>) -> Result<Marked<'g>, Diagnostic> {
        let answer = entries.read(source, &self.titles, &self.reader)?;
        Ok(self.mark_answer(source, entries, answer))
    }

    pub(super) fn mark_answer(
        &self,
        source: &Source,
        entries: &Entries<'_>,
        mut answer: Answer<'g>,
    ) -> Marked<'g> {
        let graph = self.graph();
        if answer.has_signs && self.problem.direction == Direction::Backward {
            self.turn_if_better(&mut answer);
        }
        let mut values = Vector::from_fn(&graph, |point| match &answer.cells[point].facts {
            Some(facts) if self.is_asked(point) && facts != Fact::proper(&self.right[point]) => {
                facts.clone()
            }
            _ => self.right[point].clone(),
        });
        if self.problem.textbook.has_one_side() {
            self.work_out_joins(&mut answer, &mut values);
        }
        let marks = self.marks(&answer.cells, &values);
        let diagnosis = diagnose(self, &values, &marks);
        let mut other_convention = None;
        if self.problem.points().any(|point| marks[point] != Mark::Right) {
            other_convention = self.other_convention(source, entries, &answer);
        }
        let mut marked = Marked {
            marks,
            diagnosis,
            answer,
            values,
            is_another_solution: false,
            other_convention,
            follow_own_equation: BTreeSet::new(),
        };
        let is_narrower = |point| self.is_sound(&marked, point) == Some(false);
        marked.is_another_solution = self.problem.widens
            && Point::all(&graph).any(is_narrower)
            && self.is_inductive(&marked);
        marked
    }

    /// Where only one set of a block is asked for, the other is what the student's own sets give.
    /// Credit then follows through it, as through any cell.
    fn work_out_joins(&self, answer: &mut Answer<'g>, values: &mut Vector<Facts<'g>>) {
        for point in self.flow_order().into_iter().filter(|&point| !self.is_asked(point)) {
            let operands = self.problem.operands(point);
            if operands.iter().any(|&operand| values[operand] != self.right[operand]) {
                let mut joined = self.solution.evaluate(point, values);
                for &operand in &operands {
                    let mut foreign = values[operand].clone();
                    foreign.retain(|fact| self.reader.is_foreign(fact));
                    joined = Fact::union(&joined, &foreign);
                }
                values[point] = joined;
            }
            answer.cells[point] = Cell { facts: Some(values[point].clone()), ..Cell::default() };
        }
    }

    /// The facts that a cell lacks, and those that it should not have.
    pub fn missing_and_extra(&self, marked: &Marked<'g>, point: Point) -> [Facts<'g>; 2] {
        let (right, written) = (&self.right[point], &marked.values[point]);
        [Fact::difference(Fact::proper(right), written), Fact::difference(written, right)]
    }

    /// For an analysis of values, whether a cell allows all that the right one does.
    pub fn is_sound(&self, marked: &Marked<'g>, point: Point) -> Option<bool> {
        let (analysis, written) = (&self.problem.analysis, &marked.values[point]);
        let is_understood =
            self.problem.form == Form::Value && marked.answer.cells[point].unclear.is_none();
        is_understood
            .then(|| analysis.join(written, &self.right[point]) == analysis.normalised(written))
    }

    /// Whether every cell allows all that its equation gives. Such a table is sound, whatever it
    /// took to find it.
    fn is_inductive(&self, marked: &Marked<'g>) -> bool {
        let (analysis, values) = (&self.problem.analysis, &marked.values);
        Point::all(&self.graph()).all(|point| {
            analysis.join(&values[point], &self.solution.evaluate(point, values))
                == analysis.normalised(&values[point])
        })
    }

    /// Some books write `∘` for the entry, and some for the side where values arrive.
    fn turn_if_better(&self, answer: &mut Answer<'g>) {
        let (graph, cells) = (self.graph(), &answer.cells);
        let right_cells = |at: fn(Point) -> Point| {
            Point::all(&graph)
                .filter(|&point| cells[at(point)].facts.as_ref() == Some(&self.right[point]))
                .count()
        };
        if right_cells(Point::opposite) > right_cells(|point| point) {
            answer.cells = Vector::from_fn(&graph, |point| cells[point.opposite()].clone());
        }
    }
}
