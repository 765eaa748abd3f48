//! Where the first values of variables are still unread.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use super::Demand;
use crate::cfg::{BlockId, Cfg, Variable};
use crate::dataflow::{Budget, FlowGraph, Set, TooCostly};
use crate::memory;

/// The variables that some path from one of the starts has neither read nor overwritten, at the
/// entry of each block where there are any, in program order. One forward analysis finds a first
/// read of them all, where a search for each would be quadratic.
pub(super) fn untouched(
    graph: &Cfg,
    demand: &Demand,
    starts: impl IntoIterator<Item = (BlockId, Set<Variable>)>,
    obeys_constant_tests: bool,
) -> Result<Vec<(BlockId, Set<Variable>)>, TooCostly> {
    memory::ensure(graph.len() * 4 * size_of::<(BlockId, Set<Variable>)>())?;
    let mut budget = Budget::for_blocks(graph.len());

    // Most variables are touched early, so the worklist begins with the starts alone, and visits few blocks.
    let mut arriving: HashMap<BlockId, Set<Variable>> = starts.into_iter().collect();
    let mut worklist: BTreeSet<BlockId> = arriving.keys().copied().collect();
    while let Some(block) = worklist.pop_first() {
        let mut leaving = arriving[&block].clone();
        leaving.subtract(&graph.read_set(block));
        leaving.subtract(&graph.overwritten_set(block));
        let mut into_callee = None;
        if let Some(call) = graph.call(block) {
            let [mut read, touched] = demand.uses_by_callee(call.site.callee);
            read.intersect_with(&leaving);
            into_callee = Some((call.callee().entry, read));
            if !call.may_be_skipped() {
                leaving.subtract(&if call.may_return() { touched } else { leaving.clone() });
            }
        }
        let is_open =
            |&&to: &&BlockId| !(obeys_constant_tests && graph.is_never_taken(block, Some(to)));
        let onward = graph
            .edges
            .successors(block)
            .iter()
            .filter(is_open)
            .map(|&next| (next, leaving.clone()));
        for (next, sent) in onward.chain(into_callee).filter(|(_, sent)| !sent.is_empty()) {
            let known = arriving.entry(next).or_default();
            let before = known.clone();
            known.union_with(&sent);
            worklist.extend((*known != before).then_some(next));
            budget.spend(known.footprint(), 1)?;
        }
    }
    let mut found = Vec::from_iter(arriving);
    found.sort_unstable_by_key(|&(block, _)| block);
    Ok(found)
}
