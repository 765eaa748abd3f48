//! What the page's script is given. `assets/data.js` describes the same types from its side.
//!
//! A point is its [`cell`], a fact is its index in its analysis's sorted list, and a set is its
//! index in `sets`.

use std::collections::BTreeMap;

use hashbrown::HashSet;
use serde::Serialize;

use super::equations::RightSides;
use super::packing::Sets;
use super::ranges::{self, Variable};
use super::steps::Method;
use super::{columns, too_large};
use crate::analysis::{Descriptor, SignLattice};
use crate::base::{Diagnostic, grouped, printable};
use crate::cfg::{Graph, Label};
use crate::dataflow::{Direction, Point, Solver};
use crate::explain::equations::Equations;
use crate::explain::paths::NeverTaken;
use crate::explain::short_circuit;
use crate::explain::trace::{Change, Trace};
use crate::framework::{Fact, Facts, Form, Problem};
use crate::program::Program;
use crate::render::task::example;
use crate::textbook::DefinitionStyle;

/// An analysis whose table has more facts than this is left out.
const MOST_FACTS: usize = 200_000;
/// So is an iteration that takes longer to record, or changes more.
const MOST_TRACED_FACTS: usize = 8_000_000;
const MOST_CHANGES: usize = 200_000;
/// The plain worklist is for checking work done by hand, and its many steps make a page large.
const MOST_BLOCKS_BY_HAND: usize = 20;

#[derive(Serialize)]
pub struct Data {
    labels: Vec<String>,
    /// The word that goes before one of the labels.
    noun: &'static str,
    /// Each statement's label, and the block that it is in.
    statements: Vec<(Label, usize)>,
    /// Every variable's name, to read what is typed.
    names: Vec<String>,
    chosen: String,
    analyses: Vec<Analysis>,
    variables: Vec<Variable>,
    /// The edges that no run takes: from, to (none for the exit), and what to say of a path there.
    never_taken: Vec<(usize, Option<usize>, String)>,
}

