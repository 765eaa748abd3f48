//! One table, four formats. Rows are written as they come.

mod csv;
mod latex;
mod latex_math;
mod latex_text;
mod markdown;
mod terminal;
mod wrapping;

use std::io::{self, Write};

pub use csv::for_excel;
#[cfg(feature = "office")]
pub use csv::without_formulas;
pub use latex_math::formula as latex_formula;
pub use latex_text::escape as escape_latex;
pub use terminal::natural_width;
pub use wrapping::{wrap, wrap_words};

use super::Screen;

/// Columns are measured on the first rows only, so that a long table needs no more memory.
const MEASURED_BYTES: usize = 1 << 18;

#[derive(Clone, Copy, Debug)]
pub enum TableFormat {
    Terminal(Screen),
    Csv,
    Markdown,
    Latex,
}

#[derive(Clone, Debug, Default, serde::Serialize)]
pub struct Cell {
    #[serde(skip)]
    kind: Kind,
    text: String,
    /// Levels of nesting.
    indent: usize,
    is_marked: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Text,
    Number,
    Code,
    Set,
    /// Left for a student to fill in.
    Blank,
}

impl TableFormat {
    /// How many characters fit across the page.
    pub fn width(self) -> usize {
        match self {
            TableFormat::Terminal(screen) => screen.width,
            TableFormat::Latex => latex::LINE_WIDTH - 4,
            TableFormat::Csv | TableFormat::Markdown => usize::MAX,
        }
    }
}

pub type Row = Vec<Cell>;

impl Cell {
    /// The text must have no control characters.
    pub fn text(text: impl Into<String>) -> Cell {
        Cell { text: text.into(), ..Cell::default() }
    }

    pub fn number(number: impl ToString) -> Cell {
        Cell { kind: Kind::Number, ..Cell::text(number.to_string()) }
    }

    pub fn code(indent: usize, text: String) -> Cell {
        Cell { kind: Kind::Code, indent, ..Cell::text(text) }
    }

    pub fn set(notation: String) -> Cell {
        Cell { kind: Kind::Set, ..Cell::text(notation) }
    }

    pub fn blank() -> Cell {
        Cell { kind: Kind::Blank, ..Cell::default() }
    }

    pub fn content(&self) -> &str {
        &self.text
    }

    /// Marks the cell as changed, with a star and where possible with colour or weight.
    pub fn marked(self, is_marked: bool) -> Cell {
        Cell { is_marked, ..self }
    }

    /// What is inside the braces of a set, if no format need escape any of it.
    fn plain_facts(&self) -> Option<&str> {
        let inside = self.text.strip_prefix('{')?.strip_suffix('}')?;
        // A large table is mostly such text. With no early exit, many bytes are tested at once.
        let mut is_plain = true;
        for byte in inside.bytes() {
            is_plain &= byte.is_ascii_alphanumeric() | matches!(byte, b' ' | b',' | b'(' | b')');
        }
        if is_plain { Some(inside) } else { None }
    }

    fn star(&self) -> &'static str {
        if self.is_marked { "*" } else { "" }
    }
}

pub fn write(
    out: &mut dyn Write,
    format: TableFormat,
    headings: &[impl AsRef<str>],
    mut rows: impl Iterator<Item = Row>,
) -> io::Result<()> {
    let headings: Row = headings.iter().map(|heading| Cell::text(heading.as_ref())).collect();
    let mut first_rows = Vec::new();
    let mut bytes = 0;
    while bytes < MEASURED_BYTES
        && let Some(row) = rows.next()
    {
        bytes += row.iter().map(|cell| cell.text.len() + 1).sum::<usize>();
        first_rows.push(row);
    }
    let columns = Column::measure(&headings, &first_rows);
    let rows = first_rows.into_iter().chain(rows);
    match format {
        TableFormat::Terminal(screen) => terminal::write(out, screen, columns, headings, rows),
        TableFormat::Csv => csv::write(out, headings, rows),
        TableFormat::Markdown => markdown::write(out, &columns, headings, rows),
        TableFormat::Latex => latex::write(out, &columns, headings, rows),
    }
}

struct Column {
    kind: Kind,
    /// On screen, with nothing wrapped.
    width: usize,
}

impl Column {
    fn measure(headings: &[Cell], rows: &[Row]) -> Vec<Column> {
        let mut columns = Vec::new();
        for (at, heading) in headings.iter().enumerate() {
            let cells = || rows.iter().map(|row| &row[at]);
            let kind = cells().map(|cell| cell.kind).find(|&kind| kind != Kind::Text);
            let width = cells().chain([heading]).map(natural_width).max();
            columns.push(Column { kind: kind.unwrap_or_default(), width: width.unwrap_or(0) });
        }
        columns
    }
}
