//! Points, sets and numbers in few bytes, which keeps a page small enough to mail.

use std::cell::RefCell;

use hashbrown::HashMap;

use crate::dataflow::Point;
use crate::framework::{Fact, Facts};

/// Writes a number in base 26. Only its last letter is in lower case, so no separator is needed.
pub fn push_letters(text: &mut String, number: usize) {
    let start = text.len();
    text.push(char::from(b'a' + (number % 26) as u8));
    let mut rest = number / 26;
    while rest > 0 {
        text.insert(start, char::from(b'A' + (rest % 26) as u8));
        rest /= 26;
    }
}

/// A point by number: twice the block's index, plus one for the exit.
pub fn cell(point: Point) -> usize {
    2 * point.block.index() + point.side as usize
}

/// Numbers the distinct sets of an analysis, since the same few come again and again.
pub struct Sets<'g> {
    /// Sorted.
    pub facts: Facts<'g>,
    indices: HashMap<Fact<'g>, i32>,
    numbers: RefCell<HashMap<Vec<i32>, usize>>,
}

impl<'g> Sets<'g> {
    pub fn over(facts: Facts<'g>) -> Self {
        let indices = facts.iter().cloned().zip(0..).collect();
        Sets { facts, indices, numbers: RefCell::default() }
    }

    pub fn number(&self, set: &[Fact<'_>]) -> usize {
        let mut facts = Vec::with_capacity(set.len());
        facts.extend(set.iter().filter_map(|fact| self.indices.get(fact).copied()));
        let mut packed = Vec::new();
        for run in facts.chunk_by(|a, b| a + 1 == *b) {
            match *run {
                [first, .., last] => packed.extend([first, -last]),
                _ => packed.extend(run),
            }
        }
        let mut numbers = self.numbers.borrow_mut();
        let next = numbers.len();
        *numbers.entry(packed).or_insert(next)
    }

    /// Each set as its facts' indices, where `3, -7` stands for 3 to 7.
    pub fn packed(self) -> Vec<Vec<i32>> {
        let mut numbered: Vec<_> = self.numbers.into_inner().into_iter().collect();
        numbered.sort_by_key(|&(_, number)| number);
        numbered.into_iter().map(|(set, _)| set).collect()
    }
}
