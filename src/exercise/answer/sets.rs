//! The set that a cell ends in, after any working: `{a} ∪ {b} = {a, b}` or `{} → {a}`.

use crate::framework::Form;

/// Words and signs for the empty set.
const EMPTY: &[&str] = &[
    "",
    "∅",
    "Ø",
    "ø",
    "⌀",
    "φ",
    "ϕ",
    "Φ",
    "0",
    "-",
    "–",
    "—",
    "−",
    "--",
    "/",
    "()",
    "set()",
    "emptyset",
    "varnothing",
    "empty",
    "empty set",
    "none",
    "nothing",
    "no variables",
    "nil",
    "null",
    "phi",
    "n/a",
];

const ARROWS: [&str; 6] = ["->", "=>", "→", "⇒", "⟶", "="];
const COMMENTS: [&str; 5] = ["//", "#", "<-", "←", "/*"];
const DEEPEST: usize = 16;

/// One step of working out a set, in postfix order.
#[derive(Debug, PartialEq)]
pub enum Step<'t> {
    /// What stands between a pair of braces.
    Items(&'t str),
    Union,
    Intersection,
    Difference,
}

pub fn operator(sign: char) -> Option<Step<'static>> {
    match sign {
        '∪' | 'U' | 'u' | '+' | '⋃' => Some(Step::Union),
        '∩' | '⋂' => Some(Step::Intersection),
        '−' | '-' | '–' | '\\' | '∖' => Some(Step::Difference),
        _ => None,
    }
}

/// The length of a text's first character, or of its first bracket with all that is inside.
pub fn bracketed_length(text: &str) -> usize {
    top_level(text).nth(1).unwrap_or(text.len())
}

pub fn is_empty_set(text: &str) -> bool {
    EMPTY.iter().any(|empty| empty.eq_ignore_ascii_case(text))
}

/// `None` if the text has brackets, but is no set. Where facts have no `=` or arrow of their own,
/// the working may end in bare facts.
pub fn steps(cell: &str, form: Form) -> Option<Vec<Step<'_>>> {
    let are_names = form == Form::Variable;
    let remark = top_level(cell)
        .find(|&at| at > 0 && COMMENTS.iter().any(|sign| cell[at..].starts_with(sign)));
    let text = cell[..remark.unwrap_or(cell.len())].trim();
    let after_arrow = |at: usize| {
        let rest = ARROWS.iter().find_map(|arrow| text[at..].strip_prefix(arrow))?.trim_start();
        // In `x = {0,+}` the braces hold one variable's signs, and no facts.
        let follows_name =
            text[..at].trim_end().ends_with(|c: char| c.is_alphanumeric() || "_'".contains(c));
        let has_facts = || {
            rest.starts_with('∅')
                || rest.starts_with('{')
                    && rest.split('}').next().is_some_and(|inside| {
                        inside == "{" || inside.contains(['=', '↦', '→', ':', '(', '∈'])
                    })
        };
        (form != Form::Value || !follows_name || has_facts()).then_some(rest)
    };
    let is_result = |rest: &&str| {
        rest.starts_with(['{', '∅'])
            || are_names && !rest.starts_with('>')
            || is_empty_set(rest) && text.contains('{')
    };
    let last = top_level(text).filter_map(after_arrow).filter(is_result).last().unwrap_or(text);
    let last = last.trim_start_matches(['∇', ' ']).trim_end_matches(['*', '.', ' ', '✓']);
    let mut reader = Reader { rest: last, steps: Vec::new() };
    let begins_set = last.trim_start_matches(['(', ' ']).starts_with(['{', '∅'])
        || last.starts_with('[') && (are_names || last.ends_with(']'));
    if !begins_set {
        return Some(vec![Step::Items(
            last.strip_suffix('}').filter(|rest| !rest.contains('{')).unwrap_or(last),
        )]);
    }
    reader.expression(0)?;
    // Words may follow, but nothing that could be more of the answer.
    let remark = reader.rest.trim_start_matches([' ', '*', '.', ',', ';']);
    let is_remark = remark.contains(' ')
        && !remark.contains(['{', '∪', '∅'])
        && (remark.starts_with(['(', '-', '–', '—'])
            || remark.split(' ').any(|word| ["because", "since", "as"].contains(&word)));
    (remark.is_empty()
        || is_remark
        || ["(final)", "(fixpoint)", "(unchanged)", "(end)"].contains(&remark))
    .then_some(reader.steps)
}

/// The places in a text that are outside all brackets.
pub fn top_level(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    text.char_indices().filter_map(move |(at, c)| {
        let was_outside = depth <= 0;
        depth += i64::from("{[(".contains(c)) - i64::from("}])".contains(c));
        was_outside.then_some(at)
    })
}

struct Reader<'t> {
    rest: &'t str,
    steps: Vec<Step<'t>>,
}

impl Reader<'_> {
    fn expression(&mut self, depth: usize) -> Option<()> {
        self.term(depth)?;
        loop {
            let mut signs = self.rest.trim_start().chars();
            let Some(operator) = signs.next().and_then(operator) else { return Some(()) };
            if !signs.as_str().trim_start().starts_with(['{', '[', '(', '∅']) {
                return Some(());
            }
            self.rest = signs.as_str();
            self.term(depth)?;
            self.steps.push(operator);
        }
    }

    fn term(&mut self, depth: usize) -> Option<()> {
        let text = self.rest.trim_start();
        if let Some(rest) = text.strip_prefix('∅') {
            self.steps.push(Step::Items(""));
            self.rest = rest;
        } else if let Some(rest) = text.strip_prefix('(').filter(|_| depth < DEEPEST) {
            self.rest = rest;
            self.expression(depth + 1)?;
            self.rest = self.rest.trim_start().strip_prefix(')')?;
        } else {
            let end = bracketed_length(text);
            let inside = text[..end].strip_prefix(['{', '['])?;
            // A brace that is left open at the very end is forgiven.
            let closer = if text.starts_with('{') { '}' } else { ']' };
            self.steps.push(Step::Items(inside.strip_suffix(closer).unwrap_or(inside)));
            self.rest = &text[end..];
        }
        Some(())
    }
}

/// Splits only at the commas and semicolons outside brackets.
pub fn comma_separated(text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    let mut start = 0;
    for at in top_level(text).filter(|&at| text[at..].starts_with([',', ';'])) {
        items.push(text[start..at].trim());
        start = at + 1;
    }
    items.push(text[start..].trim());
    items
}

/// Splits at commas outside brackets, and at spaces between two things that could each be a fact.
pub fn items(text: &str, are_names: bool) -> Vec<&str> {
    let ends_item = |c: char| c.is_alphanumeric() || ")]}'_⊤".contains(c) || are_names;
    let begins_item = |c: char| c.is_alphanumeric() || "(_'".contains(c) || are_names;
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0);
    let (mut previous, mut follows_space) = (None, false);
    for (at, c) in text.char_indices() {
        if c.is_whitespace() {
            follows_space = true;
            continue;
        }
        let is_apart = follows_space || previous == Some(')') && c == '(';
        let is_infix_word =
            text[at..].starts_with("mod ") || text[start..at].trim_end().ends_with(" mod");
        if depth == 0 && (c == ',' || c == ';' || c == '/' && are_names) {
            items.push(text[start..at].trim());
            start = at + 1;
        } else if depth == 0
            && is_apart
            && previous.is_some_and(ends_item)
            && begins_item(c)
            && (are_names || !is_infix_word)
        {
            items.push(text[start..at].trim());
            start = at;
        }
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        (previous, follows_space) = (Some(c), false);
    }
    items.push(text[start..].trim());
    items
}
