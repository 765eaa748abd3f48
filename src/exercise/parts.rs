//! The parts that an exercise can ask for, and what each is worth.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::Sum;

use serde::{Serialize, Serializer};

use crate::base::Choice;
use crate::framework::method::Method;

/// In the order in which a student works them out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    Flow,
    GenKill,
    Equations,
    Iterations,
    Sets,
}

impl Choice for Part {
    const WORDS: &[(&str, Self)] = &[
        ("flow", Self::Flow),
        ("genkill", Self::GenKill),
        ("equations", Self::Equations),
        ("iterations", Self::Iterations),
        ("sets", Self::Sets),
    ];
}

impl Part {
    /// Its word after `--ask`, and in JSON.
    pub fn flag(self) -> &'static str {
        Part::WORDS[self as usize].0
    }

    /// Its name in a sentence.
    pub fn noun(self) -> &'static str {
        match self {
            Part::Flow => "the flow",
            Part::GenKill => "gen and kill",
            Part::Equations => "the equations",
            Part::Iterations => "the iterations",
            Part::Sets => "the final sets",
        }
    }
}

#[derive(Clone)]
pub struct Asked {
    /// Each part with its weight. A part without one has a mark for each of its cells.
    pub parts: BTreeMap<Part, Option<Credit>>,
    /// How the iterations must go. With `None`, any of the usual ways will do.
    pub method: Option<Method>,
}

impl Default for Asked {
    fn default() -> Asked {
        Asked { parts: BTreeMap::from([(Part::Sets, None)]), method: None }
    }
}

impl Asked {
    pub fn has(&self, part: Part) -> bool {
        self.parts.contains_key(&part)
    }

    /// Whether anything is asked that leads up to the final sets.
    pub fn has_working(&self) -> bool {
        self.parts.keys().any(|&part| part != Part::Sets)
    }

    /// What a part with this many cells is worth.
    pub fn worth(&self, part: Part, cells: usize) -> Credit {
        self.parts.get(&part).copied().flatten().unwrap_or(Credit::whole(cells))
    }
}

/// A number of marks, in hundredths. A weighed part earns a share of its marks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Credit(u64);

impl Credit {
    pub fn whole(marks: usize) -> Credit {
        Credit(100 * marks as u64)
    }

    /// `4` or `2.5`. `None` unless it is between 0 and 1,000.
    pub fn parse(text: &str) -> Option<Credit> {
        let marks: f64 = text.trim().parse().ok()?;
        (0.0..=1000.0).contains(&marks).then(|| Credit((100.0 * marks).round() as u64))
    }

    /// It is rounded down, so that a mistake always shows.
    pub fn share(self, earned: usize, cells: usize) -> Credit {
        if cells == 0 { self } else { Credit(self.0 * earned as u64 / cells as u64) }
    }

    pub fn as_number(self) -> f64 {
        self.0 as f64 / 100.0
    }

    /// `1 mark` or `2.5 marks`.
    pub fn in_words(self) -> String {
        if self == Credit::whole(1) { "1 mark".into() } else { format!("{self} marks") }
    }
}

impl Sum for Credit {
    fn sum<I: Iterator<Item = Credit>>(credits: I) -> Credit {
        Credit(credits.map(|credit| credit.0).sum())
    }
}

impl fmt::Display for Credit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_number().fmt(f)
    }
}

/// A whole number of marks is an integer in JSON.
impl Serialize for Credit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_multiple_of(100) {
            serializer.serialize_u64(self.0 / 100)
        } else {
            serializer.serialize_f64(self.as_number())
        }
    }
}
