//! A record of what a real solver did, step by step.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::base::{Diagnostic, counted, grouped};
use crate::cfg::{BlockId, Graph};
use crate::dataflow::{Effort, Event, FlowGraph, Point, Solver, TooCostly, Vector};
use crate::framework::{Fact, Facts, Problem};

/// Past these, nobody would read a printed trace.
const MOST_BLOCKS: usize = 500;
const MOST_STATEMENTS: usize = 2_000;
const MOST_EVALUATIONS: usize = 50_000;
const MOST_FACTS: usize = 2_000_000;

/// A vector whose unchanged sets are shared with the one before.
pub type Snapshot<'g> = Vector<Rc<[Fact<'g>]>>;

pub struct Trace<'g> {
    pub graph: Graph<'g>,
    pub solver: Solver,
    /// The order in which the solver goes through the blocks, and the worklist's first queue.
    pub order: Vec<BlockId>,
    /// What every point holds at first, if all of it is in scope.
    pub bottom: Facts<'g>,
    start: Snapshot<'g>,
    pub end: Snapshot<'g>,
    pub steps: Vec<Step<'g>>,
    pub effort: Effort,
}

#[derive(Default)]
pub struct Step<'g> {
    /// The block that the worklist solver took.
    pub visited: Option<BlockId>,
    pub changes: Vec<Change<'g>>,
    /// Where ∇ was applied, with or without a change.
    pub widened: Vec<Point>,
    /// Where Δ gave something else than the equation did.
    pub narrowed: Vec<Point>,
    /// The worklist afterwards.
    pub queue: Vec<BlockId>,
    /// The step is a descending pass, after the fixpoint.
    pub is_descending: bool,
}

pub struct Change<'g> {
    pub point: Point,
    pub added: Facts<'g>,
    pub removed: Facts<'g>,
    /// The new value is larger than its equation gave.
    pub is_widened: bool,
}

impl<'g> Trace<'g> {
    /// Gives up once the sets that changed have held more than `most_facts` facts in all.
    pub fn record(
        problem: &Problem<'g>,
        solver: Solver,
        most_facts: usize,
    ) -> Result<Trace<'g>, TooCostly> {
        let (graph, bottom) = (problem.graph, problem.analysis.bottom());
        let start = start_vector(problem, &bottom);
        let mut recorder = Recorder {
            current: start.clone(),
            step: Step::default(),
            steps: Vec::new(),
            facts_left: most_facts,
            is_descending: false,
        };
        let solved = problem.analysis.solve(solver, Some(&mut |event| recorder.record(event)))?;
        let order = problem.analysis.order(solver);
        let effort = solved.values.effort();
        let Recorder { current: end, steps, .. } = recorder;
        Ok(Trace { graph, solver, order, start, end, bottom, steps, effort })
    }

    /// Refuses, with its size, a trace that is too large to be of use.
    pub fn record_for_reading(
        problem: &Problem<'g>,
        solver: Solver,
    ) -> Result<Trace<'g>, Diagnostic> {
        let blocks = counted(problem.graph.len(), "block");
        within(MOST_BLOCKS, problem.graph.len(), format!("the program has {blocks}"))?;
        let statements = problem.graph.statements.len();
        let size = format!("the program has {}", counted(statements, "statement"));
        within(MOST_STATEMENTS, statements, size)?;

        let solution = problem.solve(solver)?;
        let Effort { steps, evaluations } = solution.effort();
        let effort = [counted(steps, "step"), counted(evaluations, "evaluation")].join(" in ");
        within(MOST_EVALUATIONS, evaluations, format!("{blocks} take {effort}"))?;
        let mut largest_set = problem.analysis.bottom().len();
        for point in Point::all(&problem.graph) {
            largest_set = largest_set.max(solution.at(point).len());
        }
        let facts = evaluations * largest_set;
        within(MOST_FACTS, facts, format!("it would list up to {}", counted(facts, "fact")))?;
        Ok(Trace::record(problem, solver, usize::MAX)?)
    }

    /// The number of steps to the fixpoint. Any others are descending passes.
    pub fn ascending_steps(&self) -> usize {
        self.steps.partition_point(|step| !step.is_descending)
    }

    /// The start vector, and the vector after each step.
    pub fn vectors(&self) -> impl Iterator<Item = Snapshot<'g>> {
        let start = self.start.clone();
        let later = self.steps.iter().scan(start.clone(), |vector, step| {
            for Change { point, added, removed, .. } in &step.changes {
                let mut facts = Fact::difference(&vector[*point], removed);
                facts.extend_from_slice(added);
                facts.sort();
                vector[*point] = facts.into();
            }
            Some(vector.clone())
        });
        std::iter::once(start).chain(later)
    }
}

