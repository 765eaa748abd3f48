//! `grade`: marks filled-in tables.

use super::marker::Marker;
use super::{File, Job, Outcome, Unopened};
use crate::analysis::AnalysisKind;
use crate::render::grades::{self, Record};
use crate::render::table::for_excel;

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Human,
    Csv,
    Excel,
    Json,
}

/// With `hints`, the feedback names no fact.
pub fn grade(
    job: &mut Job<'_>,
    analysis: AnalysisKind,
    answers: impl Iterator<Item = Result<File, Unopened>>,
    hints: bool,
    format: Format,
) -> Outcome {
    job.console.outlast_reader();
    let program = job.program()?;
    let mut marker = Marker::new(&program, analysis, job.options.unit, hints)?;
    job.report(&program.warnings)?;
    let (screen, total) = (job.console.screen(), marker.exercise().total());
    let record = |answer| {
        let record = marker.mark(answer, |sheet| sheet.record());
        record.unwrap_or_else(|Unopened { name, cause }| Record::unread(&name, total, cause))
    };
    match format {
        Format::Csv => grades::csv(job.console.out(), answers.map(record))?,
        Format::Excel => grades::csv(for_excel(job.console.out())?, answers.map(record))?,
        Format::Json => grades::json(job.console.out(), analysis.flag(), answers.map(record))?,
        Format::Human => {
            for answer in answers {
                let written = marker.mark(answer, |sheet| sheet.human(job.console.out(), screen));
                written.unwrap_or_else(|unopened| job.console.complain(&unopened.cause))?;
            }
        }
    }
    Ok(marker.status)
}
