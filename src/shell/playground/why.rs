//! Why one cell of the table is as it is.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::Work;
use crate::base::{clipped, listed};
use crate::cfg::{Graph, Label};
use crate::commands::Failure;
use crate::dataflow::Point;
use crate::explain::why::{Cell, Examiner, Witness};
use crate::framework::{Fact, Facts, Form, Solution};

/// Where an analysis cannot list its facts, they are looked for in this many cells.
const MOST_SEARCHED: usize = 2_000;
const MOST_MARKED: usize = 2_000;
const LONGEST_SET: usize = 100_000;

/// The reasons for the first `most` facts, and how many facts are left.
pub fn reasons(work: &Work, cell: usize, most: usize) -> Result<Value, Failure> {
    let (program, analysis) = (work.program()?, work.settings.analysis());
    let solution = program.problem(analysis, program.unit)?.solution()?;
    let shown = program.shown(&solution);
    let graph = shown.problem.graph;
    let point = Point::all(&graph).nth(cell).ok_or(Failure::usage("the table has no such cell"))?;
    let context = graph.context(point.block);
    let cell = Cell { point: graph.statement_point(point), context, facts: shown.at(point) };

    let examiner = Examiner::new(&program, analysis)?;
    let subjects = subjects(&shown, point);
    let mut reasons = Vec::new();
    let mut left = subjects.len();
    for subject in &subjects {
        if reasons.len() == most {
            break;
        }
        left -= 1;
        if let Some(witness) = examiner.witness_in(subject, &cell)? {
            reasons.push(reason(work, graph, &witness));
        }
    }
    Ok(json!({
        "name": shown.problem.point_name(point),
        "set": clipped(&shown.set_notation(point), LONGEST_SET),
        "context": context_in_words(context),
        "reasons": reasons,
        "left": left,
    }))
}

/// The facts of the cell, then those that its block drops or mentions, then all the others.
fn subjects<'p>(shown: &Solution<'p>, point: Point) -> Facts<'p> {
    let graph = shown.problem.graph;
    let statements = graph.statements;
    let all: Facts<'p> = match shown.problem.form {
        Form::Variable | Form::Value => {
            statements.variables().map(|x| Fact::Variable(statements.name(x))).collect()
        }
        _ => shown.problem.analysis.all_facts().unwrap_or_else(|| {
            Point::all(&graph).take(MOST_SEARCHED).flat_map(|other| shown.at(other)).collect()
        }),
    };
    let killed = shown.gen_and_kill(point.block).kill;
    let mut seen = BTreeSet::from([Fact::Unreached]);
    let mut subjects = Vec::new();
    for fact in [shown.at(point), killed, all].concat() {
        let subject = if let Fact::Value(name, _) = fact { Fact::Variable(name) } else { fact };
        if seen.insert(subject.clone()) {
            subjects.push(subject);
        }
    }
    subjects
}

fn reason(work: &Work, graph: Graph<'_>, witness: &Witness) -> Value {
    let mut blocks: BTreeSet<_> = witness.paths.iter().flatten().copied().collect();
    blocks.extend(witness.marks.iter().map(|mark| mark.block));
    let mut ranges = Vec::new();
    let mut nodes = BTreeSet::new();
    for block in blocks.into_iter().take(MOST_MARKED) {
        ranges.push(work.range(graph.statements.blocks[block].span));
        nodes.insert(graph.original(graph.owner(block)).index());
    }
    json!({
        "holds": witness.holds,
        "verdict": witness.verdict,
        "reason": witness.reason,
        "ranges": ranges,
        "nodes": nodes,
    })
}

fn context_in_words(context: &[Label]) -> Option<String> {
    match context {
        [] => None,
        [call] => Some(format!("during the call at label {call}")),
        calls => Some(format!("during the calls at labels {}", listed(calls, "and"))),
    }
}
