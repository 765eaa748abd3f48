//! The edges of a flow graph, apart from what its blocks do.

use index_vec::IndexVec;

use super::BlockId;
use super::adjacency::Adjacency;
use super::inter_flow::InterFlow;
use crate::dataflow::FlowGraph;
use crate::dataflow::graph::reverse_postorder;

/// Where an edge leads: to a block, or with `None` out of the program.
pub type Target = Option<BlockId>;

/// When control takes an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeKind {
    /// Taking it says nothing about any test.
    Next,
    /// The block's condition holds.
    True,
    /// The block's condition does not hold.
    False,
    /// From a call to the entry of its procedure.
    Call,
    /// From the exit of a procedure to the block after a call of it.
    Return,
}

#[derive(Debug)]
pub struct Edges {
    targets: Adjacency<Target>,
    successors: Adjacency<BlockId>,
    predecessors: Adjacency<BlockId>,
    is_final: IndexVec<BlockId, bool>,
    init: Option<BlockId>,
    /// Only a loop has an edge against program order, so no search is needed for a good order.
    pub(super) are_structured: bool,
    pub inter_flow: Option<Box<InterFlow>>,
}

impl Edges {
    /// `targets` has an item for each block. A test's true edge comes first.
    pub fn new(targets: impl Iterator<Item = impl IntoIterator<Item = Target>>) -> Edges {
        let targets = Adjacency::from_lists(targets);
        let successors = targets.distinct_blocks();
        Edges {
            init: targets.blocks().next(),
            are_structured: false,
            inter_flow: None,
            predecessors: successors.reversed(),
            is_final: targets.blocks().map(|block| targets.of(block).contains(&None)).collect(),
            targets,
            successors,
        }
    }

    /// The same edges, where the first block is not the start.
    pub fn starting_at(self, init: Option<BlockId>) -> Edges {
        Edges { init, ..self }
    }

    pub fn targets(&self, block: BlockId) -> &[Target] {
        self.targets.of(block)
    }
}

impl FlowGraph for Edges {
    fn init(&self) -> Option<BlockId> {
        self.init
    }

    #[inline]
    fn is_start(&self, block: BlockId) -> bool {
        self.init == Some(block)
            || self.inter_flow.as_ref().is_some_and(|flow| flow.roots.binary_search(&block).is_ok())
    }

    fn len(&self) -> usize {
        self.is_final.len()
    }

    #[inline]
    fn is_final(&self, block: BlockId) -> bool {
        self.is_final[block]
    }

    #[inline]
    fn successors(&self, block: BlockId) -> &[BlockId] {
        self.successors.of(block)
    }

    #[inline]
    fn predecessors(&self, block: BlockId) -> &[BlockId] {
        self.predecessors.of(block)
    }

    fn forward_order(&self) -> Vec<BlockId> {
        if self.are_structured {
            BlockId::all(self.len()).collect()
        } else {
            reverse_postorder(self)
        }
    }
}
