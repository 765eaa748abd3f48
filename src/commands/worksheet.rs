//! `worksheet`: the labelled program, with a table to fill in.

use super::{Job, Outcome};
use crate::analysis::AnalysisKind;
use crate::render::{self, table};

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Csv,
    Excel,
    Markdown,
    Latex,
}

pub fn worksheet(job: &mut Job<'_>, analysis: AnalysisKind, format: Format) -> Outcome {
    let (program, tree) = job.program_with_tree()?;
    let (unit, out) = (job.unit(&program), job.console.out());
    let (out, format) = match format {
        Format::Csv => (out, table::Format::Csv),
        Format::Excel => (table::for_excel(out)?, table::Format::Csv),
        Format::Markdown => (out, table::Format::Markdown),
        Format::Latex => (out, table::Format::Latex),
    };
    render::worksheet::write(out, format, analysis, unit, &program, &tree)?;
    job.done(&program)
}
