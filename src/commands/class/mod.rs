//! `class new`, `class add` and `class mark`: from a roster to sheets, and from a download to marks.

pub mod add;
mod classmates;
mod files_for;
pub mod hand_back;
pub mod mark;
mod mark_question;
mod mark_student;
pub mod new;
pub mod own_files;
mod piles;
pub mod replacing;

use super::{Failure, File, Unopened};
use crate::analysis::Descriptor;
use crate::exercise::class::Student;
use crate::exercise::parts::Asked;
use crate::program::Options;
use crate::render::class::sheet::SEVERAL_QUESTIONS;

/// Where the manifest is in a class's folder.
pub const MANIFEST: &str = "class.json";
/// What the names of the zips begin with that hand out the sheets through Moodle.
pub const HANDOUT: &str = "upload/sheets";

/// Where things are in a folder of marks.
pub const SUMMARY: &str = "summary.html";
const MARKS_CSV: &str = "marks.csv";
const MARKS_WORKBOOK: &str = "marks.xlsx";
const FEEDBACK: &str = "feedback/";
pub const GRADES_UPLOAD: &str = "upload/grades.csv";
pub const FEEDBACK_UPLOAD: &str = "upload/feedback.zip";

/// Files to write, by their paths inside one folder.
pub type Folder = Vec<(String, Vec<u8>)>;

/// A file's name is its path inside the download.
pub type Submission = Result<File, Unopened>;

/// What a recorded question comes to, once its analysis and its settings are read.
pub struct Conventions<'a> {
    pub analysis: &'a Descriptor,
    pub options: &'a Options,
    pub asked: &'a Asked,
}

/// One for each question.
pub fn program_paths(student: &Student, questions: usize) -> Vec<String> {
    if questions == 1 {
        return vec![format!("programs/{}.while", student.file)];
    }
    (1..=questions).map(|number| format!("programs/{}-q{number}.while", student.file)).collect()
}

/// Whether a student's sheet was made from these programs.
fn was_given(student: &Student, questions: &[Conventions<'_>], programs: &[File]) -> bool {
    let texts = programs.iter().map(|file| file.named().source.text());
    student.was_given(&Vec::from_iter(questions.iter().map(|it| it.analysis).zip(texts)))
}

/// What stands above a summary or a student's feedback.
fn title(questions: &[Conventions<'_>]) -> String {
    match questions {
        [only] => only.analysis.name.title.clone(),
        _ => SEVERAL_QUESTIONS.into(),
    }
}

/// The workbook and the page.
pub fn sheet_paths(student: &Student) -> [String; 2] {
    ["xlsx", "html"].map(|ending| format!("sheets/{}.{ending}", student.file))
}

fn path_of(submission: &Submission) -> &str {
    match submission {
        Ok(file) => &file.name,
        Err(unopened) => &unopened.name,
    }
}

pub(super) fn cannot_make(cause: impl std::fmt::Display) -> Failure {
    Failure::Usage(format!("a file cannot be made: {cause}"))
}
