//! A list for each block, all in one allocation.

use super::{BlockId, Target};

#[derive(Debug)]
pub struct Adjacency<T> {
    /// Where each block's list starts, and then where the last one ends.
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T> Adjacency<T> {
    pub fn from_lists(lists: impl Iterator<Item = impl IntoIterator<Item = T>>) -> Adjacency<T> {
        let mut adjacency = Adjacency::with_room_for(lists.size_hint().0);
        for list in lists {
            list.into_iter().for_each(|item| adjacency.items.push(item));
            adjacency.end_list();
        }
        adjacency
    }

    #[inline]
    pub fn of(&self, block: BlockId) -> &[T] {
        let end = self.bounds[block.index() + 1] as usize;
        &self.items[self.bounds[block.index()] as usize..end]
    }

    fn with_room_for(blocks: usize) -> Adjacency<T> {
        let mut bounds = Vec::with_capacity(blocks + 1);
        bounds.push(0);
        Adjacency { bounds, items: Vec::with_capacity(blocks + blocks / 2) }
    }

    fn end_list(&mut self) {
        self.bounds.push(self.items.len() as u32);
    }

    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = BlockId> + ExactSizeIterator + use<T> {
        (0..self.bounds.len() - 1).map(BlockId::new)
    }
}

impl<T: Copy> Adjacency<T> {
    /// Puts each item in the list of its block, by a counting sort.
    pub fn from_pairs(
        blocks: usize,
        pairs: impl DoubleEndedIterator<Item = (BlockId, T)> + Clone,
    ) -> Adjacency<T> {
        let mut bounds = vec![0; blocks + 1];
        pairs.clone().for_each(|(block, _)| bounds[block.index()] += 1);
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        let mut items =
            pairs.clone().next().map_or(Vec::new(), |(_, any)| vec![any; total as usize]);
        pairs.rev().for_each(|(block, item)| {
            bounds[block.index()] -= 1;
            items[bounds[block.index()] as usize] = item;
        });
        Adjacency { bounds, items }
    }
}

impl Adjacency<Target> {
    /// The lists without exits and repeats.
    pub fn distinct_blocks(&self) -> Adjacency<BlockId> {
        let mut distinct = Adjacency::with_room_for(self.blocks().len());
        let mut last_listed_by = vec![None; self.blocks().len()];
        for block in self.blocks() {
            let is_new = |to: &&BlockId| last_listed_by[to.index()].replace(block) != Some(block);
            distinct.items.extend(self.of(block).iter().flatten().filter(is_new));
            distinct.end_list();
        }
        distinct
    }
}

impl Adjacency<BlockId> {
    /// Every edge turned round. Each list is in program order.
    pub fn reversed(&self) -> Adjacency<BlockId> {
        let turned = (0..self.bounds.len() - 1)
            .map(BlockId::new)
            .flat_map(|from| self.of(from).iter().map(move |&to| (to, from)));
        Adjacency::from_pairs(self.blocks().len(), turned)
    }
}
