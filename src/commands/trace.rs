//! `trace`: the equations, and every step to the fixpoint.

use super::{Job, Method, Outcome};
use crate::analysis::AnalysisKind;
use crate::render::table;
use crate::render::trace::Lesson;

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Table,
    Json,
    Csv,
    Excel,
    Markdown,
    Latex,
}

pub fn trace(job: &mut Job<'_>, analysis: AnalysisKind, method: Method, format: Format) -> Outcome {
    let program = job.program()?;
    let problem = program.problem_by(analysis, job.unit(&program))?;
    let lesson = Lesson::new(&problem, method.solver(&problem))?;
    let (screen, out) = (job.console.screen(), job.console.out());
    match format {
        Format::Table => lesson.tables(out, table::Format::Terminal(screen))?,
        Format::Csv => lesson.tables(out, table::Format::Csv)?,
        Format::Excel => lesson.tables(table::for_excel(out)?, table::Format::Csv)?,
        Format::Markdown => lesson.tables(out, table::Format::Markdown)?,
        Format::Latex => lesson.tables(out, table::Format::Latex)?,
        Format::Json => lesson.json(out, analysis.flag())?,
    }
    job.done(&program)
}
