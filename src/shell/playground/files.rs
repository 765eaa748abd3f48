//! The graph, the report and the exports, as the commands write them.

use serde::Deserialize;
use serde_json::Value;

use super::Work;
use super::memory::output_of;
use crate::commands::cfg::{CfgFormat, cfg};
use crate::commands::run::{RunFormat, run};
use crate::commands::{Failure, Method};
use crate::render::page::{Placing, page};

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ExportFormat {
    Svg,
    Latex,
    Csv,
}

/// The flow graph as SVG, with no sets.
pub fn graph(work: &Work) -> Result<Value, Failure> {
    let analysis = work.settings.analysis();
    Ok(output_of(work, |job| cfg(job, analysis, false, CfgFormat::Svg))?.into())
}

pub fn report(work: &Work) -> Result<Value, Failure> {
    let program = work.program()?;
    let (words, analysis) = (&work.settings.options.words, work.settings.analysis());
    Ok(page(work.file.named(), words, &program, analysis, Placing::Embedded)?.html.into())
}

pub fn export(work: &Work, format: ExportFormat) -> Result<Value, Failure> {
    let analysis = work.settings.analysis();
    let text = output_of(work, |job| match format {
        ExportFormat::Svg => cfg(job, analysis, true, CfgFormat::Svg),
        ExportFormat::Latex => run(job, analysis, Method::Quickest, RunFormat::Latex),
        ExportFormat::Csv => run(job, analysis, Method::Quickest, RunFormat::Excel),
    })?;
    Ok(text.into())
}
