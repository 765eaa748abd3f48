//! Bit-vector frameworks: a value is a set of facts, and a block kills some and generates others.

use std::cell::OnceCell;

use super::calls::Masks;
use super::listing::{Listing, Spelling};
use super::notation::Written;
use super::{
    Analysis, BlockId, Direction, Element, Fact, Form, Lattice, Name, Notation, PowerSet, Rule, Set,
};
use crate::dataflow::Join;

/// An analysis whose transfer functions are `(S − kill(n)) ∪ gen(n)`.
///
/// Such functions are monotone, and a program has finitely many facts, so the iteration ends.
pub trait GenKill<'g> {
    /// [`May`](super::May) or [`Must`](super::Must), of what the sets hold.
    type Lattice: PowerSet;

    /// What the analysis is called.
    const NAME: Name;

    /// The kind of its facts.
    const FORM: Form;

    /// Whether facts travel along the edges or against them.
    const DIRECTION: Direction;

    /// Everything that a set can hold. The other methods must give subsets of this.
    fn universe(&self) -> SetOf<Self::Lattice>;

    /// What holds where the analysis begins: at the start, or after a final block.
    fn extremal(&self) -> SetOf<Self::Lattice>;

    /// What no longer holds once a block is passed.
    fn kill(&self, block: BlockId) -> SetOf<Self::Lattice>;

    /// What holds once a block is passed: the textbook's gen, which is a keyword in Rust.
    fn generate(&self, block: BlockId) -> SetOf<Self::Lattice>;

    /// If this gives a set, the block generates only when some element of it arrives.
    fn guard(&self, _block: BlockId) -> Option<SetOf<Self::Lattice>> {
        None
    }

    /// An element as people write it.
    fn fact(&self, element: <Self::Lattice as PowerSet>::Element) -> Fact<'g>;
}

pub(super) type SetOf<L> = Set<<L as PowerSet>::Element>;

/// Makes an [`Analysis`] with a [`Notation`] of a [`GenKill`].
#[derive(Debug)]
pub struct BitVector<'g, G> {
    pub(super) rules: G,
    /// Made at the first call. The numbers are those of the facts.
    pub(super) masks: OnceCell<Masks>,
    /// Made when facts are first shown, which solving alone never needs.
    dictionary: OnceCell<Dictionary<'g>>,
}

/// The universe in the order of its facts. Sorting by place here is far quicker than by text.
#[derive(Debug)]
struct Dictionary<'g> {
    /// Each fact with its element's number.
    entries: Vec<(Fact<'g>, u32)>,
    /// The place in `entries` of each number.
    places: Vec<Option<u32>>,
    listing: OnceCell<Option<Listing>>,
}

impl<'g, G: GenKill<'g>> BitVector<'g, G> {
    /// The analysis that these rules define.
    pub fn new(rules: G) -> Self {
        BitVector { rules, masks: OnceCell::new(), dictionary: OnceCell::new() }
    }

    fn dictionary(&self) -> &Dictionary<'g> {
        self.dictionary.get_or_init(|| {
            let universe = self.rules.universe();
            let entry = |element| (self.rules.fact(element), Element::number(element) as u32);
            let mut entries: Vec<_> = universe.iter().map(entry).collect();
            let mut places = vec![None; entries.last().map_or(0, |last| last.1 as usize + 1)];
            entries.sort();
            entries
                .iter()
                .zip(0..)
                .for_each(|(entry, place)| places[entry.1 as usize] = Some(place));
            Dictionary { entries, places, listing: OnceCell::new() }
        })
    }

    pub(super) fn facts_of(&self, set: &SetOf<G::Lattice>) -> Vec<Fact<'g>> {
        let Dictionary { entries, places, .. } = self.dictionary();
        let mut found = Vec::with_capacity(set.len());
        set.iter()
            .for_each(|element| found.extend(places.get(element.number()).copied().flatten()));
        found.sort_unstable();
        found.into_iter().map(|place| entries[place as usize].0.clone()).collect()
    }
}

impl<'g, G: GenKill<'g>> Analysis for BitVector<'g, G> {
    type Value = G::Lattice;

    fn direction(&self) -> Direction {
        G::DIRECTION
    }

    fn bottom(&self) -> G::Lattice {
        let is_must = G::Lattice::JOIN == Join::Intersection;
        if is_must { self.rules.universe().into() } else { Set::new().into() }
    }

    fn extremal(&self) -> G::Lattice {
        self.rules.extremal().into()
    }

    /// Kill comes first, so that `x := x + 1` leaves `x` live.
    #[inline(always)]
    fn transfer(&self, block: BlockId, value: &mut G::Lattice) {
        let set = value.as_mut();
        let generates = self.rules.guard(block).is_none_or(|guard| guard.intersects(set));
        set.subtract(&self.rules.kill(block));
        if generates {
            set.union_with(&self.rules.generate(block));
        }
    }
}

impl<'g, G: GenKill<'g>> Notation<'g> for BitVector<'g, G> {
    const NAME: Name = G::NAME;
    const FORM: Form = G::FORM;

    fn facts(&self, value: &G::Lattice) -> Vec<Fact<'g>> {
        self.facts_of(value.set())
    }

    fn value(&self, facts: &[Fact<'g>]) -> G::Lattice {
        let entries = &self.dictionary().entries;
        // Where one variable hides another, two elements are the same fact.
        let first = |fact: &Fact<'g>| entries.partition_point(|entry| entry.0 < *fact);
        let equal_to =
            |fact| entries[first(fact)..].iter().take_while(move |entry| &entry.0 == fact);
        facts
            .iter()
            .flat_map(equal_to)
            .map(|entry| Element::from_number(entry.1 as usize))
            .collect::<Set<_>>()
            .into()
    }

    fn push_facts(&self, value: &G::Lattice, spelling: Spelling, text: &mut String) -> Option<()> {
        let Dictionary { entries, places, listing } = self.dictionary();
        // Equal facts would be listed twice.
        let are_distinct = || entries.is_sorted_by(|one, next| one.0 < next.0);
        let listing = listing
            .get_or_init(|| Listing::for_facts(entries.len()).filter(|_| are_distinct()))
            .as_ref()?;
        listing.push(value.set().cast(), places, |place| entries[place].0.clone(), spelling, text);
        Some(())
    }

    fn kill_count(&self, block: BlockId) -> usize {
        self.rules.kill(block).len()
    }

    fn rule(&self, block: BlockId) -> Rule<'g> {
        let guard = self.rules.guard(block);
        let never_generates = guard.as_ref().is_some_and(Set::is_empty);
        let generate = if never_generates { Set::new() } else { self.rules.generate(block) };
        Rule(Written::GenKill {
            kill: self.facts_of(&self.rules.kill(block)),
            generate: self.facts_of(&generate),
            guards: guard.map(|guard| self.facts_of(&guard)).unwrap_or_default(),
        })
    }
}
