//! Sets that are written as bit vectors, and the legend that an answer may have for them.

use super::Cell;
use crate::framework::{LEGEND_WORD, Legend};

/// What stands between the brackets of a line such as `bits = (d1, d2, d3)`.
pub fn legend_in(answer: &str) -> Option<&str> {
    let start = format!("{LEGEND_WORD} = (");
    let at = answer.find(&start)?;
    let before_on_line = answer[..at].rsplit(['\n', '\r']).next().unwrap_or_default();
    if before_on_line.contains(char::is_alphanumeric) {
        return None;
    }
    let inside = &answer[at + start.len()..];
    let mut depth = 1;
    for (at, c) in inside.char_indices() {
        depth += i64::from(c == '(') - i64::from(c == ')');
        if depth == 0 {
            return Some(&inside[..at]);
        }
    }
    None
}

/// The ones and zeros that a cell ends in, after any working. `None` if it has anything else.
pub fn digits(cell: &str) -> Option<String> {
    let last_stage = cell.rsplit("->").next()?.rsplit(['=', '→']).next()?;
    let is_filler = |c: char| c.is_whitespace() || "{}[]()<>⟨⟩,|*.✓".contains(c);
    let digits: String = last_stage.chars().filter(|&c| !is_filler(c)).collect();
    let are_bits = !digits.is_empty() && digits.chars().all(|c| c == '0' || c == '1');
    if are_bits { Some(digits) } else { None }
}

/// A spreadsheet drops the zeros at the start of a number, so a vector that is too short is read as
/// if that had happened. If it is then wrong, a person must look at it.
pub fn cell<'g>(digits: &str, legend: &Legend<'g>) -> Option<Cell<'g>> {
    let is_whole = digits.len() == legend.facts.len() || digits == "0";
    let may_be_cut = digits.len() < legend.facts.len() && digits.starts_with('1');
    if !is_whole && !may_be_cut {
        return None;
    }
    let unclear = if is_whole { None } else { Some(digits.into()) };
    Some(Cell { facts: Some(legend.set(digits)), unclear, ..Cell::default() })
}
