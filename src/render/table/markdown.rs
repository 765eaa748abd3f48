//! A GitHub-flavoured Markdown table.

use std::io::{self, Write};

use super::{Cell, Column, Kind, Row};

pub(super) fn write(
    out: &mut dyn Write,
    columns: &[Column],
    headings: Row,
    rows: impl Iterator<Item = Row>,
) -> io::Result<()> {
    let mut line = |cells: Vec<String>| writeln!(out, "| {} |", cells.join(" | "));
    line(headings.iter().map(cell).collect())?;
    line(
        columns
            .iter()
            .map(|column| if column.kind == Kind::Number { "---:" } else { "---" }.into())
            .collect(),
    )?;
    rows.map(|row| row.iter().map(cell).collect()).try_for_each(line)
}

fn cell(cell: &Cell) -> String {
    let text = &cell.text;
    let is_inert =
        !text.contains(|c: char| c.is_ascii_punctuation() && !",{}()=?+-/%'".contains(c));
    let body = if text.is_empty() || is_inert && cell.kind != Kind::Code {
        text.clone()
    } else if text.contains(['`', '|', '\\']) {
        // These would end a code span or the cell, so every sign is escaped instead.
        text.chars()
            .flat_map(|c| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c]))
            .collect()
    } else {
        format!("`{text}`")
    };
    let body = if cell.is_marked { format!("**{body}** \\*") } else { body };
    "&emsp;".repeat(cell.indent) + &body
}
