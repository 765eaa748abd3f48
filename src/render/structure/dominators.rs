//! Dominators, their tree, the frontiers and the loops, as tables and as JSON.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::{NOT_REACHED, arrow, say_left_out, set_of, title_cell, tree, unreachable};
use crate::base::{Diagnostic, listed};
use crate::cfg::{BlockId, Title};
use crate::framework::DefinitionNames;
use crate::render::flow_graph::with_if;
use crate::render::json::{self, streamed};
use crate::render::prose::Document;
use crate::render::sets::title_heading;
use crate::render::statements::numbered_statement;
use crate::render::table::{Cell, Row, TableFormat};
use crate::structure::Allowance;
use crate::structure::dominators::{DominatorTree, Frontiers};
use crate::structure::flow::Flow;
use crate::structure::loops::Loops;

const MOST_LISTED: usize = 100_000_000;

pub struct Dominance<'a, 'g> {
    /// Of dominators, or of post-dominators.
    pub tree: &'a DominatorTree<'g>,
    pub is_post: bool,
    /// The edges as the program has them.
    pub forward: &'a Flow<'g>,
    pub frontiers: Frontiers,
    pub loops: Loops,
    pub definitions: DefinitionNames,
}

impl<'g> Dominance<'_, 'g> {
    /// In a row of n blocks, the sets have n²/2 members.
    pub fn check_size(&self) -> Result<(), Diagnostic> {
        let sizes = self.tree.flow.blocks().map(|block| self.tree.dominators(block).len());
        Allowance::of(MOST_LISTED, "dominators to list").spend(sizes.sum())
    }

    fn title(&self, block: BlockId) -> Title<'g> {
        self.forward.graph.title(block)
    }

    fn titles(&self, blocks: &[BlockId]) -> Vec<Title<'g>> {
        blocks.iter().map(|&block| self.title(block)).collect()
    }

    /// The blocks that have no post-dominators, because no path from them ends.
    fn endless(&self) -> Vec<Title<'g>> {
        let endless = self.forward.blocks().filter(|&block| !self.tree.flow.reaches(block));
        endless.map(|block| self.title(block)).collect()
    }

    pub fn tables(&self, out: &mut dyn Write, format: TableFormat) -> io::Result<()> {
        let graph = self.forward.graph;
        let (title, sets, immediate) = match self.is_post {
            true => ("Post-dominator", "post-dominators", "ipdom"),
            false => ("Dominator", "dominators", "idom"),
        };
        let mut document = Document::new(out, format);
        document.heading(&format!("{title}s"))?;
        let headings = [title_heading(graph), "block", sets, immediate, "frontier"];
        document.table(&headings, self.tree.flow.blocks().flat_map(|block| self.rows(block)))?;
        say_left_out(&mut document, &unreachable(self.forward), NOT_REACHED)?;
        say_left_out(&mut document, &self.endless(), "no path from there ends")?;
        if self.is_post {
            document.paragraph("A block's frontier has the branches that decide whether it runs: it is control dependent on them.")?;
        }
        document.heading(&format!("{title} tree"))?;
        tree::outline(&mut document, self.tree, self.is_post)?;
        if self.is_post { Ok(()) } else { self.write_loops(&mut document) }
    }

    /// A row for each of a block's statements, with the sets in the first.
    fn rows(&self, block: BlockId) -> Vec<Row> {
        let graph = self.forward.graph;
        let mut rows = Vec::new();
        for statement in graph.members(block) {
            let mut line = match graph.is_by_block() {
                true => numbered_statement(graph.statements, &self.definitions, statement),
                false => with_if(graph.statements, statement),
            };
            if statement == graph.last(block) {
                line += &arrow(graph, block);
            }
            let mut row = vec![Cell::default(); 5];
            row[1] = Cell::code(0, line);
            if rows.is_empty() {
                row[0] = title_cell(graph, block);
                row[2] = set_of(self.tree.dominators(block).iter().map(|other| self.title(other)));
                row[3] = match self.tree.idom[block] {
                    Some(parent) => title_cell(graph, parent),
                    None => Cell::text(if self.is_post { "exit" } else { "" }),
                };
                row[4] = set_of(self.titles(&self.frontiers[block]).iter());
            }
            rows.push(row);
        }
        rows
    }

    fn write_loops(&self, document: &mut Document<'_>) -> io::Result<()> {
        let edge = |tail, head| format!("{} → {}", self.title(tail), self.title(head));
        document.heading("Natural loops")?;
        if self.loops.natural.is_empty() {
            document.paragraph("None: no edge leads to a block that dominates its tail.")?;
        } else {
            let rows = self.loops.natural.iter().map(|found| {
                vec![
                    Cell::text(edge(found.tail, found.head)),
                    set_of(self.titles(&found.blocks).iter()),
                ]
            });
            document.table(&["back edge", "blocks"], rows)?;
        }
        if self.loops.is_reducible() {
            return document.paragraph("The graph is reducible: every cycle has a back edge.");
        }
        let edges = self.loops.irreducible.iter().map(|&(tail, head)| edge(tail, head));
        document.paragraph(&format!(
            "The graph is irreducible. A cycle is closed by {}, whose head does not dominate its \
             tail, so the cycle has more than one way in.",
            listed(edges, "and by")
        ))
    }

    pub fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let graph = self.forward.graph;
        let blocks = || self.tree.flow.blocks();
        let dominators = |block| self.tree.dominators(block).iter().map(|other| self.title(other));
        let mut loops = Vec::new();
        for found in &self.loops.natural {
            let back_edge = [self.title(found.tail), self.title(found.head)];
            let blocks = streamed(found.blocks.iter().map(|&block| self.title(block)));
            loops.push(WireLoop { back_edge, blocks });
        }
        let mut starts = Vec::new();
        for &start in &self.forward.starts {
            let procedure = graph.statements.procedure_name(graph.first(start));
            starts.push(WireStart { procedure, block: self.title(start) });
        }
        let wire = WireDominance {
            version: json::VERSION,
            post: self.is_post,
            dominators: ByTitle(
                blocks().map(|b| (self.title(b), streamed(dominators(b)))).collect(),
            ),
            idom: ByTitle(
                blocks()
                    .filter_map(|b| Some((self.title(b), self.title(self.tree.idom[b]?))))
                    .collect(),
            ),
            frontier: ByTitle(
                blocks().map(|b| (self.title(b), self.titles(&self.frontiers[b]))).collect(),
            ),
            loops,
            reducible: self.loops.is_reducible(),
            unreachable: unreachable(&self.tree.flow),
            starts,
        };
        json::write(out, &wire)
    }
}

/// A JSON object whose keys are blocks, in program order.
pub(super) struct ByTitle<'g, T>(pub Vec<(Title<'g>, T)>);

impl<T: Serialize> Serialize for ByTitle<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(title, value)| (title.to_string(), value)))
    }
}

#[derive(Serialize)]
struct WireDominance<'g, D, L> {
    version: u32,
    post: bool,
    dominators: ByTitle<'g, D>,
    idom: ByTitle<'g, Title<'g>>,
    frontier: ByTitle<'g, Vec<Title<'g>>>,
    loops: Vec<WireLoop<'g, L>>,
    reducible: bool,
    unreachable: Vec<Title<'g>>,
    starts: Vec<WireStart<'g>>,
}

#[derive(Serialize)]
struct WireLoop<'g, L> {
    back_edge: [Title<'g>; 2],
    blocks: L,
}

#[derive(Serialize)]
struct WireStart<'g> {
    procedure: Option<&'g str>,
    block: Title<'g>,
}
