//! Reads an Excel workbook. The `calamine` crate knows nothing of text that is struck out within a
//! cell, or of hidden rows and columns, so those are taken out of the file before it is read.

use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Style, Xlsx};
use quick_xml::Writer;
use quick_xml::events::{BytesStart, Event};
use zip::CompressionMethod;

use super::archive::{self, Archive, DAMAGED};
use super::cells::{Book, Cell, CellKind, Hidden, MOST_COLUMNS};
use super::{number_format, xml};
use crate::base::Unreadable;

pub fn read(archive: &Archive<'_>, hidden: Hidden) -> Result<Book, Unreadable> {
    let mut book = Book::for_archive(archive)?;
    let mut parts = Vec::new();
    for entry in &archive.entries {
        let mut content = archive.read(entry)?;
        let name = entry.name.to_lowercase();
        if name.ends_with(".xml") && (name.contains("worksheets/") || name.contains("strings")) {
            let mut sieve = Sieve::new(hidden);
            content = sieve.what_shows(&content).ok_or(DAMAGED)?;
            book.has_hidden_rows |= sieve.has_hidden_rows;
        }
        parts.push((entry.name.clone(), content));
    }
    let repacked = archive::packed(&parts, CompressionMethod::Stored).map_err(|_| DAMAGED)?;
    let mut workbook = Xlsx::new(Cursor::new(repacked)).map_err(|_| DAMAGED)?;
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.visible != SheetVisible::Visible || sheet.typ != SheetType::WorkSheet {
            continue;
        }
        // Cell by cell, since one cell far away would make a whole sheet huge.
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(|_| DAMAGED)?;
        book.begin_sheet(sheet.name.clone());
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(|_| DAMAGED)? {
            let (row, column) = cell.get_position();
            let shown = as_shown(cell.get_value().clone().into(), cells.styles().get(style));
            book.add(row as usize, column as usize, shown)?;
        }
    }
    Ok(book.in_order())
}

fn as_shown(value: Data, style: Option<&Style>) -> Cell {
    let font = style.and_then(|style| style.font.as_ref());
    let format = style.and_then(|style| style.number_format.as_ref());
    let number = |number: f64| {
        let shown = format.and_then(|it| number_format::by_excel_format(number, &it.format_code));
        number_format::cell(number, shown.as_deref())
    };
    let kind = match value {
        Data::Empty => return Cell::default(),
        _ if font.is_some_and(|font| font.strikethrough) => return Cell::struck_out(),
        Data::Int(whole) => return number(whole as f64),
        Data::Float(real) => return number(real),
        Data::String(_) => CellKind::Plain,
        Data::Bool(_) => CellKind::TruthValue,
        Data::Error(_) => CellKind::Error,
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => CellKind::Date,
    };
    Cell { text: value.to_string(), kind }
}

/// Copies a part of a workbook without what is struck out or hidden.
struct Sieve {
    hidden: Hidden,
    is_column_hidden: Vec<bool>,
    /// That of the next cell, unless the cell says otherwise.
    column: usize,
    has_hidden_rows: bool,
}

impl Sieve {
    fn new(hidden: Hidden) -> Sieve {
        let is_column_hidden = vec![false; MOST_COLUMNS];
        Sieve { hidden, is_column_hidden, column: 0, has_hidden_rows: false }
    }

    fn what_shows(&mut self, part: &[u8]) -> Option<Vec<u8>> {
        let mut reader = xml::reader(part);
        let mut writer = Writer::new(Vec::new());
        // A run is a stretch of a cell's text in one font.
        let mut run_start = 0;
        let mut is_run_struck = false;
        loop {
            let event = reader.read_event().ok()?;
            match &event {
                Event::Eof => return Some(writer.into_inner()),
                Event::Start(element) if self.hides(element) => {
                    reader.read_to_end(element.name()).ok()?;
                    continue;
                }
                Event::Start(element) if element.local_name().as_ref() == "r" => {
                    run_start = writer.get_ref().len();
                    is_run_struck = false;
                }
                Event::Start(element) if element.local_name().as_ref() == "strike" => {
                    is_run_struck = is_on(element, "val").unwrap_or(true);
                }
                Event::End(element) if element.local_name().as_ref() == "r" && is_run_struck => {
                    writer.get_mut().truncate(run_start);
                    continue;
                }
                _ => {}
            }
            writer.write_event(event).ok()?;
        }
    }

    /// Whether this is a row or a cell to leave out. It must see every element, in order.
    fn hides(&mut self, element: &BytesStart<'_>) -> bool {
        let is_hidden = match element.local_name().as_ref() {
            "col" if is_on(element, "hidden") == Some(true) => {
                let first = xml::number(element, "min").unwrap_or(1).max(1);
                let last = xml::number(element, "max").unwrap_or(first).min(MOST_COLUMNS);
                if let Some(columns) = self.is_column_hidden.get_mut(first - 1..last) {
                    columns.fill(true);
                }
                false
            }
            "row" => {
                let is_hidden = is_on(element, "hidden") == Some(true);
                self.column = 0;
                self.has_hidden_rows |= is_hidden;
                is_hidden
            }
            "c" => {
                let column = xml::attribute(element, "r").map_or(self.column, |at| column_of(&at));
                self.column = column + 1;
                self.is_column_hidden.get(column) == Some(&true)
            }
            _ => false,
        };
        is_hidden && self.hidden == Hidden::LeftOut
    }
}

fn is_on(element: &BytesStart<'_>, name: &str) -> Option<bool> {
    xml::attribute(element, name).map(|value| value == "1" || value == "true")
}

/// 0 for `A7`, and 27 for `AB7`.
fn column_of(reference: &str) -> usize {
    let mut number = 0;
    for letter in reference.bytes().take_while(u8::is_ascii_uppercase).take(3) {
        number = 26 * number + usize::from(letter - b'A') + 1;
    }
    number.saturating_sub(1)
}
