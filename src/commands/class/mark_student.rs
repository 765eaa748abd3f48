//! Marks what one student handed in, against that student's program.

use super::piles::Pile;
use super::{Conventions, FEEDBACK};
use crate::base::{counted, printable};
use crate::cfg::Unit;
use crate::commands::marker::Marker;
use crate::commands::{Failure, File, Unopened};
use crate::exercise::class::Student;
use crate::exercise::class::results::{Finding, Status, StudentResult};
use crate::exercise::grade::Misunderstanding;
use crate::render::Screen;
use crate::render::grades::{Record, Sheet};

/// Gives the result and the feedback. Of several files, the best counts for now, and a person decides.
pub fn mark_student(
    student: &Student,
    &Conventions { analysis, options }: &Conventions<'_>,
    file: &File,
    pile: Pile,
    findings: &mut Vec<Finding>,
) -> Result<(StudentResult, String), Failure> {
    let program = file.read(options).map_err(|_| file.has_errors())?;
    let mut marker = Marker::new(&program, analysis, options.unit, false)?;
    let total = marker.exercise().total();
    let present = |sheet: &Sheet<'_, '_>| {
        let mut feedback = Vec::new();
        _ = sheet.human(&mut feedback, Screen::FEEDBACK);
        feedback
    };
    let mut marked: Vec<(Record<'_>, Vec<u8>)> = Vec::new();
    for submission in pile.files {
        let outcome = marker.mark(submission, |sheet| (sheet.record(), present(&sheet)));
        marked.push(outcome.unwrap_or_else(|Unopened { name, cause }| {
            (Record::unread(&name, total, cause), Vec::new())
        }));
    }
    marked.sort_by_key(|(record, _)| std::cmp::Reverse((record.mark, record.review.is_empty())));
    let files: Vec<String> =
        marked.iter().map(|(record, _)| printable(&record.file).into()).collect();
    let (mut best, mut details) =
        marked.into_iter().next().unwrap_or((Record::absent(total), Vec::new()));

    let mut doubts = pile.doubts;
    // Only a perfect answer shows that the student had this program after all.
    let is_other_program = !student.was_given(analysis, file.named().source.text());
    if is_other_program && !files.is_empty() && best.score != Some(best.total) {
        doubts.push(format!("{} is not the program on this student's sheet", file.name));
        (best, details) = (Record::absent(total), Vec::new());
    }
    if files.len() > 1 {
        let count = counted(files.len(), "file");
        doubts.push(format!("{count} were handed in, and the best is marked"));
    }
    if best.total != total {
        let unit = if program.unit == Unit::Block { "statement" } else { "basic block" };
        doubts.push(format!("the answer is by {unit}"));
    }
    if !best.review.is_empty() {
        doubts.push(best.review);
    }
    add_findings(findings, student, &best.misunderstandings, &marker);

    let result = StudentResult {
        id: student.id.clone(),
        name: student.name.clone(),
        status: status(&doubts, &files),
        mark: best.mark,
        total: best.total,
        score: best.score,
        misunderstandings: best.misunderstandings,
        review: printable(&doubts.join(". ")).into(),
        files,
        feedback_path: format!("{FEEDBACK}{}.txt", student.file),
    };
    let head = format!("{} for {}\n{}", analysis.name.title, student.in_words(), verdict(&result));
    Ok((result, format!("{head}\n\n{}", String::from_utf8_lossy(&details))))
}

fn add_findings(findings: &mut Vec<Finding>, student: &Student, names: &[&str], by: &Marker<'_>) {
    for cause in Misunderstanding::ALL.into_iter().filter(|cause| names.contains(&cause.name())) {
        let name = cause.name();
        if let Some(known) = findings.iter_mut().find(|finding| finding.name == name) {
            known.students.push(student.in_words());
        } else {
            let (message, advice) = by.exercise().describe(cause);
            findings.push(Finding { name, message, advice, students: vec![student.in_words()] });
        }
    }
}

fn status(doubts: &[String], files: &[String]) -> Status {
    if !doubts.is_empty() {
        Status::Review
    } else if files.is_empty() {
        Status::Missing
    } else {
        Status::Marked
    }
}

fn verdict(&StudentResult { status, mark, total, .. }: &StudentResult) -> String {
    match (status, mark) {
        (Status::Missing, _) => "Nothing was handed in.".into(),
        (Status::Marked, Some(mark)) => format!("Mark: {mark} of {total}"),
        (_, Some(mark)) => format!("Mark so far: {mark} of {total}. A teacher will look at it."),
        (_, None) => "No mark yet. A teacher will look at it.".into(),
    }
}
