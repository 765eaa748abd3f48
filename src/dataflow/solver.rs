//! Three ways to the same fixpoint.

use super::budget::Budget;
use super::worklist::Worklist;
use super::{Analysis, Direction, Equation, Point, TooCostly, Vector, evaluate};
use crate::cfg::{BlockId, Cfg};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solver {
    /// Computes each vector wholly from the one before, until one repeats.
    Kleene,
    /// Updates in place, pass after pass through the program, until a pass changes nothing.
    RoundRobin(Direction),
    /// Visits only the blocks whose operands have changed.
    Worklist,
}

/// Watches a solver at work. A step is a vector, a pass or a visit, by the solver.
pub trait Observer<V> {
    fn changed(&mut self, _point: Point, _new: &V) {}

    /// Only the worklist solver has a visited block and a queue. An error stops the solver.
    fn step_ended(
        &mut self,
        _visited: Option<BlockId>,
        _queue: &mut dyn Iterator<Item = BlockId>,
    ) -> Result<(), TooCostly> {
        Ok(())
    }
}

impl<V> Observer<V> for () {}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    pub steps: usize,
    /// How many times the right-hand side of an equation was computed.
    pub evaluations: usize,
}

/// The least solution of an analysis's equations.
pub fn solve<A: Analysis>(analysis: &A, graph: &Cfg) -> Result<Vector<A::Value>, TooCostly> {
    solve_observed(analysis, graph, Solver::Worklist, &mut ()).map(|(solution, _)| solution)
}

pub fn solve_observed<A: Analysis, O: Observer<A::Value>>(
    analysis: &A,
    graph: &Cfg,
    solver: Solver,
    observer: &mut O,
) -> Result<(Vector<A::Value>, Effort), TooCostly> {
    let bottom = analysis.bottom();
    let values = Vector::from_fn(graph, |_| bottom.clone());
    let budget = Budget::for_blocks(graph.len());
    let mut iteration =
        Iteration { analysis, graph, observer, values, budget, effort: Effort::default() };
    match solver {
        Solver::Kleene => iteration.kleene()?,
        Solver::RoundRobin(_) => {
            iteration.round_robin(&solver.order(graph, analysis.direction()))?
        }
        Solver::Worklist => iteration.worklist(solver.order(graph, analysis.direction()))?,
    }
    Ok((iteration.values, iteration.effort))
}

impl Solver {
    /// The order in which the solver goes through the blocks.
    pub fn order(self, graph: &Cfg, analysis: Direction) -> Vec<BlockId> {
        let (mut order, direction) = match self {
            Solver::Kleene => (graph.ids().collect(), Direction::Forward),
            Solver::RoundRobin(direction) => (graph.ids().collect(), direction),
            Solver::Worklist => (graph.forward_order(), analysis),
        };
        if direction == Direction::Backward {
            order.reverse();
        }
        order
    }

    pub fn name(self) -> &'static str {
        match self {
            Solver::Kleene => "kleene",
            Solver::RoundRobin(_) => "round-robin",
            Solver::Worklist => "worklist",
        }
    }
}

struct Iteration<'a, A: Analysis, O> {
    analysis: &'a A,
    graph: &'a Cfg,
    observer: &'a mut O,
    values: Vector<A::Value>,
    budget: Budget,
    effort: Effort,
}

impl<A: Analysis, O: Observer<A::Value>> Iteration<'_, A, O> {
    fn kleene(&mut self) -> Result<(), TooCostly> {
        loop {
            let mut next = Vec::with_capacity(2 * self.graph.len());
            for point in Point::all(self.graph) {
                next.push((point, self.evaluate(point)?));
            }
            let mut changed = false;
            for (point, value) in next {
                changed |= self.store(point, value);
            }
            self.end_step(None, std::iter::empty())?;
            if !changed {
                return Ok(());
            }
        }
    }

    fn round_robin(&mut self, order: &[BlockId]) -> Result<(), TooCostly> {
        loop {
            let mut changed = false;
            for &block in order {
                changed |= self.visit(block)?.contains(&true);
            }
            self.end_step(None, std::iter::empty())?;
            if !changed {
                return Ok(());
            }
        }
    }

    /// Every block starts on the list, so one that never reaches the end is solved too.
    fn worklist(&mut self, order: Vec<BlockId>) -> Result<(), TooCostly> {
        let direction = self.analysis.direction();
        let mut worklist = Worklist::full(order, |block| direction.dependents(self.graph, block));
        while let Some(block) = worklist.take() {
            let [_, outgoing_changed] = self.visit(block)?;
            if outgoing_changed {
                direction
                    .dependents(self.graph, block)
                    .iter()
                    .for_each(|&dependent| worklist.add(dependent));
            }
            self.end_step(Some(block), worklist.iter())?;
        }
        Ok(())
    }

    /// Updates a block's incoming side and then its outgoing side, and says which changed.
    #[inline(always)]
    fn visit(&mut self, block: BlockId) -> Result<[bool; 2], TooCostly> {
        let incoming = self.analysis.direction().incoming().of(block);
        Ok([self.update(incoming)?, self.update(incoming.opposite())?])
    }

    #[inline(always)]
    fn update(&mut self, point: Point) -> Result<bool, TooCostly> {
        let value = self.evaluate(point)?;
        Ok(self.store(point, value))
    }

    #[inline(always)]
    fn evaluate(&mut self, point: Point) -> Result<A::Value, TooCostly> {
        let operands = match self.analysis.direction().equation(self.graph, point) {
            Equation::Join { sources, .. } => sources.len(),
            Equation::Transfer => self.graph.blocks[point.block].nodes.range().len(),
        };
        let value = evaluate(self.analysis, self.graph, point, &self.values);
        self.budget.spend(&value, operands)?;
        self.effort.evaluations += 1;
        Ok(value)
    }

    #[inline(always)]
    fn store(&mut self, point: Point, mut value: A::Value) -> bool {
        let changed = value != self.values[point];
        if changed {
            self.observer.changed(point, &value);
            std::mem::swap(&mut value, &mut self.values[point]);
        }
        self.budget.release(value);
        changed
    }

    fn end_step(
        &mut self,
        visited: Option<BlockId>,
        mut queue: impl Iterator<Item = BlockId>,
    ) -> Result<(), TooCostly> {
        self.effort.steps += 1;
        self.observer.step_ended(visited, &mut queue)
    }
}
