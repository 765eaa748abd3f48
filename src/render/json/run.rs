//! The JSON of `run`.

use std::io::{self, Write};

use serde::Serialize;

use super::{VERSION, WireDiagnostic, WireFacts, WireSpan, streamed, write};
use crate::analysis::AnalysisKind;
use crate::cfg::{BlockId, Graph, Label, Title};
use crate::dataflow::{FlowGraph, Side};
use crate::diagnostic::{Code, Diagnostic};
use crate::framework::problem::{Problem, Solution};
use crate::framework::{Fact, Form};
use crate::source::{Source, Span};
use crate::wording::grouped;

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
    let mut texts = graph.members(block).map(|member| graph.statements.text(member));
    let first = texts.next().unwrap_or_default();
    texts.fold(first, |all, text| all + "; " + &text)
}

#[derive(Serialize)]
struct WireBlock<'g> {
    #[serde(flatten)]
    identity: WireIdentity<'g>,
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
    text: String,
    span: WireSpan,
    successors: Vec<Title<'g>>,
    r#gen: WireFacts<'g>,
    kill: WireFacts<'g>,
    entry: WireFacts<'g>,
    exit: WireFacts<'g>,
    procedure: Option<&'g str>,
    /// The sides that no run reaches. Only an analysis of values has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    bottom: Option<Vec<&'static str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    contexts: Option<Vec<WireContext<'g>>>,
}

#[derive(Serialize)]
struct WireContext<'g> {
    calls: &'g [Label],
    entry: WireFacts<'g>,
    exit: WireFacts<'g>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bottom: Option<Vec<&'static str>>,
}

#[derive(Serialize)]
struct WireRun<'g, B, D> {
    version: u32,
    analysis: &'static str,
    init: Option<Title<'g>>,
    r#final: Vec<Title<'g>>,
    inter_flow: Vec<[Title<'g>; 4]>,
    blocks: B,
    diagnostics: D,
}

/// A table lists what holds, but JSON also lists what each block could kill. For `rd` that is every
/// definition of its variable, which is quadratic even where the table is small.
pub fn check_kill_sets(solution: &Solution<'_>) -> Result<(), Diagnostic> {
    const MOST_FACTS: usize = 400_000_000;
    let Problem { graph, analysis, .. } = &solution.problem;
    graph
        .ids()
        .try_fold(MOST_FACTS, |room, block| room.checked_sub(analysis.kill_count(block)))
        .map(drop)
        .ok_or_else(|| {
            let message = format!(
                "the kill sets have more than the limit of {} facts in all",
                grouped(MOST_FACTS)
            );
            Diagnostic::new(Code::Limit, Span::at(0), message)
                .help("the other formats leave them out")
        })
}

/// The result of `run`. A program with errors has no solution, and so no blocks.
pub fn run<'g>(
    out: &mut dyn Write,
    source: &Source,
    analysis: AnalysisKind,
    solved: Option<&Solution<'g>>,
    shows_contexts: bool,
    diagnostics: impl Iterator<Item = Diagnostic>,
) -> io::Result<()> {
    let blocks = || {
        solved.into_iter().flat_map(|solution| {
            solution.problem.graph.ids().map(move |id| (solution.problem.graph, solution, id))
        })
    };
    let (graph, unjoined) = (
        solved.map(|solution| solution.problem.graph),
        solved.filter(|_| shows_contexts).map(Solution::unjoined),
    );
    let finals = blocks().filter(|&(graph, _, id)| graph.is_final(id));
    write(
        out,
        &WireRun {
            version: VERSION,
            analysis: analysis.flag(),
            init: graph.and_then(|graph| Some(graph.title(graph.init()?))),
            inter_flow: graph
                .into_iter()
                .flat_map(|graph| {
                    graph
                        .edges
                        .links()
                        .iter()
                        .map(move |link| link.blocks().map(|id| graph.title(id)))
                })
                .collect(),
            r#final: finals.map(|(graph, _, id)| graph.title(id)).collect(),
            blocks: streamed(blocks().map(|(graph, solution, id)| {
                block(source, graph, solution, unjoined.as_ref(), id)
            })),
            diagnostics: streamed(
                diagnostics.map(|diagnostic| WireDiagnostic::new(source, diagnostic)),
            ),
        },
    )
}

fn block<'g>(
    source: &Source,
    graph: Graph<'g>,
    solution: &Solution<'g>,
    unjoined: Option<&Solution<'g>>,
    id: BlockId,
) -> WireBlock<'g> {
    let [kill, generated] = solution.kill_and_gen(id).map(WireFacts);
    let WireContext { entry, exit, bottom, .. } = sets(solution, id);
    let in_contexts = |unjoined: &Solution<'g>| {
        unjoined.problem.graph.copies(id).map(|copy| sets(unjoined, copy)).collect()
    };
    let spans = graph.members(id).map(|member| graph.statements.blocks[member].span);
    WireBlock {
        identity: WireIdentity::of(graph, id),
        kind: (!graph.is_by_block()).then(|| graph.statements.kind(id).name()),
        text: text_of(graph, id),
        span: WireSpan::new(source, spans.reduce(Span::around).unwrap_or_default()),
        successors: graph
            .edges
            .through_calls()
            .successors(id)
            .iter()
            .map(|&to| graph.title(to))
            .collect(),
        r#gen: generated,
        kill,
        entry,
        exit,
        bottom,
        procedure: graph.statements.procedure_name(graph.first(id)),
        contexts: unjoined.map(in_contexts),
    }
}

fn sets<'g>(solution: &Solution<'g>, id: BlockId) -> WireContext<'g> {
    let sets = Side::BOTH.map(|side| solution.at(side.of(id)));
    let unreached = Side::BOTH.into_iter().filter(|&side| sets[side as usize] == [Fact::Unreached]);
    let bottom =
        (solution.problem.form == Form::Value).then(|| unreached.map(Side::name).collect());
    let [entry, exit] = sets.map(WireFacts);
    WireContext { calls: solution.problem.graph.context(id), entry, exit, bottom }
}
