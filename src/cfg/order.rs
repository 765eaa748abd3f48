//! Orders in which to walk a graph.

use index_vec::{IndexVec, index_vec};

use super::{BlockId, Cfg};

impl Cfg {
    /// Every block, each before its successors except along the back edge of a loop.
    pub fn forward_order(&self) -> Vec<BlockId> {
        if self.is_structured {
            return self.ids().collect();
        }
        let mut reverse_postorder = Vec::with_capacity(self.len());
        let mut is_seen = index_vec![false; self.len()];
        let mut path: Vec<(BlockId, &[BlockId])> = Vec::new();
        for root in self.ids() {
            let mut next = Some(root);
            loop {
                if let Some(block) =
                    next.filter(|&block| !std::mem::replace(&mut is_seen[block], true))
                {
                    path.push((block, self.successors(block)));
                }
                let Some((block, unvisited)) = path.last_mut() else { break };
                // The false edge first, so that the true branch comes first once reversed.
                next = unvisited.split_off_last().copied();
                if next.is_none() {
                    reverse_postorder.push(*block);
                    path.pop();
                }
            }
        }
        reverse_postorder.reverse();
        reverse_postorder
    }

    /// For each block, whether some path from the start reaches it.
    pub fn reachable(&self) -> IndexVec<BlockId, bool> {
        let mut is_reached = index_vec![false; self.len()];
        let mut pending: Vec<BlockId> = self.init().into_iter().collect();
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut is_reached[block], true) {
                pending.extend(self.successors(block));
            }
        }
        is_reached
    }

    /// The edges that close a loop, as (from, to).
    pub fn back_edges(&self) -> Vec<(BlockId, BlockId)> {
        let mut is_placed = index_vec![false; self.len()];
        let mut edges = Vec::new();
        for from in self.forward_order() {
            is_placed[from] = true;
            edges.extend(
                self.successors(from).iter().filter(|&&to| is_placed[to]).map(|&to| (from, to)),
            );
        }
        edges
    }
}
