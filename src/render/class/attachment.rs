//! Feedback as a file of a given kind. Canvas shows it under the name of the file that was handed in,
//! so it must open in the program that such a name calls up.

use std::io;

use minijinja::{Environment, context};
use zip::CompressionMethod;

use crate::base::clipped;
use crate::exercise::office::{archive, workbook};
use crate::render::table::without_formulas;

const PAGE: &str =
    "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>Feedback</title>\n<pre>{{ text }}</pre>\n";
/// A workbook's cell holds some 32,000 characters.
const LONGEST_LINE: usize = 10_000;

/// Any kind that is not known here gets the plain text.
pub fn named(file_name: &str, text: &str) -> io::Result<Vec<u8>> {
    let (_, ending) = file_name.rsplit_once('.').unwrap_or_default();
    match ending.to_lowercase().as_str() {
        "xlsx" => {
            let line = |line| workbook::Piece::Paragraph(clipped(line, LONGEST_LINE).into());
            workbook::write(&[30], &Vec::from_iter(text.lines().map(line)))
                .map_err(io::Error::other)
        }
        "csv" => {
            let mut writer = csv::Writer::from_writer("\u{FEFF}".as_bytes().to_vec());
            for line in text.lines() {
                writer.write_record([without_formulas(line.into())])?;
            }
            writer.into_inner().map_err(|failure| failure.into_error())
        }
        "html" | "htm" => {
            let page = Environment::new().render_named_str("page.html", PAGE, context! { text });
            page.map(String::into_bytes).map_err(io::Error::other)
        }
        "zip" => {
            archive::packed(&[("feedback.txt".into(), text.into())], CompressionMethod::Deflated)
        }
        _ => Ok(text.into()),
    }
}
