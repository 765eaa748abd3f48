//! Compares a subject's table for one program with the reference's, by marking it.

use super::Subject;
use super::cases::Case;
use crate::analysis::Descriptor;
use crate::base::{Diagnostic, Source, quoted};
use crate::cfg::BlockId;
use crate::dataflow::{Join, Point};
use crate::exercise::answer::markup;
use crate::exercise::grade::{Exercise, Mark, Marked, Misunderstanding};
use crate::framework::Fact;

pub enum Fault {
    Differs(Box<WrongTable>),
    Broke(Breakdown),
}

/// A run that gave no table to compare.
pub struct Breakdown {
    pub mishap: Mishap,
    /// The rest of a sentence about the subject, such as "did not end within 5 s".
    pub cause: String,
    /// What it printed that may tell why.
    pub printed: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mishap {
    CannotStart,
    Timeout,
    Crash,
    Flood,
    Nonsense,
}

pub struct WrongTable {
    /// The first mistake. Other wrong cells may only follow from it.
    pub point: Point,
    pub expected: Vec<String>,
    pub got: Vec<String>,
    /// What is wrong at that point, and why, with the span of its block.
    pub feedback: Diagnostic,
    /// For each block, the subject's cells.
    pub cells: Vec<Vec<ComparedCell>>,
    /// Every cell allows at least what the reference's does.
    pub is_sound: bool,
    /// Those that give exactly this table.
    pub misunderstandings: Vec<Recognised>,
}

pub struct ComparedCell {
    pub expected: String,
    pub got: String,
    pub is_wrong: bool,
}

#[derive(Clone)]
pub struct Recognised {
    pub cause: Misunderstanding,
    pub message: String,
    pub advice: String,
}

impl Breakdown {
    /// Every case may break down, so little is kept of what each printed.
    pub fn new(mishap: Mishap, cause: String, printed: &str) -> Breakdown {
        const MOST_KEPT: usize = 10_000;
        Breakdown {
            mishap,
            cause,
            printed: printed[..printed.floor_char_boundary(MOST_KEPT)].into(),
        }
    }
}

impl Fault {
    pub fn mishap(&self) -> Option<Mishap> {
        match self {
            Fault::Differs(_) => None,
            Fault::Broke(breakdown) => Some(breakdown.mishap),
        }
    }
}

impl Mishap {
    /// The name in JSON, which is stable.
    pub fn name(self) -> &'static str {
        match self {
            Mishap::CannotStart => "cannot-start",
            Mishap::Timeout => "timeout",
            Mishap::Crash => "crash",
            Mishap::Flood => "too-much-output",
            Mishap::Nonsense => "unreadable-output",
        }
    }
}

/// `None` if the tables are the same. The error is the reference's own.
pub fn judge(
    case: &Case,
    reference: &Descriptor,
    subject: &mut dyn Subject,
) -> Result<Option<Fault>, Diagnostic> {
    let exercise = Exercise::built_in(&case.program, reference, case.program.unit)?;
    let printed = match subject.table(case) {
        Ok(printed) => printed,
        Err(breakdown) => return Ok(Some(Fault::Broke(breakdown))),
    };
    Ok(match marked(&exercise, &printed) {
        Ok(marked) => wrong_table(&exercise, &marked, subject.is_design()).map(Fault::Differs),
        Err(cause) => Some(Fault::Broke(Breakdown::new(Mishap::Nonsense, cause, &printed))),
    })
}

/// The error says why the text is no whole table.
fn marked<'g>(exercise: &Exercise<'g>, printed: &str) -> Result<Marked<'g>, String> {
    if printed.trim().is_empty() {
        return Err("printed nothing".into());
    }
    let table = Source::new(markup::plain(printed).unwrap_or_else(|| printed.into()));
    let marked = exercise.entries(&table).and_then(|entries| exercise.mark(&table, &entries));
    let marked =
        marked.map_err(|error| match serde_json::from_str::<serde_json::Value>(printed) {
            Err(fault) if printed.contains(['{', '[']) => {
                format!("printed no table, and no JSON: {fault}")
            }
            _ => format!("printed no table that can be read: {}", error.message),
        })?;
    for point in exercise.problem.points().filter(|&point| marked.marks[point] != Mark::Right) {
        let name = exercise.problem.point_name(point);
        if marked.marks[point] == Mark::Unanswered {
            return Err(format!("gave no set for {name}"));
        }
        if let Some(text) = &marked.cell(point).unclear {
            return Err(format!(
                "gave {} in {name}, which is no fact of the reference",
                quoted(text)
            ));
        }
    }
    Ok(marked)
}

fn wrong_table<'g>(
    exercise: &Exercise<'g>,
    marked: &Marked<'g>,
    prefers_unsound: bool,
) -> Option<Box<WrongTable>> {
    let faults = exercise.faults(marked);
    let unsound = faults.iter().find(|&&point| !is_sound(exercise, marked, point));
    let point = *unsound.filter(|_| prefers_unsound).or(faults.first())?;

    let problem = &exercise.problem;
    let got = |point: Point| marked.cell(point).facts.as_deref().unwrap_or_default();
    let texts = |facts: &[Fact<'_>]| Fact::proper(facts).iter().map(Fact::to_string).collect();
    let compared = |point: Point| ComparedCell {
        expected: Fact::set_notation(&exercise.right[point]),
        got: Fact::set_notation(got(point)),
        is_wrong: marked.marks[point] != Mark::Right,
    };
    let row =
        |block: BlockId| problem.sides().iter().map(|side| compared(side.of(block))).collect();
    let graph = problem.graph;
    let span = graph.span(point.block);

    Some(Box::new(WrongTable {
        point,
        expected: texts(&exercise.right[point]),
        got: texts(got(point)),
        feedback: Diagnostic { span, ..exercise.feedback(marked, point, false) },
        cells: graph.ids().map(row).collect(),
        is_sound: unsound.is_none(),
        misunderstandings: recognised(exercise, marked),
    }))
}

fn recognised<'g>(exercise: &Exercise<'g>, marked: &Marked<'g>) -> Vec<Recognised> {
    let mut causes = Vec::new();
    if marked.diagnosis.slips == 0 {
        causes.extend(&marked.diagnosis.misunderstandings);
    }
    // Marking is wary of this one, since one table can match by chance. Many tables cannot.
    if marked.diagnosis.is_unfinished && !causes.contains(&Misunderstanding::StoppedEarly) {
        causes.push(Misunderstanding::StoppedEarly);
    }
    let in_words = |cause| {
        let (message, advice) = exercise.describe(cause);
        Recognised { cause, message, advice }
    };
    causes.into_iter().map(in_words).collect()
}

/// It is safe to have more facts that may hold, and fewer that must.
fn is_sound<'g>(exercise: &Exercise<'g>, marked: &Marked<'g>, point: Point) -> bool {
    let [missing, extra] = exercise.missing_and_extra(marked, point);
    match exercise.problem.join {
        Join::Union => missing.is_empty(),
        Join::Intersection => extra.is_empty(),
        _ => exercise.is_sound(marked, point) == Some(true),
    }
}
