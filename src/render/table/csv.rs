//! A table for a spreadsheet.

use std::io::{self, Write};

use super::{Cell, Kind, Row};

/// Begins with a byte-order mark, without which Excel takes UTF-8 for a legacy code page.
pub fn for_excel(out: &mut dyn Write) -> io::Result<&mut dyn Write> {
    out.write_all("\u{FEFF}".as_bytes())?;
    Ok(out)
}

pub(super) fn write(
    out: &mut dyn Write,
    headings: Row,
    rows: impl Iterator<Item = Row>,
) -> io::Result<()> {
    let mut line = String::new();
    for row in std::iter::once(headings).chain(rows) {
        line.clear();
        for cell in row {
            push_field(&mut line, field(cell));
        }
        line.pop();
        line.push('\n');
        out.write_all(line.as_bytes())?;
    }
    Ok(())
}

/// Writes a field and a comma. The `csv` crate takes a byte at a time, which is slow for large tables.
fn push_field(line: &mut String, field: String) {
    let field = if field.contains('"') { field.replace('"', "\"\"") } else { field };
    let quote =
        if memchr::memchr3(b',', b'"', b'\n', field.as_bytes()).is_some() { "\"" } else { "" };
    line.extend([quote, &field, quote, ","]);
}

fn field(cell: Cell) -> String {
    let star = cell.star();
    // Excel takes a file with no byte-order mark for a legacy code page, so keep to ASCII.
    let text = match (cell.kind, cell.text.as_str()) {
        (Kind::Set, "∅") => "{}".into(),
        (Kind::Set, "⊥") => "bottom".into(),
        (Kind::Text, text) if text.contains('⟦') => text.replace('⟦', "[[").replace('⟧', "]]"),
        _ if cell.indent > 0 => "  ".repeat(cell.indent) + &cell.text,
        _ => cell.text,
    };
    without_formulas(text + star)
}

/// A spreadsheet runs a cell that begins with one of `=+-@`, and where lists are separated by
/// semicolons it begins a new cell after each. A leading apostrophe makes a cell text.
pub fn without_formulas(field: String) -> String {
    let is_formula =
        |part: &str| part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    if !is_formula(&field) && memchr::memchr(b';', field.as_bytes()).is_none() {
        return field;
    }
    field
        .split_inclusive(';')
        .flat_map(|part| [if is_formula(part) { "'" } else { "" }, part])
        .collect()
}
