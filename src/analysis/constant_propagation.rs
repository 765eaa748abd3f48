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

use std::sync::Arc;

use super::problem::{Described, Rule};
use super::{Fact, Facts, Paths};
use crate::cfg::{Action, BlockId, Cfg};
use crate::dataflow::{Analysis, Direction};
use crate::syntax::print;
use crate::syntax::terms::{Expr, Operator, Variable};

/// The constant variables in the order of their numbers, or `None` for ⊥: no path arrives.
type State = Option<Arc<[(Variable, i64)]>>;

pub struct ConstantPropagation<'g> {
    pub graph: &'g Cfg,
}

impl Analysis for ConstantPropagation<'_> {
    type Value = State;

    fn direction(&self) -> Direction {
        Direction::Forward
    }

    fn bottom(&self) -> State {
        None
    }

    fn extremal(&self) -> State {
        Some(Arc::default())
    }

    fn join(&self, state: &mut State, other: &State) {
        match (&state, other) {
            (None, _) => state.clone_from(other),
            (Some(mine), Some(theirs)) if mine != theirs => {
                let agreed = mine.iter().filter(|&&(x, value)| lookup(theirs, x) == Some(value));
                *state = Some(agreed.copied().collect());
            }
            _ => {}
        }
    }

    fn transfer(&self, block: BlockId, state: &mut State) {
        let (Some(constants), Some(x)) = (&state, self.graph.writes(block)) else { return };
        let value = self.assigned_value(block, constants);
        if value != lookup(constants, x) {
            let (before, after) = constants.split_at(constants.partition_point(|&(y, _)| y < x));
            let after = after.iter().skip_while(|&&(y, _)| y == x);
            *state = Some(
                before.iter().chain(&value.map(|value| (x, value))).chain(after).copied().collect(),
            );
        }
    }
}

impl ConstantPropagation<'_> {
    fn assigned_value(&self, block: BlockId, constants: &[(Variable, i64)]) -> Option<i64> {
        let (terms, nodes) = (&self.graph.terms, self.graph.blocks[block].nodes);
        let Action::Assign(_, root) = self.graph.blocks[block].action else { return None };
        self.graph.overwrites(block)?;
        let mut values: Vec<Option<i64>> = Vec::new();
        for id in nodes.ids() {
            let of = |operand| values[nodes.offset_of(operand)];
            values.push(match terms.node(id) {
                Expr::Number(number) => Some(number.into()),
                Expr::LongNumber(digits) => terms.literal(digits).parse().ok(),
                Expr::Boolean(truth) => Some(truth.into()),
                Expr::Variable(x) => lookup(constants, x),
                Expr::Element(..) | Expr::Input | Expr::Text(_) => None,
                Expr::Negate(a) => of(a).and_then(i64::checked_neg),
                Expr::Not(b) => of(b).map(|b| (b == 0).into()),
                Expr::Binary(operator, a, b) => {
                    of(a).zip(of(b)).and_then(|(a, b)| apply(operator, a, b))
                }
            });
        }
        values[nodes.offset_of(root)]
    }
}

fn lookup(constants: &[(Variable, i64)], x: Variable) -> Option<i64> {
    constants.binary_search_by_key(&x, |&(y, _)| y).ok().map(|at| constants[at].1)
}

fn apply(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide => a.checked_div(b),
        Operator::Remainder => a.checked_rem(b),
        Operator::And => Some((a != 0 && b != 0).into()),
        Operator::Or => Some((a != 0 || b != 0).into()),
        comparison => Some(comparison.accepts(a.cmp(&b)).into()),
    }
}

impl<'g> Described<'g> for ConstantPropagation<'g> {
    const PATHS: Option<Paths> = None;

    fn facts(&self, state: &State) -> Facts<'g> {
        let Some(constants) = state else { return vec![Fact::Unreached] };
        let mut facts: Facts<'g> = constants
            .iter()
            .map(|&(x, value)| Fact::Constant(self.graph.terms.name(x), value))
            .collect();
        facts.sort();
        facts
    }

    fn value(&self, facts: &[Fact<'g>]) -> State {
        let constant = |fact: &Fact<'g>| match *fact {
            Fact::Constant(name, value) => Some((self.graph.terms.find_variable(name)?, value)),
            _ => None,
        };
        let mut constants: Vec<_> = facts.iter().filter_map(constant).collect();
        constants.sort();
        (facts != [Fact::Unreached]).then(|| constants.into())
    }

    fn rule(&self, block: BlockId) -> Rule<'g> {
        let terms = &self.graph.terms;
        let value = match self.graph.blocks[block].action {
            Action::Assign(place, value) if place.index.is_none() => {
                Some(print::expression(terms, value))
            }
            _ => None,
        };
        self.graph
            .writes(block)
            .map_or(Rule::Identity, |x| Rule::Update { variable: terms.name(x), value })
    }

    fn kill_and_gen(&self, block: BlockId, incoming: &State) -> [Facts<'g>; 2] {
        let (Some(constants), Some(x)) = (incoming, self.graph.writes(block)) else {
            return Default::default();
        };
        let fact = |value| Fact::Constant(self.graph.terms.name(x), value);
        [lookup(constants, x), self.assigned_value(block, constants)]
            .map(|value| value.map(fact).into_iter().collect())
    }
}