#[derive(Serialize)]
struct Analysis {
    flag: String,
    title: String,
    columns: [Option<&'static str>; 2],
    /// The fact of each bit, if sets are bit vectors.
    legend: Option<Vec<String>>,
    /// What its facts look like; see `assets/notation.js`.
    notation: &'static str,
    example: String,
    facts: Vec<String>,
    sets: Vec<Vec<i32>>,
    bottom: usize,
    /// The side of a block where values arrive: 0 for the entry, and 1 for the exit.
    incoming: usize,
    solution: Vec<usize>,
    names: Vec<String>,
    equations: Option<RightSides>,
    methods: Vec<Method>,
    /// What to add when a fact is explained.
    caveats: BTreeMap<String, String>,
}

/// The data, and in words what was too large for it.
pub fn collect(
    graph: Graph<'_>,
    program: &Program,
    offered: &[&Descriptor],
    chosen: &Descriptor,
) -> Result<(Data, Vec<String>), Diagnostic> {
    let (mut analyses, mut left_out) = (Vec::new(), Vec::new());
    for &kind in offered {
        match analysis(graph, program, kind, &mut left_out) {
            Some(analysis) => analyses.push(analysis),
            None if kind.flag == chosen.flag => {
                program.problem(kind, graph.unit())?.solution()?;
                let limit = grouped(MOST_FACTS);
                return Err(too_large(format!("its table has more than {limit} facts")));
            }
            None => left_out.push(kind.name.title.to_lowercase()),
        }
    }
    let statements = graph.statements;
    let variables = ranges::collect(graph, program);
    left_out.extend(variables.is_none().then(|| "live ranges and paths".into()));
    let mut never_taken = Vec::new();
    for edge in NeverTaken::all(statements) {
        let to = edge.target.map(|to| graph.owner(to).index());
        never_taken.push((graph.owner(edge.test).index(), to, edge.in_words(statements)));
    }
    let data = Data {
        labels: graph.ids().map(|block| graph.title(block).to_string()).collect(),
        noun: graph.noun(),
        statements: statements
            .ids()
            .map(|id| (statements.label(id), graph.owner(id).index()))
            .collect(),
        names: statements.variables().map(|x| statements.name(x).into()).collect(),
        chosen: chosen.flag.clone(),
        analyses,
        variables: variables.unwrap_or_default(),
        never_taken,
    };
    Ok((data, left_out))
}

fn analysis(
    graph: Graph<'_>,
    program: &Program,
    kind: &Descriptor,
    left_out: &mut Vec<String>,
) -> Option<Analysis> {
    let problem = program.problem(kind, graph.unit()).ok()?;
    let (solution, bottom) = (problem.solution().ok()?, problem.analysis.bottom());
    let (mut room, mut table) = (MOST_FACTS, Vec::new());
    for point in Point::all(&graph) {
        let set = solution.at(point);
        // The table holds the start vector too, at first.
        room = room.checked_sub(set.len().max(bottom.len()))?;
        table.push(set);
    }
    let size = |change: &Change<'_>| 1 + change.added.len() + change.removed.len();
    let mut traces = Vec::new();
    for (solver, title) in methods(&problem) {
        match Trace::record(&problem, solver, MOST_TRACED_FACTS) {
            Ok(trace) if changes(&trace).map(size).sum::<usize>() <= MOST_CHANGES => {
                traces.push((trace, title));
            }
            _ => {
                left_out.push(format!("the steps of {} ({title})", kind.name.title.to_lowercase()))
            }
        }
    }
    let sets = Sets::over(facts_in(table.iter().chain([&bottom]), &traces));
    let equations = Equations { problem: &problem };
    Some(Analysis {
        flag: kind.flag.clone(),
        // The menu has the built-in analyses too, and one of them may have the same title.
        title: if kind.is_built_in() {
            kind.name.title.clone()
        } else {
            format!("{} ({})", kind.name.title, printable(&kind.flag))
        },
        columns: columns(&problem),
        legend: problem
            .legend
            .as_ref()
            .map(|legend| legend.facts.iter().map(Fact::to_string).collect()),
        notation: notation(kind, program, &problem),
        example: example(kind, &problem).into(),
        bottom: sets.number(&bottom),
        incoming: problem.direction.incoming() as usize,
        solution: table.iter().map(|set| sets.number(set)).collect(),
        names: Point::all(&graph).map(|point| equations.name(point)).collect(),
        equations: RightSides::of(&problem),
        methods: traces
            .iter()
            .map(|(trace, title)| Method::new(trace, title, &solution, &sets))
            .collect(),
        facts: sets.facts.iter().map(Fact::to_string).collect(),
        sets: sets.packed(),
        caveats: short_circuit::caveats(&problem)
            .into_iter()
            .map(|(fact, caveat)| (fact.to_string(), caveat))
            .collect(),
    })
}

/// Every fact of these sets and of the traces, sorted.
fn facts_in<'a, 'g: 'a>(
    sets: impl Iterator<Item = &'a Facts<'g>>,
    traces: &'a [(Trace<'g>, &str)],
) -> Facts<'g> {
    let mut distinct: HashSet<&Fact<'g>> = sets.flatten().collect();
    for (trace, _) in traces {
        distinct.extend(changes(trace).flat_map(|change| &change.added));
    }
    let mut facts: Facts<'g> = distinct.into_iter().cloned().collect();
    facts.sort();
    facts
}

fn notation(kind: &Descriptor, program: &Program, problem: &Problem<'_>) -> &'static str {
    let choices = &kind.choices;
    match problem.form {
        Form::Variable => "variables",
        Form::Definition if problem.textbook.definitions == DefinitionStyle::Pair => "pairs",
        Form::Value if !kind.is_built_in() => "values",
        Form::Value if choices.has_widening => "intervals",
        Form::Value if !choices.has_sign_lattice => "constants",
        Form::Value if program.tuning.signs == SignLattice::Flat => "sign",
        Form::Value => "signs",
        _ => "names",
    }
}

/// The solver that `trace` would use comes first. Steps by context fit no table by label.
fn methods(problem: &Problem<'_>) -> Vec<(Solver, &'static str)> {
    if problem.by_context.is_some() {
        return Vec::new();
    }
    let mut methods = vec![
        (problem.kleene(), "Kleene"),
        (Solver::RoundRobin(Direction::Backward), "Round-robin, last block first"),
        (Solver::RoundRobin(Direction::Forward), "Round-robin, first block first"),
        (Solver::Worklist, "Worklist"),
    ];
    if problem.graph.ids().len() <= MOST_BLOCKS_BY_HAND {
        methods.push((Solver::PlainWorklist, "Worklist, first in, first out"));
    }
    methods.sort_by_key(|&(solver, _)| solver != problem.textbook_solver());
    methods
}

fn changes<'a, 'g>(trace: &'a Trace<'g>) -> impl Iterator<Item = &'a Change<'g>> {
    trace.steps.iter().flat_map(|step| &step.changes)
}
