//! `grade`: marks filled-in tables.

use super::marker::Marker;
use super::{File, Job, Outcome, Unopened};
use crate::analysis::Descriptor;
use crate::base::Choice;
use crate::exercise::parts::Asked;
use crate::render::grades::{self, Record};
use crate::render::table::for_excel;

#[derive(Clone, Copy, PartialEq)]
pub enum GradeFormat {
    Human,
    Csv,
    Excel,
    Json,
}

impl Choice for GradeFormat {
    const WORDS: &[(&str, Self)] =
        &[("human", Self::Human), ("csv", Self::Csv), ("excel", Self::Excel), ("json", Self::Json)];
}

/// With `hints`, the feedback names no fact.
pub fn grade(
    job: &mut Job<'_>,
    analysis: &Descriptor,
    asked: &Asked,
    answers: impl Iterator<Item = Result<File, Unopened>>,
    hints: bool,
    format: GradeFormat,
) -> Outcome {
    job.console.ignore_broken_pipe();
    let program = job.program()?;
    let mut marker = Marker::new(&program, analysis, job.options.unit, asked, hints)?;
    job.check_bits(&marker.exercise().problem)?;
    job.report(&program.warnings)?;
    let (screen, total) = (job.console.screen(), marker.total());
    let record = |answer| {
        let record = marker.mark(answer, |sheet| sheet.record());
        record.unwrap_or_else(|Unopened { name, cause }| Record::unread(&name, total, cause))
    };
    match format {
        GradeFormat::Csv => grades::csv(job.console.out(), asked, answers.map(record))?,
        GradeFormat::Excel => {
            grades::csv(for_excel(job.console.out())?, asked, answers.map(record))?
        }
        GradeFormat::Json => grades::json(job.console.out(), &analysis.flag, answers.map(record))?,
        GradeFormat::Human => {
            for answer in answers {
                let written = marker.mark(answer, |sheet| sheet.human(job.console.out(), screen));
                written.unwrap_or_else(|unopened| job.console.complain(&unopened.cause))?;
            }
        }
    }
    Ok(marker.status)
}
