//! Rows of text as a workbook.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, XlsxError};

pub enum Value {
    Text(String),
    Number(usize),
}

/// Lines of text, and below them a table whose columns have these headings and widths. Every cell
/// but a number is formatted as text, so that nothing in it or typed into it becomes a formula.
pub fn write(
    lines: &[String],
    columns: &[(&str, u16)],
    rows: &[Vec<Value>],
) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_landscape().set_print_fit_to_pages(1, 0);
    let plain = Format::new().set_border(FormatBorder::Thin).set_align(FormatAlign::Top);
    let text = plain.clone().set_num_format("@").set_text_wrap();
    for (line, row) in lines.iter().zip(0..) {
        sheet.write_string(row, 0, line)?;
    }
    let top = if lines.is_empty() { 0 } else { lines.len() as u32 + 1 };
    for (&(heading, width), column) in columns.iter().zip(0..) {
        sheet.set_column_width(column, width)?;
        sheet.write_string_with_format(top, column, heading, &text.clone().set_bold())?;
    }
    for (values, row) in rows.iter().zip(top + 1..) {
        for (value, column) in values.iter().zip(0..) {
            match value {
                Value::Text(words) => sheet.write_string_with_format(row, column, words, &text)?,
                Value::Number(number) => {
                    sheet.write_number_with_format(row, column, *number as f64, &plain)?
                }
            };
        }
    }
    book.save_to_buffer()
}
