//! What is live and what is needed, as the lints ask for it.
//!
//! In nearly every program a set of variables fits in a word. One fixpoint over pairs of words then
//! answers both questions, in a third of the time that two over sets would take.

use index_vec::IndexVec;

use super::{Assumptions, Live, liveness, needed};
use crate::cfg::procedures::{Procedure, ProcedureId, Procedures};
use crate::cfg::{Action, BlockId, Cfg, Edges, Variable, word_of};
use crate::dataflow::{
    Analysis, Budget, Direction, Footprint, Lattice, May, OnGraph, OneSide, Set, Side, TooCostly,
};
use crate::framework::calls::exact::Exact;
use crate::framework::calls::summary::Summaries;

pub enum Demand<'g> {
    Words(LiveAndNeeded<'g>, OneSide<Words>),
    Sets {
        live: Live,
        /// `None` if the program has no result, or this is past its budget.
        needed: Option<Live>,
        uses: IndexVec<ProcedureId, [Set<Variable>; 2]>,
    },
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Words {
    live: u64,
    needed: u64,
}

impl<'g> Demand<'g> {
    /// With it comes the reason why only liveness is known, if there is one.
    pub fn of(
        graph: &'g Cfg,
        assumptions: &Assumptions,
    ) -> Result<(Demand<'g>, Option<TooCostly>), TooCostly> {
        // In a program with no result nearly everything is faint, and saying so helps nobody. There,
        // whatever is live counts as needed.
        let has_result = assumptions.has_result(graph);
        if graph.has_sets_as_words() && graph.procedures.is_none() {
            let is_guarded =
                graph.ids().map(|block| has_result && graph.is_removable(block)).collect();
            let live_out = word_of(assumptions.live_out.iter());
            let analysis = LiveAndNeeded { graph, is_guarded, live_out };
            let words = OneSide::solve(&analysis.system(), Budget::for_blocks(graph.len()))?;
            return Ok((Demand::Words(analysis, words), None));
        }
        let Exact { sets: live, summaries } = liveness(graph, assumptions)?;
        let uses = (graph.procedures.as_deref().zip(summaries))
            .map(|(all, summaries)| uses(all, &summaries))
            .unwrap_or_default();
        let find = || needed(graph, &assumptions.live_out, Budget::brief(graph.len()));
        let needed = has_result.then(find).transpose();
        let cause = needed.as_ref().err().copied();
        Ok((Demand::Sets { live, needed: needed.unwrap_or_default(), uses }, cause))
    }

    pub fn live_before(&self, block: BlockId) -> Set<Variable> {
        match self {
            Demand::Words(_, words) => Set::of_word(words.leaving(block).live),
            Demand::Sets { live, .. } => live[Side::Entry.of(block)].0.clone(),
        }
    }

    #[inline]
    pub fn is_live_after(&self, block: BlockId, variable: Variable) -> bool {
        match self {
            Demand::Words(analysis, words) => {
                analysis.after(block, words).live >> variable.index() & 1 == 1
            }
            Demand::Sets { live, .. } => live[Side::Exit.of(block)].0.contains(variable),
        }
    }

    /// Where that is not known, whatever is live may be needed.
    #[inline]
    pub fn is_needed_after(&self, block: BlockId, variable: Variable) -> bool {
        match self {
            Demand::Words(analysis, words) => {
                analysis.after(block, words).needed >> variable.index() & 1 == 1
            }
            Demand::Sets { live, needed, .. } => {
                needed.as_ref().unwrap_or(live)[Side::Exit.of(block)].0.contains(variable)
            }
        }
    }

    /// Of its caller's variables, those that a procedure may read before it writes them, and those
    /// together with the ones that it is sure to overwrite.
    pub fn uses_by_callee(&self, callee: ProcedureId) -> [Set<Variable>; 2] {
        match self {
            Demand::Words(..) => Default::default(),
            Demand::Sets { uses, .. } => uses[callee].clone(),
        }
    }

    /// Each variable that a removable block assigns, and that is not needed after it.
    pub fn useless_writes(&self, graph: &Cfg) -> Vec<(BlockId, Variable)> {
        // Most blocks pass this quick test.
        let is_useful = |block: BlockId| matches!(graph.blocks[block].action, Action::Assign(place, _) if self.is_needed_after(block, place.variable));
        let suspects = graph.ids().filter(|&block| !is_useful(block) && graph.is_removable(block));
        let writes = suspects.flat_map(|block| graph.writes(block).map(move |x| (block, x)));
        writes.filter(|&(block, x)| !self.is_needed_after(block, x)).collect()
    }
}

fn uses(
    procedures: &Procedures,
    summaries: &impl Summaries<May<Variable>>,
) -> IndexVec<ProcedureId, [Set<Variable>; 2]> {
    let deepest = procedures.all.iter().map(|procedure| procedure.level).max().unwrap_or(0);
    let below =
        |level: u8| procedures.levels.indices().filter(|&x| procedures.levels[x] < level).collect();
    let shared: Vec<Set<Variable>> = (0..=deepest).map(below).collect();
    let of_procedure = |(id, procedure): (ProcedureId, &Procedure)| {
        let ([May(mut touched), May(read)], _) = summaries.parts(id);
        touched.union_with(&read);
        [read, touched].map(|mut set| {
            set.intersect_with(&shared[usize::from(procedure.level)]);
            set
        })
    };
    procedures.all.iter_enumerated().map(of_procedure).collect()
}

/// Live variables and [`needed`] variables side by side.
pub struct LiveAndNeeded<'g> {
    graph: &'g Cfg,
    /// A block's reads count only if something that it writes is needed.
    is_guarded: IndexVec<BlockId, bool>,
    live_out: u64,
}

impl LiveAndNeeded<'_> {
    #[inline(always)]
    fn system(&self) -> OnGraph<'_, Self, Edges> {
        OnGraph { analysis: self, graph: &self.graph.edges }
    }

    #[inline(always)]
    fn after(&self, block: BlockId, solution: &OneSide<Words>) -> Words {
        solution.evaluate(&self.system(), Side::Exit.of(block))
    }
}

impl Analysis for LiveAndNeeded<'_> {
    type Value = Words;

    fn direction(&self) -> Direction {
        Direction::Backward
    }

    fn bottom(&self) -> Words {
        Words::default()
    }

    fn extremal(&self) -> Words {
        Words { live: self.live_out, needed: self.live_out }
    }

    #[inline(always)]
    fn transfer(&self, block: BlockId, Words { live, needed }: &mut Words) {
        let [read, overwritten, written] = self.graph.access_words(block);
        let is_needed = !self.is_guarded[block] | (written & *needed != 0);
        *live = *live & !overwritten | read;
        *needed = *needed & !overwritten | if is_needed { read } else { 0 };
    }
}

impl Lattice for Words {
    #[inline]
    fn join(&mut self, other: &Words) {
        self.live |= other.live;
        self.needed |= other.needed;
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        Footprint::NONE
    }
}
