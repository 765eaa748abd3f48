//! What an analysis says about a point, in the form that people read.

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

use super::listing::{Listing, Spelling};
use crate::cfg::Label;
use crate::textbook::NamedDefinition;

/// One thing that holds at a point. Facts sort by name first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fact<'g> {
    /// `x`.
    Variable(&'g str),
    /// `(x,4)`, or with `None` `(x,?)`.
    Definition(&'g str, Option<Label>),
    /// A definition or a basic block by its name, such as `d4` or `B2`. No analysis makes these.
    #[doc(hidden)]
    Named(Rc<NamedDefinition>),
    /// `4`: a block.
    Label(Label),
    /// An expression such as `a + b`, or any other text.
    Text(Rc<str>),
    /// `x=3`: a variable and what is known of its value.
    Value(&'g str, Rc<str>),
    /// `⊥`: no path has arrived. It stands alone, and programs that read the result see no fact.
    Unreached,
}

/// The kind of [`Fact`] that an analysis has. It says how to read what a student writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// [`Fact::Variable`].
    Variable,
    /// [`Fact::Definition`].
    Definition,
    /// [`Fact::Label`].
    Label,
    /// [`Fact::Text`] of an expression, which may be written with other spaces and parentheses.
    Expression,
    /// [`Fact::Text`] of anything else, which may be written with other spaces.
    Text,
    /// [`Fact::Value`], which may also be written `x ↦ 3` or `(x,3)`.
    Value,
    /// [`Fact::copy`], which may also be written `x = y` or `(x,y)`.
    Copy,
}

/// Sorted, and without repeats.
pub type Facts<'g> = Vec<Fact<'g>>;

impl fmt::Display for Fact<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fact::Variable(name) => f.write_str(name),
            Fact::Definition(name, Some(label)) => write!(f, "({name},{label})"),
            Fact::Definition(name, None) => write!(f, "({name},?)"),
            Fact::Named(definition) => f.write_str(&definition.name),
            Fact::Label(label) => write!(f, "{label}"),
            Fact::Text(text) => f.write_str(text),
            Fact::Value(name, value) => write!(f, "{name}={value}"),
            Fact::Unreached => f.write_str(UNREACHED),
        }
    }
}

impl<'g> Fact<'g> {
    /// The fact `name=value`.
    pub fn value(name: &'g str, value: impl fmt::Display) -> Fact<'g> {
        Fact::Value(name, value.to_string().into())
    }

    /// The fact `target := source`.
    pub fn copy(target: &str, source: &str) -> Fact<'g> {
        Fact::Text(format!("{target} := {source}").into())
    }

    /// The variable and the label of a definition, however it is written.
    pub(crate) fn definition(&self) -> Option<(&str, Option<Label>)> {
        match self {
            Fact::Definition(variable, label) => Some((variable, *label)),
            Fact::Named(definition) => Some((&definition.variable, Some(definition.label))),
            _ => None,
        }
    }

    /// The facts for a program to read, which leaves out ⊥.
    pub(crate) fn proper<'a>(facts: &'a [Fact<'g>]) -> &'a [Fact<'g>] {
        if facts == [Fact::Unreached] { &[] } else { facts }
    }

    /// The facts of one sorted list that another lacks.
    pub(crate) fn difference(facts: &[Fact<'g>], without: &[Fact<'g>]) -> Facts<'g> {
        facts.iter().filter(|fact| without.binary_search(fact).is_err()).cloned().collect()
    }

    /// The facts that two sorted lists share.
    pub(crate) fn intersection(one: &[Fact<'g>], other: &[Fact<'g>]) -> Facts<'g> {
        one.iter().filter(|fact| other.binary_search(fact).is_ok()).cloned().collect()
    }

    /// The facts of either sorted list, sorted.
    pub(crate) fn union(one: &[Fact<'g>], other: &[Fact<'g>]) -> Facts<'g> {
        let mut facts = [one, &Fact::difference(other, one)].concat();
        facts.sort();
        facts
    }

    /// The fact as it is written.
    pub(crate) fn text(&self) -> Cow<'g, str> {
        match self {
            Fact::Variable(name) => Cow::Borrowed(name),
            other => Cow::Owned(other.to_string()),
        }
    }

    /// `{x, y}`, `∅` or `⊥`.
    pub(crate) fn set_notation(facts: &[Fact<'_>]) -> String {
        set_notation(&Listing::of(facts, Spelling::Bare).whole())
    }
}

/// The text of [`Fact::Unreached`].
pub const UNREACHED: &str = "⊥";

/// `{x, y}`, `∅` or `⊥`, from a list of facts.
pub fn set_notation(list: &str) -> String {
    match list {
        "" => "∅".into(),
        UNREACHED => UNREACHED.into(),
        _ => ["{", list, "}"].concat(),
    }
}
