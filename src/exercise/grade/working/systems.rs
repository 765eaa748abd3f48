//! The equations that a student's are compared with: the right ones, and those that follow from the
//! student's own earlier parts.

use super::Marking;
use crate::cfg::BlockId;
use crate::dataflow::{Direction, Join, Point, Vector};
use crate::exercise::answer::{EquationReader, Reading};
use crate::exercise::term::Term;
use crate::framework::calls::system::Role;
use crate::framework::{GenAndKill, Legend, Written};

/// A right-hand side for every point.
pub type System<'g> = Vector<Term<'g>>;

impl<'g> Marking<'_, 'g, '_> {
    /// Read from the equations that `trace` prints, so that the two cannot differ.
    pub(super) fn right_system(&self) -> System<'g> {
        let equations = self.exercise.equations();
        Vector::from_fn(&self.exercise.graph(), |point| {
            self.read_own_text(&equations.in_writing(equations.right_side(point)), point)
        })
    }

    /// The equations that the student's own flow, gen and kill lead to.
    pub(super) fn derived_system(&self, right: &System<'g>) -> System<'g> {
        let problem = &self.exercise.problem;
        Vector::from_fn(&problem.graph, |point| {
            let own = if !matches!(problem.role(point), Role::Plain) {
                None
            } else if point.side == problem.direction.outgoing() {
                self.own_transfer(point)
            } else {
                self.own_join(point, &right[point])
            };
            own.unwrap_or_else(|| right[point].clone())
        })
    }

    fn own_transfer(&self, point: Point) -> Option<Term<'g>> {
        if let Some(function) = self.own.transfer_functions.get(&point.block) {
            return Some(function.clone());
        }
        let GenAndKill { generate, kill } = self.own.gen_and_kill.get(&point.block)?;
        let Written::GenKill { guards, .. } = self.exercise.problem.rule(point.block) else {
            return None;
        };
        let input = || Box::new(Term::Point(point.opposite()));
        let kept = Term::Difference(input(), Box::new(Term::Set(kill.clone())));
        let mut added = Term::Set(generate.clone());
        if !guards.is_empty() {
            added = Term::Guarded { set: Box::new(added), guards, other: input() };
        }
        Some(Term::Union(vec![kept, added]))
    }

    /// The right join, with an operand for each neighbour in the student's own flow.
    fn own_join(&self, point: Point, right: &Term<'g>) -> Option<Term<'g>> {
        let problem = &self.exercise.problem;
        if self.own.successors.is_empty() || problem.graph.statements.procedures.is_some() {
            return None;
        }
        let has_edge = |from: BlockId, to: BlockId| match self.own.successors.get(&from) {
            Some(own) => own.contains(&to),
            None => self.exercise.successors(from).contains(&to),
        };
        let is_neighbour = |other: BlockId| match problem.direction {
            Direction::Forward => has_edge(other, point.block),
            Direction::Backward => has_edge(point.block, other),
        };
        let mut operands = match right {
            Term::Union(terms) | Term::Intersection(terms) => terms.clone(),
            other => vec![other.clone()],
        };
        operands.retain(|operand| operand.points().iter().all(|other| is_neighbour(other.block)));
        for other in problem.graph.ids().filter(|&other| is_neighbour(other)) {
            let source = problem.direction.outgoing().of(other);
            if !right.points().contains(&source) {
                operands.push(Term::Point(source));
            }
        }
        Some(match problem.join {
            _ if operands.is_empty() => Term::Set(problem.analysis.extremal()),
            Join::Intersection => Term::Intersection(operands),
            Join::Union | Join::LeastUpperBound => Term::Union(operands),
        })
    }

    /// With `follows_own`, `gen(3)` and `kill(3)` are the student's own sets.
    pub(super) fn read_answer(&self, text: &str, point: Point, follows_own: bool) -> Reading<'g> {
        self.read(text, point, self.legend.as_deref(), follows_own)
    }

    /// Reads what whilelv has written.
    pub(super) fn read_own_text(&self, text: &str, point: Point) -> Term<'g> {
        self.read(text, point, self.exercise.problem.legend.as_deref(), false).term
    }

    fn read(
        &self,
        text: &str,
        point: Point,
        legend: Option<&Legend<'g>>,
        follows_own: bool,
    ) -> Reading<'g> {
        let exercise = self.exercise;
        let gen_and_kill = &|block| match self.own.gen_and_kill.get(&block) {
            Some(own) if follows_own => own.clone(),
            _ => exercise.solution.written_gen_and_kill(block),
        };
        EquationReader { facts: &exercise.reader, titles: &exercise.titles, legend, gen_and_kill }
            .read(text, point)
    }
}
