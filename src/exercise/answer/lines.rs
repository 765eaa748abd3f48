//! An answer written in lines: `LVin(1) = {y}`, `IN[B2] = {y}`, or `1: in = {y}, out = {}`.

use std::collections::HashSet;

use super::grids::Field;
use super::headings::{self, SideHeading};
use super::sets::top_level;
use super::titles::RowTitle;
use super::{Entries, Entry, Standing, Titles};
use crate::base::{Source, Span};
use crate::framework::Problem;

/// Later names in `a = b = c = …` are passed over.
const LONGEST_CHAIN: usize = 16;

/// The name of a point on a line.
struct Mention {
    heading: SideHeading,
    title: RowTitle,
    name: Span,
    /// Where what follows its `=` begins. An operand, such as the last name in `a = b`, has none.
    value: Option<u32>,
}

pub fn read<'s>(
    source: &'s Source,
    problem: &Problem<'_>,
    titles: &Titles<'_>,
    found: &mut Entries<'s>,
) {
    let (mut current, mut section) = (None, None);
    // A name in a table's cell is a part of that cell's working.
    let given = found.entries.iter().filter(|entry| entry.standing >= Standing::Given);
    let in_tables: HashSet<usize> =
        given.map(|entry| source.line_index(entry.set.span.start)).collect();
    for line in (0..source.line_count())
        .filter(|index| !in_tables.contains(index))
        .map(|index| source.line_span(index))
    {
        let (text, title) = (source.slice(line), leading_title(source.slice(line), titles));
        current = title.or(current);
        let mut mentions = mentions(source, line, problem, titles, current);
        // Under a heading such as "Entry sets", a line needs only its label.
        if !text.trim().is_empty() && title.is_none() && mentions.is_empty() {
            section = headings::side(text, problem).filter(|_| !text.contains(char::is_numeric));
        } else if let (Some(heading), Some(title), Some(at), []) =
            (section, title, text.find(['{', '∅']), &mentions[..])
        {
            let start = line.start + at as u32;
            mentions.push(Mention {
                heading,
                title,
                name: Span::new(line.start, start),
                value: Some(start),
            });
        }
        // In `a = b = {x}` both get the set, and in `a = b ∪ c = {x}` only `a` does.
        let mut heads: Vec<(&Mention, Vec<&Mention>)> = Vec::new();
        for mention in mentions.iter().filter(|mention| mention.value.is_some()) {
            let before = source.slice(Span::new(line.start, mention.name.start)).trim_end();
            let is_operand = before.ends_with(['∪', '∩', '⊔', '−', '∖', '\\', '+', '('])
                || before.ends_with(" U")
                || before.ends_with(" u");
            match heads.last_mut() {
                Some((_, equals)) if before.ends_with('=') => {
                    equals.extend((equals.len() < LONGEST_CHAIN).then_some(mention))
                }
                Some(_) if is_operand => {}
                _ => heads.push((mention, Vec::new())),
            }
        }
        for (at, (head, equals)) in heads.iter().enumerate() {
            let end = heads.get(at + 1).map_or(line.end, |next| next.0.name.start);
            let start = head.value.unwrap_or(end).min(end);
            let text = source
                .slice(Span::new(start, end))
                .trim_end_matches(|c: char| c.is_whitespace() || ",;|".contains(c));
            let set = Field::new(source, Span::new(start, start + text.len() as u32));
            let signs = top_level(&set.text).filter(|&at| set.text[at..].starts_with("= "));
            let last_stage = set.span.start + signs.last().unwrap_or(0) as u32;
            let later =
                &mentions[mentions.partition_point(|other| other.name.start < last_stage)..];
            let is_equation = later.first().is_some_and(|other| other.name.start < end);
            let standing = if set.is_blank() {
                Standing::Blank
            } else if is_equation {
                Standing::Equation
            } else {
                Standing::Given
            };
            let entry = |mention: &Mention, standing| Entry {
                heading: mention.heading,
                title: mention.title,
                title_span: mention.name,
                set: set.clone(),
                standing,
                step: None,
                is_line: true,
            };
            found.entries.push(entry(head, standing));
            found
                .entries
                .extend(equals.iter().map(|equal| entry(equal, standing.min(Standing::Implied))));
        }
    }
}

/// The `3` of `3: …`, `Label 3 …` or `(3) …`.
pub fn leading_title(line: &str, titles: &Titles<'_>) -> Option<RowTitle> {
    let mut words = line
        .split(|c: char| c.is_whitespace() || c == ':')
        .filter(|word| !["", "-", "*"].contains(word));
    let first = words.next().filter(|_| !line.starts_with("    ") || line.contains(": "))?;
    let is_noun = headings::is_label(first) && first.len() > 2 || headings::is_block(first);
    let word = if is_noun { words.next()? } else { first };
    titles.read(word).filter(|title| title.number.is_some() || line.contains(&format!("{word}:")))
}

fn mentions(
    source: &Source,
    line: Span,
    problem: &Problem<'_>,
    titles: &Titles<'_>,
    current: Option<RowTitle>,
) -> Vec<Mention> {
    let text = source.slice(line);
    let offset = |rest: &str| line.end - rest.len() as u32;
    let mention = |start: usize| {
        let rest = &text[start..];
        let after_sign = |rest: &'_ str| {
            rest.trim_start_matches([' ', '\t', '*', '`', '$'])
                .strip_prefix(['=', ':', '→'])
                .or(rest.trim_start().strip_prefix("->"))
                .map(offset)
        };
        let (heading, title, after, value) = match headings::point(rest, problem, titles) {
            Some((heading, title, after)) => (heading, title, after, after_sign(after)),
            None => {
                let (heading, after) = headings::side_word(rest, problem)?;
                let set = after.trim_start().starts_with(['{', '∅', '⊥']).then(|| offset(after));
                (heading, current?, after, Some(set.or(after_sign(after).filter(|_| !after.trim_start().starts_with(":=")))?))
            }
        };
        Some(Mention { heading, title, name: Span::new(offset(rest), offset(after)), value })
    };
    let (mut mentions, mut depth, mut is_in_word) = (Vec::<Mention>::new(), 0, false);
    for (at, c) in text.char_indices() {
        let begins_word = c.is_ascii_alphabetic() || headings::is_in_double_brackets(&text[at..]);
        let may_be_name = begins_word && !is_in_word && depth <= 0;
        is_in_word = c.is_alphanumeric() || c == '_';
        depth += i64::from("{[".contains(c)) - i64::from("}]".contains(c));
        let is_past_last =
            mentions.last().is_none_or(|last| last.name.end <= line.start + at as u32);
        if may_be_name && is_past_last {
            mentions.extend(mention(at));
        }
    }
    mentions
}
