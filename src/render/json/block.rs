//! A block of a solution, as JSON.

use serde::Serialize;

use super::{Verbatim, WireFacts, WireSpan};
use crate::base::Source;
use crate::cfg::{BlockId, Graph, Label, Title};
use crate::dataflow::{FlowGraph, Side};
use crate::framework::{Form, GenAndKill, Solution};

/// How a block is known.
#[derive(Serialize)]
#[serde(untagged)]
pub enum WireIdentity<'g> {
    Statement { label: Label },
    BasicBlock { name: &'g str, labels: Vec<Label> },
}

impl<'g> WireIdentity<'g> {
    pub fn of(graph: Graph<'g>, block: BlockId) -> WireIdentity<'g> {
        let labels = || graph.members(block).map(|member| graph.statements.label(member)).collect();
        match graph.title(block) {
            Title::Label(label) | Title::InContext(label, None, _) => {
                WireIdentity::Statement { label }
            }
            Title::Name(name) | Title::InContext(_, Some(name), _) => {
                WireIdentity::BasicBlock { name, labels: labels() }
            }
        }
    }
}

/// A block's statements, with `;` between them.
pub fn text_of(graph: Graph<'_>, block: BlockId) -> String {
    let texts: Vec<String> =
        graph.members(block).map(|member| graph.statements.text(member)).collect();
    texts.join("; ")
}

#[derive(Serialize)]
pub struct WireBlock<'a> {
    #[serde(flatten)]
    identity: WireIdentity<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
    text: String,
    span: WireSpan,
    successors: Vec<Title<'a>>,
    r#gen: WireFacts<'a>,
    kill: WireFacts<'a>,
    entry: Verbatim,
    exit: Verbatim,
    procedure: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bottom: Option<Vec<&'static str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    contexts: Option<Vec<WireContext<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bits: Option<WireBits>,
}

/// A block's four sets again, as bit vectors.
#[derive(Serialize)]
struct WireBits {
    r#gen: String,
    kill: String,
    entry: String,
    exit: String,
}

#[derive(Serialize)]
struct WireContext<'a> {
    calls: &'a [Label],
    #[serde(flatten)]
    sets: WireSets,
}

#[derive(Serialize)]
pub struct WireSets {
    entry: Verbatim,
    exit: Verbatim,
    /// The sides that no run reaches. Only an analysis of values has this field.
    #[serde(skip_serializing_if = "Option::is_none")]
    bottom: Option<Vec<&'static str>>,
}

impl<'a> WireBlock<'a> {
    pub fn of(
        source: &Source,
        solution: &'a Solution<'_>,
        by_context: Option<&'a Solution<'_>>,
        id: BlockId,
    ) -> WireBlock<'a> {
        let graph = solution.problem.graph;
        let successors = graph.edges.through_calls().successors(id);
        let GenAndKill { generate, kill } = solution.gen_and_kill(id);
        let WireSets { entry, exit, bottom } = WireSets::of(solution, id);
        let bits = solution.problem.legend.as_ref().map(|legend| WireBits {
            r#gen: legend.bits(&generate),
            kill: legend.bits(&kill),
            entry: solution.set_notation(Side::Entry.of(id)),
            exit: solution.set_notation(Side::Exit.of(id)),
        });
        WireBlock {
            identity: WireIdentity::of(graph, id),
            kind: if graph.is_by_block() { None } else { Some(graph.statements.kind(id).name()) },
            text: text_of(graph, id),
            span: WireSpan::new(source, graph.span(id)),
            successors: successors.iter().map(|&to| graph.title(to)).collect(),
            r#gen: WireFacts(generate),
            kill: WireFacts(kill),
            entry,
            exit,
            procedure: graph.statements.procedure_name(graph.first(id)),
            bottom,
            contexts: by_context.map(|solution| contexts(solution, id)),
            bits,
        }
    }
}

fn contexts<'a>(by_context: &'a Solution<'_>, id: BlockId) -> Vec<WireContext<'a>> {
    let graph = by_context.problem.graph;
    let context =
        |copy| WireContext { calls: graph.context(copy), sets: WireSets::of(by_context, copy) };
    graph.copies(id).map(context).collect()
}

impl WireSets {
    pub fn of(solution: &Solution<'_>, block: BlockId) -> WireSets {
        let mut unreached = Vec::new();
        let mut facts = |side: Side| {
            let list = solution.quoted(side.of(block));
            if list.is_none() {
                unreached.push(side.name());
            }
            Verbatim(["[", &list.unwrap_or_default(), "]"].concat())
        };
        let entry = facts(Side::Entry);
        let exit = facts(Side::Exit);
        let bottom = if solution.problem.form == Form::Value { Some(unreached) } else { None };
        WireSets { entry, exit, bottom }
    }
}
