//! A GitHub-flavoured Markdown table.

use std::io::{self, Write};

use super::{Cell, Column, Kind, Row};

pub(super) fn write(
    out: &mut dyn Write,
    columns: &[Column],
    headings: Row,
    rows: impl Iterator<Item = Row>,
) -> io::Result<()> {
    let rule =
        columns.iter().map(|column| if column.kind == Kind::Number { "| ---: " } else { "| --- " });
    let mut line = String::new();
    for (row, is_first) in std::iter::once((headings, true)).chain(rows.map(|row| (row, false))) {
        line.clear();
        row.iter().for_each(|cell| push_cell(&mut line, cell));
        line += "|\n";
        if is_first {
            line.extend(rule.clone().chain(["|\n"]));
        }
        out.write_all(line.as_bytes())?;
    }
    Ok(())
}

fn push_cell(line: &mut String, cell: &Cell) {
    let text = &cell.text;
    line.push_str("| ");
    line.extend(std::iter::repeat_n("&emsp;", cell.indent).chain(cell.is_marked.then_some("**")));
    let is_inert = || {
        cell.plain_facts().is_some()
            || !text.contains(|c: char| c.is_ascii_punctuation() && !",{}()=?+-/%'".contains(c))
    };
    if text.is_empty() || cell.kind != Kind::Code && is_inert() {
        line.push_str(text);
    } else if text.contains(['`', '|', '\\']) {
        // These would end a code span or the cell, so every sign is escaped instead.
        line.extend(
            text.chars()
                .flat_map(|c| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c])),
        );
    } else {
        line.extend(["`", text, "`"]);
    }
    line.push_str(if cell.is_marked { "** \\* " } else { " " });
}
