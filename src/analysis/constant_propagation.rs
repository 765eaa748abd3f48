//! Constant propagation. `x=3` holds at a point if `x` is 3 there whichever path led to it.
//!
//! ```text
//! CPin(n)  = ⊔ { CPout(m) | m is a predecessor of n },  with nothing constant at the start
//! CPout(n) = CPin(n)[x ↦ the value of a in CPin(n)]     if n is x := a
//! ```
//!
//! Tests are not evaluated. An input, an array element, a division by zero and a result outside
//! 64 bits are not constant. This is no bit-vector framework: what a block generates depends on
//! what reaches it.

use crate::framework::{Domain, Flat, Name, Term};

pub struct Constants;

impl Domain for Constants {
    type Value = Flat<i64>;

    const NAME: Name = Name::new("CP", "Constant propagation");

    fn bottom(&self) -> Flat<i64> {
        Flat::Bottom
    }

    fn top(&self) -> Flat<i64> {
        Flat::Top
    }

    fn apply(&self, term: Term<'_, Flat<i64>>) -> Flat<i64> {
        term.map(|operand| operand.value().copied()).folded().map_or(Flat::Top, Flat::Value)
    }

    fn write(&self, value: &Flat<i64>) -> String {
        value.value().map_or("⊤".into(), i64::to_string)
    }

    fn read(&self, text: &str) -> Option<Flat<i64>> {
        text.parse().ok().map(Flat::Value)
    }
}
