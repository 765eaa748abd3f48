//! Practice: a worksheet and its marks as the page shows them, and new exercises.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::Work;
use super::checked::{Checked, CheckedCell, check};
use crate::base::{Choice, Diagnostic, Span, counted, grouped};
use crate::cfg::BlockId;
use crate::commands::Failure;
use crate::commands::worksheet::paper;
use crate::dataflow::{Point, Side};
use crate::exercise::generate::seed_of;
use crate::exercise::grade::{Exercise, Mark, Script};
use crate::exercise::levels::{self, Level};
use crate::exercise::parts::{Asked, Part};
use crate::render::paper::{Paper, Section};
use crate::render::task::Task;

/// More than this would freeze the page that has to show it.
const MOST_BLOCKS: usize = 1_000;
const MOST_BLANKS: usize = 5_000;

/// What has been typed, by part and then by the key of its cell.
pub type Answers = BTreeMap<String, BTreeMap<String, String>>;

/// A question, with what has been typed into it.
pub struct Attempt<'p> {
    pub exercise: Exercise<'p>,
    pub paper: Paper,
    asked: Asked,
}

/// Sets the question of a request, fills it in, and hands it to `next`.
pub fn with_attempt(
    work: &Work,
    answers: &Answers,
    next: impl FnOnce(&Attempt<'_>) -> Result<Value, Failure>,
) -> Result<Value, Failure> {
    work.program()?;
    let (program, tree) = work.file.read_with_tree(&work.settings.options)?;
    let analysis = work.settings.analysis();
    let too_large = |limit: usize, things: &str| {
        Failure::Usage(format!(
            "Practice has room for {} {things}, and this needs more",
            grouped(limit)
        ))
    };
    if program.graph.by(program.unit).ids().len() > MOST_BLOCKS {
        return Err(too_large(MOST_BLOCKS, "blocks"));
    }
    let asked = work.settings.asked().map_err(Failure::Usage)?;
    let exercise = Exercise::built_in(&program, analysis, program.unit)?;
    let task = Task { analysis, program: &program, problem: &exercise.problem };
    let mut paper = paper(&task, &tree, &asked, false)?;
    let rows = paper.sections.iter().flat_map(|section| &section.rows);
    if rows.map(|row| row.answers.len()).sum::<usize>() > MOST_BLANKS {
        return Err(too_large(MOST_BLANKS, "blanks"));
    }
    for section in &mut paper.sections {
        let Some(typed) = answers.get(section.part.flag()) else { continue };
        for row in 0..section.rows.len() {
            for column in 0..section.answer_headings.len() {
                if let Some(text) = typed.get(&key(&exercise, section, row, column)) {
                    section.rows[row].answers[column] = text.clone();
                }
            }
        }
    }
    next(&Attempt { exercise, paper, asked })
}

/// What a cell's answer is stored under, in every later release too.
fn key(exercise: &Exercise<'_>, section: &Section, row: usize, column: usize) -> String {
    let title = &section.rows[row].given[0];
    if section.part != Part::Sets {
        return format!("{title}/{column}");
    }
    match exercise.problem.sides()[column] {
        Side::Entry => format!("in({title})"),
        Side::Exit => format!("out({title})"),
    }
}

impl<'p> Attempt<'p> {
    pub fn check(&self, hints: bool) -> Result<Checked<'p>, Failure> {
        Ok(check(&self.exercise, &self.paper, &self.asked, hints)?)
    }

    /// The point of a cell of the equations or the sets.
    pub fn point(&self, row: usize, column: usize) -> Point {
        self.exercise.problem.sides()[column].of(BlockId::new(row))
    }

    /// A cell must be of this paper.
    pub fn key_of(&self, cell: &CheckedCell) -> String {
        let section = self.paper.sections.iter().find(|section| section.part == cell.part);
        section
            .map(|section| key(&self.exercise, section, cell.row, cell.column))
            .unwrap_or_default()
    }

    fn part(&self, section: &Section) -> Value {
        let mut rows = Vec::new();
        for (row, cells) in section.rows.iter().enumerate() {
            let mut shown: Vec<Value> = cells.given.iter().map(|text| json!(text)).collect();
            for (column, heading) in section.answer_headings.iter().enumerate() {
                let name = match section.part {
                    Part::Sets | Part::Equations => {
                        self.exercise.problem.point_name(self.point(row, column))
                    }
                    _ => format!("{heading} of {}", cells.given[0]),
                };
                shown.push(json!({"key": key(&self.exercise, section, row, column), "name": name}));
            }
            let node = if section.part == Part::Iterations { None } else { Some(row) };
            rows.push(json!({"node": node, "cells": shown}));
        }
        json!({
            "name": section.part,
            "title": section.title.as_ref().unwrap_or(&self.paper.title),
            "task": section.instructions.join(" "),
            "headings": ([&section.given_headings[..], &section.answer_headings[..]].concat()),
            "rows": rows,
        })
    }
}

