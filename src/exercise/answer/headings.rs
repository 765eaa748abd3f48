//! What a heading means.

use unicode_normalization::UnicodeNormalization;

use super::markup::latex;
use super::titles::{RowTitle, Titles};
use crate::analysis::{self, AnalysisKind, Descriptor};
use crate::dataflow::Side;
use crate::framework::Problem;

const LABELS: &[&str] = &[
    "label", "labels", "lab", "l", "ℓ", "n", "no", "nr", "number", "node", "point", "line", "name",
];
const BLOCKS: &[&str] = &["block", "statement", "stmt", "code", "instruction", "program"];
const STEPS: &[&str] = &["step", "pass", "iteration", "iter", "round", "visit"];
const STARTS: &[&str] =
    &["start", "init", "initial", "initially", "initialisation", "initialization"];
const EQUATIONS: &[&str] = &["equation", "equations"];
const TOPICS: &[(Topic, &[&str])] = &[
    (Topic::Gen, &["gen", "egen", "use", "uses"]),
    (Topic::Kill, &["kill", "ekill", "def", "defs"]),
    (Topic::Successors, &["successors", "successor", "succ", "succs"]),
    (Topic::TransferFunction, &["transferfunction", "transfer"]),
];
const ENTRIES: &[&str] = &["in", "entry", "before"];
const EXITS: &[&str] = &["out", "exit", "after"];

/// Words that may stand before or after those for entry and exit.
const FILLERS: &[&str] =
    &["live", "variables", "vars", "sets", "set", "at", "on", "final", "pass", "step", "iteration"];

/// The textbook's signs for the two sides.
pub const CIRCLES: &str = "∘◦○°";
pub const DISCS: &str = "•●∙";

/// The ways to type `⟦` and `⟧`.
const DOUBLE_BRACKETS: [(&str, &str); 4] = [("⟦", "⟧"), ("〚", "〛"), ("[[", "]]"), ("[|", "|]")];

/// What a column or a line of the working says of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Successors,
    Gen,
    Kill,
    TransferFunction,
    Equation(Side),
}

/// A heading for entry or exit sets.
#[derive(Clone, Copy)]
pub struct SideHeading {
    pub side: Side,
    /// The analysis that it names, if that is not the one being marked.
    pub other: Option<&'static Descriptor>,
    /// It is written with `∘` or `•`. Going backward, books differ on which is the entry.
    pub is_sign: bool,
    /// It says that these are the final sets.
    pub is_final: bool,
    /// It is written `⟦n⟧`, as by a book that has only this side.
    pub is_only_side: bool,
}

impl SideHeading {
    fn plain(side: Side) -> SideHeading {
        SideHeading { side, other: None, is_sign: false, is_final: false, is_only_side: false }
    }

    fn only_side(marked: &Problem<'_>) -> SideHeading {
        SideHeading { is_only_side: true, ..SideHeading::plain(marked.direction.outgoing()) }
    }
}

pub fn is_in_double_brackets(text: &str) -> bool {
    double_brackets(text).is_some()
}

/// The `3` of a text that begins with `⟦3⟧`, and what follows.
fn double_brackets(text: &str) -> Option<(&str, &str)> {
    const LONGEST: usize = 200;
    let (open, close) = DOUBLE_BRACKETS.iter().find(|(open, _)| text.starts_with(open))?;
    let rest = &text[open.len()..];
    let mut end = rest[..rest.floor_char_boundary(LONGEST)].find(close)?;
    // The first bracket of `[[x := A[i]]]` that could close it belongs to the element.
    while rest[end..].starts_with("]]]") {
        end += 1;
    }
    let inside = &rest[..end];
    if inside.contains([',', '"']) { None } else { Some((inside, &rest[end + close.len()..])) }
}

pub fn is_label(heading: &str) -> bool {
    LABELS.contains(&letters(heading).as_str())
        || heading.trim() == "#"
        || letters(heading).contains("label")
}

pub fn is_block(heading: &str) -> bool {
    BLOCKS.contains(&letters(heading).as_str())
}

