//! What a column's heading means.

use crate::analysis::AnalysisKind;
use crate::dataflow::Side;

const LABELS: &[&str] =
    &["label", "labels", "lab", "l", "ℓ", "n", "no", "nr", "number", "node", "point", "line"];
const ENTRIES: &[&str] = &["in", "entry", "before"];
const EXITS: &[&str] = &["out", "exit", "after"];

/// Words that may stand before or after those for entry and exit.
const FILLERS: &[&str] = &["live", "variables", "vars", "sets", "set", "at", "on"];

pub fn is_label(heading: &str) -> bool {
    LABELS.contains(&letters(heading).as_str()) || heading.contains('#')
}

/// The side for `in`, `Entry`, `LV_out(l)` or `live-in`, and the analysis if it names one.
pub fn side(heading: &str) -> Option<(Side, Option<AnalysisKind>)> {
    let letters = letters(heading);
    let named = AnalysisKind::ALL.iter().copied().find(|kind| letters.starts_with(kind.flag()));
    let mut word = &letters[named.map_or(0, |kind| kind.flag().len())..];
    while let Some(shorter) =
        FILLERS.iter().find_map(|filler| word.strip_prefix(filler).or(word.strip_suffix(filler)))
    {
        word = shorter;
    }
    let sides = [(Side::Entry, ENTRIES), (Side::Exit, EXITS)];
    sides.into_iter().find(|(_, words)| words.contains(&word)).map(|(side, _)| (side, named))
}

/// The letters and digits before any bracket, in lower case.
fn letters(heading: &str) -> String {
    let before_bracket = heading.split(['(', '[']).next().unwrap_or_default();
    before_bracket
        .chars()
        .filter(|c| c.is_alphanumeric())
        .take(64)
        .flat_map(char::to_lowercase)
        .collect()
}
