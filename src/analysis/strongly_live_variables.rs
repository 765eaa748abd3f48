//! Strongly live variables: as live variables, but an assignment reads its right-hand side only
//! if the variable that it assigns is strongly live. Tests, inputs and outputs always read.
//!
//! ```text
//! SLVin(n) = (SLVout(n) − {x}) ∪ FV(a)   if n is x := a and x ∈ SLVout(n)
//! SLVin(n) =  SLVout(n)                  if n is x := a and x ∉ SLVout(n)
//! ```

use super::gen_kill::GenKill;
use super::{Facts, LiveVariables, Paths};
use crate::cfg::BlockId;
use crate::dataflow::{Direction, Set};

pub struct StronglyLiveVariables<'g>(pub LiveVariables<'g>);

impl<'g> GenKill<'g> for StronglyLiveVariables<'g> {
    const DIRECTION: Direction = Direction::Backward;
    const PATHS: Paths = Paths::Some;

    fn extremal(&self) -> Set {
        self.0.extremal()
    }

    fn kill(&self, block: BlockId) -> Set {
        self.0.kill(block)
    }

    fn generate(&self, block: BlockId) -> Set {
        self.0.generate(block)
    }

    fn guard(&self, block: BlockId) -> Option<usize> {
        self.0.graph.assigns(block).map(|variable| variable.index())
    }

    fn fact_count(&self) -> usize {
        self.0.fact_count()
    }

    fn facts(&self, set: &Set) -> Facts<'g> {
        self.0.facts(set)
    }
}
