//! Small helpers for putting users' text into sentences.

use std::borrow::Cow;
use std::fmt::Display;

use unicode_width::UnicodeWidthStr;

/// Whether a terminal would obey this character rather than show it.
pub fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}')
        || matches!(c, '\u{2066}'..='\u{2069}')
}

/// The text with a visible stand-in for each control character.
pub fn printable(text: &str) -> Cow<'_, str> {
    printable_except(text, &[])
}

/// Like [`printable`], but keeps some control characters, such as tabs.
pub fn printable_except<'a>(text: &'a str, kept: &[char]) -> Cow<'a, str> {
    let is_replaced = |c: char| is_control(c) && !kept.contains(&c);
    if !text.contains(is_replaced) {
        return Cow::Borrowed(text);
    }
    // Unicode has a picture for each ASCII control: ␛ for escape, and so on.
    let picture =
        |c: char| char::from_u32(0x2400 + c as u32).filter(|_| c < ' ').unwrap_or('\u{FFFD}');
    text.chars().map(|c| if is_replaced(c) { picture(c) } else { c }).collect()
}

/// How many columns a printable text takes on screen.
pub fn width_of(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// The text, cut to at most `most` characters.
pub fn clipped(text: &str, most: usize) -> Cow<'_, str> {
    match text.chars().nth(most) {
        None => Cow::Borrowed(text),
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
    }
}

/// For comparing two spellings of one thing, such as `a+b` and `a + b`.
pub fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

/// Users' text as it stands in a message: short, printable and in backticks.
pub fn quoted(text: &str) -> String {
    ["`", &printable(&clipped(text, 48)), "`"].concat()
}

/// "a", "a and b", "a, b and c". A long list ends in a count.
pub fn listed<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    const MOST: usize = 10;
    let mut items = items.into_iter();
    let mut words: Vec<String> = items.by_ref().take(MOST).map(|item| item.to_string()).collect();
    match items.count() {
        0 => {}
        rest => words.push(format!("{rest} more")),
    }
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} {conjunction} {last}", words.join(", ")),
        only => only.unwrap_or_default(),
    }
}

/// "1 block", "2,000 blocks".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// A number with commas between its thousands.
pub fn grouped(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A number in raised digits.
pub fn superscript(number: usize) -> String {
    number.to_string().bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect()
}

/// The candidate that `word` most likely misspells.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = clipped(word, 64).to_lowercase();
    let tolerance = (word.chars().count() + 1) / 3;
    let distance = |other: &str| strsim::osa_distance(&word, &clipped(other, 64).to_lowercase());
    let scored = candidates.into_iter().map(|candidate| (distance(candidate), candidate));
    scored.filter(|&(distance, _)| distance <= tolerance).min().map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_become_visible() {
        assert_eq!(quoted("a\x1b[2J\u{9b}\u{202e}"), "`a␛[2J��`");
    }

    #[test]
    fn lists_read_as_english() {
        assert_eq!(listed(["a"], "and"), "a");
        assert_eq!(listed(["a", "b", "c"], "or"), "a, b or c");
        assert_eq!(listed(1..=12, "and"), "1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 2 more");
        assert_eq!(counted(1_002_003, "block"), "1,002,003 blocks");
    }

    #[test]
    fn only_near_misses_are_suggested() {
        assert_eq!(closest("reslut", ["rest", "result"]), Some("result"));
        assert_eq!(closest("X", ["x", "y"]), Some("x"));
        assert_eq!(closest("z", ["x", "y"]), None);
    }
}
