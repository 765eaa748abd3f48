//! The flow graph for Mermaid.

use std::io::{self, Write};

use super::{Captions, edges, edges_across, groups, has_exit, is_test, node_name};
use crate::cfg::Target;
use crate::dataflow::FlowGraph;

pub fn write(out: &mut dyn Write, captions: &Captions<'_, '_>) -> io::Result<()> {
    let graph = captions.graph;
    let name = |target: Target| node_name(graph, target);
    writeln!(out, "flowchart TD\n  start([start])")?;
    for block in graph.ids() {
        let lines: Vec<String> = captions.lines(block).iter().map(|line| escape(line)).collect();
        let (open, close) = if is_test(graph, block) { ("{{", "}}") } else { ("[", "]") };
        writeln!(out, "  {}{open}\"{}\"{close}", name(Some(block)), lines.join("<br>"))?;
    }
    if has_exit(graph) {
        writeln!(out, "  exit([exit])")?;
    }
    for (at, group) in groups(graph).iter().enumerate().filter(|(_, group)| !group.title.is_empty())
    {
        writeln!(out, "  subgraph p{at} [\"{}\"]", escape(group.title))?;
        group.blocks.iter().try_for_each(|&block| writeln!(out, "    {}", name(Some(block))))?;
        writeln!(out, "  end")?;
    }
    for (from, to, word) in edges_across(graph) {
        writeln!(out, "  {} -.->|{word}| {}", name(Some(from)), name(Some(to)))?;
    }
    writeln!(out, "  start --> {}", name(graph.init()))?;
    for block in graph.ids() {
        for (target, outcome) in edges(graph, block) {
            let label = outcome.map(|outcome| format!("|{outcome}|")).unwrap_or_default();
            writeln!(out, "  {} -->{label} {}", name(Some(block)), name(target))?;
        }
    }
    Ok(())
}

/// Mermaid reads HTML, Markdown, icons and formulas in a label, so all but a few signs become codes.
fn escape(text: &str) -> String {
    let spell = |(at, c): (usize, char)| {
        let is_harmless_colon = text[at..].starts_with(": ") || text[at..].starts_with(":= ");
        let is_plain = c.is_alphanumeric() || " ,()+-=?/{}∅⊥…".contains(c) || is_harmless_colon;
        // A formula between `$$` is found even after decoding, so a word joiner parts the two.
        if is_plain {
            c.into()
        } else if text[at..].starts_with("$$") {
            "#36;#8288;".into()
        } else {
            format!("#{};", u32::from(c))
        }
    };
    text.char_indices().map(spell).collect::<Vec<String>>().concat()
}
