//! Goes through a student's steps in one order, and checks each cell by the cells before it.

use std::collections::{BTreeMap, BTreeSet};

use super::Marking;
use super::orders::Order;
use crate::base::Span;
use crate::cfg::BlockId;
use crate::dataflow::{FlowGraph, Point, Solver, Vector};
use crate::exercise::answer::{Cell, Steps};
use crate::framework::{Fact, Facts};

/// How many more passes may be tried, to see whether the last step is the fixpoint.
const MOST_FURTHER_PASSES: usize = 100;

/// The first cell of a row that is not what its equation gives.
pub struct Slip<'g> {
    /// The start is step 0.
    pub step: usize,
    /// `None` if the cell is blank, and so claims that nothing has changed.
    pub span: Option<Span>,
    pub written: Facts<'g>,
    pub expected: Facts<'g>,
}

pub struct Replay<'g> {
    pub slips: BTreeMap<Point, Slip<'g>>,
    /// The rows that have a wrong value which follows from a slip, or from a wrong equation.
    pub inherited: BTreeSet<Point>,
    /// The rows that another step would change.
    pub unfinished: BTreeSet<Point>,
    /// The number of the last step that changes anything.
    pub last_change: usize,
    /// How many rows end elsewhere than at ⊥.
    pub risen: usize,
}

impl Replay<'_> {
    pub fn lost_rows(&self) -> usize {
        self.slips.len()
            + self.unfinished.iter().filter(|row| !self.slips.contains_key(row)).count()
    }
}

#[derive(Clone)]
struct State<'g> {
    values: Vector<Facts<'g>>,
    /// Which of the values differ from what the right iteration has by now.
    is_wrong: Vector<bool>,
    /// `None` until widening is over. Then it counts the descending passes.
    descents: Option<usize>,
}

