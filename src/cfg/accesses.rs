//! What each block reads and overwrites, as sets. The solvers ask for these at every visit.

use index_vec::IndexVec;

use super::{Action, BlockId, Cfg, Place, Variable};
use crate::dataflow::Set;

/// The sets of a program whose variables all fit in one word, as nearly every program's do. For any
/// other the lists are empty, and a set is collected each time, which takes no memory.
#[derive(Debug, Default)]
pub struct Accesses {
    read: IndexVec<BlockId, u64>,
    written: IndexVec<BlockId, Written>,
}

#[derive(Clone, Copy, Debug)]
enum Written {
    Nothing,
    /// The whole of one variable, by its number.
    One(u8),
    /// Several variables, or a part of one.
    Other,
}

impl Cfg {
    /// The variables that a block [`reads`](Cfg::reads), as a set.
    #[inline(always)]
    pub fn read_set(&self, block: BlockId) -> Set<Variable> {
        let known = self.accesses.read.get(block);
        known.map_or_else(|| self.collect_reads(block), |&word| Set::of_word(word))
    }

    /// The variables that a block [`overwrites`](Cfg::overwrites), as a set.
    #[inline(always)]
    pub fn overwritten_set(&self, block: BlockId) -> Set<Variable> {
        self.usual_write(block).map_or_else(|| self.collect_overwrites(block), Set::of_word)
    }

    /// Whether a block neither reads nor writes a variable.
    #[inline]
    pub(crate) fn touches_nothing(&self, block: BlockId) -> bool {
        match (self.accesses.read.get(block), self.accesses.written.get(block)) {
            (Some(&read), Some(written)) => (read == 0) & matches!(written, Written::Nothing),
            _ => self.reads(block).next().is_none() && self.places(block).next().is_none(),
        }
    }

    pub(crate) fn has_sets_as_words(&self) -> bool {
        self.variables().len() <= u64::BITS as usize
    }

    /// What a block reads, overwrites and writes at all. The graph must have its sets as words.
    #[inline(always)]
    pub(crate) fn access_words(&self, block: BlockId) -> [u64; 3] {
        let [overwritten, written] =
            self.usual_write(block).map_or_else(|| self.collect_writes(block), |word| [word; 2]);
        [self.accesses.read[block], overwritten, written]
    }

    pub(super) fn find_accesses(&self) -> Accesses {
        if !self.has_sets_as_words() {
            return Accesses::default();
        }
        let one = |variable: Variable| Written::One(variable.index() as u8);
        let of_block = |block: BlockId| {
            // This is the general rule, made quick for the commonest block.
            if let Action::Assign(Place { variable, index: None }, _) = self.blocks[block].action {
                return (self.terms.word_of_variables_in(self.blocks[block].nodes), one(variable));
            }
            let mut places = self.places(block);
            let written = match (places.next(), places.next()) {
                (None, _) => Written::Nothing,
                (Some(Place { variable, index: None }), None) => one(variable),
                _ => Written::Other,
            };
            (word_of(self.reads(block)), written)
        };
        let (read, written): (Vec<_>, Vec<_>) = self.ids().map(of_block).unzip();
        Accesses { read: read.into(), written: written.into() }
    }

    #[inline(always)]
    fn usual_write(&self, block: BlockId) -> Option<u64> {
        match *self.accesses.written.get(block)? {
            Written::Nothing => Some(0),
            Written::One(number) => Some(1 << number),
            Written::Other => None,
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

    #[cold]
    fn collect_writes(&self, block: BlockId) -> [u64; 2] {
        [word_of(self.overwrites(block)), word_of(self.writes(block))]
    }
}

/// A bit for each variable. They must all be among the first 64.
#[inline]
pub fn word_of(variables: impl Iterator<Item = Variable>) -> u64 {
    variables.fold(0, |word, variable| word | 1 << variable.index())
}

#[cfg(test)]
mod tests {
    use crate::properties::graph_of;

    #[test]
    fn the_sets_are_those_of_the_general_rule() {
        for others in [0, 60, 61] {
            let first: String = (0..others).map(|n| format!("v{n} := 0;")).collect();
            let graph = graph_of(
                &(first + "x := y; A[x] := 1; x, A[y] := z, 2; read z; if true then print z"),
            );
            assert_eq!(graph.has_sets_as_words(), others <= 60);
            for block in graph.ids() {
                assert_eq!(graph.read_set(block), graph.reads(block).collect());
                assert_eq!(graph.overwritten_set(block), graph.overwrites(block).collect());
                let touched = graph.reads(block).chain(graph.writes(block));
                assert_eq!(graph.touches_nothing(block), touched.count() == 0);
            }
        }
    }
}
