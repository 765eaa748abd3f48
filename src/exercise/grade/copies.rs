//! Recognises a table that was worked out for some other program.
//!
//! Most cells of any such table follow from their neighbours, since most equations only pass a set
//! on. So follow-on credit would give it half of the marks. What tells it from an honest table with
//! a slip or two is how often, and by how much, its cells depart from their own equations.

use super::exercise::Exercise;
use super::marked::Marked;
use super::marks::Mark;
use crate::base::counted;
use crate::dataflow::Point;
use crate::framework::{Fact, Form};

/// A slip is one wrong cell, at worst with one fact in place of another. So the cells and the stray
/// facts of two slips add up to this at most.
const TWO_SLIPS: usize = 2 * (1 + 2);

impl<'g> Exercise<'g> {
    pub(super) fn hardly_fits_program(&self, marked: &Marked<'g>) -> bool {
        let points = self.problem.points();
        let count = |mark| points.clone().filter(|&point| marked.marks[point] == mark).count();
        let has_follow_on = count(Mark::Follows) + count(Mark::Circular) > 0;
        let is_explained = marked.diagnosis.is_worked_out || marked.diagnosis.is_unfinished;
        if is_explained || !has_follow_on {
            return false;
        }
        let mut stray_facts = 0;
        for point in points.clone().filter(|&point| marked.marks[point] == Mark::Mistake) {
            stray_facts += self.stray_facts(marked, point);
        }
        let answered = self.total() - count(Mark::Unanswered);
        let is_mostly_right = 5 * count(Mark::Right) >= 4 * answered;
        let mistakes = count(Mark::Mistake);
        !is_mostly_right && mistakes >= 2 && mistakes + stray_facts > TWO_SLIPS
    }

    /// In how many facts a cell differs from what its equation gives on the student's own cells.
    fn stray_facts(&self, marked: &Marked<'g>, point: Point) -> usize {
        let computed = self.solution.evaluate(point, &marked.values);
        let written = &marked.values[point];
        let missing = Fact::difference(Fact::proper(&computed), written).len();
        let extra = Fact::difference(written, &computed).len();
        // One wrong value is both a missing fact and an extra one.
        if self.problem.form == Form::Value { missing.max(extra) } else { missing + extra }
    }

    /// Says what was seen. Many honest mistakes look the same, so it names no cause.
    pub(super) fn doubt_about_program(&self, marked: &Marked<'g>) -> Option<String> {
        if marked.answer.foreign_block.is_some() || !self.hardly_fits_program(marked) {
            return None;
        }
        let score = self.score_with_follow_on(marked);
        Some(format!(
            "the table hardly fits this program: {} of {} right, and {} that no one \
             misunderstanding explains. Only the right cells count for now; with follow-on credit \
             it would earn {}",
            score.right,
            counted(score.total, "cell"),
            counted(score.first_mistakes, "first mistake"),
            score.mark
        ))
    }
}
