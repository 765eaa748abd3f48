//! The value of one setting. Each error says what to write.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::base::Choice;
use crate::exercise::answer::comma_separated;
use crate::exercise::parts::{Credit, Part};

pub fn switch(value: &Value) -> Result<bool, String> {
    value.as_bool().ok_or("write `true` or `false`, with no quotes".into())
}

pub fn choice<T: Choice>(value: &Value) -> Result<T, String> {
    T::parse(value.as_str().unwrap_or_default())
}

pub fn count(value: &Value) -> Result<usize, String> {
    text(value).parse().map_err(|_| "write a whole number, such as 2".into())
}

/// The value as it would stand after its flag. A list has commas between its items.
pub fn text(value: &Value) -> String {
    let item = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    match value {
        Value::Array(items) => items.iter().map(item).collect::<Vec<_>>().join(","),
        _ => item(value),
    }
}

/// `["x", "y"]` or `"x, y"`, or as a table writes the set.
pub fn names(value: &Value) -> Result<Vec<String>, String> {
    let are_texts = value.as_array().is_some_and(|items| items.iter().all(Value::is_string));
    if !are_texts && !value.is_string() {
        return Err(r#"write a list of names, such as ["x", "y"]"#.into());
    }
    Ok(text(value)
        .replace([',', '{', '}', '∅'], " ")
        .split_whitespace()
        .map(String::from)
        .collect())
}

/// `true` for bit vectors in the usual order, or the facts that come first. `None` for `false`.
pub fn bits(value: &Value) -> Result<Option<Vec<String>>, String> {
    match value {
        Value::Bool(false) => Ok(None),
        Value::Bool(true) => Ok(Some(Vec::new())),
        Value::String(_) | Value::Array(_) => {
            let list = text(value);
            let facts = comma_separated(&list).into_iter().filter(|fact| !fact.is_empty());
            Ok(Some(facts.map(String::from).collect()))
        }
        _ => Err(r#"write `true`, or the facts in their order, such as ["x", "y"]"#.into()),
    }
}

/// `["genkill", "sets"]` or `"genkill,sets"`, or `all`.
pub fn parts(value: &Value) -> Result<Vec<Part>, String> {
    let words = names(value).unwrap_or_default();
    if words == ["all"] {
        return Ok(Part::WORDS.iter().map(|&(_, part)| part).collect());
    }
    let advice = |one_of: String| format!("{one_of}, or several with commas between them");
    if words.is_empty() {
        return Part::parse("").map(|part| vec![part]).map_err(advice);
    }
    words.iter().map(|word| Part::parse(word).map_err(advice)).collect()
}

/// `{ genkill = 4, sets = 6 }` or `"genkill=4,sets=6"`.
pub fn weights(value: &Value) -> Result<BTreeMap<Part, Credit>, String> {
    const ADVICE: &str = "write each part with its marks, from 0 to 1000, as in `genkill=4,sets=6`";
    let list = match value {
        Value::Object(fields) => fields
            .iter()
            .map(|(part, marks)| format!("{part}={marks}"))
            .collect::<Vec<_>>()
            .join(","),
        _ => text(value),
    };
    let mut weights = BTreeMap::new();
    for item in list.split(',') {
        let (word, marks) = item.split_once('=').ok_or(ADVICE)?;
        let part =
            Part::parse(word.trim()).map_err(|one_of| format!("{one_of} before each `=`"))?;
        if weights.insert(part, Credit::parse(marks).ok_or(ADVICE)?).is_some() {
            return Err(format!("give `{}` its marks only once", part.flag()));
        }
    }
    Ok(weights)
}
