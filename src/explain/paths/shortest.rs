//! Shortest paths to the goals of a search.
//!
//! This is Dijkstra's algorithm. It starts at the goals and goes against the way of the paths,
//! nearest first, so one run serves every point.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::{IndexVec, index_vec};

use super::search::{BlockEffect, PathEnd, Search};
use crate::cfg::{BlockId, Link, Passage};
use crate::dataflow::Point;

/// Past this length, a path steps over its calls. Written out, it could double at each level.
const LONGEST_WRITTEN_OUT: usize = 10_000;

pub struct Path {
    /// From the block asked about to the goal. There is at least one.
    pub blocks: Vec<BlockId>,
    pub end: PathEnd,
}

impl Path {
    pub fn last(&self) -> BlockId {
        self.blocks[self.blocks.len() - 1]
    }
}

/// How a path may go on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    /// To a goal. It may leave its procedure by any call.
    Outer,
    /// To a goal, without leaving the call that it has entered.
    Inner,
    /// To the other end of its procedure, past no barrier.
    Through,
    /// The same, whatever the blocks do.
    Round,
}

/// The next step on a shortest path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hop {
    /// The path, or its way through a callee, ends with this block.
    End(PathEnd),
    To(BlockId),
    /// Into a callee, never to come back.
    Into(BlockId),
    /// Along a callee from its first block, and then on to the second.
    Over {
        is_round: bool,
        first: BlockId,
        far: BlockId,
    },
}

pub struct ShortestPaths<'a, 'g> {
    search: &'a Search<'a, 'g>,
    /// By layer, the length of the shortest path from each block, which it has yet to cross.
    distances: IndexVec<BlockId, [Option<u64>; 4]>,
}

impl<'a, 'g> ShortestPaths<'a, 'g> {
    pub fn new(search: &'a Search<'a, 'g>) -> Self {
        use Layer::{Inner, Outer, Round, Through};
        let graph = search.graph;
        let layers: &[Layer] =
            if graph.procedures.is_some() { &[Outer, Inner, Through, Round] } else { &[Outer] };
        let mut paths = ShortestPaths { search, distances: index_vec![[None; 4]; graph.len()] };
        let mut nearest = BinaryHeap::new();
        for block in graph.ids() {
            for &layer in layers {
                if paths.ends_at(block, layer).is_some() {
                    nearest.push(Reverse((0, block, layer)));
                }
            }
        }
        while let Some(Reverse((distance, block, layer))) = nearest.pop() {
            if paths.distance(block, layer).is_some() {
                continue;
            }
            paths.distances[block][layer as usize] = Some(distance);
            for (distance, before, layer) in paths.steps_to(block, layer, distance, layers) {
                if paths.effect(before, layer) == BlockEffect::Nothing {
                    nearest.push(Reverse((distance, before, layer)));
                }
            }
        }
        paths
    }

    /// The blocks from which a path can now go on by way of this one, each with its distance.
    fn steps_to(
        &self,
        block: BlockId,
        layer: Layer,
        distance: u64,
        layers: &[Layer],
    ) -> Vec<(u64, BlockId, Layer)> {
        let Search { graph, direction, .. } = *self.search;
        let one_more = distance.saturating_add(1);
        let mut steps = Vec::new();
        let mut is_far = false;
        for &link in graph.edges.links_of(block) {
            let passage = link.going(direction);
            is_far |= block == passage.far;
            if block == passage.far || block == passage.first {
                for &layer in layers {
                    if let Some((distance, _)) = self.across(link, layer) {
                        steps.push((distance, passage.near, layer));
                    }
                }
            }
            if block == passage.far && layer == Layer::Outer && self.goes_through(link) {
                steps.push((one_more, passage.last, layer));
            }
        }
        if !is_far {
            for &before in direction.opposite().dependents(&graph.edges, block) {
                steps.push((one_more, before, layer));
            }
        }
        steps
    }

    /// The first step from a point, or `None` if no path leads to a goal.
    pub fn hop(&self, point: Point) -> Option<Hop> {
        self.first_hop(point, Layer::Outer)
    }

    fn first_hop(&self, point: Point, layer: Layer) -> Option<Hop> {
        if point.side == self.search.direction.incoming() {
            self.hop_from(point.block, layer)
        } else {
            self.onward(point.block, layer)
        }
    }

    /// A shortest path from a point. In a calling context, it leaves as few calls as it can.
    pub fn from(&self, mut point: Point) -> Option<Path> {
        let mut blocks = Vec::new();
        let mut rest = None;
        for &call in self.search.open_calls.iter().rev() {
            rest = self.follow(point, Layer::Inner);
            if rest.is_some() {
                break;
            }
            blocks.extend(self.follow(point, Layer::Through)?.blocks);
            if self.search.is_goal_on_leaving(call) {
                return Some(Path { blocks, end: PathEnd::Call });
            }
            if !self.search.goes_through(call.site.callee) {
                return None;
            }
            point = self.search.direction.incoming().of(self.search.block_outside(call));
        }
        let rest = rest.or_else(|| self.follow(point, Layer::Outer))?;
        blocks.extend(rest.blocks);
        Some(Path { blocks, end: rest.end })
    }

