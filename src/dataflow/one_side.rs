//! The worklist in half the memory, for a job that shows no table.
//!
//! What arrives at a block is only the join of what leaves its neighbours. So it need not be
//! kept: it can be computed again whenever it is asked for.

use index_vec::{IndexVec, index_vec};

use super::sweeps::Sweeps;
use super::{Analysis, BlockId, Budget, FlowGraph, Footprint, OnGraph, Side, System, TooCostly};
use crate::memory;

/// The solution of an analysis that has small values and needs no widening.
pub struct OneSide<'g, A: Analysis, G> {
    analysis: A,
    graph: &'g G,
    leaving: IndexVec<BlockId, A::Value>,
}

impl<'g, A: Analysis<Value: Copy>, G: FlowGraph> OneSide<'g, A, G> {
    pub fn solve(analysis: A, graph: &'g G, mut budget: Budget) -> Result<Self, TooCostly> {
        memory::ensure(graph.len() * (size_of::<A::Value>() + 32))?;
        let leaving = index_vec![analysis.bottom(); graph.len()];
        let mut solution = OneSide { analysis, graph, leaving };
        let system = solution.system();
        let mut worklist =
            Sweeps::by_regions(system.flow_order(), |block| system.dependents(block));
        while let Some(block) = worklist.take() {
            let (system, mut value) = (solution.system(), solution.arriving(block));
            system.analysis.transfer(block, &mut value);
            for side in Side::BOTH {
                budget.spend(Footprint::NONE, system.cost(side.of(block)))?;
            }
            if value != solution.leaving[block] {
                system.dependents(block).iter().for_each(|&dependent| worklist.add(dependent));
                solution.leaving[block] = value;
            }
        }
        Ok(solution)
    }

    #[inline(always)]
    pub fn arriving(&self, block: BlockId) -> A::Value {
        let point = self.analysis.direction().incoming().of(block);
        self.system().evaluate(point, |neighbour| &self.leaving[neighbour.block])
    }

    pub fn leaving(&self, block: BlockId) -> A::Value {
        self.leaving[block]
    }

    #[inline(always)]
    fn system(&self) -> OnGraph<'_, A, G> {
        OnGraph { analysis: &self.analysis, graph: self.graph }
    }
}
