//! The value of one setting. Each error says what to write.

use serde_json::Value;

use crate::base::Choice;
use crate::exercise::answer::comma_separated;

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
