//! Marks the parts that lead up to the final sets. Each part is marked by what is right, and then
//! by the student's own earlier parts, so that a mistake costs only once.

mod equations;
mod flow;
mod gen_kill;
mod iterations;
mod orders;
mod replay;
mod systems;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::exercise::Exercise;
use super::feedback::LOOK_AGAIN;
use super::marks::Mark;
use super::score::Score;
use crate::base::{Code, Diagnostic, Source, Span, listed};
use crate::cfg::BlockId;
use crate::dataflow::Point;
use crate::exercise::answer::{Entries, Topic, Working};
use crate::exercise::parts::Part;
use crate::exercise::term::Term;
use crate::framework::{GenAndKill, Legend};

/// What is said of one cell, or of one row of an iteration.
pub struct Verdict {
    pub mark: Mark,
    /// `None` if the answer has no place for it.
    pub span: Option<Span>,
    /// `None` if it is right.
    pub feedback: Option<Diagnostic>,
}

pub struct MarkedPart {
    pub part: Part,
    pub verdicts: Vec<Verdict>,
    /// What a person should look at.
    pub doubts: Vec<Diagnostic>,
    /// The names of the cells that the answer has no place for.
    absent: Vec<String>,
    /// False if the part follows from earlier ones only by saying the same everywhere.
    earns_follow_on: bool,
}

/// Where the student's own work differs from what is right.
#[derive(Default)]
pub struct OwnWork<'g> {
    successors: BTreeMap<BlockId, BTreeSet<BlockId>>,
    gen_and_kill: BTreeMap<BlockId, GenAndKill<'g>>,
    transfer_functions: BTreeMap<BlockId, Term<'g>>,
    pub equations: BTreeMap<Point, Term<'g>>,
}

/// The marking of one answer's working, part by part and in their order.
pub struct Marking<'a, 'g, 's> {
    exercise: &'a Exercise<'g>,
    source: &'s Source,
    entries: &'a Entries<'s>,
    working: Working<'a, 'g, 's>,
    legend: Option<Rc<Legend<'g>>>,
    hints: bool,
    pub own: OwnWork<'g>,
}

impl<'a, 'g, 's> Marking<'a, 'g, 's> {
    pub fn new(
        exercise: &'a Exercise<'g>,
        source: &'s Source,
        entries: &'a Entries<'s>,
        hints: bool,
    ) -> Self {
        Marking {
            exercise,
            source,
            entries,
            working: Working::find(source, entries, &exercise.problem, &exercise.titles),
            legend: entries.legend(&exercise.reader),
            hints,
            own: OwnWork::default(),
        }
    }

    /// Whether the answer has anything for a part of the working.
    pub fn is_handed_in(&self, part: Part) -> bool {
        match part {
            Part::Flow => self.working.flow().values().any(|cell| cell.blocks.is_some()),
            Part::GenKill => self
                .working
                .has(|topic| matches!(topic, Topic::Gen | Topic::Kill | Topic::TransferFunction)),
            Part::Equations => self.working.has(|topic| matches!(topic, Topic::Equation(_))),
            Part::Iterations => self.steps().steps.len() > 1,
            Part::Sets => false,
        }
    }

    /// A first mistake. With hints, nothing is said of what would be right.
    fn mistake(&self, span: Span, message: String, difference: String) -> Diagnostic {
        let label = if self.hints { LOOK_AGAIN.into() } else { difference };
        Diagnostic::new(Code::WrongWorking, span, message).label(label)
    }
}

impl MarkedPart {
    fn new(part: Part) -> MarkedPart {
        let (verdicts, doubts, absent) = (Vec::new(), Vec::new(), Vec::new());
        MarkedPart { part, verdicts, doubts, absent, earns_follow_on: true }
    }

    fn right(&mut self, span: Span) {
        self.verdicts.push(Verdict { mark: Mark::Right, span: Some(span), feedback: None });
    }

    fn wrong(&mut self, feedback: Diagnostic) {
        let span = Some(feedback.span);
        self.verdicts.push(Verdict { mark: Mark::Mistake, span, feedback: Some(feedback) });
    }

    fn follows(&mut self, span: Span, message: String) {
        let feedback = Some(Diagnostic::new(Code::FollowsFromMistake, span, message));
        self.verdicts.push(Verdict { mark: Mark::Follows, span: Some(span), feedback });
    }

    fn unanswered(&mut self, span: Option<Span>, name: &str) {
        if span.is_none() {
            self.absent.push(name.into());
        }
        let message = format!("{name} is not answered");
        let feedback = Some(Diagnostic::new(Code::Unanswered, span.unwrap_or_default(), message));
        self.verdicts.push(Verdict { mark: Mark::Unanswered, span, feedback });
    }

    fn doubt(&mut self, span: Span, message: String) {
        self.doubts.push(Diagnostic::new(Code::NeedsReview, span, message));
    }

    /// A part that is left blank needs no review. One that is not found may be in a form that is
    /// not read, and so does.
    fn finish(mut self) -> MarkedPart {
        let Score { total, unanswered, .. } = self.score();
        if unanswered == total {
            self.doubts.clear();
        }
        if self.absent.len() == total && total > 0 {
            self.doubt(Span::at(0), format!("nothing was found for {}", self.part.noun()));
        } else if !self.absent.is_empty() {
            self.doubt(
                Span::at(0),
                format!("no place was found for {}", listed(&self.absent, "or")),
            );
        }
        self
    }

    pub fn score(&self) -> Score {
        let count = |mark| self.verdicts.iter().filter(|verdict| verdict.mark == mark).count();
        let (right, follow_on) = (count(Mark::Right), count(Mark::Follows));
        Score {
            right,
            first_mistakes: count(Mark::Mistake),
            follow_on,
            unanswered: count(Mark::Unanswered),
            total: self.verdicts.len(),
            mark: if self.earns_follow_on { right + follow_on } else { right },
        }
    }
}
