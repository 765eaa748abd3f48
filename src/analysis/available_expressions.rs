//! Available expressions. An expression is available at a point if every path to there has
//! computed it, and has changed none of its variables since.
//!
//! ```text
//! AEin(n)  = ⋂ { AEout(m) | m is a predecessor of n },  or ∅ if n is the start
//! AEout(n) = (AEin(n) − kill(n)) ∪ gen(n)
//! ```

use super::expressions::Expressions;
use super::gen_kill::GenKill;
use super::{Facts, Paths};
use crate::cfg::BlockId;
use crate::dataflow::{Direction, Set};

pub struct AvailableExpressions<'g>(pub Expressions<'g>);

impl<'g> GenKill<'g> for AvailableExpressions<'g> {
    const DIRECTION: Direction = Direction::Forward;
    const PATHS: Paths = Paths::All;

    fn extremal(&self) -> Set {
        Set::default()
    }

    fn kill(&self, block: BlockId) -> Set {
        self.0.changed_by(block)
    }

    /// After `a := a + 1`, the value just computed for `a + 1` is already out of date.
    fn generate(&self, block: BlockId) -> Set {
        let mut computed = self.0.computed_by(block);
        computed.subtract(&self.kill(block));
        computed
    }

    fn fact_count(&self) -> usize {
        self.0.count()
    }

    fn facts(&self, set: &Set) -> Facts<'g> {
        self.0.facts(set)
    }
}
