//! A roster's rows and cells, from a text or from one sheet of a workbook.

use super::{Columns, headings};
use crate::base::{Source, Span, quoted};
use crate::exercise::answer::grids::{self, Delimiter, Field, Grid};
use crate::exercise::office::cells::{Cell, CellKind, Sheet};

const MOST_TEXT: usize = 16 << 20;
const MOST_LINES: usize = 20_000;
const MOST_COLUMNS: usize = 2_000;
const TOO_LARGE: &str = "is over the limit of 20,000 lines, 2,000 columns and 16 MiB for a roster";

pub struct Table {
    /// Its name, if it is a workbook's sheet.
    pub sheet: Option<String>,
    /// The rows that have something in them.
    pub lines: Vec<Line>,
}

pub struct Line {
    /// Counts from 1.
    pub number: usize,
    pub cells: Vec<Cell>,
}

impl Line {
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.text.trim())
    }

    pub fn kind(&self, column: usize) -> CellKind {
        self.cells.get(column).map_or(CellKind::Plain, |cell| cell.kind)
    }

    pub fn texts(&self) -> Vec<&str> {
        (0..self.cells.len()).map(|column| self.text(column)).collect()
    }
}

impl Table {
    pub fn of_sheet(sheet: Sheet) -> Table {
        let mut lines: Vec<Line> = Vec::new();
        for (row, column, cell) in sheet.cells {
            if lines.last().is_none_or(|line| line.number != row + 1) {
                lines.push(Line { number: row + 1, cells: Vec::new() });
            }
            if let Some(line) = lines.last_mut() {
                line.cells.resize(column, Cell::default());
                line.cells.push(cell);
            }
        }
        Table { sheet: Some(sheet.name), lines }
    }

    /// The error is the rest of a sentence about the file.
    pub fn in_text(text: String, asked: &Columns) -> Result<Table, String> {
        if text.len() > MOST_TEXT {
            return Err(TOO_LARGE.into());
        }
        let source = Source::new(text);
        let is_header = |row: &[Field<'_>]| {
            let texts: Vec<&str> = row.iter().map(|field| field.text.as_ref()).collect();
            !headings::id_columns(&texts, asked).is_empty()
        };
        let grid = grids::separated(&source, is_header)
            .or_else(|| by_commonest_delimiter(&source))
            .unwrap_or_else(|| grids::one_column(&source));
        let mut lines = Vec::new();
        for row in grid {
            if lines.len() >= MOST_LINES || row.len() > MOST_COLUMNS {
                return Err(TOO_LARGE.into());
            }
            // That leaves out rules and fences too.
            let has_word = |field: &&Field<'_>| field.text.contains(char::is_alphanumeric);
            if let Some(first) = row.iter().find(has_word) {
                let number = source.line_index(first.span.start) + 1;
                lines.push(Line { number, cells: row.iter().map(cell_of).collect() });
            }
        }
        Ok(Table { sheet: None, lines })
    }

    /// `on line 3`, or ``in cell B3 of the sheet `Lab` ``.
    pub fn place(&self, line: &Line, column: usize) -> String {
        match &self.sheet {
            None => format!("on line {}", line.number),
            Some(sheet) => {
                let letters = rust_xlsxwriter::utility::column_number_to_name(column as u16);
                format!("in cell {letters}{} of the sheet {}", line.number, quoted(sheet))
            }
        }
    }
}

/// For a table whose headings are very long, or are in a language that is not known here.
fn by_commonest_delimiter(source: &Source) -> Option<Grid<'_>> {
    const LINES_LOOKED_AT: usize = 20;
    let last = source.line_count().min(LINES_LOOKED_AT).checked_sub(1)?;
    let top = Span::new(0, source.line_span(last).end);
    let cuts = |delimiter: &Delimiter| -> usize {
        delimiter.split(source, top).iter().map(|row| row.len().saturating_sub(1)).sum()
    };
    // Of equals the last is taken, and the surest are listed first.
    let commonest = Delimiter::SIGNS.into_iter().rev().max_by_key(cuts)?;
    let all = Span::new(0, source.text().len() as u32);
    (cuts(&commonest) > 0).then(|| commonest.split(source, all))
}

/// A text keeps only traces of what a spreadsheet did to a cell.
fn cell_of(field: &Field<'_>) -> Cell {
    // `="007"` is how an export keeps a spreadsheet from dropping the zeros.
    let guarded = field.text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let cell = Cell::plain(guarded.unwrap_or(&field.text));
    let text = cell.text.replace(',', ".");
    let looks_rounded = text.contains("E+") || text.contains("e+") || text.ends_with(".0");
    if cell.is_error_text() {
        Cell { kind: CellKind::Error, ..cell }
    } else if looks_rounded && text.parse::<f64>().is_ok() {
        Cell { kind: CellKind::Rounded, ..cell }
    } else {
        cell
    }
}
