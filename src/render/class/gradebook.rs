//! The marks of a class, a row for each student.

use std::io;

use rust_xlsxwriter::XlsxError;

use crate::exercise::class::results::{Results, StudentResult};
use crate::exercise::office::workbook::{self, Piece, Value};
use crate::exercise::parts::Credit;
use crate::render::table::{self, Cell, TableFormat};

const COLUMNS: [(&str, u16); 9] = [
    ("id", 14),
    ("name", 26),
    ("mark", 7),
    ("total", 7),
    ("status", 9),
    ("score", 7),
    ("misunderstandings", 28),
    ("review", 60),
    ("file", 50),
];
const WIDTH_OF_A_PART: u16 = 14;

/// With a byte-order mark, without which Excel takes UTF-8 for a legacy code page.
pub fn csv(results: &Results) -> io::Result<Vec<u8>> {
    let cell = |value| match value {
        Value::Text(text) => Cell::text(text),
        Value::Number(number) => Cell::number(number),
    };
    let rows = results.students.iter().map(|student| row(student).into_iter().map(cell).collect());
    let mut bytes = "\u{FEFF}".as_bytes().to_vec();
    table::write(&mut bytes, TableFormat::Csv, &headings(results), rows)?;
    Ok(bytes)
}

/// The same rows. Unlike a CSV file, it keeps the zeros at the start of an id in any spreadsheet.
pub fn workbook(results: &Results) -> Result<Vec<u8>, XlsxError> {
    let table = Piece::Table(headings(results), results.students.iter().map(row).collect());
    let mut widths = COLUMNS.map(|(_, width)| width).to_vec();
    widths.push(WIDTH_OF_A_PART);
    workbook::write(&widths, &[table])
}

fn headings(results: &Results) -> Vec<String> {
    let mut headings: Vec<String> = COLUMNS.map(|(heading, _)| heading.into()).into();
    headings.extend(results.parts.iter().cloned());
    headings
}

fn row(student: &StudentResult) -> Vec<Value> {
    const LONGEST: usize = 2_000;
    let text = |text: &str| Value::Text(crate::base::wording::clipped(text, LONGEST).into());
    let credit = |mark: Option<Credit>| mark.map_or(text(""), |it| Value::Number(it.as_number()));
    let mut row = vec![
        text(&student.id),
        text(&student.name),
        credit(student.mark),
        credit(Some(student.total)),
        text(student.status.name()),
        credit(student.score.map(Credit::whole)),
        text(&student.misunderstandings.join(" ")),
        text(&student.review),
        text(student.files.first().map_or("", String::as_str)),
    ];
    row.extend(student.parts.iter().copied().map(credit));
    row
}
