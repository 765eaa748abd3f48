//! Reads an OpenDocument spreadsheet. The `calamine` crate gives neither the text that a number shows
//! nor what is struck out, and it makes every copy of a repeated cell before a limit can stop it.

use std::collections::HashMap;
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::archive::{Archive, DAMAGED};
use super::cells::{Book, Cell, CellKind, Hidden, MOST_COLUMNS};
use super::{number_format, xml};
use crate::base::Unreadable;

/// What a style says, of the things that matter here.
#[derive(Clone, Copy, Default)]
struct Style {
    hides_sheet: bool,
    strikes_out: Option<bool>,
}

#[derive(Clone, Copy, Default)]
struct Column {
    is_hidden: bool,
    /// That of the cells which name none.
    style: Style,
}

struct Ods<'x> {
    reader: Reader<&'x [u8]>,
    hidden: Hidden,
    styles: HashMap<String, Style>,
    book: Book,
    /// Those of the current sheet.
    columns: Vec<Column>,
    next_row: usize,
}

pub fn read(archive: &Archive<'_>, hidden: Hidden) -> Result<Book, Unreadable> {
    let book = Book::for_archive(archive)?;
    let content = archive.read(archive.find("content.xml").ok_or(DAMAGED)?)?;
    let reader = xml::reader(&content);
    let mut ods =
        Ods { reader, hidden, styles: HashMap::new(), book, columns: Vec::new(), next_row: 0 };
    let mut style_name = String::new();
    loop {
        let element = match ods.next()? {
            Event::Start(element) => element,
            // What a password protects is not XML.
            Event::Eof if ods.book.sheets.is_empty() => return Err(DAMAGED),
            Event::Eof => return Ok(ods.book.in_order()),
            _ => continue,
        };
        match element.local_name().as_ref() {
            "style" => style_name = xml::attribute(&element, "name").unwrap_or_default(),
            "table-properties" | "text-properties" => ods.add_to_style(&style_name, &element),
            "table" => ods.begin_sheet(&element)?,
            "table-column" => ods.add_columns(&element),
            "table-row" => ods.read_row(&element)?,
            _ => {}
        }
    }
}

