//! Chains, dominators and SSA form, as tables, JSON and pictures.

pub mod chains;
pub mod dominators;
pub mod ssa;
mod ssa_text;
pub mod tree;

use std::io;

use super::prose::Document;
use super::table::Cell;
use crate::base::listed;
use crate::cfg::{BlockId, Graph, Target, Title};
use crate::framework::set_notation;
use crate::structure::flow::Flow;

/// `{B1, B3}` or `∅`.
fn set_of(items: impl Iterator<Item = impl ToString>) -> Cell {
    let items: Vec<String> = items.map(|item| item.to_string()).collect();
    Cell::set(set_notation(&items.join(", ")))
}

fn title_cell(graph: Graph<'_>, block: BlockId) -> Cell {
    let title = graph.title(block);
    if graph.is_by_block() { Cell::text(title.to_string()) } else { Cell::number(title) }
}

fn unreachable<'g>(flow: &Flow<'g>) -> Vec<Title<'g>> {
    flow.unreachable().map(|block| flow.graph.title(block)).collect()
}

/// Names the blocks that are left out, if there are any.
fn say_left_out(document: &mut Document<'_>, blocks: &[Title<'_>], reason: &str) -> io::Result<()> {
    if blocks.is_empty() {
        return Ok(());
    }
    document.paragraph(&format!("Left out, because {reason}: {}.", listed(blocks, "and")))
}

const NOT_REACHED: &str = "no path from the start leads there";

/// ` -> B2, exit`. A call leads to the block after it, as it does in a [`Flow`].
fn arrow(graph: Graph<'_>, block: BlockId) -> String {
    if let [] | [None] = graph.targets(block) {
        return String::new();
    }
    let name = |target: &Target| target.map_or("exit".into(), |to| graph.title(to).to_string());
    let names: Vec<String> = graph.targets(block).iter().map(name).collect();
    format!(" -> {}", names.join(", "))
}
