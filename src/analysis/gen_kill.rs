//! Bit-vector frameworks: a value is a set of facts, and a block kills some and generates others.
//!
//! ```text
//! transfer(n, S) = (S − kill(n)) ∪ gen(n)
//! ```

use std::cell::OnceCell;
use std::collections::HashMap;

use super::problem::{Described, Paths, Rule};
use super::{Fact, Facts};
use crate::cfg::BlockId;
use crate::dataflow::{Analysis, Direction, Set};
use crate::syntax::terms::Variable;

/// An analysis whose facts are numbered from 0.
pub trait GenKill<'g> {
    const DIRECTION: Direction;
    const PATHS: Paths;

    fn extremal(&self) -> Set;

    fn kill(&self, block: BlockId) -> Set;

    /// The textbook's gen, which is a keyword in Rust.
    fn generate(&self, block: BlockId) -> Set;

    /// A fact without which the block generates nothing.
    fn guard(&self, _block: BlockId) -> Option<usize> {
        None
    }

    fn fact_count(&self) -> usize;

    /// The facts that the numbers stand for, sorted.
    fn facts(&self, set: &Set) -> Facts<'g>;
}

/// Makes a monotone framework of a [`GenKill`].
pub struct BitVector<'g, G> {
    rules: G,
    numbers: OnceCell<HashMap<Fact<'g>, usize>>,
}

impl<'g, G: GenKill<'g>> BitVector<'g, G> {
    pub fn new(rules: G) -> Self {
        BitVector { rules, numbers: OnceCell::new() }
    }

    #[inline]
    fn generates(&self, block: BlockId, incoming: &Set) -> bool {
        self.rules.guard(block).is_none_or(|guard| incoming.contains(guard))
    }

    fn fact(&self, number: usize) -> Option<Fact<'g>> {
        self.rules.facts(&Set::from_iter([number])).pop()
    }
}

impl<'g, G: GenKill<'g>> Analysis for BitVector<'g, G> {
    type Value = Set;

    fn direction(&self) -> Direction {
        G::DIRECTION
    }

    fn bottom(&self) -> Set {
        match G::PATHS {
            Paths::Some => Set::default(),
            Paths::All => Set::range(0..self.rules.fact_count()),
        }
    }

    fn extremal(&self) -> Set {
        self.rules.extremal()
    }

    #[inline]
    fn join(&self, set: &mut Set, other: &Set) {
        match G::PATHS {
            Paths::Some => set.union_with(other),
            Paths::All => set.intersect_with(other),
        }
    }

    /// Kill comes first, so that `x := x + 1` leaves `x` live.
    #[inline(always)]
    fn transfer(&self, block: BlockId, set: &mut Set) {
        let generates = self.generates(block, set);
        set.subtract(&self.rules.kill(block));
        if generates {
            set.union_with(&self.rules.generate(block));
        }
    }
}

impl<'g, G: GenKill<'g>> Described<'g> for BitVector<'g, G> {
    const PATHS: Option<Paths> = Some(G::PATHS);

    fn facts(&self, set: &Set) -> Facts<'g> {
        self.rules.facts(set)
    }

    fn value(&self, facts: &[Fact<'g>]) -> Set {
        let all =
            || (0..self.rules.fact_count()).filter_map(|number| Some((self.fact(number)?, number)));
        let numbers = self.numbers.get_or_init(|| all().collect());
        facts.iter().filter_map(|fact| numbers.get(fact).copied()).collect()
    }

    fn rule(&self, block: BlockId) -> Rule<'g> {
        let [kill, generate] =
            [self.rules.kill(block), self.rules.generate(block)].map(|set| self.facts(&set));
        Rule::GenKill {
            kill,
            generate,
            guard: self.rules.guard(block).and_then(|guard| self.fact(guard)),
        }
    }

    fn kill_and_gen(&self, block: BlockId, incoming: &Set) -> [Facts<'g>; 2] {
        let generated = if self.generates(block, incoming) {
            self.rules.generate(block)
        } else {
            Set::default()
        };
        [self.facts(&self.rules.kill(block)), self.facts(&generated)]
    }
}

#[inline]
pub fn set_of(variables: impl IntoIterator<Item = Variable>) -> Set {
    variables.into_iter().map(Variable::index).collect()
}

pub fn variables_in(set: &Set) -> impl Iterator<Item = Variable> {
    set.iter().map(Variable::new)
}
