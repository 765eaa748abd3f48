//! The labelled program, as a question shows it.

use index_vec::index_vec;

use crate::cfg::{Cfg, Layout, Unit};
use crate::program::Tree;
use crate::render::picture::Captions;
use crate::render::statements::labelled_line;
use crate::render::{as_text, flow_graph};
use crate::syntax::print;

pub fn listing(Tree { ast, origins }: &Tree, graph: &Cfg) -> String {
    if graph.named.are_basic_blocks
        || graph.procedures.is_some()
        || graph.layout == Layout::Jumps && !ast.line_numbers.is_empty()
    {
        let line = |block| {
            let (depth, text) = labelled_line(graph, block);
            format!("{}: {}{text}\n", graph.label(block), "  ".repeat(depth))
        };
        return graph.ids().map(line).collect();
    } else if graph.layout != Layout::Graph {
        let mut labels = index_vec![None; ast.elementaries.len()];
        graph.ids().for_each(|block| labels[origins[block]] = Some(graph.label(block)));
        return print::program(ast, |block| labels[block]);
    }
    as_text(|out| flow_graph::text(out, &Captions::plain(graph.by(Unit::Statement))))
}
