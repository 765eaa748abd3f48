//! Very busy expressions. An expression is very busy at a point if every path from there computes
//! it before changing any of its variables.
//!
//! ```text
//! VBin(n)  = (VBout(n) − kill(n)) ∪ gen(n)
//! VBout(n) = ⋂ { VBin(m) | m is a successor of n },  or ∅ if n is final
//! ```

use crate::framework::{
    BlockId, Direction, Expressions, Fact, Form, GenKill, GenKillAcrossCalls, Must, Name, Set,
    Variable,
};

pub struct VeryBusyExpressions<'g>(pub Expressions<'g>);

impl<'g> GenKill<'g> for VeryBusyExpressions<'g> {
    type Lattice = Must<usize>;

    const NAME: Name = Name::new("VB", "Very busy expressions");
    const FORM: Form = Form::Expression;
    const DIRECTION: Direction = Direction::Backward;

    fn universe(&self) -> Set<usize> {
        self.0.all()
    }

    fn extremal(&self) -> Set<usize> {
        Set::new()
    }

    fn kill(&self, block: BlockId) -> Set<usize> {
        self.0.changed_by(block)
    }

    /// `a := a + 1` computes `a + 1` before it changes `a`.
    fn generate(&self, block: BlockId) -> Set<usize> {
        self.0.computed_by(block)
    }

    fn fact(&self, expression: usize) -> Fact<'g> {
        self.0.fact(expression)
    }
}

impl<'g> GenKillAcrossCalls<'g> for VeryBusyExpressions<'g> {
    fn about(&self, variable: Variable) -> Set<usize> {
        self.0.mentioning(variable)
    }
}
