//! The mark of each cell.

use super::exercise::Exercise;
use crate::dataflow::{Point, Vector};
use crate::exercise::answer::Cell;
use crate::framework::{Fact, Facts};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// Wrong by its own equation.
    Mistake,
    /// Wrong, though its equation holds: a loop keeps up a fact that nothing calls for.
    Circular,
    /// Wrong only because a cell that it is computed from is wrong.
    Follows,
    Unanswered,
    Right,
}

impl<'g> Exercise<'g> {
    /// `values` are the cells' facts, with the right set in each blank.
    pub(super) fn marks(
        &self,
        cells: &Vector<Cell<'g>>,
        values: &Vector<Facts<'g>>,
    ) -> Vector<Mark> {
        // Where contexts are joined, or widening was needed, the right sets need not satisfy the equations.
        let has_wrong_operand = |point| {
            self.problem
                .operands(point)
                .into_iter()
                .any(|operand| values[operand] != self.right[operand])
        };
        let mut marks = Vector::from_fn(&self.graph(), |point| match cells[point].facts {
            None => Mark::Unanswered,
            Some(_) if values[point] == self.right[point] => Mark::Right,
            Some(_) if self.satisfies_equation(point, values) && has_wrong_operand(point) => {
                Mark::Circular
            }
            Some(_) => Mark::Mistake,
        });
        self.follow_mistakes(&mut marks);
        // What is not understood may well be carried along, but nobody can tell that it follows.
        for point in Point::all(&self.graph()) {
            if cells[point].unclear.is_some() && marks[point] < Mark::Unanswered {
                marks[point] = Mark::Mistake;
            }
        }
        marks
    }

    /// Whether a cell is what its equation gives on the student's own sets. A fact that is foreign
    /// to the program, such as a misspelt name, may be carried along from an operand.
    fn satisfies_equation(&self, point: Point, values: &Vector<Facts<'g>>) -> bool {
        let computed = self.solution.evaluate(point, values);
        let is_carried = |fact: &Fact<'g>| {
            let has_it = |&operand: &Point| values[operand].binary_search(fact).is_ok();
            self.reader.is_foreign(fact) && self.problem.operands(point).iter().any(has_it)
        };
        Fact::difference(Fact::proper(&computed), &values[point]).is_empty()
            && Fact::difference(&values[point], &computed).iter().all(is_carried)
    }

    /// Of the wrong cells whose equations hold, marks those that a real mistake leads to. The
    /// rest keep each other up; there the first of each loop stands for all.
    fn follow_mistakes(&self, marks: &mut Vector<Mark>) {
        let mut dependents: Vector<Vec<Point>> = Vector::from_fn(&self.graph(), |_| Vec::new());
        for point in Point::all(&self.graph()).filter(|&point| marks[point] == Mark::Circular) {
            self.problem
                .operands(point)
                .into_iter()
                .for_each(|operand| dependents[operand].push(point));
        }
        let spread = |from: Point, marks: &mut Vector<Mark>| {
            let mut pending = vec![from];
            while let Some(point) = pending.pop() {
                for &dependent in &dependents[point] {
                    if marks[dependent] == Mark::Circular && dependent != from {
                        marks[dependent] = Mark::Follows;
                        pending.push(dependent);
                    }
                }
            }
        };
        let in_flow_order = self.flow_order();
        for root in [Mark::Mistake, Mark::Circular] {
            for &point in &in_flow_order {
                if marks[point] == root && self.is_asked(point) {
                    spread(point, marks);
                }
            }
        }
    }
}
