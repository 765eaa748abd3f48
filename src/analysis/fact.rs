//! What an analysis says about a point, in the form that people read.

use std::fmt::{self, Write};
use std::rc::Rc;

use crate::cfg::Label;

/// Facts sort by name first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fact<'g> {
    Variable(&'g str),
    /// The variable may hold the value from this label, or with `None` the one it started with.
    Definition(&'g str, Option<Label>),
    Expression(Rc<str>),
    Constant(&'g str, i64),
    /// ⊥ of constant propagation: no path has arrived. It stands alone, and programs see no fact.
    Unreached,
}

/// Sorted, and without repeats.
pub type Facts<'g> = Vec<Fact<'g>>;

impl fmt::Display for Fact<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fact::Variable(name) => f.write_str(name),
            Fact::Definition(name, Some(label)) => write!(f, "({name},{label})"),
            Fact::Definition(name, None) => write!(f, "({name},?)"),
            Fact::Expression(text) => f.write_str(text),
            Fact::Constant(name, value) => write!(f, "{name}={value}"),
            Fact::Unreached => f.write_str("⊥"),
        }
    }
}

impl<'g> Fact<'g> {
    /// The facts for a program to read, which leaves out ⊥.
    pub fn proper<'a>(facts: &'a [Fact<'g>]) -> &'a [Fact<'g>] {
        if facts == [Fact::Unreached] { &[] } else { facts }
    }

    /// The facts of one sorted list that another lacks.
    pub fn difference(facts: &[Fact<'g>], without: &[Fact<'g>]) -> Facts<'g> {
        facts.iter().filter(|fact| without.binary_search(fact).is_err()).cloned().collect()
    }

    /// `{x, y}`, `∅` or `⊥`.
    pub fn set_notation(facts: &[Fact<'_>]) -> String {
        match facts {
            [] => "∅".into(),
            [Fact::Unreached] => "⊥".into(),
            [first, rest @ ..] => {
                let mut text = format!("{{{first}");
                for fact in rest {
                    text += ", ";
                    fact.push_to(&mut text);
                }
                text + "}"
            }
        }
    }

    /// Like `write!`, but quicker for the millions of names in a large table.
    pub fn push_to(&self, text: &mut String) {
        match self {
            Fact::Variable(name) => text.push_str(name),
            other => _ = write!(text, "{other}"),
        }
    }
}