impl Step<'_> {
    pub fn change_at(&self, point: Point) -> Option<&Change<'_>> {
        self.changes.iter().find(|change| change.point == point)
    }

    /// `∇` or `Δ`, if the point's value comes from that.
    pub fn operator_at(&self, point: Point) -> Option<&'static str> {
        if self.widened.contains(&point) {
            Some("∇")
        } else if self.narrowed.contains(&point) {
            Some("Δ")
        } else {
            None
        }
    }
}

/// `size` says in words what has been counted.
fn within(limit: usize, count: usize, size: String) -> Result<(), Diagnostic> {
    if count <= limit {
        return Ok(());
    }
    let limit = grouped(limit);
    let message = format!("the trace is too large to read: {size}, and the limit is {limit}");
    let advice = "trace a smaller program, or see the result with `whilelv run`";
    Err(Diagnostic::too_large(message).help(advice))
}

fn start_vector<'g>(problem: &Problem<'g>, bottom: &[Fact<'g>]) -> Snapshot<'g> {
    let whole: Rc<[Fact<'g>]> = bottom.into();
    Vector::from_fn(&problem.graph, |point| match problem.graph.statements.procedures {
        Some(_) => problem.analysis.in_scope(point.block, bottom.to_vec()).into(),
        None => whole.clone(),
    })
}

/// Compares two sorted lists in one walk along both.
fn added_and_removed<'g>(mut old: &[Fact<'g>], mut new: &[Fact<'g>]) -> (Facts<'g>, Facts<'g>) {
    let (mut added, mut removed) = (Vec::new(), Vec::new());
    while let ([old_fact, old_rest @ ..], [new_fact, new_rest @ ..]) = (old, new) {
        match old_fact.cmp(new_fact) {
            Ordering::Less => {
                removed.push(old_fact.clone());
                old = old_rest;
            }
            Ordering::Greater => {
                added.push(new_fact.clone());
                new = new_rest;
            }
            Ordering::Equal => (old, new) = (old_rest, new_rest),
        }
    }
    added.extend_from_slice(new);
    removed.extend_from_slice(old);
    (added, removed)
}

struct Recorder<'g> {
    current: Snapshot<'g>,
    /// The step that is under way.
    step: Step<'g>,
    steps: Vec<Step<'g>>,
    facts_left: usize,
    is_descending: bool,
}

impl<'g> Recorder<'g> {
    fn record(&mut self, event: Event<'_, Facts<'g>>) -> Result<(), TooCostly> {
        match event {
            Event::Changed { point, new, is_widened } => {
                let old = &self.current[point];
                let size = old.len().max(new.len());
                self.facts_left = self.facts_left.checked_sub(size).ok_or(TooCostly::Work)?;
                let (added, removed) = added_and_removed(old, new);
                // What is out of scope may change unseen.
                if !added.is_empty() || !removed.is_empty() {
                    self.step.changes.push(Change { point, added, removed, is_widened });
                }
                self.current[point] = new.as_slice().into();
            }
            Event::Widened(point) => self.step.widened.push(point),
            Event::Narrowed(point) => self.step.narrowed.push(point),
            Event::StepEnded { visited, queue } => self.steps.push(Step {
                visited,
                queue: queue.collect(),
                is_descending: self.is_descending,
                ..std::mem::take(&mut self.step)
            }),
            Event::DescentBegan => self.is_descending = true,
        }
        Ok(())
    }
}
