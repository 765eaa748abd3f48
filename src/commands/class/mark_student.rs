//! Marks what one student handed in, against that student's programs.

use super::classmates::Classmates;
use super::mark_question::{MarkedQuestion, mark_question};
use super::piles::Pile;
use super::{Conventions, FEEDBACK, Submission, title, was_given};
use crate::base::{listed, printable};
use crate::commands::{Failure, File, Unopened};
use crate::exercise::answer::questions::by_question;
use crate::exercise::class::Student;
use crate::exercise::class::results::{Finding, Status, StudentResult};

/// What is the same for every student.
pub struct Marking<'a> {
    pub questions: &'a [Conventions<'a>],
    pub classmates: &'a Classmates<'a>,
    pub hints: bool,
}

/// Gives the result and the feedback.
pub fn mark_student(
    student: &Student,
    marking: &Marking<'_>,
    programs: &[File],
    pile: Pile,
    findings: &mut Vec<Finding>,
) -> Result<(StudentResult, String), Failure> {
    let mut doubts = pile.doubts;
    let has_files = !pile.files.is_empty();
    let answers = answers_by_question(pile.files, programs.len(), &mut doubts);
    let mut marked = Vec::new();
    for (question, (program, answers)) in programs.iter().zip(answers).enumerate() {
        marked.push(mark_question(marking, question, program, answers)?);
    }
    // Only a perfect answer shows that the student had these programs after all.
    let is_other_program = !was_given(student, marking.questions, programs);
    if is_other_program && has_files && !marked.iter().all(|question| question.is_flawless) {
        let names = listed(programs.iter().map(|file| &file.name), "or");
        doubts.push(format!("{names} is not the program on this student's sheet"));
        marked = marked.into_iter().map(without_marks).collect();
    }

    let mut result = sum_of(student, &marked);
    let mut details = String::new();
    for (question, number) in marked.into_iter().zip(1..) {
        let mut prefix = String::new();
        if programs.len() > 1 {
            prefix = format!("question {number}: ");
            let name = &marking.questions[number - 1].analysis.name.title;
            details += &format!("\nQuestion {number}: {name}\n");
            if has_files && question.files.is_empty() {
                doubts.push(format!("{prefix}no answer was found"));
            }
        }
        details += &format!("\n{}", question.feedback);
        doubts.extend(question.doubts.iter().map(|doubt| format!("{prefix}{doubt}")));
        add_findings(findings, student, question.findings);
    }
    result.status = status(&doubts, &result.files);
    result.review = printable(&doubts.join(". ")).into();
    let (title, verdict) = (title(marking.questions), verdict(&result));
    Ok((result, format!("{title} for {}\n{verdict}\n{details}", student.in_words())))
}

/// A file that names no question is tried on each.
fn answers_by_question(
    files: Vec<Submission>,
    count: usize,
    doubts: &mut Vec<String>,
) -> Vec<Vec<Submission>> {
    if count == 1 {
        return vec![files];
    }
    let mut answers: Vec<Vec<Submission>> = (0..count).map(|_| Vec::new()).collect();
    for submission in files {
        let file = match submission {
            Ok(file) => file,
            Err(Unopened { name, cause }) => {
                answers[0].push(Err(Unopened { name, cause }));
                continue;
            }
        };
        let whole = file.source().map(|source| source.text().to_owned());
        let mut texts = by_question(file.named().source.text());
        let names_none = texts.is_empty();
        if names_none && whole.is_ok() {
            doubts.push(format!("{} has no line such as `Question 1`", file.name));
        }
        for (answers, number) in answers.iter_mut().zip(1..) {
            let text = if names_none { Some(whole.clone()) } else { texts.remove(&number).map(Ok) };
            answers.extend(text.map(|text| Ok(File::with_text(file.name.clone(), text))));
        }
    }
    answers
}

fn without_marks(question: MarkedQuestion) -> MarkedQuestion {
    let MarkedQuestion { total, parts, files, .. } = question;
    MarkedQuestion { total, parts: vec![None; parts.len()], files, ..MarkedQuestion::default() }
}

/// The marks of all questions together. The status is not yet known.
fn sum_of(student: &Student, marked: &[MarkedQuestion]) -> StudentResult {
    let has_mark = marked.iter().any(|question| question.mark.is_some());
    let mut result = StudentResult {
        id: student.id.clone(),
        name: student.name.clone(),
        status: Status::Review,
        mark: has_mark.then(|| marked.iter().filter_map(|question| question.mark).sum()),
        total: marked.iter().map(|question| question.total).sum(),
        parts: marked.iter().flat_map(|question| question.parts.clone()).collect(),
        score: has_mark.then(|| marked.iter().filter_map(|question| question.score).sum()),
        misunderstandings: Vec::new(),
        review: String::new(),
        files: Vec::new(),
        feedback_path: format!("{FEEDBACK}{}.txt", student.file),
    };
    if result.parts.len() == 1 {
        result.parts.clear();
    }
    for question in marked {
        // One file, or one misunderstanding, may be in several questions.
        let (files, names) = (result.files.clone(), result.misunderstandings.clone());
        result.files.extend(question.files.iter().filter(|it| !files.contains(it)).cloned());
        let found = question.findings.iter().map(|finding| finding.name);
        result.misunderstandings.extend(found.filter(|name| !names.contains(name)));
    }
    result
}

fn add_findings(findings: &mut Vec<Finding>, student: &Student, own: Vec<Finding>) {
    let name = student.in_words();
    for finding in own {
        match findings.iter_mut().find(|known| known.message == finding.message) {
            Some(known) if known.students.contains(&name) => {}
            Some(known) => known.students.push(name.clone()),
            None => findings.push(Finding { students: vec![name.clone()], ..finding }),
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
