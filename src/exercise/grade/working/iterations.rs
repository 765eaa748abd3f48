//! The iterations: a mark for each set that is right in every step and ends at the fixpoint.

use std::collections::BTreeSet;

use super::super::feedback::differences;
use super::orders::Order;
use super::replay::{Replay, Slip};
use super::{MarkedPart, Marking};
use crate::base::{Diagnostic, Span, quoted};
use crate::dataflow::{Direction, Point, Solver};
use crate::exercise::answer::Steps;
use crate::exercise::parts::Part;
use crate::framework::Fact;

impl<'g> Marking<'_, 'g, '_> {
    /// With no `solver`, the steps are marked by whichever of the usual orders they fit best.
    pub fn iterations(&self, solver: Option<Solver>) -> MarkedPart {
        let steps = self.steps();
        let mut part = MarkedPart::new(Part::Iterations);
        if steps.steps.is_empty() {
            for point in self.exercise.problem.points() {
                part.unanswered(steps.places.get(&point).copied(), &self.name_of_row(point));
            }
            return part.finish();
        }
        let (mut order, mut replay) = self.best_fit(&steps, self.exercise.usual_orders());
        if let Some(solver) = solver {
            let (best, fewest_slips) = (order.solver, replay.slips.len());
            (order, replay) = self.best_fit(&steps, vec![self.exercise.order_of(solver)]);
            let has_other_layout = order.is_by_visits() != is_by_visits(&steps);
            if 2 * fewest_slips < replay.slips.len() || has_other_layout {
                let (found, asked) = (in_words(best), in_words(Some(solver)));
                part.doubt(
                    Span::at(0),
                    format!("the steps seem to be {found}, but {asked} is asked for"),
                );
            }
        }
        for point in self.exercise.problem.points() {
            self.mark_row(point, &steps, &replay, &mut part);
        }
        // A table that is only written down again shows no iteration, unless there is none to show.
        let shows_steps = replay.last_change > 1 || order.vectors.len() <= 3;
        // Nor does one that is left mostly blank, though an empty set follows from another.
        let is_mostly_done = 2 * replay.risen >= self.rows_above_bottom(&self.exercise.right);
        part.earns_follow_on = shows_steps && is_mostly_done;
        self.doubts_about_steps(&steps, &replay, &mut part);
        part.finish()
    }

    /// The answer's steps. A first one that only repeats the start is left out.
    pub(super) fn steps(&self) -> Steps<'g> {
        let mut steps =
            self.entries.steps(self.source, &self.exercise.titles, &self.exercise.reader);
        let is_start = steps.steps.first().is_some_and(|first| {
            first.iter().all(|(&point, cell)| {
                cell.facts.as_ref().is_some_and(|facts| *facts == self.bottom_at(point))
            })
        });
        if is_start && steps.steps.len() > 1 && steps.start.is_empty() && !is_by_visits(&steps) {
            steps.steps.remove(0);
        }
        steps
    }

    /// There must be an order. Of two that fit equally well, the first wins.
    fn best_fit(&self, steps: &Steps<'g>, mut orders: Vec<Order<'g>>) -> (Order<'g>, Replay<'g>) {
        let first = orders.remove(0);
        let mut best = (self.replay(steps, &first), first);
        for order in orders {
            if best.0.lost_rows() == 0 {
                break;
            }
            if order.is_by_visits() && !is_by_visits(steps) {
                continue;
            }
            let replay = self.replay(steps, &order);
            if replay.lost_rows() < best.0.lost_rows() {
                best = (replay, order);
            }
        }
        (best.1, best.0)
    }

    fn name_of_row(&self, point: Point) -> String {
        format!("the iteration of {}", self.exercise.equations().name(point))
    }

    fn mark_row(
        &self,
        point: Point,
        steps: &Steps<'g>,
        replay: &Replay<'g>,
        part: &mut MarkedPart,
    ) {
        let name = self.name_of_row(point);
        let Some(&place) = steps.places.get(&point) else { return part.unanswered(None, &name) };
        let last_cell = steps.steps.iter().rev().find_map(|cells| cells.get(&point)?.span);
        let end = last_cell.unwrap_or(place);
        if let Some(slip) = replay.slips.get(&point) {
            part.wrong(self.about_slip(point, slip, place));
        } else if replay.unfinished.contains(&point) {
            let message = format!("{name} stops before the fixpoint");
            let mistake = self.mistake(end, message, "a later step changes this".into());
            part.wrong(mistake.help("go on until a whole step changes nothing"));
        } else if replay.inherited.contains(&point) {
            part.follows(end, format!("{name} follows correctly from an earlier mistake"));
        } else {
            part.right(end);
        }
    }

    fn about_slip(&self, point: Point, slip: &Slip<'g>, place: Span) -> Diagnostic {
        let equations = self.exercise.equations();
        let name = equations.name(point);
        let difference = differences(Fact::proper(&slip.expected), &slip.written);
        let message = match slip.span {
            _ if slip.step == 0 => format!("{name} has the wrong start"),
            Some(_) => format!("{name} is wrong in step {}", slip.step),
            None => format!("{name} changes in step {}, where it is left blank", slip.step),
        };
        let mistake = self.mistake(slip.span.unwrap_or(place), message, difference);
        if slip.step == 0 {
            return mistake;
        }
        let rule = match self.own.equations.get(&point) {
            Some(_) => "your own equation".into(),
            None if self.hints => equations.outline(point),
            None => equations.written(point),
        };
        mistake.help(format!("apply {rule} to the sets as they stand by then"))
    }

    fn doubts_about_steps(&self, steps: &Steps<'g>, replay: &Replay<'g>, part: &mut MarkedPart) {
        let equations = self.exercise.equations();
        let cells = steps.steps.iter().flatten();
        for (&point, cell) in cells.filter(|(point, _)| replay.slips.contains_key(point)) {
            if let Some(text) = &cell.unclear {
                let (name, kind) = (equations.name(point), self.exercise.kind_of_fact());
                let message = format!("{name}: {} is not understood as {kind}", quoted(text));
                part.doubt(cell.span.unwrap_or_default(), message);
            }
        }
        for point in replay.slips.keys() {
            if self.own.equations.get(point).is_some_and(|own| !own.functions().is_empty()) {
                let name = self.name_of_row(*point);
                let message = format!(
                    "{name} may follow from the student's own equation, which cannot be evaluated"
                );
                part.doubt(Span::at(0), message);
            }
        }
        if let Some(step) = steps.half_step.filter(|_| !replay.slips.is_empty()) {
            part.doubt(Span::at(0), format!("only one column was found for step {step}"));
        }
        if steps.has_arrows && !replay.slips.is_empty() {
            let message =
                "steps that are written with arrows may not be lined up as they were meant";
            part.doubt(Span::at(0), message.into());
        }
    }
}

/// Whether each step has only one block, as a worklist's do.
fn is_by_visits(steps: &Steps<'_>) -> bool {
    steps
        .steps
        .iter()
        .all(|cells| BTreeSet::from_iter(cells.keys().map(|point| point.block)).len() == 1)
}

fn in_words(solver: Option<Solver>) -> &'static str {
    match solver {
        Some(Solver::Kleene) => "Kleene iteration",
        Some(Solver::KleeneByBlock) => "Kleene iteration with one unknown for each block",
        Some(Solver::RoundRobin(Direction::Forward)) => "round-robin from the first block",
        Some(Solver::RoundRobin(Direction::Backward)) => "round-robin from the last block",
        Some(_) => "a worklist",
        None => "round-robin in an order of the student's own",
    }
}
