//! The exact sets of a liveness analysis, by the quickest way, for when nobody watches the iteration.
//!
//! Making the summaries gives a function for every block. So it is enough to find the set that each
//! procedure starts with, by going over the calls alone, and to apply the functions to it.

use std::collections::BTreeSet;

use index_vec::{IndexVec, index_vec};

use super::summary::{Found, Summarising};
use super::system::{Returns, WithCalls};
use super::transfer::Transfer;
use super::{AcrossCalls, GenKillAcrossCalls};
use crate::cfg::Unit;
use crate::cfg::procedures::{ProcedureId, Procedures};
use crate::dataflow::{Budget, OnGraph, OneSide, Side, Solver, System, TooCostly, Vector, solve};
use crate::framework::{BitVector, BlockId, Call, Cfg, Direction, May, Set, Variable};

type Variables = May<Variable>;

pub struct Exact {
    /// By statement, with the variables that are out of scope still in them.
    pub sets: Vector<Variables>,
    pub summaries: Option<Found<Variables>>,
}

impl<'g, G: GenKillAcrossCalls<'g, Lattice = Variables> + 'g> BitVector<'g, G> {
    pub(crate) fn solve_exactly(&self, graph: &'g Cfg, budget: Budget) -> Result<Exact, TooCostly> {
        const { assert!(matches!(G::DIRECTION, Direction::Backward)) };
        let statements = graph.by(Unit::Statement);
        let Some(procedures) = graph.procedures.as_deref() else {
            let system = OnGraph { analysis: self, graph: &statements };
            return Ok(Exact {
                sets: solve(&system, Solver::Worklist, budget, None)?.0,
                summaries: None,
            });
        };
        let functions = Summarising(self).solve(graph, procedures, budget)?;
        let summaries = Summarising(self).summaries_in(graph, procedures, &functions);
        // The functions of a root that is also called know nothing of the program's own end.
        let sets = if procedures.calls.iter().any(|site| procedures.all[site.callee].is_root) {
            drop(functions);
            let system = WithCalls::new(self, self, statements, Returns::BySummaries(&summaries));
            solve(&system, Solver::Worklist, budget, None)?.0
        } else {
            self.applied(graph, procedures, &functions, budget)?
        };
        Ok(Exact { sets, summaries: Some(summaries) })
    }

    fn applied(
        &self,
        graph: &'g Cfg,
        procedures: &'g Procedures,
        functions: &OneSide<Transfer<Variables>>,
        mut budget: Budget,
    ) -> Result<Vector<Variables>, TooCostly> {
        let nothing = Set::new();
        let at = |block: BlockId, function: &Transfer<_>, starts: &IndexVec<ProcedureId, _>| {
            May(function.apply(procedures.owners[block].map_or(&nothing, |owner| &starts[owner])))
        };

        let mut starts = index_vec![Set::new(); procedures.all.len()];
        let mut calls_in = index_vec![Vec::new(); procedures.all.len()];
        for (id, site) in procedures.calls.iter_enumerated() {
            procedures.owners[site.block].into_iter().for_each(|owner| calls_in[owner].push(id));
        }
        let mut worklist = BTreeSet::from_iter(procedures.calls.indices());
        while let Some(id) = worklist.pop_last() {
            let site = &procedures.calls[id];
            let after = site.block.next();
            let Some(function) = functions.kept_arriving(after) else { continue };
            let [arriving, leaving] =
                [function, functions.leaving(after)].map(|function| at(after, function, &starts));
            let mut start = self.enter(Call { graph, procedures, site }, &arriving, &leaving).0;
            budget.spend(start.footprint(), function.implied().len())?;
            budget.release(start.footprint());
            start.union_with(&starts[site.callee]);
            if start != starts[site.callee] {
                starts[site.callee] = start;
                worklist.extend(&calls_in[site.callee]);
            }
        }

        let mut sets = Vector::filled(graph.len(), &May(Set::new()));
        for block in graph.ids() {
            let (entry, function) = (Side::Entry.of(block), functions.leaving(block));
            sets[entry] = at(block, function, &starts);
            budget.spend(sets[entry].0.footprint(), function.implied().len())?;
        }
        // Away from the calls, an exit is the join of some entries, as it is without procedures.
        let plain = OnGraph { analysis: self, graph: &graph.edges };
        for block in graph.ids() {
            let exit = Side::Exit.of(block);
            sets[exit] = match functions.kept_arriving(block) {
                Some(function) => at(block, function, &starts),
                None => plain.evaluate(exit, |entry| &sets[entry]),
            };
            budget.spend(sets[exit].0.footprint(), 0)?;
        }
        Ok(sets)
    }
}
