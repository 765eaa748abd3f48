//! What a variable holds while a program runs.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;

/// True is 1 and false is 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(Rc<BigInt>),
    /// The elements that have been written, by their indices.
    Array(Rc<BTreeMap<Rc<BigInt>, Rc<BigInt>>>),
}

impl Value {
    /// `3`, `true`, or `[5, 1, 4]` with indices from 0.
    pub fn parse(text: &str) -> Option<Value> {
        let Some(list) = text.trim().strip_prefix('[') else {
            return Some(Value::Number(parse_number(text.trim())?.into()));
        };
        let items = list.strip_suffix(']')?.split([',', ' ']).filter(|item| !item.is_empty());
        let elements = items
            .enumerate()
            .map(|(index, item)| Some((Rc::new(index.into()), parse_number(item)?.into())));
        Some(Value::Array(Rc::new(elements.collect::<Option<_>>()?)))
    }

    /// Writes an element, and says how many were copied to keep another variable's array as it was.
    /// It never fails, because to the analyses writing an element does not read the array.
    pub(super) fn set_element(
        variable: &mut Option<Value>,
        index: Rc<BigInt>,
        element: Rc<BigInt>,
    ) -> usize {
        let mut array = match variable.take() {
            Some(Value::Array(array)) => array,
            _ => Rc::default(),
        };
        let copied = if Rc::strong_count(&array) > 1 { array.len() } else { 0 };
        Rc::make_mut(&mut array).insert(index, element);
        *variable = Some(Value::Array(array));
        copied
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let array = match self {
            Value::Number(number) => return number.fmt(f),
            Value::Array(array) => array,
        };
        let is_list = array.keys().enumerate().all(|(place, index)| **index == place.into());
        let item = |(index, element)| {
            if is_list { format!("{element}") } else { format!("{index}: {element}") }
        };
        write!(f, "[{}]", array.iter().map(item).collect::<Vec<_>>().join(", "))
    }
}

pub(super) fn parse_number(text: &str) -> Option<BigInt> {
    match text {
        "true" => Some(1.into()),
        "false" => Some(0.into()),
        _ => text.parse().ok(),
    }
}

/// A string's text with `\n`, `\t`, `\"` and `\\` resolved.
pub(super) fn unescaped(literal: &str) -> String {
    let mut text = String::new();
    let mut characters = literal.chars();
    while let Some(c) = characters.next() {
        match (c == '\\').then(|| characters.next()).flatten() {
            None => text.push(c),
            Some('n') => text.push('\n'),
            Some('t') => text.push('\t'),
            Some(escaped @ ('"' | '\\')) => text.push(escaped),
            Some(other) => text.extend([c, other]),
        }
    }
    text
}
