//! Text and tables as a workbook.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, XlsxError};

pub enum Value {
    Text(String),
    Number(f64),
}

/// What stands on a sheet, one below the other.
pub enum Piece {
    Heading(String),
    Paragraph(String),
    /// The headings and the rows.
    Table(Vec<String>, Vec<Vec<Value>>),
}

/// A paragraph is as wide as this many columns.
const PARAGRAPH_COLUMNS: u16 = 4;
const LINE_HEIGHT: f64 = 15.0;

/// The last width is that of all further columns too. Every cell but a number is formatted as text,
/// so that nothing in it or typed into it becomes a formula.
pub fn write(widths: &[u16], pieces: &[Piece]) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_landscape().set_print_fit_to_pages(1, 0);
    let width_of = |column: u16| widths[usize::from(column).min(widths.len() - 1)];
    let prose = Format::new().set_num_format("@").set_text_wrap().set_align(FormatAlign::Top);
    let number = Format::new().set_border(FormatBorder::Thin).set_align(FormatAlign::Top);
    let text = prose.clone().set_border(FormatBorder::Thin);

    let mut row = 0;
    for piece in pieces {
        match piece {
            Piece::Heading(words) => {
                row += u32::from(row > 0);
                sheet.write_string_with_format(row, 0, words, &Format::new().set_bold())?;
            }
            Piece::Paragraph(words) => {
                // A spreadsheet does not fit the height of merged cells by itself.
                let room: u16 = (0..PARAGRAPH_COLUMNS).map(width_of).sum();
                let lines = words.chars().count().div_ceil(room.into());
                for column in 0..PARAGRAPH_COLUMNS {
                    sheet.set_column_width(column, width_of(column))?;
                }
                sheet.merge_range(row, 0, row, PARAGRAPH_COLUMNS - 1, words, &prose)?;
                sheet.set_row_height(row, LINE_HEIGHT * lines.max(1) as f64)?;
            }
            Piece::Table(headings, rows) => {
                row += u32::from(row > 0);
                for (heading, column) in headings.iter().zip(0..) {
                    sheet.set_column_width(column, width_of(column))?;
                    sheet.write_string_with_format(
                        row,
                        column,
                        heading,
                        &text.clone().set_bold(),
                    )?;
                }
                for values in rows {
                    row += 1;
                    for (value, column) in values.iter().zip(0..) {
                        match value {
                            Value::Text(words) => {
                                sheet.write_string_with_format(row, column, words, &text)?
                            }
                            Value::Number(it) => {
                                sheet.write_number_with_format(row, column, *it, &number)?
                            }
                        };
                    }
                }
            }
        }
        row += 1;
    }
    book.save_to_buffer()
}
