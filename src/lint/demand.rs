//! What is live and what is needed, as the lints ask for it.
//!
//! In nearly every program a set of variables fits in a word. One fixpoint over pairs of words then
//! answers both questions, in a third of the time that two over sets would take.

use index_vec::IndexVec;

use super::{Assumptions, Live, liveness, needed};
use crate::cfg::procedures::{Procedure, ProcedureId, Procedures};
use crate::cfg::{Accesses, Action, BlockId, Cfg, Variable, word_of};
use crate::dataflow::{
    Analysis, Budget, Direction, Footprint, Lattice, May, OnGraph, Point, Set, Side, Solver,
    TooCostly, Vector, solve,
};
use crate::framework::calls::exact::Exact;
use crate::framework::calls::summary::Summaries;

pub enum Demand {
    Words(Vector<Words>),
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

impl Demand {
    /// With it comes the reason why only liveness is known, if there is one.
    pub fn of(
        graph: &Cfg,
        assumptions: &Assumptions,
    ) -> Result<(Demand, Option<TooCostly>), TooCostly> {
        // In a program with no result nearly everything is faint, and saying so helps nobody. There,
        // whatever is live counts as needed.
        let has_result = assumptions.has_result(graph);
        match graph.accesses_as_words().filter(|_| graph.procedures.is_none()) {
            Some(accesses) => {
                let guard = |block| {
                    if graph.is_removable(block) { word_of(graph.writes(block)) } else { 0 }
                };
                let guards =
                    if has_result { graph.ids().map(guard).collect() } else { IndexVec::new() };
                let live_out = word_of(assumptions.live_out.iter());
                let analysis = LiveAndNeeded { accesses, guards, live_out };
                let system = OnGraph { analysis: &analysis, graph: &graph.edges };
                let (words, _) =
                    solve(&system, Solver::Worklist, Budget::for_blocks(graph.len()), None)?;
                Ok((Demand::Words(words), None))
            }
            None => {
                let Exact { sets: live, summaries } = liveness(graph, assumptions)?;
                let uses = (graph.procedures.as_deref().zip(summaries))
                    .map(|(all, summaries)| uses(all, &summaries))
                    .unwrap_or_default();
                let find = || needed(graph, &assumptions.live_out, Budget::brief(graph.len()));
                let needed = has_result.then(find).transpose();
                let cause = needed.as_ref().err().copied();
                Ok((Demand::Sets { live, needed: needed.unwrap_or_default(), uses }, cause))
            }
        }
    }

    pub fn live(&self, point: Point) -> Set<Variable> {
        match self {
            Demand::Words(words) => Set::of_word(words[point].live),
            Demand::Sets { live, .. } => live[point].0.clone(),
        }
    }

    #[inline]
    pub fn is_live_after(&self, block: BlockId, variable: Variable) -> bool {
        match self {
            Demand::Words(words) => words[Side::Exit.of(block)].live >> variable.index() & 1 == 1,
            Demand::Sets { live, .. } => live[Side::Exit.of(block)].0.contains(variable),
        }
    }

    /// Where that is not known, whatever is live may be needed.
    #[inline]
    pub fn is_needed_after(&self, block: BlockId, variable: Variable) -> bool {
        match self {
            Demand::Words(words) => words[Side::Exit.of(block)].needed >> variable.index() & 1 == 1,
            Demand::Sets { live, needed, .. } => {
                needed.as_ref().unwrap_or(live)[Side::Exit.of(block)].0.contains(variable)
            }
        }
    }

    /// Of its caller's variables, those that a procedure may read before it writes them, and those
    /// together with the ones that it is sure to overwrite.
    pub fn uses_by_callee(&self, callee: ProcedureId) -> [Set<Variable>; 2] {
        match self {
            Demand::Words(_) => Default::default(),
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
struct LiveAndNeeded<'g> {
    accesses: &'g IndexVec<BlockId, Accesses>,
    /// The variables of which one must be needed for a block's reads to count. With none, they always do.
    guards: IndexVec<BlockId, u64>,
    live_out: u64,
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
        let Accesses { read, overwritten } = self.accesses[block];
        let guard = self.guards.get(block).copied().unwrap_or(0);
        let is_needed = (guard == 0) | (guard & *needed != 0);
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
