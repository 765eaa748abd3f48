//! What all solvers share: the current values, widening, the budget, and reports to an observer.

use index_vec::IndexVec;

use super::budget::Budget;
use super::system::{System, ValueOf};
use super::{Analysis, BlockId, Lattice, Point, TooCostly, Vector};

/// Something that a solver has done.
pub enum Event<'a, V> {
    Changed {
        point: Point,
        new: &'a V,
        /// The value is larger than its equation gave, because of ∇.
        is_widened: bool,
    },
    /// A point's value is `old ∇ new`, whether or not that changes anything.
    Widened(Point),
    /// A point's value is `old Δ new`, and that is not simply the new value.
    Narrowed(Point),
    /// A vector, a pass or a visit is over. Only a worklist has a visited block and a queue.
    StepEnded { visited: Option<BlockId>, queue: &'a mut dyn Iterator<Item = BlockId> },
    /// The fixpoint is reached, and the steps that follow are descending passes.
    DescentBegan,
}

/// Watches a solver at work. An error stops the solver.
pub type Observer<'a, V> = &'a mut dyn FnMut(Event<'_, V>) -> Result<(), TooCostly>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    pub steps: usize,
    /// How many times the right-hand side of an equation was computed.
    pub evaluations: usize,
}

/// What an update has changed.
pub struct Changed {
    pub any: bool,
    /// The equations of other blocks mention a value that has changed.
    pub for_dependents: bool,
}

/// A system of equations on its way to the fixpoint.
pub struct Iteration<'a, 'o, S: System> {
    pub system: &'a S,
    values: Vector<ValueOf<S>>,
    bottom: ValueOf<S>,
    /// Found when they are first needed, since most analyses never widen.
    is_loop_head: Option<IndexVec<BlockId, bool>>,
    is_descending: bool,
    observer: Option<Observer<'o, ValueOf<S>>>,
    budget: &'a mut Budget,
    effort: Effort,
}

impl<'a, 'o, S: System> Iteration<'a, 'o, S> {
    pub fn from_bottom(
        system: &'a S,
        budget: &'a mut Budget,
        observer: Option<Observer<'o, ValueOf<S>>>,
    ) -> Result<Self, TooCostly> {
        // Kleene iteration holds two vectors, and a worklist a few numbers for each block.
        budget.begin_solution(system.len() * (6 * size_of::<ValueOf<S>>() + 32))?;
        let bottom = system.analysis().bottom();
        Ok(Iteration {
            system,
            values: Vector::filled(system.len(), &bottom),
            bottom,
            is_loop_head: None,
            is_descending: false,
            observer,
            budget,
            effort: Effort::default(),
        })
    }

    pub fn finish(self) -> (Vector<ValueOf<S>>, Effort) {
        (self.values, self.effort)
    }

