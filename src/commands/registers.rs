//! `registers`: live ranges, the interference graph, and a register for each variable.

use super::{Job, Outcome};
use crate::registers::Allocation;
use crate::registers::interference::Rule;
use crate::render::registers::{json, picture, tables};
use crate::render::table;

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Table,
    Json,
    Markdown,
    Latex,
    Dot,
    Svg,
}

/// With no number of registers `available`, it uses as few as it can.
pub fn registers(
    job: &mut Job<'_>,
    rule: Rule,
    available: Option<usize>,
    format: Format,
) -> Outcome {
    let program = job.program()?;
    let allocations = Allocation::all(&program.graph, &program.assumptions, rule, available)?;
    let (screen, out) = (job.console.screen(), job.console.out());
    match format {
        Format::Table => tables(out, table::Format::Terminal(screen), &allocations)?,
        Format::Markdown => tables(out, table::Format::Markdown, &allocations)?,
        Format::Latex => tables(out, table::Format::Latex, &allocations)?,
        Format::Json => json::write(
            out,
            &allocations,
            &allocations.iter().map(json::ranges).collect::<Result<Vec<_>, _>>()?,
        )?,
        Format::Dot => picture::dot(out, &allocations)?,
        Format::Svg => {
            allocations.iter().try_for_each(|allocation| picture::check_size(&allocation.graph))?;
            picture::svg_of_all(out, &allocations)?;
        }
    }
    job.done(&program)
}
