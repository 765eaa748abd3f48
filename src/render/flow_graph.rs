//! A flow graph in the text form that whilelv also reads.

use std::io::{self, Write};

use index_vec::index_vec;
use unicode_width::UnicodeWidthStr;

use crate::cfg::{Action, BlockId, Cfg, Graph, Unit};
use crate::dataflow::{FlowGraph, Side};
use crate::framework::Fact;
use crate::framework::problem::Solution;
use crate::syntax::is_keyword;

/// Arrows line up, except after a block that is longer than this.
const WIDEST_ALIGNED: usize = 40;
const ROOM_FOR_ARROW: usize = 13;

/// The sets, if given, stand in comments.
pub fn text(out: &mut dyn Write, graph: Graph<'_>, sets: Option<&Solution<'_>>) -> io::Result<()> {
    if graph.statements.procedures.is_some() {
        writeln!(
            out,
            "// A graph with procedures is for people to read; whilelv does not read it back."
        )?;
    }
    match graph.is_by_block() {
        true => named_blocks(out, graph, sets)?,
        false => numbered_lines(out, graph.statements, sets)?,
    }
    if let Some(init) = graph.init().filter(|_| graph.statements.procedures.is_some()) {
        writeln!(out, "// It starts at {}.", graph.title(init))?;
    } else if graph.statements.init().is_some() {
        declarations(out, graph.statements)?;
    }
    Ok(())
}

fn named_blocks(
    out: &mut dyn Write,
    graph: Graph<'_>,
    sets: Option<&Solution<'_>>,
) -> io::Result<()> {
    for block in graph.ids() {
        let comment = |side: Side| {
            let facts = |sets: &Solution<'_>| Fact::set_notation(&sets.at(side.of(block)));
            sets.map(|sets| format!("  // {} {}", side.name(), facts(sets))).unwrap_or_default()
        };
        writeln!(out, "{}:{}", graph.title(block), comment(Side::Entry))?;
        for statement in graph.members(block) {
            let is_goto = matches!(
                graph.statements.blocks[statement].action,
                Action::Goto | Action::Break | Action::Continue
            );
            let text = if is_goto { "skip".into() } else { with_if(graph.statements, statement) };
            writeln!(out, "    {text}")?;
        }
        let edges = Some(arrow(graph, block)).filter(|edges| !edges.is_empty());
        let edges = edges.unwrap_or_else(|| " -> exit".into());
        writeln!(out, "   {edges}{}", comment(Side::Exit))?;
    }
    Ok(())
}

/// A statement's text. Among other statements, a test needs an `if` to be seen as one.
pub fn with_if(graph: &Cfg, statement: BlockId) -> String {
    let text = graph.text(statement);
    if graph.blocks[statement].action.is_test() { format!("if {text}") } else { text }
}

fn numbered_lines(out: &mut dyn Write, graph: &Cfg, sets: Option<&Solution<'_>>) -> io::Result<()> {
    // The arrow says all that a `goto` does, and the names of places are not kept.
    let text = |block: BlockId| {
        if graph.blocks[block].action == Action::Goto { "skip".into() } else { graph.text(block) }
    };
    let head = |block| format!("{}: {}", graph.label(block), text(block));
    // With no arrow at all, the text would read as a listing in which each line leads to the next.
    let needs_exits = graph.len() > 1 && graph.ids().all(|block| graph.targets(block) == [None]);
    let arrow = |block: BlockId| {
        if needs_exits && !graph.blocks[block].action.ends_program() {
            " -> exit".into()
        } else {
            arrow(graph.by(Unit::Statement), block)
        }
    };
    let widths = graph.ids().map(|block| head(block).width());
    let width = widths.filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0);
    for block in graph.ids() {
        let (head, arrow) = (head(block), arrow(block));
        let padding = if arrow.is_empty() { 0 } else { (width + 1).saturating_sub(head.width()) };
        let line = format!("{head}{:padding$}{arrow}", "");
        match sets.map(|sets| Side::BOTH.map(|side| Fact::set_notation(&sets.at(side.of(block))))) {
            Some([entry, exit]) => {
                writeln!(out, "{line:0$} // entry {entry}, exit {exit}", width + ROOM_FOR_ARROW)?
            }
            None => writeln!(out, "{line}")?,
        }
    }
    Ok(())
}

/// ` -> 3, exit`, or nothing for a block that only ends the program.
pub fn arrow(graph: Graph<'_>, block: BlockId) -> String {
    let targets = graph.edges.through_calls().targets(block);
    if matches!(targets, [] | [None]) {
        return String::new();
    }
    let names =
        targets.iter().map(|target| target.map_or("exit".into(), |to| graph.title(to).to_string()));
    format!(" -> {}", names.collect::<Vec<String>>().join(", "))
}

/// What the blocks alone do not say, so that the text gives the same sets as the program.
fn declarations(out: &mut dyn Write, graph: &Cfg) -> io::Result<()> {
    let terms = &graph.terms;
    let mut is_mentioned = index_vec![false; terms.variables().len()];
    let mentions = graph.ids().flat_map(|block| graph.reads(block).chain(graph.writes(block)));
    mentions
        .chain(graph.interface.results.iter().copied())
        .for_each(|variable| is_mentioned[variable] = true);
    let unknown = terms.variables().filter(|&x| !is_mentioned[x] || is_keyword(terms.name(x)));
    for variable in terms.sorted(unknown) {
        writeln!(out, "var {}", terms.name(variable))?;
    }
    graph
        .interface
        .results
        .iter()
        .try_for_each(|&result| writeln!(out, "res {}", terms.name(result)))
}