    pub fn dependents(&self, block: BlockId) -> &'a [BlockId] {
        self.system.dependents(block)
    }

    /// Visits each block once, and says whether anything changed.
    pub fn pass(&mut self, order: &[BlockId]) -> Result<bool, TooCostly> {
        let mut any_changed = false;
        for &block in order {
            any_changed |= self.visit(block)?.any;
        }
        self.end_pass()?;
        Ok(any_changed)
    }

    /// Computes all the points from the values as they are, and only then stores the results.
    pub fn update_at_once(
        &mut self,
        points: impl Iterator<Item = Point> + Clone,
    ) -> Result<Changed, TooCostly> {
        let mut results = Vec::new();
        for point in points.clone() {
            results.push(self.evaluate(point)?);
        }
        let outgoing = self.system.analysis().direction().outgoing();
        let mut changed = Changed { any: false, for_dependents: false };
        for (point, value) in points.zip(results) {
            if self.store(point, value)? {
                changed.any = true;
                if point.side == outgoing || self.system.is_read_on_both_sides(point.block) {
                    changed.for_dependents = true;
                }
            }
        }
        Ok(changed)
    }

    /// Updates the side of a block where values arrive, and then the side where they leave.
    #[inline]
    pub fn visit(&mut self, block: BlockId) -> Result<Changed, TooCostly> {
        let direction = self.system.analysis().direction();
        let input_changed = self.update(direction.incoming().of(block))?;
        let output_changed = self.update(direction.outgoing().of(block))?;
        let read_input_changed = input_changed && self.system.is_read_on_both_sides(block);
        Ok(Changed {
            any: input_changed || output_changed,
            for_dependents: output_changed || read_input_changed,
        })
    }

    #[inline]
    fn update(&mut self, point: Point) -> Result<bool, TooCostly> {
        let value = self.evaluate(point)?;
        self.store(point, value)
    }

    /// The right-hand side of a point's equation, on the current values.
    #[inline]
    fn evaluate(&mut self, point: Point) -> Result<ValueOf<S>, TooCostly> {
        let value = self.system.evaluate(point, |operand| &self.values[operand]);
        self.budget.spend(value.footprint(), self.system.cost(point))?;
        self.effort.evaluations += 1;
        Ok(value)
    }

    /// Gives a point the value that was computed for it, and says whether that is a change.
    #[inline]
    fn store(&mut self, point: Point, mut value: ValueOf<S>) -> Result<bool, TooCostly> {
        let mut is_change = value != self.values[point];
        let mut is_widened = false;
        // A value that is as it was stays so. Only an observer cares that ∇ applies there too.
        if (is_change || self.observer.is_some())
            && let Some(extrapolated) = self.widened_or_narrowed(point, &value)
        {
            let differs = is_change && extrapolated != value;
            if !self.is_descending {
                is_widened = differs;
                self.report(Event::Widened(point))?;
            } else if differs {
                self.report(Event::Narrowed(point))?;
            }
            if differs {
                self.budget.release(value.footprint());
                value = extrapolated;
                self.budget.spend(value.footprint(), 0)?;
                is_change = value != self.values[point];
            }
        }
        if is_change {
            self.report(Event::Changed { point, new: &value, is_widened })?;
            self.budget.release(self.values[point].footprint());
            self.values[point] = value;
        } else {
            self.budget.release(value.footprint());
        }
        Ok(is_change)
    }

    /// `old ∇ new`, or `old Δ new` in a descending pass. `None` except at the head of a loop.
    fn widened_or_narrowed(&mut self, point: Point, new: &ValueOf<S>) -> Option<ValueOf<S>> {
        let analysis = self.system.analysis();
        let may_be_head = self.is_loop_head.as_ref().is_none_or(|is_head| is_head[point.block]);
        if point.side != analysis.direction().incoming() || !may_be_head {
            return None;
        }
        let old = &self.values[point];
        let result = if self.is_descending {
            analysis.narrow(old, new.clone())
        } else if *old == self.bottom {
            return None;
        } else {
            analysis.widen(old, new)?
        };
        let is_head = self.is_loop_head.get_or_insert_with(|| self.system.widening_points());
        if is_head[point.block] { Some(result) } else { None }
    }

    pub fn begin_descent(&mut self) -> Result<(), TooCostly> {
        self.is_descending = true;
        self.report(Event::DescentBegan)
    }

    pub fn end_pass(&mut self) -> Result<(), TooCostly> {
        self.effort.steps += 1;
        self.report(Event::StepEnded { visited: None, queue: &mut std::iter::empty() })
    }

    pub fn end_visit(
        &mut self,
        block: BlockId,
        mut queue: impl Iterator<Item = BlockId>,
    ) -> Result<(), TooCostly> {
        self.effort.steps += 1;
        self.report(Event::StepEnded { visited: Some(block), queue: &mut queue })
    }

    fn report(&mut self, event: Event<'_, ValueOf<S>>) -> Result<(), TooCostly> {
        match &mut self.observer {
            Some(observer) => observer(event),
            None => Ok(()),
        }
    }
}
