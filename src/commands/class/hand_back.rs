//! The way back: grades and feedback, in the form that the platform imports.

use zip::CompressionMethod;

use super::piles::Address;
use super::{FEEDBACK_UPLOAD, Folder, GRADES_UPLOAD, cannot_make};
use crate::base::{counted, listed, quoted};
use crate::commands::Failure;
use crate::exercise::class::origin::moodle_folder;
use crate::exercise::class::results::{Status, StudentResult};
use crate::exercise::class::roster::grade_column::{GradeColumn, is_ungraded};
use crate::exercise::class::roster::{Account, Evidence, Platform, Roster, decimal};
use crate::exercise::class::{Class, Student};
use crate::exercise::office::archive;
use crate::render::class::{attachment, import};

/// What a student is told whose mark does not stand yet.
const UNDER_REVIEW: &str = "A teacher will look at your answer before it is marked.\n";

/// What the teacher asks of the way back.
pub struct Request<'a> {
    /// A fresh export, in place of the roster that the class has kept.
    pub roster: Option<&'a Roster>,
    pub grade_column: Option<&'a str>,
    pub maximum: Option<f64>,
}

pub struct WayBack<'a> {
    students: &'a [Student],
    pub roster: &'a Roster,
    is_roster_fresh: bool,
    /// Each student's row in the roster.
    pub rows: Vec<Option<usize>>,
    /// Or why there is none, as the rest of a sentence about the roster.
    column: Result<GradeColumn, String>,
}

