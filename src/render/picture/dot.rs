//! The flow graph for Graphviz.

use std::io::{self, Write};

use super::{Captions, edges, has_exit};
use crate::cfg::Target;

pub fn write(out: &mut dyn Write, captions: &Captions<'_, '_>) -> io::Result<()> {
    let graph = captions.graph;
    let name =
        |target: Target| target.map_or("exit".into(), |block| format!("b{}", graph.label(block)));
    writeln!(out, "digraph flow {{\n  ordering=out;\n  node [shape=box, fontname=monospace];")?;
    writeln!(out, "  start [shape=plaintext];")?;
    if has_exit(graph) {
        writeln!(out, "  exit [shape=plaintext];")?;
    }
    for block in graph.ids() {
        let lines: Vec<String> = captions.lines(block).iter().map(|line| escape(line)).collect();
        let shape = if graph.blocks[block].action.is_test() { ", shape=hexagon" } else { "" };
        writeln!(out, "  {} [label=\"{}\"{shape}];", name(Some(block)), lines.join("\\n"))?;
    }
    writeln!(out, "  start -> {};", name(graph.init()))?;
    for block in graph.ids() {
        for (target, outcome) in edges(graph, block) {
            let label =
                outcome.map(|outcome| format!(" [label=\" {outcome}\"]")).unwrap_or_default();
            writeln!(out, "  {} -> {}{label};", name(Some(block)), name(target))?;
        }
    }
    writeln!(out, "}}")
}

/// Graphviz reads HTML entities even in a plain label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
