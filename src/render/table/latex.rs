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
    let push_row = |line: &mut String, row: &Row| {
        for (at, (cell, column)) in row.iter().zip(&specification).enumerate() {
            line.push_str(if at > 0 { " & " } else { "" });
            line.push_str(if column.starts_with('p') { "\\raggedright " } else { "" });
            push_cell(line, cell);
        }
        line.push_str(" \\tabularnewline");
    };
    let mut line = String::new();
    push_row(&mut line, &headings);
    let head = format!(
        "\\noindent\\begin{{tabular}}{{{}}}\n\\hline\n{line}\n\\hline\n",
        specification.join(if is_worksheet { "|" } else { "" })
    );
    let next_table = format!("{last_rule}\\end{{tabular}}\n\n{head}");

    out.write_all(head.as_bytes())?;
    let mut lines_used = 0;
    let mut write_row = |row: &Row, height: usize| {
        let lines = height + usize::from(is_worksheet);
        line.clear();
        if lines_used > 0 && lines_used + lines > MOST_LINES {
            line.push_str(&next_table);
            lines_used = 0;
        }
        lines_used += lines;
        push_row(&mut line, row);
        line.extend([rule, "\n"]);
        out.write_all(line.as_bytes())
    };
    let height = |row: &Row| row.iter().map(|cell| lines_of(cell, cap)).max().unwrap_or(1);
    for row in rows {
        match height(&row) {
            lines @ ..=MOST_LINES => write_row(&row, lines)?,
            _ => in_parts(&row, cap).iter().try_for_each(|part| write_row(part, height(part)))?,
        }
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
fn in_parts(row: &Row, width: usize) -> Vec<Row> {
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

fn push_cell(line: &mut String, cell: &Cell) {
    line.extend(cell.is_marked.then_some("\\textbf{"));
    match (cell.kind, cell.plain_facts()) {
        (Kind::Code, _) => line.extend(std::iter::repeat_n("\\hspace*{1em}", cell.indent).chain([
            "\\texttt{",
            &escape(&cell.text),
            "}",
        ])),
        (Kind::Blank, _) => line.push_str("\\rule{0pt}{3ex}"),
        (_, Some(facts)) => line.extend(["\\{", facts, "\\}"]),
        _ => line.push_str(&escape(&cell.text)),
    }
    line.extend(cell.is_marked.then_some("}$^*$"));
}
