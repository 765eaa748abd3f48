//! `why`: the reason that a variable is or is not live.

use super::{Failure, Job, Outcome};
use crate::cfg::{BlockId, Cfg, Graph, Label, Title, Unit};
use crate::dataflow::Side;
use crate::options::find_variable;
use crate::render::why::Why;
use crate::teach;
use crate::wording::{listed, quoted};

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Human,
    Json,
}

/// `place` is a statement's label, or the name of a basic block or of a place.
pub fn why(job: &mut Job<'_>, name: &str, place: &str, side: Side, format: Format) -> Outcome {
    let program = job.program()?;
    let graph = &program.graph;
    find_variable(graph, name)?;
    let (asked_on, block) = find_block(graph, place, job.options.unit)?;
    let point = asked_on.statement_point(side.of(block));
    let variable = graph.find_variable_at(point.block, name).ok_or_else(|| {
        Failure::Usage(format!(
            "{} is not in scope at label {}",
            quoted(name),
            graph.label(point.block)
        ))
    })?;
    let reason = teach::why::why(graph, &program.assumptions.live_out, variable, point);
    let answer = Why { graph, asked_on, variable, point, reason };
    let screen = job.console.screen();
    match format {
        Format::Human => answer.human(job.console.out(), screen, job.file.named())?,
        Format::Json => answer.json(job.console.out())?,
    }
    job.done(&program)
}

fn find_block<'g>(
    graph: &'g Cfg,
    place: &str,
    unit: Option<Unit>,
) -> Result<(Graph<'g>, BlockId), Failure> {
    let statements = graph.by(Unit::Statement);
    if let Ok(label) = place.parse()
        && unit != Some(Unit::Block)
    {
        return Ok((statements, find_statement(graph, label)?));
    }
    let blocks = graph.by(Unit::Block);
    let named_block = blocks.ids().find(|&block| blocks.title(block) == Title::Name(place));
    let named_statement = graph.named.names.iter().find(|(_, name)| *name == place);
    match (named_block, named_statement) {
        (Some(block), _) if unit != Some(Unit::Statement) => Ok((blocks, block)),
        (_, Some((&statement, _))) if unit != Some(Unit::Block) => Ok((statements, statement)),
        _ if unit == Some(Unit::Statement) => {
            Err(Failure::Usage(format!("{} is not a label or the name of a place", quoted(place))))
        }
        _ => {
            let names = listed(blocks.ids().map(|block| blocks.title(block)), "and");
            let known =
                if names.is_empty() { "it has none".into() } else { format!("it has {names}") };
            Err(Failure::Usage(format!("the program has no block {}; {known}", quoted(place))))
        }
    }
}

fn find_statement(graph: &Cfg, label: Label) -> Result<BlockId, Failure> {
    graph.find_label(label).ok_or_else(|| {
        let nearest =
            graph.blocks.iter().map(|block| block.label).min_by_key(|other| other.abs_diff(label));
        let suggestion =
            nearest.map_or("it has no blocks".into(), |nearest| format!("did you mean {nearest}?"));
        Failure::Usage(format!("the program has no label {label}; {suggestion}"))
    })
}
