//! Marks one student's answer to one question.

use super::mark_student::Marking;
use super::{Conventions, Submission};
use crate::base::{counted, printable};
use crate::cfg::Unit;
use crate::commands::marker::Marker;
use crate::commands::{Failure, File, Status, Unopened};
use crate::exercise::class::results::Finding;
use crate::exercise::grade::Spelt;
use crate::exercise::parts::Credit;
use crate::render::grades::{Record, Sheet};
use crate::render::{Screen, as_text};

#[derive(Default)]
pub struct MarkedQuestion {
    /// `None` if nothing could be marked.
    pub mark: Option<Credit>,
    pub total: Credit,
    pub parts: Vec<Option<Credit>>,
    /// The cells that are right.
    pub score: Option<usize>,
    pub is_flawless: bool,
    /// The misunderstandings, with no students in them yet.
    pub findings: Vec<Finding>,
    pub doubts: Vec<String>,
    /// The marked one first.
    pub files: Vec<String>,
    pub feedback: String,
}

/// One file with its marks.
#[derive(Default)]
struct Attempt<'g> {
    record: Record<'g>,
    feedback: String,
    findings: Vec<Finding>,
    /// The final sets, and how many of them are right.
    table: Option<(Spelt, usize)>,
    is_by_other_unit: bool,
}

/// Of several files, the best counts for now, and a person decides.
pub fn mark_question(
    marking: &Marking<'_>,
    question: usize,
    file: &File,
    submissions: Vec<Submission>,
) -> Result<MarkedQuestion, Failure> {
    let Conventions { analysis, options, asked } = marking.questions[question];
    let program = file.read(options).map_err(|_| file.has_errors())?;
    let mut marker = Marker::new(&program, analysis, options.unit, asked, marking.hints)?;
    let total = marker.total();
    let mut attempts = Vec::new();
    for submission in submissions {
        let outcome = marker.mark(submission, |sheet| Attempt::of(&sheet, program.unit));
        attempts.push(outcome.unwrap_or_else(|Unopened { name, cause }| Attempt {
            record: Record::unread(&name, total, cause),
            ..Attempt::default()
        }));
    }
    attempts.sort_by_key(|it| std::cmp::Reverse((it.record.mark, it.record.review.is_empty())));
    let files: Vec<String> = attempts.iter().map(|it| printable(&it.record.file).into()).collect();
    let absent = || Attempt { record: Record::absent(total), ..Attempt::default() };
    let best = attempts.into_iter().next().unwrap_or_else(absent);

    let mut doubts = Vec::new();
    if files.len() > 1 {
        let count = counted(files.len(), "file");
        doubts.push(format!("{count} were handed in, and the best is marked"));
    }
    if best.is_by_other_unit {
        let unit = if program.unit == Unit::Block { "statement" } else { "basic block" };
        doubts.push(format!("the answer is by {unit}"));
    }
    let is_in_doubt = !best.record.review.is_empty();
    if let Some((table, right)) = &best.table {
        doubts.extend(marking.classmates.better_fit(question, table, *right, is_in_doubt));
    }
    if is_in_doubt {
        doubts.push(best.record.review);
    }
    let mark_of_part = |at: usize| best.record.parts.get(at).map(|part| part.mark);
    Ok(MarkedQuestion {
        mark: best.record.mark,
        total: best.record.total,
        parts: (0..asked.parts.len()).map(mark_of_part).collect(),
        score: best.record.score,
        is_flawless: marker.status == Status::Done,
        findings: best.findings,
        doubts,
        files,
        feedback: best.feedback,
    })
}

impl<'g> Attempt<'g> {
    fn of(sheet: &Sheet<'_, 'g>, unit: Unit) -> Attempt<'g> {
        let exercise = sheet.exercise;
        let mut attempt = Attempt {
            record: sheet.record(),
            feedback: as_text(|out| sheet.human(out, Screen::FEEDBACK)),
            is_by_other_unit: exercise.graph().unit() != unit,
            ..Attempt::default()
        };
        if let Some(marked) = sheet.script.as_ref().ok().and_then(|script| script.sets.as_ref()) {
            attempt.table = Some((exercise.spelt_answer(marked), exercise.score(marked).right));
            for &cause in &marked.diagnosis.misunderstandings {
                let (message, advice) = exercise.describe(cause);
                let students = Vec::new();
                attempt.findings.push(Finding { name: cause.name(), message, advice, students });
            }
        }
        attempt
    }
}
