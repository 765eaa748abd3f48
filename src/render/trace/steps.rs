//! The last part of a trace: every step of the solver.

use std::io;
use std::ops::RangeInclusive;

use super::Lesson;
use crate::base::{counted, superscript, width_of};
use crate::cfg::BlockId;
use crate::dataflow::{Direction, FlowGraph, Point, Solver};
use crate::explain::trace::{Snapshot, Step, Trace};
use crate::framework::{Fact, Problem};
use crate::render::first_few;
use crate::render::prose::Document;
use crate::render::sets::title_heading;
use crate::render::table::{Cell, Row, natural_width};
use crate::textbook::Iteration;

/// A queue is shown as far as this.
const LONGEST_QUEUE: usize = 12;

#[derive(Clone)]
struct Column {
    heading: String,
    cells: Vec<Cell>,
}

impl Lesson<'_> {
    pub(super) fn write_iteration(&self, document: &mut Document<'_>) -> io::Result<()> {
        let widens = self.trace.steps.iter().any(|step| !step.widened.is_empty());
        let widening = if widens { ", and ∇ a set that is old ∇ new" } else { "" };
        document.heading(&format!("{} (* marks a change{widening})", self.method()))?;
        let ascending = self.trace.ascending_steps();
        if self.trace.solver.has_queue() {
            self.visits(document)?;
        } else {
            let word = if self.trace.solver.is_kleene() { "step" } else { "pass" };
            self.vectors(document, 0..=ascending, word)?;
        }
        document.paragraph(&summary(&self.trace, self.problem()))?;
        if ascending < self.trace.steps.len() {
            let narrows = self.trace.steps.iter().any(|step| !step.narrowed.is_empty());
            let legend = if narrows { " (Δ marks a set that is old Δ new)" } else { "" };
            document.heading(&format!("Narrowing: descending passes from the fixpoint{legend}"))?;
            self.vectors(document, ascending..=self.trace.steps.len(), "pass")?;
            document.paragraph(self.summary_of_narrowing())?;
        }
        if let Some(remark) = self.remark_on_order() {
            document.paragraph(&remark)?;
        }
        Ok(())
    }

    pub(super) fn method(&self) -> &'static str {
        match self.trace.solver {
            Solver::Kleene | Solver::KleeneByBlock => {
                "Kleene iteration, each vector from the one before"
            }
            Solver::RoundRobin(Direction::Forward) => {
                "Round-robin iteration, in place and first block first"
            }
            Solver::RoundRobin(Direction::Backward) => {
                "Round-robin iteration, in place and last block first"
            }
            Solver::PlainWorklist => "Worklist iteration, first in, first out",
            Solver::Worklist | Solver::Passes => "Worklist iteration, one block at a time",
        }
    }

    /// Columns for each vector, in as many panels as it takes to fit the page.
    fn vectors(
        &self,
        document: &mut Document<'_>,
        shown: RangeInclusive<usize>,
        word: &str,
    ) -> io::Result<()> {
        let is_by_pairs = self.problem().textbook.iteration == Iteration::RoundRobin;
        let first_column = if is_by_pairs { self.titles() } else { self.names_of_points() };
        let room = document.format.width().saturating_add(2);
        let mut panel = vec![first_column.clone()];
        for (at, vector) in self.trace.vectors().enumerate().filter(|(at, _)| shown.contains(at)) {
            let number = at - shown.start();
            let step = if number > 0 { Some(&self.trace.steps[at - 1]) } else { None };
            let columns = if is_by_pairs {
                self.column_for_each_side(number, step, &vector)
            } else {
                let heading = if number > 0 { format!("{word} {number}") } else { "start".into() };
                let cell = |point| self.cell_after(step, &vector, point);
                vec![Column { heading, cells: self.problem().points().map(cell).collect() }]
            };
            if panel.len() > 1 && width(&panel) + width(&columns) > room {
                write_panel(document, &panel)?;
                panel.truncate(1);
            }
            panel.extend(columns);
        }
        write_panel(document, &panel)
    }

    fn names_of_points(&self) -> Column {
        let name = |point| Cell::text(self.equations().name(point));
        Column { heading: String::new(), cells: self.problem().points().map(name).collect() }
    }

    fn titles(&self) -> Column {
        let graph = self.trace.graph;
        let cells = graph.ids().map(|block| Cell::number(graph.title(block))).collect();
        Column { heading: title_heading(graph).into(), cells }
    }

    /// In the order in which a pass computes them. At the start, only what leaves a block matters.
    fn column_for_each_side(
        &self,
        number: usize,
        step: Option<&Step<'_>>,
        vector: &Snapshot<'_>,
    ) -> Vec<Column> {
        let direction = self.problem().direction;
        let mut columns = Vec::new();
        for side in [direction.incoming(), direction.outgoing()] {
            if step.is_some() || side == direction.outgoing() {
                let heading =
                    [self.problem().side_name(side).heading, &superscript(number)].concat();
                let cell = |block| self.cell_after(step, vector, side.of(block));
                columns.push(Column { heading, cells: self.trace.graph.ids().map(cell).collect() });
            }
        }
        columns
    }

    /// A row for each block that the worklist solver takes.
    fn visits(&self, document: &mut Document<'_>) -> io::Result<()> {
        let Trace { graph, steps, order, bottom, .. } = &self.trace;
        let sides = self.problem().sides();
        let mut start = vec![Cell::text("start"), Cell::text("all")];
        start.extend(sides.iter().map(|_| self.cell(bottom)));
        start.push(Cell::text(self.queue(order)));

        let mut rows = vec![start];
        for (at, (step, vector)) in steps.iter().zip(self.trace.vectors().skip(1)).enumerate() {
            let Some(block) = step.visited else { continue };
            let mut row = vec![Cell::number(at + 1), Cell::number(graph.title(block))];
            row.extend(
                sides.iter().map(|side| self.cell_after(Some(step), &vector, side.of(block))),
            );
            row.push(Cell::text(self.queue(&step.queue)));
            rows.push(row);
        }
        let headings =
            [vec!["step", graph.noun()], self.problem().headings(), vec!["queue afterwards"]];
        document.table(&headings.concat(), rows.into_iter())
    }

    pub(super) fn queue(&self, blocks: &[BlockId]) -> String {
        if blocks.is_empty() {
            return "empty".into();
        }
        let titles = blocks.iter().map(|&block| self.trace.graph.title(block));
        first_few(titles, LONGEST_QUEUE, |left| format!("and {left} more")).join(", ")
    }

    pub(super) fn summary_of_narrowing(&self) -> &'static str {
        if self.trace.steps.last().is_some_and(|last| last.changes.is_empty()) {
            "The last pass changes nothing."
        } else {
            "The passes are used up; `--narrow` allows more."
        }
    }

    /// `None` if the solver ends where `run` does.
    pub(super) fn remark_on_order(&self) -> Option<String> {
        let (point, facts) = self.differences.first()?;
        let count = counted(self.differences.len(), "set");
        let name = self.equations().name(*point);
        let set = self.problem().written(facts);
        Some(format!(
            "With widening the order matters, and this solver ends elsewhere than `whilelv run`, \
             which makes passes in program order. They differ in {count}: there, {name} is {set}."
        ))
    }

    pub(super) fn cell(&self, facts: &[Fact<'_>]) -> Cell {
        Cell::set(self.problem().written(facts))
    }

    /// A point's set after a step, marked if the step has changed it.
    pub(super) fn cell_after(
        &self,
        step: Option<&Step<'_>>,
        vector: &Snapshot<'_>,
        point: Point,
    ) -> Cell {
        let change = step.and_then(|step| step.change_at(point));
        let mut set = self.problem().written(&vector[point]);
        if let Some(operator) = step.and_then(|step| step.operator_at(point)) {
            set = format!("{operator} {set}");
        }
        Cell::set(set).marked(change.is_some())
    }
}

