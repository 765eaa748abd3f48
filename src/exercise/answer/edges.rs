//! The flow that an answer gives: as each block's successors, as pairs, or as arrows.

use std::collections::{BTreeMap, BTreeSet};

use super::headings::Topic;
use super::markup::without_markup;
use super::sets::{bracketed_length, comma_separated, is_empty_set, items};
use super::working::Working;
use crate::base::Span;
use crate::cfg::BlockId;

/// Words for the end of the program, which is no block.
const ENDS: [&str; 4] = ["exit", "end", "stop", "final"];

#[derive(Clone, Default)]
pub struct Successors {
    pub span: Span,
    /// `None` if the cell is blank.
    pub blocks: Option<BTreeSet<BlockId>>,
    /// What is not understood.
    pub unclear: Option<String>,
}

/// An edge as it is written.
struct Edge {
    from: BlockId,
    to: String,
    span: Span,
}

impl Working<'_, '_, '_> {
    /// What the answer has for each block that it has a place for.
    pub fn flow(&self) -> BTreeMap<BlockId, Successors> {
        let mut flow: BTreeMap<BlockId, Successors> = BTreeMap::new();
        let mut edges = self.pairs();
        edges.extend(self.arrows());
        // A list of edges also says that there are no others.
        if let Some(&Edge { span, .. }) = edges.first() {
            for block in self.problem.graph.ids() {
                flow.insert(
                    block,
                    Successors { span, blocks: Some(BTreeSet::new()), unclear: None },
                );
            }
        }
        for Edge { from, to, span } in edges {
            let successors = flow.entry(from).or_default();
            successors.span = span;
            self.add_successors(successors, &to);
        }
        for block in self.problem.graph.ids() {
            let Some(cell) = self.cell(Topic::Successors, block) else { continue };
            let mut successors = Successors { span: cell.span, ..Successors::default() };
            if !cell.is_blank() {
                self.add_successors(&mut successors, &cell.text);
            } else if flow.contains_key(&block) {
                continue;
            }
            flow.insert(block, successors);
        }
        flow
    }

    fn block_named(&self, text: &str) -> Option<BlockId> {
        self.titles.find(self.titles.read(text)?, self.problem.graph.unit())
    }

    fn add_successors(&self, successors: &mut Successors, text: &str) {
        let blocks = successors.blocks.get_or_insert_default();
        let text = without_markup(text);
        let list = text.trim_start_matches(['{', '[', '(']).trim_end_matches(['}', ']', ')']);
        for item in items(list, true) {
            if let Some(block) = self.block_named(item) {
                blocks.insert(block);
            } else if !is_empty_set(item) && !ENDS.contains(&item.to_lowercase().as_str()) {
                successors.unclear.get_or_insert_with(|| item.into());
            }
        }
    }

    /// `flow = {(1,2), (2,3)}` or `flow(S) = …`, which may take several lines.
    fn pairs(&self) -> Vec<Edge> {
        const LONGEST_ARGUMENT: usize = 16;
        let text = self.source.text();
        let set_after = |(at, word): (usize, &str)| {
            let mut rest = text[at + word.len()..].trim_start_matches(' ');
            if rest.starts_with('(') {
                let end = rest[..rest.floor_char_boundary(LONGEST_ARGUMENT)].find(')')?;
                rest = &rest[end + 1..];
            }
            let rest = rest.trim_start().strip_prefix('=')?.trim_start();
            rest.starts_with('{').then_some(text.len() - rest.len())
        };
        let words = text.rmatch_indices("flow").chain(text.rmatch_indices("Flow"));
        let Some(start) = words.filter_map(set_after).next() else { return Vec::new() };
        let set = &text[start..start + bracketed_length(&text[start..])];
        let span = Span::new(start as u32, (start + set.len()) as u32);

        let mut edges = Vec::new();
        for pair in comma_separated(set.trim_matches(['{', '}'])) {
            if let Some((from, to)) = pair.trim_matches(['(', ')']).split_once([',', ';'])
                && let Some(from) = self.block_named(from)
            {
                edges.push(Edge { from, to: to.into(), span });
            }
        }
        edges
    }

    /// Lines such as `2 -> 3, 5`.
    fn arrows(&self) -> Vec<Edge> {
        let mut edges = Vec::new();
        for span in (0..self.source.line_count()).map(|index| self.source.line_span(index)) {
            let line = self.source.slice(span);
            if let Some((from, to)) = line.split_once("->").or(line.split_once('→'))
                && from.trim().chars().all(char::is_alphanumeric)
                && let Some(from) = self.block_named(from)
            {
                edges.push(Edge { from, to: to.into(), span });
            }
        }
        edges
    }
}
