//! Live variables. A variable is live at a point if some path from there reads it before any
//! block overwrites it.
//!
//! ```text
//! LVin(n)  = (LVout(n) − kill(n)) ∪ gen(n)
//! LVout(n) = ⋃ { LVin(m) | m is a successor of n },  and the live-out set if n is final
//! ```

use super::gen_kill::{GenKill, set_of, variables_in};
use super::{Fact, Facts, Paths};
use crate::cfg::{BlockId, Cfg};
use crate::dataflow::{Direction, Set};

pub struct LiveVariables<'g> {
    pub graph: &'g Cfg,
    pub live_out: Set,
}

impl<'g> GenKill<'g> for LiveVariables<'g> {
    const DIRECTION: Direction = Direction::Backward;
    const PATHS: Paths = Paths::Some;

    fn extremal(&self) -> Set {
        self.live_out.clone()
    }

    #[inline]
    fn kill(&self, block: BlockId) -> Set {
        set_of(self.graph.overwrites(block))
    }

    #[inline]
    fn generate(&self, block: BlockId) -> Set {
        set_of(self.graph.reads(block))
    }

    fn fact_count(&self) -> usize {
        self.graph.terms.variables().len()
    }

    fn facts(&self, set: &Set) -> Facts<'g> {
        let terms = &self.graph.terms;
        terms.sorted(variables_in(set)).into_iter().map(|x| Fact::Variable(terms.name(x))).collect()
    }
}