impl<'a> WayBack<'a> {
    /// Fails if what was asked for cannot be done. Marks are worth having even with no way back.
    pub fn new(class: &'a Class, request: &Request<'a>) -> Result<WayBack<'a>, Failure> {
        let roster = request.roster.unwrap_or(&class.roster);
        let rows = roster.rows_of(&class.students, Evidence::IdsOrName);
        if request.roster.is_some() && rows.iter().all(Option::is_none) {
            return Err(Failure::usage("the roster has nobody who is in this class"));
        }
        let mut column = GradeColumn::of(roster, request.grade_column);
        match (&mut column, request.maximum) {
            (Err(why), _) if request.grade_column.is_some() => {
                return Err(Failure::Usage(format!("the roster {why}")));
            }
            (Ok(GradeColumn { maximum: Some(own), .. }), Some(asked)) if *own != asked => {
                let message = format!("the roster gives a maximum of {own}; leave out `--out-of`");
                return Err(Failure::Usage(message));
            }
            (Ok(column), Some(asked)) => column.maximum = Some(asked),
            _ => {}
        }
        let is_roster_fresh = request.roster.is_some();
        Ok(WayBack { students: &class.students, roster, is_roster_fresh, rows, column })
    }

    /// A student without a final mark keeps the cell that the roster has, since a blank would erase
    /// a grade that the teacher has entered there.
    pub fn grades(
        &self,
        results: &[StudentResult],
        notes: &mut Vec<String>,
    ) -> Result<Folder, Failure> {
        let column = match &self.column {
            Ok(column) => column,
            Err(why) => {
                notes.push(format!("there is no {GRADES_UPLOAD}: the roster {why}"));
                return Ok(Folder::new());
            }
        };
        let mut grades = Vec::new();
        for row in &self.roster.rows {
            let cell = row.cell(column.at);
            grades.push(if cell == "-" { String::new() } else { cell.to_owned() });
        }
        let (mut filled, mut replaced, mut excused) = (0, Vec::new(), Vec::new());
        for (result, &row) in results.iter().zip(&self.rows) {
            let (Some(row), Some(share)) = (row, result.final_share()) else { continue };
            let maximum = column.maximum.unwrap_or(result.total.as_number());
            let grade = import::grade(share, maximum, column.decimal_sign);
            if grades[row].eq_ignore_ascii_case("EX") {
                excused.push(&result.id);
                continue;
            }
            if !is_ungraded(&grades[row]) && decimal(&grades[row]) != decimal(&grade) {
                replaced.push(&result.id);
            }
            grades[row] = grade;
            filled += 1;
        }

        notes.push(self.about_grades(column, filled, results));
        note_on(notes, replaced, "another grade than the roster has is written for");
        note_on(notes, excused, "no grade is written for those who are excused:");
        self.note_on_rows(notes);
        Ok(vec![(GRADES_UPLOAD.into(), import::csv(self.roster, column, &grades)?)])
    }

    fn about_grades(
        &self,
        column: &GradeColumn,
        count: usize,
        results: &[StudentResult],
    ) -> String {
        let destination = match self.roster.platform {
            Platform::MoodleWorksheet => ", for Moodle's \"Upload grading worksheet\"",
            Platform::MoodleGradebook => ", for Moodle's gradebook",
            Platform::Canvas { .. } => ", for Canvas's gradebook",
            Platform::Other => "",
        };
        let total = results.iter().map(|result| result.total).max().unwrap_or_default();
        let scale = match column.maximum {
            Some(maximum) => format!("out of {maximum}{destination}"),
            None => format!("out of {total}{destination}; `--out-of` scales them"),
        };
        let (grades, heading) = (counted(count, "grade"), quoted(&column.heading));
        format!("{GRADES_UPLOAD} has {grades} under {heading}, {scale}")
    }

    fn note_on_rows(&self, notes: &mut Vec<String>) {
        let by_id = self.roster.rows_of(self.students, Evidence::Ids);
        let (mut without_row, mut by_name) = (Vec::new(), Vec::new());
        for (at, student) in self.students.iter().enumerate() {
            if self.rows[at].is_none() {
                without_row.push(&student.id);
            } else if by_id[at].is_none() {
                by_name.push(&student.name);
            }
        }
        let strangers = self.roster.rows_without(&self.rows);
        let strangers: Vec<&str> = strangers.iter().map(|row| row.name_or_id()).collect();
        note_on(notes, by_name, "the roster has no known id, but only the name, of");
        note_on(notes, strangers, "on the roster, but not in the class:");
        note_on(notes, without_row, "give a fresh export to `--roster`; this one has no row for");
        if self.roster.platform == Platform::MoodleWorksheet && !self.is_roster_fresh {
            notes.push(
                "Moodle passes over a student who got a sheet, feedback or a grade after the \
                 worksheet was downloaded; give a fresh one to `--roster`, or allow updating \
                 records that were modified more recently"
                    .into(),
            );
        }
    }

    /// `texts` and `addresses` have an item for each student.
    pub fn feedback(
        &self,
        results: &[StudentResult],
        texts: &[String],
        addresses: Vec<Option<Address>>,
        notes: &mut Vec<String>,
    ) -> Result<Folder, Failure> {
        let mut entries = Folder::new();
        let (mut unaddressed, mut renumbered) = (Vec::new(), Vec::new());
        let mut destination = "";
        for (at, address) in addresses.into_iter().enumerate() {
            let text = match results[at].status {
                Status::Marked => &texts[at],
                Status::Review => UNDER_REVIEW,
                Status::Missing => continue,
            };
            let listed = self.moodle_address(at);
            if let Some(Address::Moodle { participant: in_download, .. }) = &address
                && let Some(Address::Moodle { participant: in_roster, .. }) = &listed
                && in_download != in_roster
            {
                renumbered.push(&results[at].id);
            }
            match address.or(listed) {
                Some(Address::Moodle { folder, .. }) => {
                    entries.push((format!("{folder}/feedback.txt"), text.into()));
                    destination =
                        "Moodle's \"Upload multiple feedback files in a zip\", after the grades";
                }
                Some(Address::Canvas { file, .. }) => {
                    let content = attachment::named(&file, text).map_err(cannot_make)?;
                    entries.push((file, content));
                    destination = "Canvas's \"Re-Upload Submissions\"";
                }
                None => unaddressed.push(&results[at].id),
            }
        }
        let other_assignment = "the worksheet may be another assignment's: Moodle's number in it \
                                is not the download's for";
        note_on(notes, renumbered, other_assignment);
        if entries.is_empty() {
            if self.roster.platform != Platform::Other && !unaddressed.is_empty() {
                let why = "the files are not named as in the platform's own download";
                notes.push(format!("there is no {FEEDBACK_UPLOAD}: {why}"));
            }
            return Ok(Folder::new());
        }
        let count = counted(entries.len(), "student");
        notes.push(format!("{FEEDBACK_UPLOAD} has feedback for {count}, for {destination}"));
        note_on(notes, unaddressed, "the download gives no place to send the feedback of");
        let zip = archive::packed(&entries, CompressionMethod::Deflated).map_err(cannot_make)?;
        Ok(vec![(FEEDBACK_UPLOAD.into(), zip)])
    }

    /// By the student's number in the roster, if that is a grading worksheet.
    fn moodle_address(&self, student: usize) -> Option<Address> {
        let row = &self.roster.rows[self.rows[student]?];
        let Account::Moodle(participant) = self.roster.account(row)? else { return None };
        Some(Address::Moodle { folder: moodle_folder(&row.name, &participant), participant })
    }
}

/// Adds a note that ends with these students, if there are any.
fn note_on(notes: &mut Vec<String>, students: Vec<impl std::fmt::Display>, start: &str) {
    if !students.is_empty() {
        notes.push(format!("{start} {}", listed(students, "and")));
    }
}
