//! The table of each part, with its model solution.

use super::{Row, Section};
use crate::base::{Diagnostic, superscript};
use crate::cfg::{BlockId, Graph};
use crate::dataflow::{Point, Side};
use crate::exercise::answer::POINTS_HEADING;
use crate::exercise::grade::Exercise;
use crate::exercise::parts::{Asked, Part};
use crate::explain::trace::{Snapshot, Trace};
use crate::framework::{DefinitionNames, GenAndKill, Problem, set_notation};
use crate::render::sets::title_heading;
use crate::render::statements::{
    labelled_line, numbered_statement, statement_lines, with_definition_name,
};
use crate::textbook::Iteration;

/// A workbook is read as far as 500 columns, and a step can take two.
const MOST_STEPS: usize = 240;

pub fn of(part: Part, exercise: &Exercise<'_>, asked: &Asked) -> Result<Section, Diagnostic> {
    let (problem, equations) = (&exercise.problem, exercise.equations());
    let by_block = |headings: &[&str], answers: &dyn Fn(BlockId) -> Vec<String>| {
        row_for_each_block(part, problem, asked, headings, answers)
    };
    Ok(match part {
        Part::Flow => by_block(&["successors"], &|block| {
            let titles = exercise.successors(block).into_iter().map(|to| problem.graph.title(to));
            vec![set_notation(
                &titles.map(|title| title.to_string()).collect::<Vec<_>>().join(", "),
            )]
        }),
        Part::GenKill if equations.has_transfer_functions() => {
            by_block(&["transfer function"], &|block| vec![equations.across_block(block)])
        }
        Part::GenKill => {
            let names = problem.gen_and_kill_names();
            by_block(&[names.generate, names.kill], &|block| {
                let GenAndKill { generate, kill } = exercise.solution.written_gen_and_kill(block);
                vec![problem.written(&generate), problem.written(&kill)]
            })
        }
        Part::Equations => {
            let heading = |&side: &Side| format!("{} =", problem.name_for_any_block(side));
            let headings: Vec<String> = problem.sides().iter().map(heading).collect();
            let headings: Vec<&str> = headings.iter().map(String::as_str).collect();
            by_block(&headings, &|block| {
                for_each_side(problem, block, &|point| equations.right_side_in_table(point))
            })
        }
        Part::Iterations => iterations(exercise, asked)?,
        Part::Sets => sets(problem, asked, &|point| problem.written(&exercise.right[point])),
    })
}

pub fn sets(problem: &Problem<'_>, asked: &Asked, cell: &dyn Fn(Point) -> String) -> Section {
    let answers = |block| for_each_side(problem, block, cell);
    row_for_each_block(Part::Sets, problem, asked, &problem.headings(), &answers)
}

fn for_each_side(
    problem: &Problem<'_>,
    block: BlockId,
    cell: &dyn Fn(Point) -> String,
) -> Vec<String> {
    problem.sides().iter().map(|side| cell(side.of(block))).collect()
}

fn row_for_each_block(
    part: Part,
    problem: &Problem<'_>,
    asked: &Asked,
    headings: &[&str],
    answers: &dyn Fn(BlockId) -> Vec<String>,
) -> Section {
    let (graph, names) = (problem.graph, &problem.definition_names());
    let mut rows = Vec::new();
    for block in graph.ids() {
        let given = vec![graph.title(block).to_string(), text_of(graph, names, block, asked)];
        rows.push(Row { given, answers: answers(block) });
    }
    section(part, &[title_heading(graph), "block"], headings, rows)
}

fn section(part: Part, given: &[&str], answers: &[impl ToString], rows: Vec<Row>) -> Section {
    Section {
        part,
        title: None,
        instructions: Vec::new(),
        given_headings: given.iter().map(ToString::to_string).collect(),
        answer_headings: answers.iter().map(ToString::to_string).collect(),
        rows,
    }
}

/// A basic block has a line for each statement. It shows where it leads, unless that is the question.
fn text_of(graph: Graph<'_>, names: &DefinitionNames, block: BlockId, asked: &Asked) -> String {
    if !graph.is_by_block() {
        let (depth, text) = labelled_line(graph.statements, block);
        "  ".repeat(depth) + &with_definition_name(graph.statements, names, block, text)
    } else if asked.has(Part::Flow) {
        let line = |statement| numbered_statement(graph.statements, names, statement);
        graph.members(block).map(line).collect::<Vec<_>>().join("\n")
    } else {
        statement_lines(graph, names, block).join("\n")
    }
}

fn iterations(exercise: &Exercise<'_>, asked: &Asked) -> Result<Section, Diagnostic> {
    let problem = &exercise.problem;
    let solver = exercise.solver_for(asked).unwrap_or(problem.textbook_solver());
    let trace = Trace::record_for_reading(problem, solver)?;
    if trace.steps.len() > MOST_STEPS {
        let message = format!("the iteration has more than {MOST_STEPS} steps");
        return Err(Diagnostic::too_large(message).help("ask for it with `--solver round-robin`"));
    }
    let vectors: Vec<Snapshot<'_>> = trace.vectors().skip(1).collect();
    Ok(if solver.has_queue() {
        row_for_each_visit(problem, &trace, &vectors)
    } else if problem.textbook.iteration == Iteration::RoundRobin {
        columns_in_pairs(problem, &vectors)
    } else {
        column_for_each_step(problem, if solver.is_kleene() { "step" } else { "pass" }, &vectors)
    })
}

fn column_for_each_step(problem: &Problem<'_>, word: &str, vectors: &[Snapshot<'_>]) -> Section {
    let headings: Vec<String> = (1..=vectors.len()).map(|step| format!("{word} {step}")).collect();
    let mut rows = Vec::new();
    for point in problem.points() {
        let answers = vectors.iter().map(|vector| problem.written(&vector[point])).collect();
        rows.push(Row { given: vec![problem.point_name(point)], answers });
    }
    section(Part::Iterations, &[POINTS_HEADING], &headings, rows)
}

fn columns_in_pairs(problem: &Problem<'_>, vectors: &[Snapshot<'_>]) -> Section {
    let sides = [problem.direction.incoming(), problem.direction.outgoing()];
    let mut headings = Vec::new();
    for step in 1..=vectors.len() {
        headings.extend(
            sides.map(|side| [problem.side_name(side).heading, &superscript(step)].concat()),
        );
    }
    let mut rows = Vec::new();
    for block in problem.graph.ids() {
        let pair =
            |vector: &Snapshot<'_>| sides.map(|side| problem.written(&vector[side.of(block)]));
        let answers = vectors.iter().flat_map(pair).collect();
        rows.push(Row { given: vec![problem.graph.title(block).to_string()], answers });
    }
    section(Part::Iterations, &[title_heading(problem.graph)], &headings, rows)
}

fn row_for_each_visit(
    problem: &Problem<'_>,
    trace: &Trace<'_>,
    vectors: &[Snapshot<'_>],
) -> Section {
    let mut rows = Vec::new();
    for (step, vector) in trace.steps.iter().zip(vectors) {
        let Some(block) = step.visited else { continue };
        let mut answers = vec![problem.graph.title(block).to_string()];
        answers.extend(problem.sides().iter().map(|side| problem.written(&vector[side.of(block)])));
        rows.push(Row { given: vec![(rows.len() + 1).to_string()], answers });
    }
    let headings = [vec![title_heading(problem.graph)], problem.headings()].concat();
    section(Part::Iterations, &["step"], &headings, rows)
}
