//! The column of a roster that takes the marks, and the columns that go back with it.

use super::headings::bare;
use super::platform::{decimal, is_time_in_seconds, maximum_column};
use super::{Platform, Roster};
use crate::base::{listed, quoted};
use crate::exercise::class::names::is_number;

/// For a roster that has no column for the marks.
const NEW_HEADING: &str = "Mark from whilelv";

pub struct GradeColumn {
    /// Past the roster's last column, if it is new.
    pub at: usize,
    pub heading: String,
    pub maximum: Option<f64>,
    pub decimal_sign: char,
    /// The columns to write, in order, with this one among them. Other assignments are left out,
    /// since importing them would put back the grades that they had at the export.
    pub written: Vec<usize>,
}

impl GradeColumn {
    /// `asked` is what `--grade-column` says. The error is the rest of a sentence about the roster.
    pub fn of(roster: &Roster, asked: Option<&str>) -> Result<GradeColumn, String> {
        match &roster.platform {
            Platform::MoodleWorksheet => in_worksheet(roster, asked),
            Platform::MoodleGradebook => in_gradebook(roster, asked),
            Platform::Canvas { points } => in_canvas(roster, points, asked),
            Platform::Other => in_any_list(roster, asked.unwrap_or(NEW_HEADING)),
        }
    }

    fn new(roster: &Roster, at: usize, written: impl Iterator<Item = usize>) -> GradeColumn {
        let heading = roster.heading(at).into();
        GradeColumn { at, heading, maximum: None, decimal_sign: '.', written: written.collect() }
    }
}

fn in_worksheet(roster: &Roster, asked: Option<&str>) -> Result<GradeColumn, String> {
    let mut body: Vec<Vec<&str>> = Vec::new();
    for row in &roster.rows {
        body.push(row.cells.iter().map(|cell| cell.trim()).collect());
    }
    let Some(column) = maximum_column(&body).filter(|&at| decimal(body[0][at]) > Some(0.0)) else {
        let advice = "grade the assignment by points, and give its grading worksheet to `--roster`";
        return Err(format!("has no maximum grade; in Moodle, {advice}"));
    };
    if asked.is_some() {
        choose(roster, &[column - 1], asked)?;
    }
    let maximum = body[0][column];
    let has_comma = maximum.trim_end_matches(char::is_numeric).ends_with(',');
    Ok(GradeColumn {
        maximum: decimal(maximum),
        decimal_sign: if has_comma { ',' } else { '.' },
        ..GradeColumn::new(roster, column - 1, 0..roster.headings.len())
    })
}

fn in_gradebook(roster: &Roster, asked: Option<&str>) -> Result<GradeColumn, String> {
    let at = choose(roster, &gradebook_items(roster), asked)?;
    let about_students = (0..at).take_while(|&column| !is_item(roster, column));
    let mut column = GradeColumn::new(roster, at, about_students.chain([at]));
    // By the time of the export, Moodle refuses to write over a later grade.
    let last = roster.headings.len() - 1;
    if roster.rows.iter().all(|row| is_time_in_seconds(row.cell(last))) {
        column.written.push(last);
    }
    Ok(column)
}

fn in_canvas(
    roster: &Roster,
    points: &[String],
    asked: Option<&str>,
) -> Result<GradeColumn, String> {
    let section = roster.column("Section").unwrap_or_default();
    let points = |at: usize| points.get(at).map_or("", String::as_str);
    // Totals have `(read only)` for a maximum, in the teacher's language.
    let is_assignment = |&at: &usize| {
        let has_number = in_brackets(roster.heading(at)).is_some_and(is_number);
        has_number && !points(at).contains(char::is_alphabetic)
    };
    let assignments = (section + 1..roster.headings.len()).filter(is_assignment);
    let at = choose(roster, &assignments.collect::<Vec<_>>(), asked)?;
    let maximum = decimal(points(at)).filter(|&maximum| maximum > 0.0);
    Ok(GradeColumn { maximum, ..GradeColumn::new(roster, at, (0..=section).chain([at])) })
}

