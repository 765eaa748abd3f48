//! The tables that an iteration passes through, by a solver or by hand.

use super::exercise::Exercise;
use super::misunderstandings::MistakenTable;
use super::misunderstandings::Misunderstanding::StoppedEarly;
use crate::cfg::Graph;
use crate::dataflow::{Direction, Point, Side, Solver, Vector};
use crate::explain::trace::Trace;
use crate::framework::Facts;

const MOST_PASSES: usize = 8;
pub const MOST_TRACED_FACTS: usize = 500_000;

impl<'g> Exercise<'g> {
    /// The table after one pass in the analysis's own direction.
    pub fn first_pass(&self) -> Vector<Facts<'g>> {
        let mut table = Vector::from_fn(&self.graph(), |_| self.problem.analysis.bottom());
        self.pass(&self.flow_order(), &mut table);
        table
    }

    fn pass(&self, order: &[Point], table: &mut Vector<Facts<'g>>) {
        for &point in order {
            table[point] = self.solution.evaluate(point, table);
        }
    }

    pub fn unfinished_tables(&self) -> Vec<MistakenTable<'g>> {
        let (graph, problem) = (self.graph(), &self.problem);
        let unfinished = |sets, is_first_pass, is_worked_out| MistakenTable {
            cause: StoppedEarly,
            sets,
            is_first_pass,
            is_worked_out,
        };
        let mut tables = Vec::new();
        for solver in [
            Solver::Kleene,
            Solver::RoundRobin(Direction::Forward),
            Solver::RoundRobin(Direction::Backward),
        ] {
            let Ok(trace) = Trace::record(problem, solver, MOST_TRACED_FACTS) else { continue };
            let goes_the_right_way = solver == Solver::RoundRobin(problem.direction);
            let vectors = trace.vectors().enumerate().skip(1);
            tables.extend(vectors.map(|(at, sets)| {
                unfinished(sets, at == 1 && solver != Solver::Kleene, goes_the_right_way)
            }));
        }
        // These orders know nothing of widening or of scopes.
        if problem.widens || graph.statements.procedures.is_some() {
            return tables;
        }
        for order in orders_by_hand(graph) {
            let mut table = Vector::from_fn(&graph, |_| problem.analysis.bottom());
            for pass in 0..MOST_PASSES {
                self.pass(&order, &mut table);
                if table == self.right {
                    break;
                }
                let sets = Vector::from_fn(&graph, |point| table[point].as_slice().into());
                tables.push(unfinished(sets, pass == 0, false));
            }
        }
        tables
    }
}

/// The orders in which people update a table in place: by rows or by columns, from either end,
/// and with either side first.
pub fn orders_by_hand(graph: Graph<'_>) -> Vec<Vec<Point>> {
    let mut orders = Vec::new();
    for sides in [[Side::Entry, Side::Exit], [Side::Exit, Side::Entry]] {
        let by_rows: Vec<Point> =
            graph.ids().flat_map(|block| sides.map(|side| side.of(block))).collect();
        let by_columns =
            sides.iter().flat_map(|side| graph.ids().map(|block| side.of(block))).collect();
        orders.extend([by_rows.iter().rev().copied().collect(), by_rows, by_columns]);
    }
    orders
}