impl<'x> Ods<'x> {
    fn next(&mut self) -> Result<Event<'x>, Unreadable> {
        self.reader.read_event().map_err(|_| DAMAGED)
    }

    fn skip(&mut self, element: &BytesStart<'_>) -> Result<(), Unreadable> {
        self.reader.read_to_end(element.name()).map(drop).map_err(|_| DAMAGED)
    }

    fn style(&self, element: &BytesStart<'_>, attribute: &str) -> Option<Style> {
        let name = xml::attribute(element, attribute)?;
        Some(self.styles.get(&name).copied().unwrap_or_default())
    }

    fn add_to_style(&mut self, name: &str, properties: &BytesStart<'_>) {
        let style = self.styles.entry(name.into()).or_default();
        if xml::attribute(properties, "display").as_deref() == Some("false") {
            style.hides_sheet = true;
        }
        if let Some(line) = xml::attribute(properties, "text-line-through-style") {
            style.strikes_out = Some(line != "none");
        }
    }

    fn begin_sheet(&mut self, table: &BytesStart<'_>) -> Result<(), Unreadable> {
        if self.style(table, "style-name").is_some_and(|style| style.hides_sheet) {
            return self.skip(table);
        }
        self.book.begin_sheet(xml::attribute(table, "name").unwrap_or_default());
        self.columns.clear();
        self.next_row = 0;
        Ok(())
    }

    fn add_columns(&mut self, element: &BytesStart<'_>) {
        let style = self.style(element, "default-cell-style-name").unwrap_or_default();
        let column = Column { is_hidden: is_hidden(element), style };
        let count = self.columns.len().saturating_add(repeats(element, "number-columns-repeated"));
        self.columns.resize(count.min(MOST_COLUMNS), column);
    }

    fn read_row(&mut self, row: &BytesStart<'_>) -> Result<(), Unreadable> {
        let first = self.next_row;
        self.next_row = first.saturating_add(repeats(row, "number-rows-repeated"));
        self.book.has_hidden_rows |= is_hidden(row);
        if is_hidden(row) && self.hidden == Hidden::LeftOut {
            return self.skip(row);
        }
        let mut next_column: usize = 0;
        loop {
            let element = match self.next()? {
                Event::Start(element) => element,
                Event::End(_) | Event::Eof => return Ok(()),
                _ => continue,
            };
            let column = next_column;
            next_column = column.saturating_add(repeats(&element, "number-columns-repeated"));
            let cell = self.read_cell(&element, column)?;
            // A merged cell covers its neighbours, which may still have text.
            if !cell.is_unused() && element.local_name().as_ref() == "table-cell" {
                self.add_copies(&cell, first..self.next_row, column..next_column)?;
            }
        }
    }

    /// The book's limits end this, however many copies the file asks for.
    fn add_copies(
        &mut self,
        cell: &Cell,
        rows: Range<usize>,
        columns: Range<usize>,
    ) -> Result<(), Unreadable> {
        for column in columns.take(MOST_COLUMNS + 1) {
            let is_hidden = self.columns.get(column).is_some_and(|column| column.is_hidden);
            if is_hidden && self.hidden == Hidden::LeftOut {
                continue;
            }
            for row in rows.clone() {
                self.book.add(row, column, cell.clone())?;
            }
        }
        Ok(())
    }

    fn read_cell(&mut self, element: &BytesStart<'_>, column: usize) -> Result<Cell, Unreadable> {
        let of_column = self.columns.get(column).map(|column| column.style);
        let style = self.style(element, "style-name").or(of_column).unwrap_or_default();
        let cell = self.read_text(style.strikes_out == Some(true))?;
        if cell.kind == CellKind::StruckOut {
            return Ok(cell);
        }
        if cell.is_error_text() {
            return Ok(Cell { kind: CellKind::Error, ..cell });
        }
        if let Some(number) = xml::attribute(element, "value").and_then(|it| it.parse().ok()) {
            return Ok(number_format::cell(number, Some(&cell.text)));
        }
        let kind = match xml::attribute(element, "value-type").as_deref() {
            Some("date" | "time") => CellKind::Date,
            Some("boolean") => CellKind::TruthValue,
            _ => CellKind::Plain,
        };
        if cell.is_blank() {
            return Ok(Cell::plain(xml::attribute(element, "string-value").unwrap_or_default()));
        }
        Ok(Cell { kind, ..cell })
    }

    /// The text up to the end of the cell.
    fn read_text(&mut self, is_cell_struck: bool) -> Result<Cell, Unreadable> {
        let mut text = String::new();
        let mut has_struck_text = false;
        // For each element that is open, whether its text is struck out.
        let mut open = vec![is_cell_struck];
        while let Some(&is_struck) = open.last() {
            let piece = match self.next()? {
                Event::Eof => return Err(DAMAGED),
                Event::End(_) => {
                    open.pop();
                    continue;
                }
                // Comments and drawings are not the cell's own text.
                Event::Start(element) if !element.name().as_ref().starts_with("text:") => {
                    self.skip(&element)?;
                    continue;
                }
                Event::Start(element) => {
                    let style = self.style(&element, "style-name").unwrap_or_default();
                    open.push(style.strikes_out.unwrap_or(is_struck));
                    match element.local_name().as_ref() {
                        "p" if !text.is_empty() => text.push('\n'),
                        "s" | "tab" | "line-break" => text.push(' '),
                        _ => {}
                    }
                    continue;
                }
                Event::Text(piece) if open.len() > 1 => piece.xml10_content().into_owned(),
                Event::CData(piece) => piece.xml10_content().into_owned(),
                Event::GeneralRef(name) => {
                    let reference = format!("&{};", name.xml10_content());
                    unescape(&reference).map_err(|_| DAMAGED)?.into_owned()
                }
                _ => continue,
            };
            if is_struck {
                has_struck_text = true;
            } else {
                text += &piece;
            }
        }
        let is_all_struck = has_struck_text && text.trim().is_empty();
        Ok(if is_all_struck { Cell::struck_out() } else { Cell::plain(text) })
    }
}

fn repeats(element: &BytesStart<'_>, attribute: &str) -> usize {
    xml::number(element, attribute).unwrap_or(1).max(1)
}

fn is_hidden(row_or_column: &BytesStart<'_>) -> bool {
    xml::attribute(row_or_column, "visibility").is_some_and(|value| value != "visible")
}
