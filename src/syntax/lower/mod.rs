//! The syntax tree to the intermediate form. Nothing after this knows the tree.

mod calls;
mod draft;
mod graph;
mod jumps;
mod labels;
mod link;
mod named_blocks;
mod scopes;
mod split;
mod statements;

#[cfg(test)]
mod tests;

use index_vec::IndexVec;

use super::ast::{Ast, ElementaryId, Root, StatementKind};
use crate::cfg::{Block, BlockId, Cfg, Outline};
use crate::diagnostic::{Diagnostic, MOST_ERRORS};
use crate::memory;
pub use scopes::Undeclared;

/// At most this much memory goes into a block and its edges.
const BYTES_PER_BLOCK: usize = 128;

pub struct Lowered {
    pub graph: Cfg,
    /// Where each block is in the tree.
    pub origins: IndexVec<BlockId, ElementaryId>,
    pub warnings: Vec<Diagnostic>,
}

/// The graph, or at least one error.
pub fn lower(ast: &Ast, undeclared: Undeclared) -> Result<Lowered, Vec<Diagnostic>> {
    memory::ensure(ast.elementaries.len() * BYTES_PER_BLOCK).map_err(|cause| vec![cause.into()])?;
    let lowered = match &ast.root {
        Root::Program(root) if ast.procedures.is_empty() => {
            statements::lower(ast, *root).map(|draft| draft.finish(ast))
        }
        Root::Program(root) => {
            statements::lower(ast, *root).and_then(|draft| link::link(ast, draft, undeclared))
        }
        Root::NamedBlocks(named) => named_blocks::connect(ast, named),
        Root::FlowGraph(nodes) => graph::connect(ast, nodes),
    };
    let mut lowered = lowered.map_err(|mut errors| {
        errors.sort_by_key(|error| error.span);
        errors.truncate(MOST_ERRORS);
        errors
    })?;
    if ast.procedures.is_empty() {
        lowered.graph.interface = ast.interface.clone();
        for statement in ast.statements.iter().filter(|_| !ast.ranges.is_empty()) {
            if let (StatementKind::Declare { variable, .. }, Some(range)) =
                (statement.kind, ast.ranges.get(&statement.span))
            {
                lowered.graph.interface.ranges.insert(variable, range.clone());
            }
        }
    }
    Ok(lowered)
}

/// A block that has no label yet.
fn block(ast: &Ast, origin: ElementaryId, outline: Outline) -> Block {
    let elementary = ast.elementaries[origin];
    Block {
        label: 0,
        action: elementary.action,
        nodes: elementary.nodes,
        span: elementary.span,
        outline,
    }
}
