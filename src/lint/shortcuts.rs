//! Lets a search along the edges skip whole statements that cannot matter to it.
//!
//! A *region* is a run of blocks that control enters at the first and can leave only to the block
//! after the last: an assignment, a whole `if`, a whole loop. Regions in a row form a chain, and
//! each block has a second, longer link along its chain, spaced as in a skew-binary list, so that
//! any distance takes a logarithmic number of hops.

use index_vec::{IndexVec, index_vec};

use crate::cfg::{BlockId, Cfg, Layout};

/// Measuring a region gives up after this many blocks that head no region of their own. A region
/// that is missed only makes a search slower.
const MOST_EXAMINED: usize = 16;

#[derive(Clone, Copy)]
struct Links {
    /// The block after this block's region; itself if it heads none.
    next: BlockId,
    far: BlockId,
    /// The number of regions from here to the chain's end.
    remaining: u32,
}

pub struct Shortcuts(IndexVec<BlockId, Links>);

impl Shortcuts {
    pub fn new(graph: &Cfg) -> Shortcuts {
        let alone = |block| Links { next: block, far: block, remaining: 0 };
        let mut links = index_vec![alone(BlockId::new(0)); graph.len()];
        for block in graph.ids().rev() {
            links[block] = alone(block);
            if let Some(next) =
                graph.procedures.is_none().then(|| region_end(graph, block, &links)).flatten()
            {
                let (first, second) = (links[next], links[links[next].far]);
                let is_even = first.remaining - second.remaining
                    == second.remaining - links[second.far].remaining;
                links[block] = Links {
                    next,
                    far: if is_even { second.far } else { next },
                    remaining: first.remaining + 1,
                };
            }
        }
        Shortcuts(links)
    }

    /// The furthest block, no later than `limit`, that every way onward from `from` arrives at
    /// while running only blocks from `from` to just before it.
    pub fn skip(&self, mut from: BlockId, limit: BlockId) -> BlockId {
        loop {
            let Links { next, far, .. } = self.0[from];
            if next == from || next > limit {
                return from;
            }
            from = if far <= limit { far } else { next };
        }
    }
}

fn region_end(graph: &Cfg, head: BlockId, links: &IndexVec<BlockId, Links>) -> Option<BlockId> {
    if graph.layout != Layout::Structured {
        // Here a later block need not be reachable, so only single steps are safe.
        return (graph.targets(head) == [Some(head.next())]).then_some(head.next());
    }
    let (mut at, mut furthest, mut examinations_left) = (head, head.next(), MOST_EXAMINED);
    while at < furthest {
        if links[at].next != at {
            at = links[at].next;
            continue;
        }
        examinations_left = examinations_left.checked_sub(1)?;
        for &target in graph.targets(at) {
            furthest = furthest.max(target.filter(|&to| to >= head)?);
        }
        at = at.next();
    }
    (at.index() < graph.len()).then_some(at)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::properties::graph_of;

    /// The label that a search skips to, from one label and no further than another.
    fn skipped(text: &str, from: u32, limit: u32) -> u32 {
        let graph = graph_of(text);
        let [from, limit] = [from, limit].map(|label| graph.find_label(label).unwrap());
        graph.label(Shortcuts::new(&graph).skip(from, limit))
    }

    #[test]
    fn a_shortcut_passes_whole_statements() {
        let text = "skip; if a then skip else skip; while b do (skip; skip); skip; skip";
        assert_eq!(
            (1..=9).map(|limit| skipped(text, 1, limit)).collect::<Vec<_>>(),
            [1, 2, 2, 2, 5, 5, 5, 8, 9]
        );
        assert_eq!(skipped(text, 6, 9), 7, "the end of a body leads back");
        assert_eq!(skipped("skip; if a then halt; skip", 1, 4), 2, "a path may end inside");
        assert_eq!(skipped("1: skip -> 2\n2: skip -> 4\n3: skip -> 4\n4: skip", 1, 4), 2);
    }

    #[test]
    fn a_shortcut_reaches_any_distance() {
        let text = "skip;".repeat(100);
        assert!((1..=100).all(|limit| skipped(&text, 1, limit) == limit));
    }
}
