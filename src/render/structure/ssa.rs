//! A program in SSA form, and why each φ stands where it does.

use std::io::{self, Write};

use serde::Serialize;

use super::dominators::ByTitle;
use super::{NOT_REACHED, arrow, say_left_out, ssa_text, title_cell, unreachable};
use crate::base::{counted, listed};
use crate::cfg::respell::Respeller;
use crate::cfg::{Action, BlockId, Title};
use crate::render::json::{self, streamed};
use crate::render::prose::Document;
use crate::render::sets::title_heading;
use crate::render::table::{Cell, TableFormat};
use crate::structure::ssa::{Phi, Ssa};

fn statements(ssa: &Ssa<'_>, respeller: &mut Respeller<'_>, block: BlockId) -> Vec<String> {
    let graph = ssa.tree.flow.graph;
    let text = |id| ssa_text::statement(graph.statements, respeller, id, &ssa.statements[id]);
    graph.members(block).map(text).collect()
}

pub fn tables(
    out: &mut dyn Write,
    format: TableFormat,
    ssa: &Ssa<'_>,
    is_pruned: bool,
) -> io::Result<()> {
    let flow = &ssa.tree.flow;
    let (graph, program) = (flow.graph, flow.graph.statements);
    let mut respeller = Respeller::new(&program.terms);
    let mut document = Document::new(out, format);

    document.heading(if is_pruned { "Pruned SSA form" } else { "Minimal SSA form" })?;
    let rows = flow.blocks().flat_map(|block| {
        let mut lines: Vec<String> =
            ssa.phis[block].iter().map(|phi| ssa_text::phi(program, phi)).collect();
        lines.extend(statements(ssa, &mut respeller, block));
        if let Some(last) = lines.last_mut() {
            if program.blocks[graph.last(block)].action == Action::Goto {
                *last = "goto".into();
            }
            *last += &arrow(graph, block);
        }
        let mut title = title_cell(graph, block);
        lines.into_iter().map(move |line| vec![std::mem::take(&mut title), Cell::code(0, line)])
    });
    document.table(&[title_heading(graph), "block"], rows)?;
    let count = ssa.phis.iter().map(Vec::len).sum();
    document.paragraph(&format!(
        "It has {} and {}. Version 0 is the value at the start{}.",
        counted(ssa.name_count(), "name"),
        counted(count, "φ-function"),
        if program.procedures.is_some() { " of the procedure" } else { "" }
    ))?;
    say_left_out(&mut document, &unreachable(flow), NOT_REACHED)?;

    if count > 0 {
        document.heading("Why each φ stands there")?;
        let phis =
            flow.blocks().flat_map(|block| ssa.phis[block].iter().map(move |phi| (block, phi)));
        let rows = phis.map(|(block, phi)| {
            vec![
                title_cell(graph, block),
                Cell::code(0, ssa_text::name(program, phi.name)),
                Cell::text(meeting(ssa, phi)),
                Cell::text(cause(ssa, phi)),
            ]
        });
        document.table(&[title_heading(graph), "φ", "what meets", "in the frontier of"], rows)?;
    }
    if !ssa.pruned.is_empty() {
        let places = ssa
            .pruned
            .iter()
            .map(|&(block, x)| format!("`{}` at {}", program.name(x), graph.title(block)));
        document.paragraph(&format!(
            "No φ is needed where its variable is dead: {}.",
            listed(places, "and")
        ))?;
    }
    Ok(())
}

/// "x₁ from B1, x₃ from B4".
fn meeting(ssa: &Ssa<'_>, phi: &Phi) -> String {
    let graph = ssa.tree.flow.graph;
    let mut ways = Vec::new();
    for &(from, operand) in &phi.operands {
        let from = from.map_or("the start".into(), |block| graph.title(block).to_string());
        ways.push(format!("{} from {from}", ssa_text::name(graph.statements, operand)));
    }
    ways.join(", ")
}

/// "B4, which defines x".
fn cause(ssa: &Ssa<'_>, phi: &Phi) -> String {
    let graph = ssa.tree.flow.graph;
    let variable = phi.name.variable;
    let mut written =
        graph.members(phi.cause).flat_map(|statement| &ssa.statements[statement].writes);
    let deed = if written.any(|name| name.variable == variable) {
        "defines"
    } else {
        "is itself a join for"
    };
    format!("{}, which {deed} {}", graph.title(phi.cause), graph.statements.name(variable))
}

#[derive(Serialize)]
struct WireSsa<'g, B> {
    version: u32,
    kind: &'static str,
    phis: ByTitle<'g, Vec<&'g str>>,
    variables: usize,
    blocks: B,
    unreachable: Vec<Title<'g>>,
}

#[derive(Serialize)]
struct WireBlock<'g> {
    block: Title<'g>,
    phis: Vec<WirePhi<'g>>,
    statements: Vec<String>,
}

#[derive(Serialize)]
struct WirePhi<'g> {
    variable: &'g str,
    name: String,
    operands: Vec<WireOperand<'g>>,
    frontier_of: Title<'g>,
}

#[derive(Serialize)]
struct WireOperand<'g> {
    name: String,
    /// Null for the start.
    from: Option<Title<'g>>,
}

pub fn json(out: &mut dyn Write, ssa: &Ssa<'_>, is_pruned: bool) -> io::Result<()> {
    let flow = &ssa.tree.flow;
    let (graph, program) = (flow.graph, flow.graph.statements);
    let mut respeller = Respeller::new(&program.terms);
    let mut phis = Vec::new();
    for block in flow.blocks().filter(|&block| !ssa.phis[block].is_empty()) {
        let variables = ssa.phis[block].iter().map(|phi| program.name(phi.name.variable));
        phis.push((graph.title(block), variables.collect()));
    }
    let operand = |&(from, name): &(Option<BlockId>, _)| WireOperand {
        name: ssa_text::name(program, name),
        from: from.map(|block| graph.title(block)),
    };
    let phi = |phi: &Phi| WirePhi {
        variable: program.name(phi.name.variable),
        name: ssa_text::name(program, phi.name),
        operands: phi.operands.iter().map(operand).collect(),
        frontier_of: graph.title(phi.cause),
    };
    let blocks = flow.blocks().map(|block| WireBlock {
        block: graph.title(block),
        phis: ssa.phis[block].iter().map(phi).collect(),
        statements: statements(ssa, &mut respeller, block),
    });
    let wire = WireSsa {
        version: json::VERSION,
        kind: if is_pruned { "pruned" } else { "minimal" },
        phis: ByTitle(phis),
        variables: ssa.name_count(),
        blocks: streamed(blocks),
        unreachable: unreachable(flow),
    };
    json::write(out, &wire)
}
