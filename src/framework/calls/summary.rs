//! The *summary* of a procedure is its transfer function as a whole, from where the analysis enters
//! it to where it leaves. Finding the summaries is itself a dataflow analysis, whose values are
//! [functions](Transfer). This is Sharir and Pnueli's functional approach.

use index_vec::IndexVec;

use super::system::{Returns, WithCalls};
use super::transfer::Transfer;
use super::{AcrossCalls, GenKillAcrossCalls};
use crate::cfg::Unit;
use crate::cfg::procedures::{Procedure, ProcedureId, Procedures};
use crate::dataflow::{Budget, OneSide, TooCostly};
use crate::framework::gen_kill::SetOf;
use crate::framework::{Analysis, BitVector, BlockId, Call, Cfg, Direction, PowerSet, Set};

pub trait Summaries<V> {
    fn apply(&self, procedure: ProcedureId, start: &V) -> V;

    /// The summary as `(S − kill) ∪ gen`, and each fact of S with what else it implies.
    fn parts(&self, procedure: ProcedureId) -> ([V; 2], Vec<[V; 2]>);
}

/// For each procedure, what it can start with, and its summary.
pub struct Found<L: PowerSet>(IndexVec<ProcedureId, (Set<L::Element>, Transfer<L>)>);

impl<L: PowerSet> Summaries<L> for Found<L> {
    fn apply(&self, procedure: ProcedureId, start: &L) -> L {
        self.0[procedure].1.apply(start.set()).into()
    }

    fn parts(&self, procedure: ProcedureId) -> ([L; 2], Vec<[L; 2]>) {
        let (possible, summary) = &self.0[procedure];
        let mut killed = possible.clone();
        killed.subtract(&summary.kept);
        let implied = summary
            .implied()
            .iter()
            .map(|(source, facts)| [Set::from_iter([*source]).into(), facts.clone().into()]);
        ([killed.into(), summary.always.clone().into()], implied.collect())
    }
}

/// The same gen and kill, applied to functions in place of sets.
pub(super) struct Summarising<'a, 'g, G: GenKillAcrossCalls<'g>>(pub &'a BitVector<'g, G>);

impl<'g, G: GenKillAcrossCalls<'g> + 'g> Summarising<'_, 'g, G> {
    /// For each block, the function from the start of its own procedure to where values leave it.
    pub fn solve(
        &self,
        graph: &'g Cfg,
        procedures: &Procedures,
        budget: Budget,
    ) -> Result<OneSide<Transfer<G::Lattice>>, TooCostly> {
        let returns = Returns::Composed {
            identity: &|id| Transfer::identity(self.possible(graph, procedures, id)),
            compose: Transfer::after,
        };
        let system = WithCalls::new(self, self, graph.by(Unit::Statement), returns);
        OneSide::solve(&system, budget)
    }

    /// The functions at the ends of the procedures.
    pub fn summaries_in(
        &self,
        graph: &Cfg,
        procedures: &Procedures,
        functions: &OneSide<Transfer<G::Lattice>>,
    ) -> Found<G::Lattice> {
        let summary = |(id, procedure): (ProcedureId, &Procedure)| {
            let last =
                if G::DIRECTION == Direction::Forward { procedure.exit } else { procedure.entry };
            (self.possible(graph, procedures, id), functions.leaving(last).clone())
        };
        Found(procedures.all.iter_enumerated().map(summary).collect())
    }

    /// The facts that a procedure can start with.
    fn possible(&self, graph: &Cfg, procedures: &Procedures, id: ProcedureId) -> SetOf<G::Lattice> {
        let procedure = &procedures.all[id];
        let mut facts = self.0.shared(graph, procedures, procedure.level);
        // Going backward a call brings in its results, and going forward its parameters.
        let parameters =
            procedure.parameters.iter().filter(|parameter| parameter.mode.is_copied_in());
        let passed: Vec<_> = match G::DIRECTION {
            Direction::Forward => parameters.map(|parameter| parameter.variable).collect(),
            Direction::Backward => procedure.results().collect(),
        };
        passed.into_iter().for_each(|x| facts.union_with(&self.0.rules.about(x)));
        facts
    }
}

impl<'g, G: GenKillAcrossCalls<'g>> Analysis for Summarising<'_, 'g, G> {
    type Value = Transfer<G::Lattice>;

    fn direction(&self) -> Direction {
        G::DIRECTION
    }

    fn bottom(&self) -> Self::Value {
        Transfer::constant(self.0.bottom().set().clone())
    }

    fn extremal(&self) -> Self::Value {
        Transfer::constant(self.0.rules.extremal())
    }

    #[inline(always)]
    fn transfer(&self, block: BlockId, function: &mut Self::Value) {
        let generates = function.condition(self.0.rules.guard(block).as_ref());
        function.subtract(&self.0.rules.kill(block));
        function.add(generates, &self.0.rules.generate(block));
    }
}

impl<'g, G: GenKillAcrossCalls<'g>> AcrossCalls<'g> for Summarising<'_, 'g, G> {
    fn enter(&self, call: Call<'g>, arriving: &Self::Value, leaving: &Self::Value) -> Self::Value {
        self.0.entered(call, arriving, leaving.clone())
    }

    fn resume(&self, call: Call<'g>, own: &Self::Value, callee: &Self::Value) -> Self::Value {
        self.0.resumed(call, own.clone(), callee.clone())
    }

    fn finish(&self, call: Call<'g>, callee: &Self::Value, value: &mut Self::Value) {
        self.0.finished(call, callee, value);
    }

    fn has_finish(&self, call: Call<'g>) -> bool {
        !self.0.rules.to_caller(call).is_empty()
    }

    /// No table shows these values.
    fn by_scope(
        &self,
        _: &'g Cfg,
        _: BlockId,
        visible: &Self::Value,
        _: &Self::Value,
    ) -> Self::Value {
        visible.clone()
    }
}
