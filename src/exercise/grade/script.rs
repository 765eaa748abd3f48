//! A whole answer: each part that is asked for with its marks, and their sum.

use super::marked::Marked;
use super::score::Score;
use super::working::MarkedPart;
use crate::base::{Code, Diagnostic, Span};
use crate::exercise::parts::{Credit, Part};

#[derive(Default)]
pub struct Script<'g> {
    /// The parts before the final sets.
    pub working: Vec<MarkedPart>,
    /// `None` if they are not asked for.
    pub sets: Option<Marked<'g>>,
    pub scores: Vec<PartScore>,
    /// What is handed in, but not asked for.
    pub not_marked: Vec<Part>,
    /// What a person should look at before the mark stands.
    pub review: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
pub struct PartScore {
    pub part: Part,
    pub cells: Score,
    pub mark: Credit,
    pub total: Credit,
}

impl Script<'_> {
    pub fn mark(&self) -> Credit {
        self.scores.iter().map(|score| score.mark).sum()
    }

    pub fn is_flawless(&self) -> bool {
        self.review.is_empty() && self.scores.iter().all(|it| it.cells.right == it.cells.total)
    }

    pub fn total(&self) -> Credit {
        self.scores.iter().map(|score| score.total).sum()
    }

    /// The counts of the cells of all parts together.
    pub fn cells(&self) -> Score {
        let mut all = Score::default();
        for PartScore { cells, .. } in &self.scores {
            all.right += cells.right;
            all.first_mistakes += cells.first_mistakes;
            all.follow_on += cells.follow_on;
            all.unanswered += cells.unanswered;
            all.total += cells.total;
            all.mark += cells.mark;
        }
        all
    }

    /// Names what was handed in, but not asked for.
    pub fn note_on_rest(&self) -> Option<Diagnostic> {
        if self.not_marked.is_empty() {
            return None;
        }
        let nouns = self.not_marked.iter().map(|part| part.noun()).collect::<Vec<_>>().join(", ");
        let message = format!("not asked for, and so not marked: {nouns}");
        let mut parts: Vec<Part> = self.scores.iter().map(|score| score.part).collect();
        parts.extend(&self.not_marked);
        parts.sort();
        let flags: Vec<&str> = parts.into_iter().map(Part::flag).collect();
        let advice = format!("`--ask {}` marks all of the answer", flags.join(","));
        Some(Diagnostic::new(Code::NotMarked, Span::at(0), message).help(advice))
    }

    /// Whether the answer has a place for any of the working that is asked for.
    pub(super) fn has_found_working(&self) -> bool {
        self.working.iter().flat_map(|part| &part.verdicts).any(|verdict| verdict.span.is_some())
    }

    /// An answer in which nothing is found may have other parts than were asked for.
    pub(super) fn with_advice(&self, mut error: Diagnostic) -> Diagnostic {
        if let Some(Diagnostic { message, notes, .. }) = self.note_on_rest() {
            error.notes.push(message);
            error.notes.extend(notes);
        }
        error
    }
}
