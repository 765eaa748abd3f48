//! What a pass is given to work on.

use index_vec::{IndexVec, index_vec};

use crate::base::{Span, quoted};
use crate::cfg::{BlockId, Cfg, Variable};
use crate::dataflow::{Budget, FlowGraph, Set, TooCostly};
use crate::program::{Assumptions, Liveness, Program, liveness};
use crate::transform::rewrite::Original;

pub struct Subject<'a> {
    pub original: &'a Original<'a>,
    pub program: &'a Program,
    pub graph: &'a Cfg,
    pub live_out: Set<Variable>,
    /// Whether no variable may be called so.
    pub is_taken: &'a dyn Fn(&str) -> bool,
}

impl<'a> Subject<'a> {
    pub(super) fn budget(&self) -> Budget {
        Budget::for_blocks(self.graph.len())
    }

    pub(super) fn liveness(&self) -> Result<Liveness<'a>, TooCostly> {
        liveness(self.graph, &Assumptions { live_out: self.live_out.clone(), inputs: None })
    }

    pub(super) fn span(&self, block: BlockId) -> Span {
        self.graph.blocks[block].span
    }

    /// Some of the text, as it stands in a sentence.
    pub(super) fn quote(&self, span: Span) -> String {
        let words: Vec<&str> =
            self.original.source.slice(span).split_whitespace().take(48).collect();
        quoted(&words.join(" "))
    }

    pub(super) fn name(&self, variable: Variable) -> String {
        quoted(self.graph.name(variable))
    }

    /// The blocks that a path from a start comes to, in program order. At any other, every fact of
    /// a must analysis holds, and means nothing.
    pub(super) fn reached(&self) -> Vec<BlockId> {
        let graph = self.graph;
        let mut is_reached: IndexVec<BlockId, bool> = index_vec![false; graph.len()];
        let mut pending: Vec<BlockId> =
            graph.ids().filter(|&block| graph.edges.is_start(block)).collect();
        while let Some(block) = pending.pop() {
            if std::mem::replace(&mut is_reached[block], true) {
                continue;
            }
            let call = graph.call(block);
            pending.extend(call.map(|call| call.callee().entry));
            if call.is_none_or(|call| call.may_return() || call.may_be_skipped()) {
                pending.extend(graph.edges.successors(block));
            }
        }
        graph.ids().filter(|&block| is_reached[block]).collect()
    }
}
