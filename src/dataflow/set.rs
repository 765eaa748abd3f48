//! A set of small numbers that is one machine word when it can be, and sparse when it cannot.
//!
//! A dense bit set at each point would take blocks × facts bits. Here the first 64 facts are bits
//! of a word, and the rest are a sorted list of the non-empty words, which copies share.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use super::Footprint;

const BITS: usize = u64::BITS as usize;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Set {
    first_word: u64,
    /// Never an empty list, and no word in it is zero, so equal sets are equal values.
    later_words: Option<Arc<[Word]>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Word {
    index: usize,
    bits: u64,
}

impl Set {
    pub fn range(Range { start, end }: Range<usize>) -> Set {
        let below = |limit: usize, index: usize| match limit.saturating_sub(index * BITS) {
            BITS.. => u64::MAX,
            count => (1 << count) - 1,
        };
        let word = |index| Word { index, bits: below(end, index) & !below(start, index) };
        let later =
            ((start / BITS).max(1)..end.div_ceil(BITS)).map(word).filter(|word| word.bits != 0);
        Set { first_word: word(0).bits, later_words: shared(later.collect()) }
    }

    pub fn is_empty(&self) -> bool {
        self.first_word == 0 && self.later_words.is_none()
    }

    #[inline]
    pub fn contains(&self, element: usize) -> bool {
        let bits = match element / BITS {
            0 => self.first_word,
            index => find(self.later(), index),
        };
        bits >> (element % BITS) & 1 == 1
    }

    /// The elements, smallest first.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let first = Word { index: 0, bits: self.first_word };
        std::iter::once(first).chain(self.later().iter().copied()).flat_map(
            |Word { index, mut bits }| {
                std::iter::from_fn(move || {
                    let lowest = (bits != 0).then(|| index * BITS + bits.trailing_zeros() as usize);
                    bits &= bits.wrapping_sub(1);
                    lowest
                })
            },
        )
    }

    #[inline]
    pub fn union_with(&mut self, other: &Set) {
        self.first_word |= other.first_word;
        if other.later_words.is_some() {
            self.combine_later(other, |a, b| a | b);
        }
    }

    #[inline]
    pub fn intersect_with(&mut self, other: &Set) {
        self.first_word &= other.first_word;
        if self.later_words.is_some() {
            self.combine_later(other, |a, b| a & b);
        }
    }

    #[inline]
    pub fn subtract(&mut self, other: &Set) {
        self.first_word &= !other.first_word;
        if self.later_words.is_some() && other.later_words.is_some() {
            self.combine_later(other, |a, b| a & !b);
        }
    }

    fn later(&self) -> &[Word] {
        self.later_words.as_deref().unwrap_or_default()
    }

    /// Merges the two lists. A result that equals an operand shares its memory.
    fn combine_later(&mut self, other: &Set, combine: impl Fn(u64, u64) -> u64) {
        let (mut mine, mut theirs) = (self.later(), other.later());
        let mut result = Vec::with_capacity(mine.len() + theirs.len());
        while !mine.is_empty() || !theirs.is_empty() {
            let next = |words: &[Word]| words.first().map_or(usize::MAX, |word| word.index);
            let take = |words: &mut &[Word]| words.split_off_first().map_or(0, |word| word.bits);
            let (index, bits) = match next(mine).cmp(&next(theirs)) {
                Ordering::Less => (next(mine), combine(take(&mut mine), 0)),
                Ordering::Greater => (next(theirs), combine(0, take(&mut theirs))),
                Ordering::Equal => (next(mine), combine(take(&mut mine), take(&mut theirs))),
            };
            if bits != 0 {
                result.push(Word { index, bits });
            }
        }
        if result != self.later() {
            self.later_words =
                if result == other.later() { other.later_words.clone() } else { shared(result) };
        }
    }
}

fn find(words: &[Word], index: usize) -> u64 {
    words.binary_search_by_key(&index, |word| word.index).map_or(0, |at| words[at].bits)
}

fn shared(words: Vec<Word>) -> Option<Arc<[Word]>> {
    (!words.is_empty()).then(|| words.into())
}

impl FromIterator<usize> for Set {
    #[inline]
    fn from_iter<I: IntoIterator<Item = usize>>(elements: I) -> Set {
        let (mut first_word, mut later) = (0, Vec::new());
        for element in elements {
            match (element / BITS, 1 << (element % BITS)) {
                (0, bits) => first_word |= bits,
                (index, bits) => later.push(Word { index, bits }),
            }
        }
        Set { first_word, later_words: if later.is_empty() { None } else { merged(later) } }
    }
}

fn merged(mut words: Vec<Word>) -> Option<Arc<[Word]>> {
    words.sort_unstable_by_key(|word| word.index);
    words.dedup_by(|later, earlier| {
        let is_same_word = later.index == earlier.index;
        if is_same_word {
            earlier.bits |= later.bits;
        }
        is_same_word
    });
    shared(words)
}

impl Footprint for Set {
    #[inline]
    fn heap_bytes(&self) -> usize {
        self.later_words.heap_bytes()
    }

    #[inline]
    fn is_shared(&self) -> bool {
        self.later_words.is_shared()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_goes_by_the_words_in_use_and_is_shared() {
        let sparse = Set::from_iter([3, 1_000, 1_001, 1_000_000]);
        assert_eq!((sparse.heap_bytes(), sparse.is_shared()), (2 * size_of::<Word>(), false));
        let mut union = Set::from_iter([5, 1_000]);
        union.union_with(&sparse);
        assert!(union.is_shared() && sparse.is_shared());
    }
}
