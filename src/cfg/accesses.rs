//! What each block reads and overwrites, as sets. The solvers ask for these at every visit.

use index_vec::IndexVec;

use super::{Action, Block, BlockId, Cfg, Place, Variable};
use crate::dataflow::Set;

/// A block's two sets, in a program whose variables all fit in one word, as nearly every program's do.
#[derive(Clone, Copy, Debug)]
pub struct Accesses {
    pub read: u64,
    pub overwritten: u64,
}

impl Cfg {
    /// The variables that a block [`reads`](Cfg::reads), as a set.
    #[inline(always)]
    pub fn read_set(&self, block: BlockId) -> Set<Variable> {
        self.accesses
            .get(block)
            .map_or_else(|| self.collect_reads(block), |known| Set::of_word(known.read))
    }

    /// The variables that a block [`overwrites`](Cfg::overwrites), as a set.
    #[inline(always)]
    pub fn overwritten_set(&self, block: BlockId) -> Set<Variable> {
        self.accesses
            .get(block)
            .map_or_else(|| self.collect_overwrites(block), |known| Set::of_word(known.overwritten))
    }

    #[inline]
    pub(crate) fn reads_nothing(&self, block: BlockId) -> bool {
        self.accesses
            .get(block)
            .map_or_else(|| self.reads(block).next().is_none(), |known| known.read == 0)
    }

    /// Each block's sets as words, if they fit.
    pub(crate) fn accesses_as_words(&self) -> Option<&IndexVec<BlockId, Accesses>> {
        Some(&self.accesses).filter(|accesses| accesses.len() == self.len())
    }

    /// None, if the sets would be large. They are then collected each time, which takes no memory.
    pub(super) fn find_accesses(&self) -> IndexVec<BlockId, Accesses> {
        let of_block = |block: BlockId| match self.blocks[block] {
            // This is the general rule, made quick for the commonest block.
            Block { action: Action::Assign(Place { variable, index: None }, _), nodes, .. } => {
                Accesses {
                    read: word_of(self.terms.variables_in(nodes)),
                    overwritten: 1 << variable.index(),
                }
            }
            _ => Accesses {
                read: word_of(self.reads(block)),
                overwritten: word_of(self.overwrites(block)),
            },
        };
        if self.variables().len() <= u64::BITS as usize {
            self.ids().map(of_block).collect()
        } else {
            IndexVec::new()
        }
    }

    #[inline(never)]
    fn collect_reads(&self, block: BlockId) -> Set<Variable> {
        self.reads(block).collect()
    }

    #[inline(never)]
    fn collect_overwrites(&self, block: BlockId) -> Set<Variable> {
        self.overwrites(block).collect()
    }
}

/// A bit for each variable. They must all be among the first 64.
#[inline]
pub fn word_of(variables: impl Iterator<Item = Variable>) -> u64 {
    variables.fold(0, |word, variable| word | 1 << variable.index())
}
