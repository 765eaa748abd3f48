//! The edges of a flow graph, apart from what its blocks do.

use std::sync::OnceLock;

use index_vec::{IndexVec, index_vec};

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
    successors: Adjacency<BlockId>,
    predecessors: Adjacency<BlockId>,
    is_final: IndexVec<BlockId, bool>,
    left_out: Vec<LeftOut>,
    /// The successors with what they leave out. Most jobs never ask for these.
    targets: OnceLock<Adjacency<Target>>,
    init: Option<BlockId>,
    /// Only a loop has an edge against program order, so no search is needed for a good order.
    pub(super) are_structured: bool,
    pub inter_flow: Option<Box<InterFlow>>,
}

/// An exit or a repeat, which is no successor, and its place among its block's targets.
#[derive(Debug)]
struct LeftOut {
    block: BlockId,
    place: u32,
    target: Target,
}

impl Edges {
    /// `targets` has an item for each block. A test's true edge comes first.
    pub fn new(targets: impl ExactSizeIterator<Item = impl IntoIterator<Item = Target>>) -> Edges {
        let blocks = targets.len();
        let (mut successors, mut left_out) = (Adjacency::with_room_for(blocks), Vec::new());
        let mut is_final = index_vec![false; blocks];
        let mut last_listed_by = vec![None; blocks];
        for (block, list) in BlockId::all(blocks).zip(targets) {
            for (target, place) in list.into_iter().zip(0..) {
                is_final[block] |= target.is_none();
                match target.filter(|to| last_listed_by[to.index()].replace(block) != Some(block)) {
                    Some(new) => successors.push(new),
                    None => left_out.push(LeftOut { block, place, target }),
                }
            }
            successors.end_list();
        }
        drop(last_listed_by);
        Edges {
            init: successors.blocks().next(),
            are_structured: false,
            inter_flow: None,
            predecessors: successors.reversed(),
            successors,
            is_final,
            left_out,
            targets: OnceLock::new(),
        }
    }

    /// The same edges, where the first block is not the start.
    pub fn starting_at(self, init: Option<BlockId>) -> Edges {
        Edges { init, ..self }
    }

    pub fn targets(&self, block: BlockId) -> &[Target] {
        self.targets.get_or_init(|| self.as_written()).of(block)
    }

    fn as_written(&self) -> Adjacency<Target> {
        let mut targets = Adjacency::with_room_for(self.len());
        let mut left_out = self.left_out.iter().peekable();
        for block in self.successors.blocks() {
            let mut successors = self.successors(block).iter().map(|&to| Some(to));
            let at = |place: u32| {
                let missing = left_out.next_if(|next| (next.block, next.place) == (block, place));
                missing.map(|missing| missing.target).or_else(|| successors.next())
            };
            (0..).map_while(at).for_each(|target| targets.push(target));
            targets.end_list();
        }
        targets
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