pub fn worksheet(attempt: &Attempt<'_>) -> Result<Value, Failure> {
    let Paper { task, legend, sections, .. } = &attempt.paper;
    let parts: Vec<Value> = sections.iter().map(|section| attempt.part(section)).collect();
    Ok(json!({"conventions": task, "legend": legend, "parts": parts}))
}

/// With `hints`, the feedback names no missing or extra fact.
pub fn grade(attempt: &Attempt<'_>, hints: bool) -> Result<Value, Failure> {
    let Checked { script, cells } = attempt.check(hints)?;
    let mut marks: BTreeMap<&str, BTreeMap<String, Value>> = BTreeMap::new();
    for cell in &cells {
        marks.entry(cell.part.flag()).or_default().insert(attempt.key_of(cell), marked(cell));
    }
    let mut notes = Vec::new();
    if let Some(sets) = &script.sets {
        notes.extend(attempt.exercise.notes(&sets.diagnosis).iter().map(told));
    }
    let score = script.cells();
    // While the tables are unfinished, their blanks are nothing to review.
    if score.unanswered == 0 {
        notes.extend(script.review.iter().filter(|doubt| doubt.span == Span::at(0)).map(told));
    }
    let unread = cells.iter().filter(|cell| is_unread(cell)).count();
    Ok(json!({
        "verdict": verdict(&script, unread),
        "isAllRight": score.right == score.total,
        "cells": marks,
        "notes": notes,
    }))
}

fn is_unread(cell: &CheckedCell) -> bool {
    cell.doubt.as_ref().is_some_and(|doubt| doubt.contains("is not understood"))
}

fn marked(cell: &CheckedCell) -> Value {
    if is_unread(cell) {
        return json!({"mark": "unread", "feedback": {"message": cell.doubt, "details": []}});
    }
    let word = match cell.mark {
        Mark::Right => "right",
        Mark::Unanswered => "blank",
        Mark::Follows => "follows",
        Mark::Mistake | Mark::Circular => "wrong",
    };
    let mut feedback = cell.feedback.clone();
    // A doubt about a blank would tell that its set is empty.
    if let (Some(feedback), false) = (&mut feedback, cell.mark == Mark::Unanswered) {
        feedback.notes.extend(cell.doubt.clone());
    }
    json!({"mark": word, "feedback": feedback.as_ref().map(told)})
}

fn verdict(script: &Script<'_>, unread: usize) -> String {
    let score = script.cells();
    let answers = counted(score.total, "answer");
    if score.right == score.total {
        return format!("Well done: {} of {answers} right.", score.right);
    }
    let mut text = format!("{} of {answers} right", score.right);
    for (count, state) in [(unread, "not understood"), (score.unanswered, "blank")] {
        if count > 0 {
            text += &format!(", {count} {state}");
        }
    }
    format!("{text}. Mark: {} of {}.", script.mark(), script.total())
}

pub fn told(Diagnostic { message, label, notes, .. }: &Diagnostic) -> Value {
    let mut details = notes.clone();
    if !label.is_empty() {
        details.insert(0, label.clone());
    }
    json!({"message": message, "details": details})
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
