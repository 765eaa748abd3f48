//! The number for the gradebook.
//!
//! A cell earns its mark if it is right, or follows correctly from the student's own cells. If one
//! misunderstanding explains the table, it costs a tenth of the marks instead, when that is less. A
//! table that is nearly all one set, or that seems to be for another program, earns only its right
//! cells.

use std::collections::HashMap;

use super::exercise::Exercise;
use super::marked::Marked;
use super::marks::Mark;
use crate::dataflow::{Point, Vector};
use crate::framework::{Fact, Facts};

/// The first four counts add up to the total.
#[derive(Clone, Copy, Default)]
pub struct Score {
    pub right: usize,
    pub first_mistakes: usize,
    pub follow_on: usize,
    pub unanswered: usize,
    pub total: usize,
    pub mark: usize,
}

impl<'g> Exercise<'g> {
    pub fn score(&self, marked: &Marked<'g>) -> Score {
        let mut score = self.score_with_follow_on(marked);
        if marked.answer.foreign_block.is_some() || self.hardly_fits_program(marked) {
            score.mark = score.right;
        }
        score
    }

    pub(super) fn score_with_follow_on(&self, marked: &Marked<'g>) -> Score {
        let points = self.problem.points();
        let count =
            |mark: Mark| points.clone().filter(|&point| marked.marks[point] == mark).count();
        let [right, mistakes, circular, follow_on, unanswered] =
            [Mark::Right, Mark::Mistake, Mark::Circular, Mark::Follows, Mark::Unanswered]
                .map(count);
        let (total, diagnosis) = (points.clone().count(), &marked.diagnosis);
        let (answered, charge) = (total - unanswered, (total / 10).max(1));
        let by_cells = right + follow_on + circular.saturating_sub(charge);
        // A few cells can match some wrong table by chance.
        let is_explained = diagnosis.is_worked_out && 2 * answered > total;
        let by_diagnosis =
            if is_explained { answered.saturating_sub(charge + diagnosis.slips) } else { 0 };
        let written = points.clone().filter(|&point| marked.marks[point] != Mark::Unanswered);
        let same = commonest(&marked.values, written);
        let is_constant =
            same == answered || 5 * same >= 4 * answered && 5 * self.commonest_right() < 3 * total;
        let mark = if is_constant { right } else { by_cells.max(by_diagnosis) };
        Score { right, first_mistakes: mistakes + circular, follow_on, unanswered, total, mark }
    }

    /// What the best constant table would earn.
    pub fn commonest_right(&self) -> usize {
        commonest(&self.right, self.problem.points())
    }
}

/// In how many cells the commonest set stands.
fn commonest(table: &Vector<Facts<'_>>, points: impl Iterator<Item = Point>) -> usize {
    let mut counts = HashMap::new();
    points.for_each(|point| *counts.entry(Fact::proper(&table[point])).or_insert(0) += 1);
    counts.into_values().max().unwrap_or(0)
}
