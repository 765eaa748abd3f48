//! Sets a worksheet, and marks the cells that a student has typed as `grade` would mark them in a file.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::Work;
use crate::base::{Choice, Diagnostic, Source};
use crate::commands::Failure;
use crate::dataflow::{Point, Side};
use crate::exercise::generate::seed_of;
use crate::exercise::grade::{Exercise, Mark, Marked, Score};
use crate::exercise::levels::{self, Level};
use crate::render::task::Task;

/// What has been typed, by part and then by cell.
pub type Answers = BTreeMap<String, BTreeMap<String, String>>;

fn key(exercise: &Exercise<'_>, point: Point) -> String {
    let side = if point.side == Side::Entry { "in" } else { "out" };
    format!("{side}({})", exercise.graph().title(point.block))
}

pub fn worksheet(work: &Work) -> Result<Value, Failure> {
    let (program, analysis) = (work.program()?, work.settings.analysis());
    let exercise = Exercise::built_in(&program, analysis, program.unit)?;
    let (problem, graph) = (&exercise.problem, exercise.graph());
    let task = Task { analysis, program: &program, problem };
    let mut rows = Vec::new();
    for block in graph.ids() {
        let text = graph.statements.text(graph.first(block));
        let mut cells = vec![json!(graph.title(block).to_string()), json!(text)];
        for side in problem.sides() {
            let point = side.of(block);
            cells.push(json!({"key": key(&exercise, point), "name": problem.point_name(point)}));
        }
        rows.push(json!({"node": block.index(), "cells": cells}));
    }
    let headings = [vec![graph.noun(), "block"], problem.headings()].concat();
    let part = json!({"name": "sets", "title": problem.name.title, "task": task.notation(), "headings": headings, "rows": rows});
    Ok(json!({"conventions": [task.question()], "parts": [part]}))
}

fn marked<'g>(exercise: &Exercise<'g>, answers: &Answers) -> Result<Marked<'g>, Failure> {
    let graph = exercise.graph();
    let mut table = format!("{},entry,exit\n", if graph.is_by_block() { "name" } else { "label" });
    for block in graph.ids() {
        table += &graph.title(block).to_string();
        for side in Side::BOTH {
            let typed =
                answers.get("sets").and_then(|sets| sets.get(&key(exercise, side.of(block))));
            let cell = typed.map_or("", String::as_str);
            table += &format!(",\"{}\"", cell.replace('"', "\"\"").replace(['\n', '\r'], " "));
        }
        table.push('\n');
    }
    let answer = Source::new(table);
    Ok(exercise.mark(&answer, &exercise.entries(&answer)?)?)
}

pub fn grade(work: &Work, answers: &Answers, hints: bool) -> Result<Value, Failure> {
    let program = work.program()?;
    let exercise = Exercise::built_in(&program, work.settings.analysis(), program.unit)?;
    let marked = marked(&exercise, answers)?;
    let mut cells = BTreeMap::new();
    for point in exercise.problem.points() {
        let word = match marked.marks[point] {
            Mark::Right => "right",
            Mark::Unanswered => "blank",
            Mark::Follows => "follows",
            _ => "wrong",
        };
        let feedback = (word != "right").then(|| told(exercise.feedback(&marked, point, hints)));
        cells.insert(key(&exercise, point), json!({"mark": word, "feedback": feedback}));
    }
    let Score { right, total, mark, .. } = exercise.score(&marked);
    let verdict = format!("{right} of {total} sets are right, for a mark of {mark}.");
    let notes: Vec<_> = exercise.notes(&marked.diagnosis).into_iter().map(told).collect();
    Ok(
        json!({"verdict": verdict, "isAllRight": right == total, "cells": {"sets": cells}, "notes": notes}),
    )
}

/// A new exercise, as `generate --level` makes it.
pub fn generate(work: &Work, seed: &str, level: &str) -> Result<Value, Failure> {
    let analysis = work.settings.analysis();
    let level = Level::parse(level).map_err(Failure::Usage)?;
    if levels::check_analysis(analysis).is_err() {
        return Err(Failure::Usage(format!(
            "no exercises are made up for {}; type or open a program of your own",
            analysis.name.title.to_lowercase()
        )));
    }
    let program = levels::program(seed_of(seed), analysis, level);
    program.map(Value::String).ok_or(Failure::usage("no exercise was found this time; try again"))
}

fn told(Diagnostic { message, label, mut notes, .. }: Diagnostic) -> Value {
    if !label.is_empty() {
        notes.insert(0, label);
    }
    json!({"message": message, "details": notes})
}
