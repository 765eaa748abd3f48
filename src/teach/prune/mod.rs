//! Takes useless assignments out of a program's own text, so that its comments and dialect stay.
//!
//! An edit can change how the rest is read: a body may lose its only statement, or a soft keyword
//! its only assignment. So the result is read again, and if it is not the same program but for
//! those assignments, a more cautious style of edit is tried.

mod edits;

use edits::Style;
use index_vec::{IndexVec, index_vec};

use crate::analysis::{BitVector, LiveVariables, StronglyLiveVariables};
use crate::cfg::{Action, BlockId, Cfg};
use crate::dataflow::{Set, Side, TooCostly, solve};
use crate::diagnostic::Edit;
use crate::program::Program;
use crate::source::Source;
use crate::syntax::Bodies;
use crate::syntax::ast::Ast;

/// The dead and the faint assignments. Removing them all leaves no new ones.
pub fn useless_assignments(graph: &Cfg, live_out: &Set) -> Result<Vec<BlockId>, TooCostly> {
    let analysis = StronglyLiveVariables(LiveVariables { graph, live_out: live_out.clone() });
    let needed = solve(&BitVector::new(analysis), graph)?;
    let is_useless = |&block: &BlockId| {
        graph.assigns(block).is_some_and(|x| !needed[Side::Exit.of(block)].contains(x.index()))
    };
    Ok(graph.ids().filter(is_useless).collect())
}

/// The edits that remove some assignments, in source order; `None` if no style of edit is safe.
pub fn removal(
    source: &Source,
    bodies: Bodies,
    ast: &Ast,
    graph: &Cfg,
    doomed: &[BlockId],
) -> Option<Vec<Edit>> {
    let mut is_doomed = index_vec![false; ast.elementaries.len()];
    doomed.iter().for_each(|&block| is_doomed[graph.blocks[block].origin] = true);
    [Style::Delete, Style::Skip, Style::KeepKeywordsAssigned].into_iter().find_map(|style| {
        let edits = edits::plan(source, ast, &is_doomed, style);
        let pruned = Program::read(&Source::new(apply(source.text(), &edits)), bodies).ok()?.graph;
        let is_faithful = match style {
            Style::Delete => {
                outline(graph, |block| is_doomed[graph.blocks[block].origin])
                    == outline(&pruned, |_| false)
            }
            // These leave a statement in each place, so the edges cannot change.
            _ => keeps_others(graph, &pruned, |block| is_doomed[graph.blocks[block].origin]),
        };
        is_faithful.then_some(edits)
    })
}

pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut edited = String::with_capacity(text.len());
    let mut copied = 0;
    for Edit { span, replacement } in edits {
        edited.extend([&text[copied..span.start as usize], replacement]);
        copied = span.end as usize;
    }
    edited + &text[copied..]
}

/// What a block computes, in a form that does not depend on how keywords are spelt.
fn fingerprint(graph: &Cfg, block: BlockId) -> Vec<&str> {
    graph
        .reads(block)
        .chain(graph.writes(block))
        .map(|variable| graph.terms.name(variable))
        .collect()
}

/// The blocks that are neither skips nor left out, each with the ones that it leads to.
fn outline(
    graph: &Cfg,
    is_left_out: impl Fn(BlockId) -> bool,
) -> Vec<(Vec<&str>, Vec<Option<usize>>)> {
    let kept: Vec<BlockId> = graph
        .ids()
        .filter(|&b| graph.blocks[b].action != Action::Skip && !is_left_out(b))
        .collect();
    let mut leads_to: IndexVec<BlockId, Option<usize>> = index_vec![None; graph.len()];
    kept.iter().enumerate().for_each(|(place, &block)| leads_to[block] = Some(place));
    for block in graph.ids().rev() {
        leads_to[block] = leads_to[block].or_else(|| leads_to[graph.targets(block)[0]?]);
    }
    let targets = |block| graph.targets(block).iter().map(|&target| leads_to[target?]).collect();
    kept.iter().map(|&block| (fingerprint(graph, block), targets(block))).collect()
}

/// Whether the blocks that are not doomed come in the same order in both graphs.
fn keeps_others(graph: &Cfg, pruned: &Cfg, is_doomed: impl Fn(BlockId) -> bool) -> bool {
    let mut remaining = pruned.ids().map(|block| fingerprint(pruned, block));
    graph.ids().filter(|&block| !is_doomed(block)).all(|block| {
        let wanted = fingerprint(graph, block);
        remaining.any(|found| found == wanted)
    })
}
