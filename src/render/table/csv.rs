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
    let mut writer = csv::Writer::from_writer(out);
    for row in std::iter::once(headings).chain(rows) {
        // The conversion that `?` offers would hide a closed pipe.
        writer.write_record(row.iter().map(field)).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })?;
    }
    writer.flush()
}

fn field(cell: &Cell) -> String {
    // Excel takes a file with no byte-order mark for a legacy code page, so keep to ASCII.
    let text = match (cell.kind, cell.text.as_str()) {
        (Kind::Set, "∅") => "{}",
        (Kind::Set, "⊥") => "bottom",
        (_, text) => text,
    };
    let field = ["  ".repeat(cell.indent).as_str(), text, cell.star()].concat();
    without_formulas(&field)
}

/// A spreadsheet runs a cell that begins with one of `=+-@`, and where lists are separated by
/// semicolons it begins a new cell after each. A leading apostrophe makes a cell text.
fn without_formulas(field: &str) -> String {
    let is_formula =
        |part: &str| part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    field
        .split_inclusive(';')
        .flat_map(|part| [if is_formula(part) { "'" } else { "" }, part])
        .collect()
}