pub fn is_step(heading: &str) -> bool {
    STEPS.contains(&letters(heading).as_str())
}

/// The number of the step that `pass 2`, `2nd iteration` or `start` names. The start is step 0.
pub fn step_number(heading: &str) -> Option<usize> {
    let letters = letters(heading);
    if STARTS.contains(&letters.as_str()) {
        return Some(0);
    }
    let number = STEPS.iter().find_map(|word| {
        let ordinal = || Some(letters.strip_suffix(word)?.trim_end_matches(char::is_alphabetic));
        letters.strip_prefix(word).or_else(ordinal)
    });
    number?.parse().ok()
}

/// The 2 of `in 2`, `OUT[B]²` or `in^{2}`.
pub fn number_at_end(heading: &str) -> Option<usize> {
    let heading: String = heading.trim_end_matches(['`', '*', '$', '}']).nfkc().collect();
    heading[heading.trim_end_matches(|c: char| c.is_ascii_digit()).len()..].parse().ok()
}

pub fn is_of_other_table(heading: &str) -> bool {
    word_topic(heading).is_some() || EQUATIONS.contains(&letters(heading).as_str())
}

/// `gen`, `kill_LV(l)`, `successors`, `LVin(l) =` or `entry equation`.
pub fn topic(heading: &str, marked: &Problem<'_>) -> Option<Topic> {
    let heading = heading.trim_matches(['`', '*', '$', ' ']);
    match heading.strip_suffix('=').or(heading.strip_suffix("equation")) {
        Some(left_side) => Some(Topic::Equation(side(left_side.trim_end(), marked)?.side)),
        None if heading.contains(['=', '{']) && !heading.contains("_{") => None,
        None => word_topic(heading),
    }
}

fn word_topic(heading: &str) -> Option<Topic> {
    let letters = letters(heading);
    let bare = analysis::built_in().iter().find_map(|kind| letters.strip_suffix(&kind.flag));
    let is_it = |words: &[&str]| words.contains(&bare.unwrap_or(&letters));
    TOPICS.iter().find(|(_, words)| is_it(words)).map(|&(topic, _)| topic)
}

/// The `gen(3)`, `use[B2]` or bare `kill` that begins a text, and what follows.
pub fn topic_of_block<'t>(
    text: &'t str,
    titles: &Titles<'_>,
) -> Option<(Topic, Option<RowTitle>, &'t str)> {
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    let (word, rest) = text.split_at(end);
    if let Some(topic) = word_topic(word) {
        return match title_after_name(rest, titles).filter(|_| rest.starts_with(['(', '['])) {
            Some((title, rest)) => Some((topic, Some(title), rest)),
            None => Some((topic, None, rest)),
        };
    }
    // `gen3`, `gen_3` or `useB2`.
    let name = word.trim_end_matches(char::is_numeric).trim_end_matches(['B', '_']);
    let title = titles.read(word[name.len()..].trim_start_matches('_'))?;
    Some((word_topic(name)?, Some(title), rest))
}

/// The `(3)`, `[B2]`, `3` or `(3[9])` that begins a text, and what follows.
fn title_after_name<'t>(text: &'t str, titles: &Titles<'_>) -> Option<(RowTitle, &'t str)> {
    let title = text.trim_start_matches(['(', '[', ' ']);
    let mut rest = title.trim_start_matches(|c: char| c.is_alphanumeric() || "_'".contains(c));
    if text.starts_with(['(', '['])
        && let Some(calls) = rest.strip_prefix('[')
    {
        let after_calls = calls.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
        rest = after_calls.strip_prefix(']').unwrap_or(rest);
    }
    let title = titles.read(&title[..title.len() - rest.len()])?;
    Some((title, rest.strip_prefix([')', ']']).unwrap_or(rest)))
}