impl<'g> Marking<'_, 'g, '_> {
    pub(super) fn replay(&self, steps: &Steps<'g>, order: &Order<'g>) -> Replay<'g> {
        let mut replay = Replay {
            slips: BTreeMap::new(),
            inherited: BTreeSet::new(),
            unfinished: BTreeSet::new(),
            last_change: 0,
            risen: 0,
        };
        let mut state = self.start(steps, &mut replay);
        for (cells, step) in steps.steps.iter().zip(1..) {
            let before = state.values.clone();
            self.end_widening_if_stable(&mut state);
            for batch in self.batches(order, cells) {
                let mut results = Vec::new();
                for point in batch {
                    let is_given =
                        self.exercise.is_asked(point) && steps.places.contains_key(&point);
                    let (value, is_wrong) = if is_given {
                        self.check(point, cells.get(&point), &state, order, step, &mut replay)
                    } else {
                        self.work_out(point, &state)
                    };
                    results.push((point, value, is_wrong));
                }
                for (point, value, is_wrong) in results {
                    state.values[point] = value;
                    state.is_wrong[point] = is_wrong;
                }
            }
            if state.values != before {
                replay.last_change = step;
                state.descents = state.descents.map(|passes| passes + 1);
            }
        }
        for point in self.exercise.problem.points() {
            if state.values[point] != self.exercise.right[point] {
                replay.inherited.insert(point);
            }
        }
        replay.risen = self.rows_above_bottom(&state.values);
        replay.unfinished = self.unfinished(&state, &replay);
        replay
    }

    pub(super) fn rows_above_bottom(&self, table: &Vector<Facts<'g>>) -> usize {
        self.exercise
            .problem
            .points()
            .filter(|&point| table[point] != self.bottom_at(point))
            .count()
    }

    /// What every point holds before the first step.
    pub(super) fn bottom_at(&self, point: Point) -> Facts<'g> {
        let analysis = &self.exercise.problem.analysis;
        analysis.in_scope(point.block, analysis.bottom())
    }

    /// A start may have what one step gives without any operand, such as the extremal value. Any
    /// other start is one mistake, however many rows it is in.
    fn start(&self, steps: &Steps<'g>, replay: &mut Replay<'g>) -> State<'g> {
        let graph = self.exercise.graph();
        let bottom = Vector::from_fn(&graph, |point| self.bottom_at(point));
        let mut state = State {
            values: bottom.clone(),
            is_wrong: Vector::from_fn(&graph, |_| false),
            descents: None,
        };
        for (&point, Cell { span, facts, .. }) in &steps.start {
            let Some(written) = facts.clone().filter(|facts| !is_same(facts, &bottom[point]))
            else {
                continue;
            };
            state.values[point] = written.clone();
            if written != self.exercise.solution.evaluate(point, &bottom) {
                state.is_wrong[point] = true;
                if replay.slips.is_empty() {
                    let slip =
                        Slip { step: 0, span: *span, written, expected: bottom[point].clone() };
                    replay.slips.insert(point, slip);
                }
            }
        }
        state
    }

    fn batches(&self, order: &Order<'g>, cells: &BTreeMap<Point, Cell<'g>>) -> Vec<Vec<Point>> {
        if !order.is_by_visits() {
            return order.batches.clone();
        }
        let visited: BTreeSet<BlockId> = cells.keys().map(|point| point.block).collect();
        visited.into_iter().flat_map(|block| self.exercise.visit(block)).collect()
    }

    /// The value that the student goes on with, and whether it is wrong.
    fn check(
        &self,
        point: Point,
        cell: Option<&Cell<'g>>,
        state: &State<'g>,
        order: &Order<'g>,
        step: usize,
        replay: &mut Replay<'g>,
    ) -> (Facts<'g>, bool) {
        let written = cell.and_then(|cell| cell.facts.as_ref()).unwrap_or(&state.values[point]);
        if let Some(vector) = order.vectors.get(step)
            && is_same(written, &vector[point])
        {
            return (vector[point].to_vec(), false);
        }
        let is_understood = cell.is_none_or(|cell| cell.unclear.is_none());
        for follows_own in [false, true] {
            let mut allowed = self.next_values(point, state, follows_own).into_iter();
            if let Some(value) = allowed.find(|value| is_understood && is_same(written, value)) {
                let is_wrong = follows_own || self.has_wrong_operand(point, state);
                if is_wrong {
                    replay.inherited.insert(point);
                }
                return (value, is_wrong);
            }
        }
        replay.slips.entry(point).or_insert_with(|| Slip {
            step,
            span: cell.and_then(|cell| cell.span),
            written: written.clone(),
            expected: self.next_values(point, state, true).remove(0),
        });
        (written.clone(), true)
    }

    /// The value of a point that the table has no row for.
    fn work_out(&self, point: Point, state: &State<'g>) -> (Facts<'g>, bool) {
        let is_wrong =
            self.own.equations.contains_key(&point) || self.has_wrong_operand(point, state);
        (self.next_values(point, state, true).remove(0), is_wrong)
    }

    fn has_wrong_operand(&self, point: Point, state: &State<'g>) -> bool {
        self.exercise.problem.operands(point).into_iter().any(|operand| state.is_wrong[operand])
    }

    fn evaluate(&self, point: Point, values: &Vector<Facts<'g>>, follows_own: bool) -> Facts<'g> {
        let own = self.own.equations.get(&point).filter(|_| follows_own);
        let by_own = own.and_then(|term| term.evaluate(&self.exercise.problem, values));
        by_own.unwrap_or_else(|| self.exercise.solution.evaluate(point, values))
    }

    /// What a point may hold next, the likeliest first. Only widening leaves a choice: once nothing
    /// rises any more, a pass may show that, or may descend at once.
    fn next_values(&self, point: Point, state: &State<'g>, follows_own: bool) -> Vec<Facts<'g>> {
        let problem = &self.exercise.problem;
        let new = self.evaluate(point, &state.values, follows_own);
        let old = &state.values[point];
        if !problem.widens || !self.is_loop_head(point) || *old == [Fact::Unreached] {
            return vec![new];
        }
        let widened = problem.analysis.widen(old, &new).unwrap_or_else(|| new.clone());
        if state.descents.is_some() { vec![new, widened] } else { vec![widened] }
    }

    fn is_loop_head(&self, point: Point) -> bool {
        let graph = self.exercise.graph();
        let back_edges = graph.back_edges(graph.forward_order());
        point.side == self.exercise.problem.direction.incoming()
            && back_edges.iter().any(|&(_, head)| head == point.block)
    }

    fn end_widening_if_stable(&self, state: &mut State<'g>) {
        let problem = &self.exercise.problem;
        let is_stable = |point: Point| {
            let new = self.evaluate(point, &state.values, true);
            problem.analysis.join(&state.values[point], &new) == state.values[point]
        };
        if problem.widens && state.descents.is_none() && Point::all(&problem.graph).all(is_stable) {
            state.descents = Some(0);
        }
    }

    /// The rows that later steps would change, whichever equations the student follows, and whether
    /// or not they keep up their slips. So no row is called unfinished only because of a mistake.
    fn unfinished(&self, state: &State<'g>, replay: &Replay<'g>) -> BTreeSet<Point> {
        let slips: BTreeSet<Point> = replay.slips.keys().copied().collect();
        let mut rows: BTreeSet<Point> = self.exercise.problem.points().collect();
        for kept in [&BTreeSet::new(), &slips] {
            for follows_own in [false, true] {
                rows = &rows & &self.still_to_change(state.clone(), kept, follows_own);
            }
        }
        rows
    }

    /// Goes on from the student's last step, and gives the points that change. `kept` stay as they are.
    fn still_to_change(
        &self,
        mut state: State<'g>,
        kept: &BTreeSet<Point>,
        follows_own: bool,
    ) -> BTreeSet<Point> {
        let problem = &self.exercise.problem;
        let last = state.values.clone();
        let blocks = problem.analysis.order(Solver::RoundRobin(problem.direction));
        for _ in 0..MOST_FURTHER_PASSES {
            self.end_widening_if_stable(&mut state);
            if state.descents.is_some_and(|passes| passes >= problem.analysis.narrowing_passes()) {
                break;
            }
            let before = state.values.clone();
            for point in blocks.iter().flat_map(|&block| self.exercise.visit(block)).flatten() {
                if !kept.contains(&point) {
                    state.values[point] = self.next_values(point, &state, follows_own).remove(0);
                }
            }
            if state.values == before {
                break;
            }
            state.descents = state.descents.map(|passes| passes + 1);
        }
        problem.points().filter(|&point| state.values[point] != last[point]).collect()
    }
}

/// `{}` will do for ⊥, as in the final sets.
fn is_same<'g>(written: &[Fact<'g>], expected: &[Fact<'g>]) -> bool {
    written == expected || written == Fact::proper(expected)
}
