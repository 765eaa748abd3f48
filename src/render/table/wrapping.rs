//! Breaks a text into lines: after a comma if that is enough, else at a space, else anywhere.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

/// The lines as texts. All but the first are indented by `hang`.
pub fn wrap(text: String, width: usize, hang: usize) -> Vec<String> {
    let line = |(at, range): (usize, Range<usize>)| {
        " ".repeat(if at > 0 { hang } else { 0 }) + &text[range]
    };
    lines(&text, width, hang, true).enumerate().map(line).collect()
}

/// Fills each line with as many words as fit.
pub fn wrap_words(text: &str, width: usize) -> Vec<String> {
    lines(text, width, 0, false).map(|range| text[range].into()).collect()
}

/// Where each line is in the text. There is at least one, and all but the first leave room for `hang`.
pub fn lines(
    text: &str,
    width: usize,
    hang: usize,
    prefers_commas: bool,
) -> impl Iterator<Item = Range<usize>> {
    let (is_ascii, later_width) = (text.is_ascii(), width.saturating_sub(hang));
    let fitting = move |text: &str, width: usize| {
        if is_ascii { text.len().min(width.max(1)) } else { fitting(text, width) }
    };
    let mut next = Some((0, width));
    std::iter::from_fn(move || {
        let (start, width) = next.take()?;
        let rest = &text[start..];
        let most = fitting(rest, width);
        if most == rest.len() {
            return Some(start..text.len());
        }
        // A break is worth making only if what follows it then fits on a line.
        let useful_break = |needs_comma: bool| {
            let is_break = |at: usize| {
                rest.as_bytes()[at] == b' ' && (!needs_comma || rest.as_bytes()[at - 1] == b',')
            };
            let space = (1..most + 1).rfind(|&at| is_break(at))?;
            let reach = space + 1 + fitting(&rest[space + 1..], later_width);
            (reach == rest.len() || (most + 1..reach + 1).any(is_break))
                .then_some((space, space + 1))
        };
        let (end, resumption) = prefers_commas
            .then(|| useful_break(true))
            .flatten()
            .or_else(|| useful_break(false))
            .unwrap_or((most, most));
        next = Some((start + resumption, later_width));
        Some(start..start + rest[..end].trim_end_matches(' ').len())
    })
}

/// How many bytes of a text fit in a width. One character always does.
fn fitting(text: &str, width: usize) -> usize {
    let mut used = 0;
    let too_far = text.char_indices().find(|&(at, c)| {
        used += c.width().unwrap_or(0);
        used > width && at > 0
    });
    too_far.map_or(text.len(), |(at, _)| at)
}