/// Why the steps have reached the fixpoint, and what that took.
pub fn summary(trace: &Trace<'_>, problem: &Problem<'_>) -> String {
    let steps = trace.ascending_steps();
    let descending = (trace.steps.len() - steps) * 2 * trace.graph.len();
    // Where a block has one set, its join and its transfer are one evaluation.
    let halves = trace.effort.evaluations - descending;
    let evaluations = counted(halves * problem.sides().len() / 2, "evaluation");
    match trace.solver {
        Solver::Kleene | Solver::KleeneByBlock => format!(
            "Step {steps} changes nothing, so it is the fixpoint: {}, {evaluations}.",
            counted(steps + 1, "vector")
        ),
        Solver::RoundRobin(_) => {
            format!("Pass {steps} changes nothing, so it is the fixpoint: {evaluations}.")
        }
        Solver::PlainWorklist | Solver::Worklist | Solver::Passes => format!(
            "The queue is empty, so this is the fixpoint: {}, {evaluations}.",
            counted(steps, "visit")
        ),
    }
}

/// With the gap after each column.
fn width(columns: &[Column]) -> usize {
    let mut total = 0;
    for Column { heading, cells } in columns {
        total += cells.iter().map(natural_width).fold(width_of(heading), usize::max) + 2;
    }
    total
}

fn write_panel(document: &mut Document<'_>, panel: &[Column]) -> io::Result<()> {
    let headings: Vec<&str> = panel.iter().map(|column| column.heading.as_str()).collect();
    let row = |at: usize| -> Row { panel.iter().map(|column| column.cells[at].clone()).collect() };
    document.table(&headings, (0..panel[0].cells.len()).map(row))
}
