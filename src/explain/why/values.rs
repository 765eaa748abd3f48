//! A variable's abstract value is made of those that its reaching definitions give it.

use super::Cell;
use super::witness::{Mark, Witness};
use crate::base::{listed, quoted};
use crate::cfg::{BlockId, Cfg, ExprId, Variable};
use crate::dataflow::{Point, Side, TooCostly};
use crate::explain::reaching::{Definition, reaching_in_context};
use crate::framework::{Fact, Facts, Solution};
use crate::program::Program;

pub(super) fn witness<'p>(
    program: &'p Program,
    solution: &Solution<'p>,
    variable: Variable,
    cell: &Cell<'p>,
) -> Result<Witness, TooCostly> {
    let graph = &program.graph;
    let name = graph.name(variable);
    let analysis = &solution.problem.analysis;
    let mut clauses = Vec::new();
    let mut marks = Vec::new();
    let mut paths = Vec::new();
    // The join of what they give, unless one of them gives a value that no table shows.
    let mut joined = Some(vec![Fact::Unreached]);
    let reaching = reaching_in_context(program, variable, cell.point, cell.context)?;
    for Definition { block: definer, path } in reaching {
        paths.extend(path);
        let given = given_by(graph, solution, variable, definer);
        let deed = match given.as_deref() {
            None => "gives it a value".into(),
            Some([Fact::Value(_, value)]) => format!("makes it {value}"),
            Some([]) => "leaves it unknown".into(),
            Some(_) => "is passed by no run".into(),
        };
        match definer {
            Some(block) => {
                clauses.push(format!("label {} {deed}", graph.label(block)));
                marks.push(Mark::new(graph, block, deed));
            }
            None => clauses.push(format!("the start {deed}")),
        }
        joined = joined.zip(given).map(|(joined, given)| analysis.join(&joined, &given));
    }

    let here = only_about(name, cell.facts.clone());
    let change = match joined.filter(|joined| *joined != here) {
        Some(joined) if analysis.join(&joined, &here) == joined => {
            "; only part of that gets here, past the tests and calls on the way"
        }
        Some(_) if solution.problem.widens && !cell.context.is_empty() => {
            "; widening, or a call that is not told apart from this one, has added to that"
        }
        Some(_) if solution.problem.widens => "; widening has added to that",
        Some(_) if !cell.context.is_empty() => {
            "; a call that is not told apart from this one has added to that"
        }
        _ => "",
    };
    let sources = listed(clauses, "and") + change;
    let (verdict, reason) = match &here[..] {
        [Fact::Unreached] => (format!("{} has no value", quoted(name)), "no run gets here".into()),
        [Fact::Value(_, value)] => (format!("{} is {value}", quoted(name)), sources),
        _ => (format!("nothing is known of {}", quoted(name)), sources),
    };
    let fact = Fact::proper(&here).first().map(Fact::to_string);
    let holds = fact.is_some();
    Ok(Witness { fact: fact.unwrap_or(name.into()), holds, verdict, reason, paths, marks })
}

/// What a definition makes of its variable. `None` if no table shows that.
fn given_by<'p>(
    graph: &Cfg,
    solution: &Solution<'p>,
    variable: Variable,
    definer: Option<BlockId>,
) -> Option<Facts<'p>> {
    let Some(block) = definer else {
        return if graph.declared_range(variable).is_some() { None } else { Some(Vec::new()) };
    };
    let mut parameters = graph.call(block).into_iter().flat_map(|call| call.arguments());
    if parameters.any(|(parameter, _)| parameter == variable) || !graph.is_in_scope(block, variable)
    {
        return None;
    }
    Some(known_of(solution, graph.name(variable), Side::Exit.of(block)))
}

/// What is known of an expression's variables at the entry of its block, in a few words.
pub fn known_before(solution: &Solution<'_>, block: BlockId, expression: ExprId) -> String {
    const MOST_NAMED: usize = 4;
    let graph = solution.problem.graph.statements;
    let named = graph.variables_of(expression).filter(|&x| !graph.is_temporary(x));
    let mut variables = graph.terms.sorted(named);
    variables.dedup();
    let mut phrases = Vec::new();
    for x in variables.into_iter().take(MOST_NAMED) {
        match known_of(solution, graph.name(x), Side::Entry.of(block)).first() {
            Some(Fact::Unreached) => return String::new(),
            Some(fact) => phrases.push(quoted(&fact.to_string())),
            None => phrases.push(format!("nothing is known of {}", quoted(graph.name(x)))),
        }
    }
    if phrases.is_empty() { String::new() } else { format!("here {}", listed(phrases, "and")) }
}

/// The variable's fact, or no fact, or ⊥.
fn known_of<'p>(solution: &Solution<'p>, name: &str, point: Point) -> Facts<'p> {
    only_about(name, solution.at(point))
}

fn only_about<'p>(name: &str, mut facts: Facts<'p>) -> Facts<'p> {
    facts.retain(|fact| !matches!(fact, Fact::Value(other, _) if *other != name));
    facts
}
