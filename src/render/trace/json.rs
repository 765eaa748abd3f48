//! A trace for programs to read.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::{Lesson, Part};
use crate::cfg::{Graph, Label, Title};
use crate::dataflow::Side;
use crate::explain::trace::{Change, Snapshot};
use crate::framework::GenAndKill;
use crate::render::json::{self, WireFacts, WireIdentity, WireSet, streamed};

#[derive(Serialize)]
struct WireTrace<'g, S> {
    version: u32,
    analysis: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    textbook: Option<&'static str>,
    solver: &'static str,
    blocks: Vec<WireBlock<'g>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<S>,
    evaluations: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    summaries: Vec<String>,
    /// Only an analysis that widens has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    same_as_run: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    legend: Option<WireSet<'g>>,
}

#[derive(Serialize)]
struct WireBlock<'g> {
    #[serde(flatten)]
    identity: WireIdentity<'g>,
    #[serde(skip_serializing_if = "Option::is_none")]
    context: Option<&'g [Label]>,
    text: String,
    #[serde(flatten)]
    rule: Option<WireRule<'g>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    equations: Option<WireSides<String>>,
}

#[derive(Serialize)]
struct WireRule<'g> {
    r#gen: WireFacts<'g>,
    kill: WireFacts<'g>,
    /// Only an analysis of values has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    transfer: Option<String>,
}

#[derive(Serialize)]
struct WireSides<T> {
    entry: T,
    exit: T,
}

impl<T> WireSides<T> {
    fn new(value: impl FnMut(Side) -> T) -> WireSides<T> {
        let [entry, exit] = Side::BOTH.map(value);
        WireSides { entry, exit }
    }
}

#[derive(Serialize)]
struct WireStep<'g> {
    #[serde(flatten)]
    sets: WireSides<ByLabel<'g>>,
    changed: WireSides<Vec<Title<'g>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<Title<'g>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    queue: Option<Vec<Title<'g>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    widened: Option<Vec<Title<'g>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    widening_applied: Option<Vec<Title<'g>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    descending: Option<bool>,
}

/// One side of a vector, as an object whose keys are in program order.
struct ByLabel<'g>(Graph<'g>, Snapshot<'g>, Side);

impl Serialize for ByLabel<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ByLabel(graph, vector, side) = self;
        serializer.collect_map(
            graph.ids().map(|block| (graph.title(block), WireSet(&vector[side.of(block)]))),
        )
    }
}

impl Lesson<'_> {
    pub fn json(&self, out: &mut dyn Write, analysis: &str) -> io::Result<()> {
        let (trace, graph) = (&self.trace, self.trace.graph);
        let equations = self.equations();
        let has_functions = equations.has_transfer_functions();
        let rule = |id| {
            let GenAndKill { generate, kill } = self.solution.written_gen_and_kill(id);
            let transfer = has_functions.then(|| equations.transfer_function(id));
            WireRule { r#gen: WireFacts(generate), kill: WireFacts(kill), transfer }
        };
        let block = |id| {
            let written = || WireSides::new(|side| equations.written(side.of(id)));
            WireBlock {
                identity: WireIdentity::of(graph, id),
                context: graph.has_contexts().then(|| graph.context(id)),
                text: json::text_of(graph, id),
                rule: self.shows(Part::GenKill).then(|| rule(id)),
                equations: self.shows(Part::Equations).then(written),
            }
        };
        let (has_queue, widens) = (trace.solver.has_queue(), self.solution.problem.widens);
        let steps = std::iter::once(None).chain(trace.steps.iter().map(Some));
        let steps = steps.zip(trace.vectors()).map(|(step, vector)| {
            let changes = step.map_or(&[][..], |step| &step.changes);
            let titles = |is_wanted: &dyn Fn(&Change<'_>) -> bool| {
                let wanted = changes.iter().filter(|change| is_wanted(change));
                wanted.map(|change| graph.title(change.point.block)).collect()
            };
            let heads = step.iter().flat_map(|step| &step.widened);
            let queue = step.map_or(&trace.order, |step| &step.queue);
            WireStep {
                sets: WireSides::new(|side| ByLabel(graph, vector.clone(), side)),
                changed: WireSides::new(|side| titles(&|change| change.point.side == side)),
                widened: widens.then(|| titles(&|change| change.is_widened)),
                widening_applied: widens.then(|| heads.map(|at| graph.title(at.block)).collect()),
                descending: widens.then(|| step.is_some_and(|step| step.is_descending)),
                label: step.and_then(|step| step.visited).map(|block| graph.title(block)),
                queue: has_queue.then(|| queue.iter().map(|&block| graph.title(block)).collect()),
            }
        });
        let whole = WireTrace {
            version: json::VERSION,
            analysis: analysis.into(),
            textbook: json::textbook_of(self.problem()),
            solver: trace.solver.name(),
            blocks: graph.ids().map(block).collect(),
            steps: self.shows(Part::Iterations).then(|| streamed(steps)),
            evaluations: trace.effort.evaluations,
            summaries: self.equations().summaries(),
            same_as_run: widens.then_some(self.differences.is_empty()),
            legend: self.problem().legend.as_ref().map(|legend| WireSet(&legend.facts)),
        };
        json::write(out, &whole)
    }
}
