//! The hint for the next cell of a worksheet: which one can be worked out now, and how.

use serde_json::{Value, json};

use super::checked::CheckedCell;
use super::practice::{Attempt, told};
use crate::analysis::{Descriptor, Wording};
use crate::base::quoted;
use crate::commands::Failure;
use crate::dataflow::{Direction, Join, Point};
use crate::exercise::grade::{Exercise, Mark, Marked};
use crate::exercise::parts::Part;

/// Null if every cell is right. The parts come in their order, since each builds on those before.
pub fn hint(attempt: &Attempt<'_>, analysis: &Descriptor) -> Result<Value, Failure> {
    let checked = attempt.check(true)?;
    let exercise = &attempt.exercise;
    let mut open: Vec<&CheckedCell> =
        checked.cells.iter().filter(|cell| cell.mark != Mark::Right).collect();
    // What only follows from a mistake is mended after that mistake.
    open.sort_by_key(|cell| (cell.part, cell.mark == Mark::Follows));
    let Some(&(mut cell)) = open.first() else { return Ok(Value::Null) };

    let lines = match (cell.part, &checked.script.sets) {
        (Part::Sets, Some(marked)) => {
            let next = next_point(exercise, marked);
            let is_next = |cell: &&CheckedCell| Some(attempt.point(cell.row, cell.column)) == next;
            cell = open.iter().copied().find(is_next).unwrap_or(cell);
            for_set(exercise, marked, attempt.point(cell.row, cell.column))
        }
        (Part::Equations, _) => {
            let outline = exercise.equations().outline(attempt.point(cell.row, cell.column));
            vec![format!("the rule is {}", code(&outline)), "give only its right-hand side".into()]
        }
        (Part::GenKill, _) => vec![for_gen_and_kill(exercise, analysis, cell.column == 0)],
        (Part::Flow, _) => vec![
            "which blocks can run right after this one?".into(),
            "a test has two ways on, and the end of a loop's body leads back to its test".into(),
        ],
        _ => {
            open.retain(|other| other.part == Part::Iterations);
            // A row that merely stops early is taken up after the steps so far are right.
            let rank = |other: &&CheckedCell| {
                (other.mark == Mark::Follows, stops_early(other), other.column)
            };
            return Ok(for_iteration(attempt, open.into_iter().min_by_key(rank).unwrap_or(cell)));
        }
    };
    Ok(reply(attempt, cell, json!({"message": lines[0], "details": lines[1..]})))
}

fn reply(attempt: &Attempt<'_>, cell: &CheckedCell, feedback: Value) -> Value {
    json!({"part": cell.part, "key": attempt.key_of(cell), "feedback": feedback})
}

fn code(text: &str) -> String {
    format!("`{text}`")
}

/// The cells that a point's set is computed from. A join that the book does not show is looked through.
fn cells_needed(exercise: &Exercise<'_>, point: Point) -> Vec<Point> {
    let mut needed = Vec::new();
    for operand in exercise.problem.operands(point) {
        if exercise.is_asked(operand) {
            needed.push(operand);
        } else {
            let joined = exercise.problem.operands(operand).into_iter();
            needed.extend(joined.filter(|&other| exercise.is_asked(other)));
        }
    }
    needed
}

/// A cell that needs only right ones. In a loop there may be none, and then it is where the
/// analysis comes into the loop.
fn next_point(exercise: &Exercise<'_>, marked: &Marked<'_>) -> Option<Point> {
    let is_right = |point: Point| marked.marks[point] == Mark::Right;
    let is_blank = |point: Point| marked.marks[point] == Mark::Unanswered;
    let mut open = exercise.flow_order();
    open.retain(|&point| exercise.is_asked(point) && !is_right(point));
    let all_needed = |point: Point, test: &dyn Fn(Point) -> bool| {
        cells_needed(exercise, point).into_iter().all(test)
    };
    let is_ready = |&point: &Point| all_needed(point, &is_right);
    // A first pass round a loop goes on from the student's own sets, though they are not final.
    let goes_on = |&point: &Point| is_blank(point) && all_needed(point, &|other| !is_blank(other));
    let is_mistake = |&point: &Point| marked.marks[point] == Mark::Mistake;
    let in_order = || open.iter().copied();
    let next = in_order().find(is_ready).or(in_order().find(goes_on));
    next.or(in_order().find(|&point| is_blank(point)))
        .or(in_order().find(is_mistake))
        .or(in_order().next())
}

fn for_set<'g>(exercise: &Exercise<'g>, marked: &Marked<'g>, point: Point) -> Vec<String> {
    let (problem, equations) = (&exercise.problem, exercise.equations());
    let outline = equations.outline(point);
    let mut lines = vec![format!("use {}", code(&outline))];
    let needed = cells_needed(exercise, point);
    let written = format!("{} = {}", equations.name(point), equations.right_side_in_table(point));
    if !needed.is_empty() && written != outline {
        lines.push(format!("here that is {}", code(&written)));
    }
    for operand in needed {
        let name = code(&equations.name(operand));
        lines.push(match &marked.cell(operand).facts {
            Some(facts) => format!("for {name} you have {}", quoted(&problem.written(facts))),
            None => {
                let start = match problem.join {
                    Join::Union => "the empty set",
                    Join::Intersection => "the set of all facts",
                    Join::LeastUpperBound => "⊥",
                };
                format!("{name} is not known yet: take {start} for now, and come back to this cell")
            }
        });
    }
    if marked.marks[point] == Mark::Circular && !problem.widens {
        lines.push(
            "that holds already, but only because the loop feeds a fact back to itself".into(),
        );
    }
    if problem.widens {
        lines.push(
            "at a loop's head, widen on the way up, and then make the descending passes".into(),
        );
    }
    if problem.by_context.is_some() {
        lines.push("work in each calling context by itself, and give the join".into());
    }
    lines
}

fn for_gen_and_kill(exercise: &Exercise<'_>, analysis: &Descriptor, is_gen: bool) -> String {
    if exercise.equations().has_transfer_functions() {
        return "which variable does this block assign, and what does it give it?".into();
    }
    let is_forward = analysis.direction == Direction::Forward;
    let question = match (analysis.wording, is_gen) {
        (Wording::Liveness, true) => {
            "which variables does this block read, before it assigns them?"
        }
        (Wording::Liveness, false) => "which variables does this block assign?",
        (Wording::Definitions, true) => {
            "which definitions does this block make that last to its end?"
        }
        (Wording::Definitions, false) => {
            "which variables does this block assign, and where in the program are they defined?"
        }
        (Wording::Expressions, true) if is_forward => {
            "which expressions does this block compute, and not spoil by an assignment afterwards?"
        }
        (Wording::Expressions, true) => {
            "which expressions does this block compute, before it assigns any of their variables?"
        }
        (Wording::Expressions, false) => {
            "which expressions of the whole program have a variable that this block assigns?"
        }
        (_, true) => "which facts does this block add to the set that arrives?",
        (_, false) => "which facts would this block remove, if they all arrived?",
    };
    question.into()
}

fn for_iteration(attempt: &Attempt<'_>, cell: &CheckedCell) -> Value {
    let feedback = match &cell.feedback {
        Some(feedback) if cell.mark != Mark::Unanswered => told(feedback),
        _ => json!({
            "message": "work out each set from its equation, on the sets as they stand by then",
            "details": ["go on until a whole step changes nothing"],
        }),
    };
    reply(attempt, cell, feedback)
}

fn stops_early(cell: &CheckedCell) -> bool {
    cell.feedback.as_ref().is_some_and(|feedback| feedback.message.ends_with("before the fixpoint"))
}
