//! The textbook's *inter-flow*: which call goes with which return.

use std::sync::OnceLock;

use index_vec::IndexVec;

use super::adjacency::Adjacency;
use super::{BlockId, Edges};
use crate::dataflow::{Direction, FlowGraph};

/// The four blocks of one call, in the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub call: BlockId,
    pub entry: BlockId,
    pub exit: BlockId,
    pub after: BlockId,
}

/// The same blocks, in the order in which an analysis meets them.
#[derive(Clone, Copy)]
pub struct Passage {
    /// The caller's block before the callee: the call, or going backward the block after it.
    pub near: BlockId,
    pub first: BlockId,
    pub last: BlockId,
    /// The caller's other block.
    pub far: BlockId,
}

#[derive(Debug)]
pub struct InterFlow {
    pub links: Vec<Link>,
    /// For each block, the links that it is in.
    by_block: Adjacency<Link>,
    /// Few blocks have any, and a solver asks at every step.
    has_links: IndexVec<BlockId, bool>,
    /// The entries of the procedures that are analysed as if called once, in program order.
    pub roots: Vec<BlockId>,
    whole: OnceLock<Edges>,
}

impl Link {
    pub fn going(self, direction: Direction) -> Passage {
        let Link { call, entry, exit, after } = self;
        match direction {
            Direction::Forward => Passage { near: call, first: entry, last: exit, far: after },
            Direction::Backward => Passage { near: after, first: exit, last: entry, far: call },
        }
    }

    pub fn blocks(self) -> [BlockId; 4] {
        [self.call, self.entry, self.exit, self.after]
    }

    pub fn map(self, replace: impl FnMut(BlockId) -> BlockId) -> Link {
        let [call, entry, exit, after] = self.blocks().map(replace);
        Link { call, entry, exit, after }
    }
}

impl InterFlow {
    pub fn new(blocks: usize, links: Vec<Link>, mut roots: Vec<BlockId>) -> InterFlow {
        let pairs = links.iter().flat_map(|&link| link.blocks().map(|block| (block, link)));
        roots.sort();
        let by_block = Adjacency::from_pairs(blocks, pairs);
        InterFlow {
            has_links: by_block.blocks().map(|block| !by_block.of(block).is_empty()).collect(),
            by_block,
            links,
            roots,
            whole: OnceLock::new(),
        }
    }

    /// A call and the block after it have one link, and an entry or an exit has one for each call.
    #[inline(always)]
    pub fn links_of(&self, block: BlockId) -> &[Link] {
        if self.has_links[block] { self.by_block.of(block) } else { &[] }
    }
}

impl Edges {
    #[inline(always)]
    pub fn links_of(&self, block: BlockId) -> &[Link] {
        self.inter_flow.as_ref().map_or(&[], |flow| flow.links_of(block))
    }

    pub fn links(&self) -> &[Link] {
        self.inter_flow.as_ref().map_or(&[], |flow| &flow.links)
    }

    /// The textbook's flow, in which a call leads into its callee, and an exit back to every call.
    pub fn through_calls(&self) -> &Edges {
        let Some(flow) = &self.inter_flow else { return self };
        flow.whole.get_or_init(|| {
            let targets = |block: BlockId| {
                let links = flow.links_of(block).iter();
                let is_call = links.clone().any(|link| link.call == block);
                let across = links.filter_map(move |link| match block {
                    _ if block == link.call => Some(link.entry),
                    _ => (block == link.exit).then_some(link.after),
                });
                across
                    .map(Some)
                    .chain(self.targets(block).iter().copied().filter(move |_| !is_call))
            };
            Edges::new(BlockId::all(self.len()).map(targets)).starting_at(self.init())
        })
    }
}
