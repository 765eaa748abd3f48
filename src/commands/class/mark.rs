//! `class mark`: finds whose each file is, and marks it against that student's program.

use super::classmates::Classmates;
use super::hand_back::{Request, WayBack};
use super::mark_student::{Marking, mark_student};
use super::{
    Conventions, Folder, MARKS_CSV, MARKS_WORKBOOK, SUMMARY, Submission, cannot_make, piles, title,
    was_given,
};
use crate::base::listed;
use crate::commands::{Failure, File};
use crate::exercise::class::Class;
use crate::exercise::class::matching::Matcher;
use crate::exercise::class::results::Results;
use crate::render::class::{gradebook, summary};

/// `programs` has the files of each student of the class, one for each question. With `hints`, the
/// feedback names no fact.
pub fn mark(
    class: &Class,
    questions: &[Conventions<'_>],
    programs: &[Vec<File>],
    submissions: Vec<Submission>,
    request: &Request<'_>,
    hints: bool,
) -> Result<(Results, Folder), Failure> {
    let way_back = WayBack::new(class, request)?;
    let (mut results, mut folder) = (Results::default(), Folder::new());
    results.notes.extend(note_on_programs(class, questions, programs));
    results.parts = names_of_parts(questions);
    let classmates = &Classmates::new(&class.students, questions, programs);
    let marking = Marking { questions, classmates, hints };

    let matcher = Matcher::new(&class.students, way_back.roster, &way_back.rows);
    let piles = piles::sort(&class.students, &matcher, submissions, &mut results.unmatched);
    let addresses: Vec<_> = piles.iter().map(|pile| pile.address.clone()).collect();
    let mut feedback = Vec::new();
    for ((student, programs), pile) in class.students.iter().zip(programs).zip(piles) {
        let (result, text) =
            mark_student(student, &marking, programs, pile, &mut results.findings)?;
        folder.push((result.feedback_path.clone(), text.clone().into_bytes()));
        feedback.push(text);
        results.students.push(result);
    }
    results.findings.sort_by_key(|finding| std::cmp::Reverse(finding.students.len()));

    folder.extend(way_back.grades(&results.students, &mut results.notes)?);
    folder.extend(way_back.feedback(
        &results.students,
        &feedback,
        addresses,
        &mut results.notes,
    )?);
    folder.push((MARKS_CSV.into(), gradebook::csv(&results)?));
    folder.push((MARKS_WORKBOOK.into(), gradebook::workbook(&results).map_err(cannot_make)?));
    let page = summary::page(&results, &title(questions)).map_err(cannot_make)?;
    folder.push((SUMMARY.into(), page.into_bytes()));
    Ok((results, folder))
}

/// `equations`, or `q2 equations` on a sheet with several questions.
fn names_of_parts(questions: &[Conventions<'_>]) -> Vec<String> {
    let mut names = Vec::new();
    for (question, number) in questions.iter().zip(1..) {
        let prefix = if questions.len() > 1 { format!("q{number} ") } else { String::new() };
        names.extend(question.asked.parts.keys().map(|part| format!("{prefix}{}", part.flag())));
    }
    if names.len() > 1 { names } else { Vec::new() }
}

fn note_on_programs(
    class: &Class,
    questions: &[Conventions<'_>],
    programs: &[Vec<File>],
) -> Option<String> {
    let mut changed = Vec::new();
    for (student, files) in class.students.iter().zip(programs) {
        if !was_given(student, questions, files) {
            changed.push(&student.id);
        }
    }
    if changed.is_empty() {
        return None;
    }
    Some(format!(
        "the class's folder no longer has the program that was handed out to {}; `class new` with \
         the first roster and flags makes the same class again",
        listed(changed, "and")
    ))
}
