//! The orders in which the steps of an iteration can evaluate the equations.

use super::super::Exercise;
use super::super::unfinished::{MOST_TRACED_FACTS, orders_by_hand};
use crate::cfg::BlockId;
use crate::dataflow::{Direction, Point, Solver};
use crate::explain::trace::{Snapshot, Trace};

pub struct Order<'g> {
    /// `None` for an order that people use and no solver does.
    pub solver: Option<Solver>,
    /// The points of one step. Those of one batch are all computed before any of them changes.
    pub batches: Vec<Vec<Point>>,
    /// The solver's start vector, and its vector after each step.
    pub vectors: Vec<Snapshot<'g>>,
}

impl<'g> Exercise<'g> {
    pub(super) fn order_of(&self, solver: Solver) -> Order<'g> {
        let direction = self.problem.direction;
        let blocks = self.problem.analysis.order(solver);
        let sides = [direction.incoming(), direction.outgoing()];
        let all_on = |side| blocks.iter().map(|&block| Point { block, side }).collect();
        let batches = match solver {
            Solver::Kleene => vec![Point::all(&self.graph()).collect()],
            Solver::KleeneByBlock => sides.map(all_on).into(),
            _ => blocks.iter().flat_map(|&block| self.visit(block)).collect(),
        };
        let trace = Trace::record(&self.problem, solver, MOST_TRACED_FACTS);
        let vectors = trace.map(|trace| trace.vectors().collect()).unwrap_or_default();
        Order { solver: Some(solver), batches, vectors }
    }

    /// The batches of one block: the side where values arrive, and then the other.
    pub(super) fn visit(&self, block: BlockId) -> [Vec<Point>; 2] {
        let direction = self.problem.direction;
        [vec![direction.incoming().of(block)], vec![direction.outgoing().of(block)]]
    }

    /// The textbook's own comes first. With widening the order changes the result, so there is one.
    pub(super) fn usual_orders(&self) -> Vec<Order<'g>> {
        let first = self.problem.textbook_solver();
        let mut orders = vec![self.order_of(first)];
        if self.problem.widens {
            return orders;
        }
        let others = [
            Solver::Kleene,
            Solver::KleeneByBlock,
            Solver::RoundRobin(Direction::Forward),
            Solver::RoundRobin(Direction::Backward),
            Solver::PlainWorklist,
        ];
        for solver in others.into_iter().filter(|&solver| solver != first) {
            orders.push(self.order_of(solver));
        }
        for points in orders_by_hand(self.graph()) {
            let batches = points.into_iter().map(|point| vec![point]).collect();
            orders.push(Order { solver: None, batches, vectors: Vec::new() });
        }
        orders
    }
}

impl Order<'_> {
    /// Whether a step is a visit to one block, which the student chooses.
    pub fn is_by_visits(&self) -> bool {
        self.solver.is_some_and(Solver::has_queue)
    }
}
