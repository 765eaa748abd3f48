//! Available expressions. An expression is available at a point if every path to there has
//! computed it, and has changed none of its variables since.
//!
//! ```text
//! AEin(n)  = ⋂ { AEout(m) | m is a predecessor of n },  or ∅ if n is the start
//! AEout(n) = (AEin(n) − kill(n)) ∪ gen(n)
//! ```

use crate::framework::{
    BlockId, Direction, Expressions, Fact, Form, GenKill, GenKillAcrossCalls, Must, Name, Set,
    Variable,
};

pub struct AvailableExpressions<'g>(pub Expressions<'g>);

impl<'g> GenKill<'g> for AvailableExpressions<'g> {
    type Lattice = Must<usize>;

    const NAME: Name = Name::new("AE", "Available expressions");
    const FORM: Form = Form::Expression;
    const DIRECTION: Direction = Direction::Forward;

    fn universe(&self) -> Set<usize> {
        self.0.all()
    }

    fn extremal(&self) -> Set<usize> {
        Set::new()
    }

    fn kill(&self, block: BlockId) -> Set<usize> {
        self.0.changed_by(block)
    }

    /// After `a := a + 1`, the value just computed for `a + 1` is already out of date.
    fn generate(&self, block: BlockId) -> Set<usize> {
        let mut computed = self.0.computed_by(block);
        computed.subtract(&self.kill(block));
        computed
    }

    fn fact(&self, expression: usize) -> Fact<'g> {
        self.0.fact(expression)
    }
}

impl<'g> GenKillAcrossCalls<'g> for AvailableExpressions<'g> {
    fn about(&self, variable: Variable) -> Set<usize> {
        self.0.mentioning(variable)
    }
}