/// `in`, `Entry`, `LV_out(l)`, `live-in`, `in 2`, `LV•` or `⟦n⟧`.
pub fn side(heading: &str, marked: &Problem<'_>) -> Option<SideHeading> {
    let heading = if heading.contains('\\') { latex::cell(heading) } else { heading.into() };
    if let Some((_, rest)) = double_brackets(heading.trim_matches(['`', '*', '$']))
        && !rest.contains(['=', '{'])
    {
        return Some(SideHeading::only_side(marked));
    }
    if heading.starts_with("JOIN") && letters(&heading) == "join" && !heading.contains('=') {
        return Some(SideHeading::plain(marked.direction.incoming()));
    }
    if heading.contains('=') || heading.contains('{') && !heading.contains("_{") {
        return None;
    }
    let is_sign = heading.contains(|c| CIRCLES.contains(c) || DISCS.contains(c));
    let spelt =
        heading.replace(|c| CIRCLES.contains(c), "in").replace(|c| DISCS.contains(c), "out");
    let letters = letters(&spelt);
    let plain = |letters: &str| side_of_word(letters).map(|side| (side, None));
    let built_in = |kind: &'static Descriptor| {
        let rest = letters.strip_prefix(&kind.flag).or(letters.strip_suffix(&kind.flag))?;
        Some((side_of_word(rest)?, Some(kind)))
    };
    let symbol = marked.name.symbol.to_lowercase();
    let (side, other) =
        (letters.strip_prefix(&symbol).or(letters.strip_suffix(&symbol)).and_then(plain))
            .or_else(|| analysis::built_in().iter().find_map(built_in))
            .or_else(|| plain(&letters))?;
    // Strongly live sets are often headed as live ones.
    let is_same = |kind: &Descriptor| {
        let strongly_live = AnalysisKind::StronglyLiveVariables.descriptor();
        kind.name == marked.name || kind.is_liveness() && marked.name == strongly_live.name
    };
    Some(SideHeading {
        side,
        other: other.filter(|kind| !is_same(kind)),
        is_sign,
        is_final: heading.to_lowercase().contains("final"),
        is_only_side: false,
    })
}

/// The name of a point that begins a text, such as `LVin(3)`, `IN[B2]`, `LVIn3` or `⟦3⟧`, and what follows.
pub fn point<'t>(
    text: &'t str,
    marked: &Problem<'_>,
    titles: &Titles<'_>,
) -> Option<(SideHeading, RowTitle, &'t str)> {
    if let Some((inside, rest)) = double_brackets(text) {
        return Some((SideHeading::only_side(marked), titles.read(inside)?, rest));
    }
    let (heading, after_word) = side_word(text, marked)?;
    let (title, rest) = title_after_name(after_word, titles)?;
    Some((heading, title, rest))
}

/// The word for a side that begins a text, and what follows.
pub fn side_word<'t>(text: &'t str, marked: &Problem<'_>) -> Option<(SideHeading, &'t str)> {
    const LONGEST: usize = 24;
    let is_in_word = |c: char| {
        c.is_ascii_alphabetic() || "_-".contains(c) || CIRCLES.contains(c) || DISCS.contains(c)
    };
    let length = text
        .char_indices()
        .take(LONGEST)
        .find(|&(_, c)| !is_in_word(c))
        .map_or(text.len(), |(at, _)| at);
    let (word, rest) = text.split_at(length);
    Some((side(Some(word).filter(|word| word.len() < 2 * LONGEST)?, marked)?, rest))
}

fn side_of_word(word: &str) -> Option<Side> {
    let mut word = without_ordinal(word).trim_matches(char::is_numeric);
    while let Some(shorter) =
        FILLERS.iter().find_map(|filler| word.strip_prefix(filler).or(word.strip_suffix(filler)))
    {
        word = shorter.trim_matches(char::is_numeric);
    }
    let sides = [(Side::Entry, ENTRIES), (Side::Exit, EXITS)];
    sides.into_iter().find(|(_, words)| words.contains(&word)).map(|(side, _)| side)
}

/// The `in` of `2ndin`.
fn without_ordinal(word: &str) -> &str {
    let rest = word.trim_start_matches(char::is_numeric);
    let suffixes = ["st", "nd", "rd", "th"].into_iter().filter(|_| rest.len() < word.len());
    suffixes.filter_map(|suffix| rest.strip_prefix(suffix)).next().unwrap_or(word)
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
