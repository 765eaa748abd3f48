//! Splits a table's text into rows of cells, each with its place in the file.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::trimmed;
use crate::source::{Source, Span};

/// No set that is typed without quotes has more commas.
const MOST_JOINED: usize = 256;

pub const DELIMITERS: [u8; 4] = [b'|', b'\t', b';', b','];

/// The rows in a stretch of the file. With `|` they are Markdown's, and otherwise CSV's.
pub fn split(source: &Source, stretch: Span, delimiter: u8) -> Vec<Vec<Span>> {
    let rows = if delimiter == b'|' {
        markdown(source, stretch)
    } else {
        delimited(source, stretch, delimiter)
    };
    rows.into_iter()
        .map(|row| row.into_iter().map(|cell| trimmed(source, cell)).collect())
        .collect()
}

fn markdown(source: &Source, stretch: Span) -> Vec<Vec<Span>> {
    let lines = source.line_index(stretch.start)..=source.line_index(stretch.end);
    let row = |line: Span| {
        let text = source.slice(line);
        let bars = text.match_indices('|').filter(|&(at, _)| !text[..at].ends_with('\\'));
        let mut start = line.start;
        let cell_until = |end: u32| Span::new(std::mem::replace(&mut start, end + 1), end);
        let cells = bars.map(|(at, _)| line.start + at as u32).chain([line.end]).map(cell_until);
        cells.skip(usize::from(text.starts_with('|'))).collect()
    };
    lines.map(|line| row(trimmed(source, source.line_span(line)))).collect()
}

fn delimited(source: &Source, stretch: Span, delimiter: u8) -> Vec<Vec<Span>> {
    let bytes = source.slice(stretch).as_bytes();
    let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    let (mut start, mut at) = (0, 0);
    loop {
        // Only the boundaries are wanted: quotes mean nothing in a set, so the raw text serves.
        let (result, read, _) = reader.read_field(&bytes[at..], &mut [0; 256]);
        at += read;
        match result {
            ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
            ReadFieldResult::End => return rows,
            ReadFieldResult::Field { record_end } => {
                let end = at - usize::from(!record_end);
                let line_ends = bytes[start..end]
                    .iter()
                    .rev()
                    .take_while(|byte| b"\r\n".contains(byte))
                    .count();
                row.push(Span::new(
                    stretch.start + start as u32,
                    stretch.start + (end - line_ends) as u32,
                ));
                start = at;
                if record_end {
                    rows.push(rejoin_sets(source, std::mem::take(&mut row)));
                }
            }
        }
    }
}

/// Somebody who types CSV writes `{x, y}` without quotes, and the comma splits it.
fn rejoin_sets(source: &Source, cells: Vec<Span>) -> Vec<Span> {
    let mut joined = Vec::new();
    let mut rest = &cells[..];
    while let Some(&first) = rest.first() {
        let (mut depth, mut is_in_quotes) = (0, false);
        let balances = |&cell: &Span| {
            for byte in source.slice(cell).bytes() {
                depth += i64::from(b"{[(".contains(&byte)) - i64::from(b"}])".contains(&byte));
                is_in_quotes ^= byte == b'"';
            }
            depth <= 0 && !is_in_quotes
        };
        let is_quoted = source.slice(first).trim_start_matches(['\r', '\n']).starts_with('"');
        // A bracket that never closes, as in `while b do (`, joins nothing.
        let last = if is_quoted {
            0
        } else {
            rest.iter().take(MOST_JOINED).position(balances).unwrap_or(0)
        };
        joined.push(first.to(rest[last]));
        rest = &rest[last + 1..];
    }
    joined
}
