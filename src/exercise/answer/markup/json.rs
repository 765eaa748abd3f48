//! The JSON that `run` and `trace` print, and that a student's own program may.

use serde_json::Value;

use crate::analysis;

/// The names of the entry and of the exit.
const SIDES: [[&str; 2]; 2] = [["entry", "in"], ["exit", "out"]];

/// `None` unless the text is an object with `blocks`, or that array alone.
pub fn plain(text: &str) -> Option<String> {
    let result: Value = serde_json::from_str(text).ok()?;
    let blocks = result.as_array().or(result["blocks"].as_array())?;
    if !blocks.iter().all(Value::is_object) {
        return None;
    }
    // The name of a file says nothing of which analysis it holds.
    let analysis = result["analysis"].as_str().filter(|flag| analysis::find(flag).is_some());
    let analysis = analysis.unwrap_or_default();
    let last_step = result["steps"].as_array().and_then(|steps| steps.last());

    let mut table = working(blocks, &result["steps"]);
    table += &format!("label\tblock\t{analysis} entry\t{analysis} exit\n");
    for block in blocks {
        let title = title(block);
        let text = block.get("text").map(bare).unwrap_or_default();
        let [entry, exit] = SIDES.map(|[side, other_name]| match last_step {
            Some(step) => set(&step[side][&title]),
            None => set(block.get(side).unwrap_or(&block[other_name])),
        });
        table += &format!("{title}\t{text}\t{entry}\t{exit}\n");
    }
    Some(table)
}

fn title(block: &Value) -> String {
    let mut title = bare(block.get("name").unwrap_or(&block["label"]));
    if block["context"].as_array().is_some_and(|calls| !calls.is_empty()) {
        title += &block["context"].to_string();
    }
    title
}

/// The rules, the equations and the steps of a trace, as lines and a table.
fn working(blocks: &[Value], steps: &Value) -> String {
    const MOST_CELLS: usize = 100_000;
    let Some(steps) = steps.as_array().filter(|steps| steps.len() * blocks.len() <= MOST_CELLS)
    else {
        return String::new();
    };
    let mut text = String::from("label\tgen\tkill\ttransfer function\n");
    let mut equations = String::new();
    for block in blocks {
        let [generate, kill, transfer] = ["gen", "kill", "transfer"].map(|key| set(&block[key]));
        text += &format!("{}\t{generate}\t{kill}\t{transfer}\n", title(block));
        for [side, _] in SIDES {
            equations += &format!("{}\n", set(&block["equations"][side]));
        }
    }
    text += &format!("{equations}step\tlabel\tentry\texit\n");
    for (number, step) in steps.iter().enumerate() {
        let visited = step.get("label").filter(|visited| !visited.is_null()).map(bare);
        for title in blocks.iter().map(title) {
            if visited.as_ref().is_none_or(|visited| *visited == title) {
                let [entry, exit] = SIDES.map(|[side, _]| set(&step[side][&title]));
                text += &format!("{number}\t{title}\t{entry}\t{exit}\n");
            }
        }
    }
    text
}

/// A list of facts, a map from variables to their values, or a set in writing.
fn set(value: &Value) -> String {
    let facts: Vec<String> = match value {
        Value::Array(facts) => facts.iter().map(fact).collect(),
        Value::Object(values) => {
            let known = values.iter().filter(|(_, value)| !value.is_null());
            known.map(|(name, value)| on_one_line(&format!("{name}={}", bare(value)))).collect()
        }
        Value::String(text) => return on_one_line(text),
        _ => return String::new(),
    };
    format!("{{{}}}", facts.join(", "))
}

/// `["x", 4]` is the pair `(x,4)`, and `["x", null]` is `(x,?)`.
fn fact(value: &Value) -> String {
    match value.as_array().map(Vec::as_slice) {
        Some([variable, Value::Null]) => format!("({},?)", bare(variable)),
        Some([variable, label]) => format!("({},{})", bare(variable), bare(label)),
        _ => bare(value),
    }
}

/// A value without the quotes of a string.
fn bare(value: &Value) -> String {
    on_one_line(&value.as_str().map_or_else(|| value.to_string(), String::from))
}

fn on_one_line(text: &str) -> String {
    text.replace(['\t', '\n', '\r'], " ")
}
