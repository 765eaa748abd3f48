//! The way from the numbers that a set holds to the facts that people read, and back.

use std::cell::OnceCell;

use super::listing::{Listing, Spelling};
use super::{Fact, Set};

#[derive(Debug)]
pub struct Dictionary<'g> {
    /// Sorted, and without repeats. A fact's *rank* is its place here.
    facts: Vec<Fact<'g>>,
    /// All the facts, in each spelling. A large table writes the same few again and again.
    listings: [OnceCell<Listing>; 2],
    rank_of_number: Vec<Option<u32>>,
    /// Each rank with its number, sorted. Where one variable hides another, a rank has two.
    numbers: Vec<(u32, u32)>,
}

impl<'g> Dictionary<'g> {
    /// Takes each fact with its number.
    pub fn new(universe: impl Iterator<Item = (Fact<'g>, usize)>) -> Self {
        let mut entries: Vec<(Fact<'g>, usize)> = universe.collect();
        entries.sort_unstable();
        let count = entries.iter().map(|&(_, number)| number + 1).max().unwrap_or(0);
        let mut rank_of_number = vec![None; count];
        let mut numbers = Vec::with_capacity(entries.len());
        let mut facts = Vec::with_capacity(entries.len());
        for (fact, number) in entries {
            if facts.last() != Some(&fact) {
                facts.push(fact);
            }
            let rank = facts.len() as u32 - 1;
            rank_of_number[number] = Some(rank);
            numbers.push((rank, number as u32));
        }
        Dictionary { facts, listings: Default::default(), rank_of_number, numbers }
    }

    /// The facts of a set, sorted.
    pub fn facts(&self, set: &Set<usize>) -> Vec<Fact<'g>> {
        let ranks = self.ranks(set);
        let mut facts = Vec::with_capacity(ranks.len());
        facts.extend(ranks.iter().map(|rank| self.facts[rank].clone()));
        facts
    }

    /// Those same facts, in writing.
    pub fn list(&self, set: &Set<usize>, spelling: Spelling) -> String {
        let all =
            self.listings[spelling as usize].get_or_init(|| Listing::of(&self.facts, spelling));
        all.select(&self.ranks(set))
    }

    /// The numbers that stand for a fact. There are none if it is no fact of this program.
    pub fn numbers(&self, fact: &Fact<'g>) -> Vec<usize> {
        let Ok(rank) = self.facts.binary_search(fact) else { return Vec::new() };
        let first = self.numbers.partition_point(|&(other, _)| (other as usize) < rank);
        let pairs = self.numbers[first..].iter().take_while(|&&(other, _)| other as usize == rank);
        pairs.map(|&(_, number)| number as usize).collect()
    }

    /// A set gives its elements in order, so the set of the ranks sorts the facts.
    fn ranks(&self, set: &Set<usize>) -> Set<usize> {
        let ranks = set.iter().filter_map(|number| *self.rank_of_number.get(number)?);
        ranks.map(|rank| rank as usize).collect()
    }
}
