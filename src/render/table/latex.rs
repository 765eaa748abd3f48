//! A `tabular` that needs no package.

use std::io::{self, Write};

use super::latex_text::escape;
use super::{Cell, Column, Kind, Row, natural_width, wrap};

/// About this many characters fit across a page or a slide.
pub const LINE_WIDTH: usize = 64;

/// A `tabular` cannot be broken between pages, so a longer table is written as several. This many
/// lines fit on an article's page in 12 pt.
const MOST_LINES: usize = 32;

pub(super) fn write(
    out: &mut dyn Write,
    columns: &[Column],
    headings: Row,
    rows: impl Iterator<Item = Row>,
) -> io::Result<()> {
    let room_for_answer =
        |column: &Column| if column.kind == Kind::Blank { LINE_WIDTH / 3 } else { 0 };
    let widths: Vec<usize> =
        columns.iter().map(|column| column.width.max(room_for_answer(column))).collect();
    let room = LINE_WIDTH.saturating_sub(2 * columns.len());
    let total = |cap: usize| widths.iter().map(|&width| width.min(cap)).sum::<usize>();
    let cap = (8..=LINE_WIDTH).rfind(|&cap| total(cap) <= room).unwrap_or(8);
    let specification = columns.iter().zip(&widths).map(|(column, &width)| match column.kind {
        Kind::Number => "r".into(),
        kind if width > cap || kind == Kind::Blank => {
            format!("p{{{:.2}\\linewidth}}", width.min(cap) as f64 / LINE_WIDTH as f64)
        }
        _ => "l".into(),
    });
    let specification: Vec<String> = specification.collect();
    let is_worksheet = columns.iter().any(|column| column.kind == Kind::Blank);
    let (rule, last_rule) = if is_worksheet { (" \\hline", "") } else { ("", "\\hline\n") };
    let line = |row: &Row| {
        let ragged = |column: &String| if column.starts_with('p') { "\\raggedright " } else { "" };
        let cells = row
            .iter()
            .zip(&specification)
            .map(|(content, column)| [ragged(column), &cell(content)].concat());
        cells.collect::<Vec<_>>().join(" & ") + " \\tabularnewline"
    };
    let head = format!(
        "\\noindent\\begin{{tabular}}{{{}}}\n\\hline\n{}\n\\hline\n",
        specification.join(if is_worksheet { "|" } else { "" }),
        line(&headings)
    );

    out.write_all(head.as_bytes())?;
    let mut lines_used = 0;
    for row in rows.flat_map(|row| in_parts(row, cap)) {
        let lines = row.iter().map(|cell| lines_of(cell, cap)).max().unwrap_or(1)
            + usize::from(is_worksheet);
        if lines_used > 0 && lines_used + lines > MOST_LINES {
            write!(out, "{last_rule}\\end{{tabular}}\n\n{head}")?;
            lines_used = 0;
        }
        lines_used += lines;
        writeln!(out, "{}{rule}", line(&row))?;
    }
    writeln!(out, "{last_rule}\\end{{tabular}}")
}

/// At most how many lines a cell takes. A line that is broken between words is about three quarters full.
fn lines_of(cell: &Cell, width: usize) -> usize {
    match natural_width(cell) {
        length if length <= width => 1,
        length => (4 * length).div_ceil(3 * width),
    }
}

/// A row that is too tall for any page goes on in further rows.
fn in_parts(row: Row, width: usize) -> Vec<Row> {
    if row.iter().all(|cell| lines_of(cell, width) <= MOST_LINES) {
        return vec![row];
    }
    let texts: Vec<Vec<String>> =
        row.iter().map(|cell| wrap(cell.text.clone(), MOST_LINES * width * 3 / 4, 0)).collect();
    let part = |at: usize| {
        let cell = |(cell, texts): (&Cell, &Vec<String>)| {
            texts.get(at).map_or_else(Cell::default, |text| Cell { text: text.clone(), ..*cell })
        };
        row.iter().zip(&texts).map(cell).collect()
    };
    (0..texts.iter().map(Vec::len).max().unwrap_or(0)).map(part).collect()
}

fn cell(cell: &Cell) -> String {
    let text = escape(&cell.text);
    let text = match cell.kind {
        Kind::Code => format!("{}\\texttt{{{text}}}", "\\hspace*{1em}".repeat(cell.indent)),
        Kind::Blank => "\\rule{0pt}{3ex}".into(),
        _ => text,
    };
    if cell.is_marked { format!("\\textbf{{{text}}}$^*$") } else { text }
}
