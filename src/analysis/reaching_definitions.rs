//! Reaching definitions. `(x,l)` holds at a point if `x` may still have there the value that block
//! `l` gave it, and `(x,?)` if it may still have the value that it started with.
//!
//! ```text
//! RDin(n)  = ⋃ { RDout(m) | m is a predecessor of n },  and every (x,?) if n is the start
//! RDout(n) = (RDin(n) − kill(n)) ∪ gen(n)
//! ```
//!
//! Writing one element defines an array, and kills none of its earlier definitions.

use std::ops::Range;

use index_vec::{IndexVec, index_vec};

use super::gen_kill::GenKill;
use super::{Fact, Facts, Paths};
use crate::cfg::{BlockId, Cfg};
use crate::dataflow::{Direction, Set};
use crate::syntax::terms::Variable;

pub struct ReachingDefinitions<'g> {
    graph: &'g Cfg,
    /// Sorted, so each variable's definitions are neighbours, with `(x,?)` first.
    definitions: Facts<'g>,
    of_variable: IndexVec<Variable, Range<usize>>,
    of_block: IndexVec<BlockId, Option<usize>>,
}

impl<'g> ReachingDefinitions<'g> {
    pub fn new(graph: &'g Cfg) -> Self {
        let terms = &graph.terms;
        let mut writers = index_vec![Vec::new(); terms.variables().len()];
        graph
            .ids()
            .for_each(|block| graph.writes(block).into_iter().for_each(|x| writers[x].push(block)));
        let mut definitions = Vec::new();
        let mut of_variable = index_vec![0..0; writers.len()];
        let mut of_block = index_vec![None; graph.len()];
        for variable in terms.sorted(terms.variables()) {
            let (first, name) = (definitions.len(), terms.name(variable));
            definitions.push(Fact::Definition(name, None));
            writers[variable].sort_by_key(|&block| graph.label(block));
            for &block in &writers[variable] {
                of_block[block] = Some(definitions.len());
                definitions.push(Fact::Definition(name, Some(graph.label(block))));
            }
            of_variable[variable] = first..definitions.len();
        }
        ReachingDefinitions { graph, definitions, of_variable, of_block }
    }
}

impl<'g> GenKill<'g> for ReachingDefinitions<'g> {
    const DIRECTION: Direction = Direction::Forward;
    const PATHS: Paths = Paths::Some;

    fn extremal(&self) -> Set {
        self.of_variable.iter().map(|definitions| definitions.start).collect()
    }

    fn kill(&self, block: BlockId) -> Set {
        self.graph
            .overwrites(block)
            .map(|x| Set::range(self.of_variable[x].clone()))
            .unwrap_or_default()
    }

    fn generate(&self, block: BlockId) -> Set {
        self.of_block[block].into_iter().collect()
    }

    fn fact_count(&self) -> usize {
        self.definitions.len()
    }

    fn facts(&self, set: &Set) -> Facts<'g> {
        set.iter().map(|number| self.definitions[number].clone()).collect()
    }
}
