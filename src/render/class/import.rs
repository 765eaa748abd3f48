//! The roster, written back with the marks filled in, for its platform to import.

use std::io;

use crate::exercise::class::roster::grade_column::GradeColumn;
use crate::exercise::class::roster::{Platform, Roster};
use crate::render::table::without_formulas;

/// `grades` has the text of the grade's cell for each row of the roster.
pub fn csv(roster: &Roster, column: &GradeColumn, grades: &[String]) -> io::Result<Vec<u8>> {
    // Moodle drops a byte-order mark, but Canvas would take it for a part of the first heading.
    let is_canvas = matches!(roster.platform, Platform::Canvas { .. });
    let start = if is_canvas { "" } else { "\u{FEFF}" };
    let mut writer = csv::Writer::from_writer(start.as_bytes().to_vec());
    let mut write = |grade: &str, other_cell: &dyn Fn(usize) -> String| {
        let cell = |&at: &usize| if at == column.at { grade.to_owned() } else { other_cell(at) };
        writer.write_record(column.written.iter().map(cell).map(as_text))
    };

    write(&column.heading, &|at| roster.heading(at).into())?;
    if let Platform::Canvas { points } = &roster.platform
        && let Some(maximum) = points.get(column.at)
    {
        write(maximum, &|at| points.get(at).cloned().unwrap_or_default())?;
    }
    for (row, grade) in roster.rows.iter().zip(grades) {
        write(grade, &|at| row.cell(at).into())?;
    }
    writer.into_inner().map_err(|failure| failure.into_error())
}

/// Moodle writes `-` for a time that has not come, and no spreadsheet takes that for a formula.
fn as_text(cell: String) -> String {
    if cell == "-" { cell } else { without_formulas(cell) }
}

/// With at most two decimals, and never above the maximum, which Moodle would pass over.
pub fn grade(share: f64, maximum: f64, decimal_sign: char) -> String {
    let rounded = (share * maximum * 100.0).round() / 100.0;
    rounded.min(maximum).to_string().replace('.', &decimal_sign.to_string())
}
