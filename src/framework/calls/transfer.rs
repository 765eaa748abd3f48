//! A transfer function of a bit-vector analysis, kept as a value.
//!
//! It says what holds at a point in terms of the set S that the procedure started with. Such
//! functions can be joined and composed without knowing S, so one pass over a procedure serves all
//! its calls.

use crate::dataflow::{Element, Footprint, Join, Lattice, PowerSet, Set};

type SetOf<L> = Set<<L as PowerSet>::Element>;

#[derive(Clone, PartialEq)]
pub struct Transfer<L: PowerSet> {
    /// What holds whatever S is.
    pub always: SetOf<L>,
    /// What holds if it is in S itself. This includes `always`.
    pub kept: SetOf<L>,
    /// For some facts of S, in order, the other facts that hold because of them. Only guards give
    /// rise to these. No set is empty, or has anything that `always` has.
    pub implied: Vec<(L::Element, SetOf<L>)>,
}

/// When a guard holds.
pub enum Condition<T> {
    Always,
    /// If S has one of these facts.
    IfAny(Set<T>),
}

impl<L: PowerSet> Transfer<L> {
    pub fn constant(set: SetOf<L>) -> Self {
        Transfer { kept: set.clone(), always: set, implied: Vec::new() }
    }

    /// The identity on the facts that S can have.
    pub fn identity(possible: SetOf<L>) -> Self {
        Transfer { always: Set::new(), kept: possible, implied: Vec::new() }
    }

    /// When some fact of a guard holds here.
    #[inline]
    pub fn condition(&self, guard: Option<&SetOf<L>>) -> Condition<L::Element> {
        let Some(guard) = guard.filter(|guard| !guard.intersects(&self.always)) else {
            return Condition::Always;
        };
        let mut sources = guard.clone();
        sources.intersect_with(&self.kept);
        let implying = self.implied.iter().filter(|(_, facts)| facts.intersects(guard));
        sources.union_with(&implying.map(|&(source, _)| source).collect());
        Condition::IfAny(sources)
    }

    #[inline]
    pub fn add(&mut self, condition: Condition<L::Element>, facts: &SetOf<L>) {
        match condition {
            Condition::Always => {
                self.always.union_with(facts);
                self.kept.union_with(facts);
                self.keep_implied(|implied| implied.subtract(facts));
            }
            Condition::IfAny(sources) => {
                sources.iter().for_each(|source| self.imply(source, facts.clone()))
            }
        }
    }

    #[inline]
    pub fn subtract(&mut self, facts: &SetOf<L>) {
        self.always.subtract(facts);
        self.kept.subtract(facts);
        self.keep_implied(|implied| implied.subtract(facts));
    }

    pub fn intersect_with(&mut self, facts: &SetOf<L>) {
        self.always.intersect_with(facts);
        self.kept.intersect_with(facts);
        self.keep_implied(|implied| implied.intersect_with(facts));
    }

    pub fn union_with(&mut self, other: &Self) {
        self.add(Condition::Always, &other.always);
        self.kept.union_with(&other.kept);
        other.implied.iter().for_each(|(source, facts)| self.imply(*source, facts.clone()));
    }

    /// What holds here, if the procedure started with this set.
    #[inline]
    pub fn apply(&self, start: &SetOf<L>) -> SetOf<L> {
        let mut holding = start.clone();
        holding.intersect_with(&self.kept);
        holding.union_with(&self.always);
        let implied = self.implied.iter().filter(|&&(source, _)| start.contains(source));
        implied.for_each(|(_, facts)| holding.union_with(facts));
        holding
    }

    /// The function that applies `first`, and then this one.
    pub fn after(&self, first: &Self) -> Self {
        let mut whole = first.clone();
        whole.intersect_with(&self.kept);
        whole.add(Condition::Always, &self.always);
        for (source, facts) in &self.implied {
            whole.add(first.condition(Some(&Set::from_iter([*source]))), facts);
        }
        whole
    }

    fn imply(&mut self, source: L::Element, mut facts: SetOf<L>) {
        if facts.contains(source) {
            let itself = Set::from_iter([source]);
            self.kept.union_with(&itself);
            facts.subtract(&itself);
        }
        facts.subtract(&self.always);
        match self.implied.binary_search_by_key(&source.number(), |(known, _)| known.number()) {
            Ok(at) => self.implied[at].1.union_with(&facts),
            Err(at) if !facts.is_empty() => self.implied.insert(at, (source, facts)),
            Err(_) => {}
        }
    }

    #[inline]
    fn keep_implied(&mut self, change: impl Fn(&mut SetOf<L>)) {
        if !self.implied.is_empty() {
            self.implied.retain_mut(|(_, facts)| {
                change(facts);
                !facts.is_empty()
            });
        }
    }
}

impl<L: PowerSet> Lattice for Transfer<L> {
    /// Guards do not distribute over ∩, so with that join nothing is ever implied.
    fn join(&mut self, other: &Self) {
        if L::JOIN == Join::Union {
            self.union_with(other);
        } else {
            self.always.intersect_with(&other.always);
            self.kept.intersect_with(&other.kept);
        }
    }

    #[inline]
    fn footprint(&self) -> Footprint {
        self.always.footprint().and(self.kept.footprint()).and(Footprint::of_list(&self.implied))
    }
}