    fn follow(&self, point: Point, mut layer: Layer) -> Option<Path> {
        let mut blocks = vec![point.block];
        let mut hop = self.first_hop(point, layer)?;
        // Where to go on once each callee is left.
        let mut open: Vec<(BlockId, Layer)> = Vec::new();
        loop {
            let (next, next_layer) = match hop {
                Hop::To(next) => (next, layer),
                Hop::Into(first) => (first, Layer::Inner),
                Hop::Over { far, .. } if blocks.len() > LONGEST_WRITTEN_OUT => (far, layer),
                Hop::Over { is_round, first, far } => {
                    open.push((far, layer));
                    (first, if is_round { Layer::Round } else { Layer::Through })
                }
                Hop::End(end) => match open.pop() {
                    Some(caller) => caller,
                    None => return Some(Path { blocks, end }),
                },
            };
            // Lengths that were too large to count no longer fall along a path, which could circle.
            if blocks.len() > LONGEST_WRITTEN_OUT + 4 * self.distances.len() {
                return Some(Path { blocks, end: PathEnd::Program });
            }
            blocks.push(next);
            layer = next_layer;
            hop = self.hop_from(next, layer)?;
        }
    }

    fn goes_through(&self, link: Link) -> bool {
        let call = self.search.graph.call(link.call);
        call.is_some_and(|call| self.search.goes_through(call.site.callee))
    }

    fn distance(&self, block: BlockId, layer: Layer) -> Option<u64> {
        self.distances[block][layer as usize]
    }

    fn effect(&self, block: BlockId, layer: Layer) -> BlockEffect {
        if layer == Layer::Round {
            return BlockEffect::Nothing;
        }
        match self.search.effect(block) {
            // A path to the other end of a procedure passes no goal, for a shorter one ends there.
            BlockEffect::Goal(_) if layer == Layer::Through => BlockEffect::Barrier,
            effect => effect,
        }
    }

    fn ends_at(&self, block: BlockId, layer: Layer) -> Option<PathEnd> {
        match self.effect(block, layer) {
            BlockEffect::Goal(end) => Some(end),
            BlockEffect::Barrier => None,
            BlockEffect::Nothing => self.ends_after(block, layer),
        }
    }

    fn ends_after(&self, block: BlockId, layer: Layer) -> Option<PathEnd> {
        let Search { graph, direction, .. } = *self.search;
        let first_link = graph.edges.links_of(block).first();
        let is_last = first_link.is_some_and(|link| link.going(direction).last == block);
        match layer {
            Layer::Outer | Layer::Inner => self.search.goal_after(block, layer == Layer::Inner),
            Layer::Through | Layer::Round if is_last => Some(PathEnd::Call),
            Layer::Through | Layer::Round => None,
        }
    }

    fn hop_from(&self, block: BlockId, layer: Layer) -> Option<Hop> {
        self.distance(block, layer)?;
        self.ends_at(block, layer).map(Hop::End).or_else(|| self.onward(block, layer))
    }

    /// The best step once a block is crossed.
    fn onward(&self, block: BlockId, layer: Layer) -> Option<Hop> {
        if let Some(end) = self.ends_after(block, layer) {
            return Some(Hop::End(end));
        }
        let Search { graph, direction, .. } = *self.search;
        let mut next = direction.dependents(&graph.edges, block).to_vec();
        for &link in graph.edges.links_of(block) {
            let passage = link.going(direction);
            if block == passage.near {
                return self.across(link, layer).map(|(_, hop)| hop);
            }
            if block == passage.last && layer == Layer::Outer && self.goes_through(link) {
                next.push(passage.far);
            }
        }
        let reached = next.into_iter().filter_map(|next| Some((self.distance(next, layer)?, next)));
        reached.min().map(|(_, next)| Hop::To(next))
    }

    /// The best known way on from the near block of a call, with its length.
    fn across(&self, link: Link, layer: Layer) -> Option<(u64, Hop)> {
        let call = self.search.graph.call(link.call)?;
        let Passage { first, far, .. } = link.going(self.search.direction);
        let is_round = layer == Layer::Round || !self.goes_through(link);
        let mut ways = Vec::new();
        if let Some(after) = self.distance(far, layer) {
            let callee_layer = if is_round { Layer::Round } else { Layer::Through };
            if let Some(along) = self.distance(first, callee_layer) {
                let length = after.saturating_add(along).saturating_add(2);
                ways.push((length, Hop::Over { is_round, first, far }));
            }
            if call.may_be_skipped() {
                ways.push((after.saturating_add(1), Hop::To(far)));
            }
        }
        if !is_round
            && layer <= Layer::Inner
            && let Some(inside) = self.distance(first, Layer::Inner)
        {
            ways.push((inside.saturating_add(1), Hop::Into(first)));
        }
        ways.into_iter().min()
    }
}
