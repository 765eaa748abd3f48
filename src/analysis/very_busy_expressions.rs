//! Very busy expressions. An expression is very busy at a point if every path from there computes
//! it before changing any of its variables.
//!
//! ```text
//! VBin(n)  = (VBout(n) − kill(n)) ∪ gen(n)
//! VBout(n) = ⋂ { VBin(m) | m is a successor of n },  or ∅ if n is final
//! ```

use super::expressions::Expressions;
use super::gen_kill::GenKill;
use super::{Facts, Paths};
use crate::cfg::BlockId;
use crate::dataflow::{Direction, Set};

pub struct VeryBusyExpressions<'g>(pub Expressions<'g>);

impl<'g> GenKill<'g> for VeryBusyExpressions<'g> {
    const DIRECTION: Direction = Direction::Backward;
    const PATHS: Paths = Paths::All;

    fn extremal(&self) -> Set {
        Set::default()
    }

    fn kill(&self, block: BlockId) -> Set {
        self.0.changed_by(block)
    }

    /// `a := a + 1` computes `a + 1` before it changes `a`.
    fn generate(&self, block: BlockId) -> Set {
        self.0.computed_by(block)
    }

    fn fact_count(&self) -> usize {
        self.0.count()
    }

    fn facts(&self, set: &Set) -> Facts<'g> {
        self.0.facts(set)
    }
}