fn in_any_list(roster: &Roster, heading: &str) -> Result<GradeColumn, String> {
    let width = roster.headings.len();
    match named(roster, &Vec::from_iter(0..width), heading)[..] {
        [] => {
            let new = GradeColumn::new(roster, width, 0..=width);
            Ok(GradeColumn { heading: heading.into(), ..new })
        }
        [at] if at == roster.id_column || roster.name_columns.contains(&at) => {
            Err(format!("has its ids or names under {}", quoted(heading)))
        }
        [at] => Ok(GradeColumn::new(roster, at, 0..width)),
        _ => Err(format!("has several columns called {}", quoted(heading))),
    }
}

/// Moodle heads an item like `Assignment: Week 3 (Real)`.
fn is_item(roster: &Roster, at: usize) -> bool {
    at > roster.id_column && in_brackets(roster.heading(at)).is_some()
}

/// Without the totals and the other ways to show a grade, as far as their words are known.
fn gradebook_items(roster: &Roster) -> Vec<usize> {
    let takes_marks = |&at: &usize| {
        let heading = roster.heading(at);
        let kind = in_brackets(heading).unwrap_or_default();
        let is_total = ["total", "gesamt"].iter().any(|word| bare(heading).contains(word));
        is_item(roster, at)
            && !["Percentage", "Letter", "Feedback"].contains(&kind)
            && (heading.contains(':') || !is_total)
    };
    (0..roster.headings.len()).filter(takes_marks).collect()
}

/// What stands in brackets at the end of a heading.
fn in_brackets(heading: &str) -> Option<&str> {
    Some(heading.strip_suffix(')')?.rsplit_once('(')?.1)
}

/// Whether a cell has no grade. Canvas writes `N/A` for a student who was not set the assignment.
pub fn is_ungraded(cell: &str) -> bool {
    matches!(cell.trim(), "" | "-" | "N/A")
}

fn choose(roster: &Roster, columns: &[usize], asked: Option<&str>) -> Result<usize, String> {
    let headings =
        |columns: &[usize]| listed(columns.iter().map(|&at| quoted(roster.heading(at))), "and");
    const FRESH: &str = "make the assignment, export again, and give the file to `--roster`";
    if columns.is_empty() {
        return Err(format!("has no column for an assignment; {FRESH}"));
    }
    if let Some(asked) = asked {
        return match named(roster, columns, asked)[..] {
            [at] => Ok(at),
            [] => {
                Err(format!("has no grades under {}; it has {}", quoted(asked), headings(columns)))
            }
            ref several => Err(format!("has {}; give the whole heading", headings(several))),
        };
    }
    let has_grades = |at: usize| roster.rows.iter().any(|row| decimal(row.cell(at)).is_some());
    match *columns {
        [at] if !has_grades(at) => Ok(at),
        // It may be last week's.
        [_] => Err(format!(
            "has grades under {} already; name it with `--grade-column`, or {FRESH}",
            headings(columns)
        )),
        _ => Err(format!("has {}; name one with `--grade-column`", headings(columns))),
    }
}

/// Those with this whole heading, or else with this title in it, or with Canvas's number for it.
fn named(roster: &Roster, columns: &[usize], asked: &str) -> Vec<usize> {
    let is_asked = |text: &str| text.trim().to_lowercase() == asked.trim().to_lowercase();
    let has_title = |&at: &usize| {
        let heading = roster.heading(at);
        let title = heading.rsplit_once(['(', '[']).map_or(heading, |(title, _)| title);
        is_asked(title)
            || title.split_once(':').is_some_and(|(_, own_title)| is_asked(own_title))
            || in_brackets(heading).is_some_and(|number| is_number(number) && is_asked(number))
    };
    let mut found: Vec<usize> = columns.to_vec();
    if found.iter().any(|&at| is_asked(roster.heading(at))) {
        found.retain(|&at| is_asked(roster.heading(at)));
    } else {
        found.retain(has_title);
    }
    found
}
