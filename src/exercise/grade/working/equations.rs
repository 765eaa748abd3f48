//! The equations: a mark for each that means the same as the right one.

use super::systems::System;
use super::{MarkedPart, Marking};
use crate::dataflow::Point;
use crate::exercise::answer::{Reading, Topic};
use crate::exercise::parts::Part;
use crate::exercise::term::Term;

/// A student may put the equations of other points in for their names, this many deep.
const MOST_SUBSTITUTIONS: usize = 4;
const LARGEST_TERM: usize = 200;

impl<'g> Marking<'_, 'g, '_> {
    pub fn equations(&mut self) -> MarkedPart {
        let right = self.right_system();
        let derived = self.derived_system(&right);
        let mut part = MarkedPart::new(Part::Equations);
        for point in self.exercise.problem.points() {
            let own = self.equation(point, &right, &derived, &mut part);
            self.keep_if_different(point, own, &right);
        }
        part.finish()
    }

    /// Where no equations are asked for, later parts follow those that the earlier ones give.
    pub fn derive_equations(&mut self) {
        let right = self.right_system();
        let derived = self.derived_system(&right);
        for point in self.exercise.problem.points() {
            self.keep_if_different(point, self.with_joins(&derived[point], &derived), &right);
        }
    }

    fn keep_if_different(&mut self, point: Point, own: Term<'g>, right: &System<'g>) {
        // A set in place of an equation, or `X = X`, would let anything follow.
        let operands = own.points();
        let is_vacuous = operands.contains(&point)
            || operands.is_empty() && !self.with_joins(&right[point], right).points().is_empty();
        if !is_vacuous && !self.agrees(&own, point, right) {
            self.own.equations.insert(point, own);
        }
    }

    /// Marks one equation, and gives the one that later parts may follow.
    fn equation(
        &self,
        point: Point,
        right: &System<'g>,
        derived: &System<'g>,
        part: &mut MarkedPart,
    ) -> Term<'g> {
        let equations = self.exercise.equations();
        let name = format!("the equation for {}", equations.name(point));
        let field = self.working.cell(Topic::Equation(point.side), point.block);
        let Some(field) = field.filter(|field| !field.is_blank()) else {
            part.unanswered(field.map(|field| field.span), &name);
            return self.with_joins(&derived[point], derived);
        };
        let reading = self.read_answer(&field.text, point, false);
        let by_right = self.with_own_joins(&reading.term, right, false);
        let by_own =
            self.with_own_joins(&self.read_answer(&field.text, point, true).term, derived, true);
        // With a join written out, the text alone may be what is compared.
        let in_table = self.read_own_text(&equations.right_side_in_table(point), point);
        if self.agrees(&by_right, point, right) || reading.term == in_table {
            part.right(field.span);
        } else if self.agrees(&by_own, point, derived) {
            let message =
                format!("{name} follows correctly from an earlier part, but that is wrong");
            part.follows(field.span, message);
        } else {
            let difference = "this does not mean the same as the rule".into();
            let mistake = self.mistake(field.span, format!("{name} is wrong"), difference);
            let rule = if self.hints {
                equations.outline(point)
            } else {
                format!("{} = {}", equations.name(point), equations.right_side_in_table(point))
            };
            part.wrong(mistake.help(format!("the rule is {rule}")));
            if let Some(doubt) = doubt_about(&reading, &in_table) {
                part.doubt(field.span, format!("{name} {doubt}"));
            }
        }
        by_own
    }

    /// Whether a term means the same as a point's equation, once the equations of the points that
    /// it does not name are put in. A term without points may skip just one, or it would be a result.
    fn agrees(&self, term: &Term<'g>, point: Point, system: &System<'g>) -> bool {
        let named = term.points();
        let most = if named.is_empty() { 1 } else { MOST_SUBSTITUTIONS };
        let mut expected = system[point].clone();
        for _ in 0..=most {
            if expected.size() > LARGEST_TERM {
                return *term == system[point];
            }
            if term.means_the_same_as(&expected, &self.exercise.problem) {
                return true;
            }
            let replacement = |other| (!named.contains(&other)).then(|| system[other].clone());
            expected = expected.substituted(&replacement);
        }
        false
    }

    /// Where a book has one set for each block, puts in the equation of each `JOIN(n)`.
    fn with_joins(&self, term: &Term<'g>, system: &System<'g>) -> Term<'g> {
        term.substituted(&|join| (!self.exercise.is_asked(join)).then(|| system[join].clone()))
    }

    /// The same, but the student's own equation for a `JOIN(n)` comes first.
    fn with_own_joins(&self, term: &Term<'g>, system: &System<'g>, follows_own: bool) -> Term<'g> {
        let written = |join: Point| {
            let field = self.working.cell(Topic::Equation(join.side), join.block)?;
            let is_wanted = !self.exercise.is_asked(join) && !field.is_blank();
            is_wanted.then(|| self.read_answer(&field.text, join, follows_own).term)
        };
        self.with_joins(&term.substituted(&written), system)
    }
}

/// The rest of a sentence on why a term that seems wrong may be right after all.
pub(super) fn doubt_about(written: &Reading<'_>, right: &Term<'_>) -> Option<&'static str> {
    if !written.is_understood {
        Some("is not understood")
    } else if written.lacks_brackets {
        Some("can be bracketed in two ways; `−` is taken first, then `∩`")
    } else if !written.term.functions().is_subset(&right.functions()) {
        Some("has an expression or a function that is compared only by its spelling")
    } else {
        None
    }
}
