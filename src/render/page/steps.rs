//! A solver's steps, as the page replays them. A step holds only what it changes.

use std::collections::BTreeMap;

use index_vec::{IndexVec, index_vec};
use serde::Serialize;

use super::packing::{Sets, cell, push_letters};
use crate::cfg::BlockId;
use crate::dataflow::{Direction, Point, Solver};
use crate::explain::trace::{Change, Step, Trace};
use crate::framework::Solution;
use crate::render::trace::summary;

/// A position counts the steps that have been taken, so the first step leads to position 1.
#[derive(Default, Serialize)]
pub struct Method {
    title: &'static str,
    /// This many steps are whole vectors, each computed from the one before. The rest are visits.
    simultaneous: usize,
    /// In those steps, a block's transfer function reads the join that was just computed.
    joins_first: bool,
    /// The position of the fixpoint. Descending passes may follow.
    fixpoint: usize,
    /// For a loop's head, the position from which each step to the fixpoint applies ∇ there.
    widened_from: BTreeMap<usize, usize>,
    /// Where the steps end, if that is not the solution: the number of a set for each cell.
    end: Option<Vec<usize>>,
    /// Each is a run of numbers in letters, and a full stop: the cell where a visit begins, and
    /// then for each change its cell, the set added and the set removed.
    steps: String,
    /// How many steps there are.
    length: usize,
    /// By position. A remark holds until the next.
    remarks: BTreeMap<usize, String>,
    /// What is said after the step, at the fixpoint and at the end.
    outcomes: BTreeMap<usize, String>,
    /// A worklist's first queue.
    first_queue: Vec<usize>,
    /// The queue after each visit, as stretches of the first: the start and the length of each in
    /// letters, and then a full stop.
    queues: String,
}

impl Method {
    pub fn new(
        trace: &Trace<'_>,
        title: &'static str,
        solution: &Solution<'_>,
        sets: &Sets<'_>,
    ) -> Method {
        let (problem, direction) = (&solution.problem, solution.problem.direction);
        let joins_first = trace.solver == Solver::KleeneByBlock;
        let mut method = Method { title, joins_first, ..Method::default() };
        let (ascent, descent) = trace.steps.split_at(trace.ascending_steps());
        for (step, number) in ascent.iter().zip(1..) {
            if let Some(block) = step.visited {
                method.add_visits(step, &[block], direction, sets);
            } else if trace.solver.is_kleene() {
                method.add_vector(step, sets);
            } else {
                method.remark(format!("Pass {number}."));
                method.add_visits(step, &trace.order, direction, sets);
            }
        }
        method.fixpoint = method.length;
        method.outcomes.insert(method.length, summary(trace, problem));
        if trace.solver.has_queue() {
            method.add_queues(&trace.order, ascent);
        }

        let order = problem.analysis.order(Solver::RoundRobin(direction));
        for (step, number) in descent.iter().zip(1..) {
            method.remark(format!("Descending pass {number}, without ∇."));
            method.add_visits(step, &order, direction, sets);
        }
        if let Some(last) = descent.last() {
            let why = if last.changes.is_empty() {
                "The last pass changes nothing"
            } else {
                "The descending passes are used up"
            };
            let outcome = format!("{why}, so this is the result of widening and narrowing.");
            method.outcomes.insert(method.length, outcome);
        }
        method.end = other_end(trace, solution, sets);
        method
    }

    /// Holds from the next step on.
    fn remark(&mut self, remark: String) {
        self.remarks.insert(self.length + 1, remark);
    }

    fn add_vector(&mut self, step: &Step<'_>, sets: &Sets<'_>) {
        if self.length == 0 {
            self.remark("Every equation reads the vector before.".into());
        }
        self.simultaneous += 1;
        self.end_step(&step.changes, &step.widened, sets);
    }

    /// The solver's step is a whole pass, or one visit. The page has a step for each visit.
    fn add_visits(
        &mut self,
        step: &Step<'_>,
        order: &[BlockId],
        direction: Direction,
        sets: &Sets<'_>,
    ) {
        // Both lists are in the order of the visits.
        let (mut changes, mut widened) = (&step.changes[..], &step.widened[..]);
        for &block in order {
            let own_changes = take_front(&mut changes, |change| change.point.block == block);
            let own_widened = take_front(&mut widened, |point| point.block == block);
            push_letters(&mut self.steps, cell(direction.incoming().of(block)));
            self.end_step(own_changes, own_widened, sets);
        }
    }

    fn end_step(&mut self, changes: &[Change<'_>], widened: &[Point], sets: &Sets<'_>) {
        for change in changes {
            push_letters(&mut self.steps, cell(change.point));
            push_letters(&mut self.steps, sets.number(&change.added));
            push_letters(&mut self.steps, sets.number(&change.removed));
        }
        self.steps.push('.');
        self.length += 1;
        for &point in widened {
            self.widened_from.entry(cell(point)).or_insert(self.length);
        }
    }

    fn add_queues(&mut self, first_queue: &[BlockId], visits: &[Step<'_>]) {
        let mut place_of: IndexVec<BlockId, usize> = index_vec![0; first_queue.len()];
        for (place, &block) in first_queue.iter().enumerate() {
            place_of[block] = place;
            self.first_queue.push(block.index());
        }
        for visit in visits {
            for stretch in visit.queue.chunk_by(|&one, &next| place_of[one] + 1 == place_of[next]) {
                push_letters(&mut self.queues, place_of[stretch[0]]);
                push_letters(&mut self.queues, stretch.len());
            }
            self.queues.push('.');
        }
    }
}

/// Removes from a list the items at its front that are wanted, and returns them.
fn take_front<'a, T>(list: &mut &'a [T], is_wanted: impl Fn(&T) -> bool) -> &'a [T] {
    let count = list.iter().take_while(|item| is_wanted(item)).count();
    let (front, rest) = list.split_at(count);
    *list = rest;
    front
}

/// With widening, a solver may end elsewhere than the solution.
fn other_end(trace: &Trace<'_>, solution: &Solution<'_>, sets: &Sets<'_>) -> Option<Vec<usize>> {
    let points = Point::all(&trace.graph);
    if !solution.problem.widens || points.clone().all(|at| *trace.end[at] == solution.at(at)) {
        return None;
    }
    Some(points.map(|point| sets.number(&trace.end[point])).collect())
}
