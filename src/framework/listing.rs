//! Sets as text, without a list of facts on the way. A large table has millions of facts.

use std::cell::{OnceCell, RefCell};

use super::{Fact, Set};

/// With more facts than this, sets are sparse, and the texts would seldom be used twice.
const MOST_FACTS: usize = 512;

/// Room for this much at once spares most sets a second allocation.
pub const USUAL_LENGTH: usize = 500;

/// How the facts of a list are written.
#[derive(Clone, Copy, Debug)]
pub enum Spelling {
    /// `x, y`.
    Bare,
    /// `"x","y"`. No fact of a built-in analysis has a character that would need escaping.
    Quoted,
}

impl Spelling {
    pub fn separator(self) -> &'static str {
        match self {
            Spelling::Bare => ", ",
            Spelling::Quoted => ",",
        }
    }

    /// Writes a fact and the separator after it.
    pub fn push(self, fact: &Fact<'_>, text: &mut String) {
        let quote = if matches!(self, Spelling::Quoted) { "\"" } else { "" };
        text.push_str(quote);
        fact.push_to(text);
        text.extend([quote, self.separator()]);
    }
}

/// Takes the sorted facts eight at a time, and keeps the text of each choice among eight.
#[derive(Debug)]
pub struct Listing {
    texts: Vec<[OnceCell<Box<str>>; 2]>,
    /// The last set, and a bit for each of its facts in sorted order. The next set is much the same.
    last: RefCell<(Set<usize>, Vec<u8>)>,
}

impl Listing {
    pub fn for_facts(count: usize) -> Option<Listing> {
        let groups = count.div_ceil(8);
        (count <= MOST_FACTS).then(|| Listing {
            texts: vec![Default::default(); 256 * groups],
            last: RefCell::new((Set::new(), vec![0; groups])),
        })
    }

    /// `places` has the place in sorted order of each element's fact, and `fact_at` the fact there.
    pub fn push<'g>(
        &self,
        set: Set<usize>,
        places: &[Option<u32>],
        fact_at: impl Fn(usize) -> Fact<'g>,
        spelling: Spelling,
        text: &mut String,
    ) {
        let (last, groups) = &mut *self.last.borrow_mut();
        let (mut added, mut removed) = (set.clone(), std::mem::replace(last, set));
        added.subtract(&removed);
        removed.subtract(last);
        added.union_with(&removed);
        added
            .iter()
            .filter_map(|number| *places.get(number)?)
            .for_each(|place| groups[place as usize / 8] ^= 1 << (place % 8));

        for (group, &bits) in groups.iter().enumerate() {
            text.push_str(
                self.texts[256 * group + usize::from(bits)][spelling as usize].get_or_init(|| {
                    let mut own = String::new();
                    (0..8)
                        .filter(|bit| bits >> bit & 1 == 1)
                        .for_each(|bit| spelling.push(&fact_at(8 * group + bit), &mut own));
                    own.into()
                }),
            );
        }
    }
}
