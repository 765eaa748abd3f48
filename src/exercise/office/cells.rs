//! The cells of a workbook, as a person sees them, whichever program wrote it.

use super::archive::Archive;
use crate::base::Unreadable;

const MOST_ROWS: usize = 20_000;
pub const MOST_COLUMNS: usize = 500;
const MOST_CELLS: usize = 1_000_000;
const MOST_TEXT: usize = 16 << 20;
const TOO_LARGE: Unreadable = Unreadable::Refused(
    "this workbook is over the limit of 20,000 rows, 500 columns, 1,000,000 cells and 16 MiB of text",
);

/// What becomes of hidden rows and columns. A hidden sheet is always left out.
#[derive(Clone, Copy, PartialEq)]
pub enum Hidden {
    LeftOut,
    Kept,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum CellKind {
    /// Text, or a number that has all its digits.
    #[default]
    Plain,
    Date,
    TruthValue,
    Error,
    /// A fraction, or a number with more digits than a spreadsheet keeps.
    Rounded,
    /// A cell that had text, all of which is struck out.
    StruckOut,
}

#[derive(Clone, Default)]
pub struct Cell {
    /// Without what is struck out.
    pub text: String,
    pub kind: CellKind,
}

impl Cell {
    pub fn plain(text: impl Into<String>) -> Cell {
        Cell { text: text.into(), kind: CellKind::Plain }
    }

    pub fn struck_out() -> Cell {
        Cell { text: String::new(), kind: CellKind::StruckOut }
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Whether it reads as a formula does that has failed, such as `#N/A` or `#REF!`.
    pub fn is_error_text(&self) -> bool {
        let Some(name) = self.text.trim().strip_prefix('#') else {
            return self.text.starts_with("Err:");
        };
        name.ends_with(['!', '?']) || ["N/A", "NV", "N/D", "N/B"].contains(&name)
    }

    /// Whether nothing was ever typed into it.
    pub fn is_unused(&self) -> bool {
        self.is_blank() && self.kind != CellKind::StruckOut
    }
}

pub struct Sheet {
    pub name: String,
    /// The cells in use, each after its row and column, which count from 0.
    pub cells: Vec<(usize, usize, Cell)>,
}

#[derive(Default)]
pub struct Book {
    pub sheets: Vec<Sheet>,
    pub has_hidden_rows: bool,
    cell_count: usize,
    text_size: usize,
    last_column: usize,
}

impl Book {
    /// An empty book, if the archive is small enough to be read into it.
    pub fn for_archive(archive: &Archive<'_>) -> Result<Book, Unreadable> {
        if archive.entries.len() > 1_000 || archive.size() > 32 << 20 {
            let refusal = "this workbook is over the limit of 1,000 parts and 32 MiB unpacked";
            return Err(Unreadable::Refused(refusal));
        }
        Ok(Book::default())
    }

    pub fn begin_sheet(&mut self, name: String) {
        self.sheets.push(Sheet { name, cells: Vec::new() });
    }

    /// Adds a cell to the sheet that was begun last.
    pub fn add(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), Unreadable> {
        if cell.is_unused() {
            return Ok(());
        }
        self.cell_count += 1;
        self.text_size += cell.text.len();
        // The tabs that stand for empty cells count too.
        let gap = column.checked_sub(self.last_column + 1).unwrap_or(column);
        self.text_size += gap.min(MOST_COLUMNS);
        self.last_column = column;
        let is_too_far = row >= MOST_ROWS || column >= MOST_COLUMNS;
        if is_too_far || self.cell_count > MOST_CELLS || self.text_size > MOST_TEXT {
            return Err(TOO_LARGE);
        }
        if let Some(sheet) = self.sheets.last_mut() {
            sheet.cells.push((row, column, cell));
        }
        Ok(())
    }

    /// Puts each sheet's cells row by row.
    pub fn in_order(mut self) -> Book {
        for sheet in &mut self.sheets {
            sheet.cells.sort_by_key(|&(row, column, _)| (row, column));
        }
        self
    }

    /// A line for each row, a tab between its cells, and an empty line for any rows that are empty.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for sheet in &self.sheets {
            let (mut last_row, mut last_column) = (0, 0);
            for &(row, column, ref cell) in &sheet.cells {
                if cell.is_blank() {
                    continue;
                }
                if row != last_row {
                    text += if row > last_row + 1 { "\n\n" } else { "\n" };
                    last_column = 0;
                }
                text += &"\t".repeat(column.saturating_sub(last_column));
                text += &as_field(&cell.text);
                (last_row, last_column) = (row, column);
            }
            text += "\n\n";
        }
        text
    }
}

fn as_field(text: &str) -> String {
    let text = text.replace(['\t', '\r', '\n'], " ");
    if text.starts_with('"') { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
