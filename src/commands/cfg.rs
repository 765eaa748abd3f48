//! `cfg`: the flow graph, as text or as a picture.

use super::{Job, Outcome};
use crate::analysis::AnalysisKind;
use crate::render::flow_graph;
use crate::render::picture::{Captions, Picture, dot, mermaid, svg};

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Text,
    Dot,
    Mermaid,
    Svg,
}

/// `sets` is the analysis whose sets to show, if any.
pub fn cfg(job: &mut Job<'_>, sets: Option<AnalysisKind>, format: Format) -> Outcome {
    let program = job.program()?;
    let unit = job.unit(&program);
    let solution = sets.map(|sets| program.problem_by(sets, unit)?.solution()).transpose()?;
    let captions = Captions { graph: program.graph.by(unit), sets: solution.as_ref() };
    match format {
        Format::Text => flow_graph::text(job.console.out(), captions.graph, captions.sets)?,
        Format::Dot => dot::write(job.console.out(), &captions)?,
        Format::Mermaid => {
            let refusal = mermaid::write(job.console.out(), &captions)?;
            refusal.iter().try_for_each(|note| job.note(note))?;
        }
        Format::Svg => svg::write(job.console.out(), &Picture::of(&captions)?, &captions)?,
    }
    job.done(&program)
}
