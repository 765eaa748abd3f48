//! Any analysis seen through its facts, so that tables, traces and marking are written once.

use std::rc::Rc;

use super::{Fact, Facts};
use crate::cfg::{BlockId, Cfg};
use crate::dataflow::{
    Analysis, Direction, Effort, Observer, Point, Solver, TooCostly, Vector, solve_observed,
};

/// On which paths a fact must hold to count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paths {
    /// A "may" analysis: join is ∪, and the answer is the smallest solution.
    Some,
    /// A "must" analysis: join is ∩, and the answer is the greatest solution.
    All,
}

/// A block's transfer function, in a form to write down.
pub enum Rule<'g> {
    Identity,
    /// `(S − kill) ∪ gen`, where gen counts only if the guard is in S.
    GenKill {
        kill: Facts<'g>,
        generate: Facts<'g>,
        guard: Option<Fact<'g>>,
    },
    /// `S[variable ↦ value]`, where `None` is "not constant".
    Update {
        variable: &'g str,
        value: Option<String>,
    },
}

/// An analysis that can say what its values mean.
pub trait Described<'g>: Analysis {
    /// `None` if the values are not sets under ∪ or ∩.
    const PATHS: Option<Paths>;

    fn facts(&self, value: &Self::Value) -> Facts<'g>;

    /// The value that has these facts. Those foreign to the program are dropped.
    fn value(&self, facts: &[Fact<'g>]) -> Self::Value;

    fn rule(&self, block: BlockId) -> Rule<'g>;

    /// What a block removes from this incoming value, and what it adds.
    fn kill_and_gen(&self, block: BlockId, incoming: &Self::Value) -> [Facts<'g>; 2];
}

/// One analysis of one program. As an [`Analysis`] over lists of facts it is slow, which is fine
/// for checking a student's table; [`Problem::solve`] works on the analysis's own values.
pub trait Problem<'g>: Analysis<Value = Facts<'g>> {
    fn graph(&self) -> &'g Cfg;

    fn paths(&self) -> Option<Paths>;

    fn rule(&self, block: BlockId) -> Rule<'g>;

    fn solve(self: Rc<Self>, solver: Solver) -> Result<Box<dyn Solution<'g> + 'g>, TooCostly>;

    fn observe(
        &self,
        solver: Solver,
        observer: &mut dyn Observer<Facts<'g>>,
    ) -> Result<Effort, TooCostly>;
}

pub trait Solution<'g> {
    fn at(&self, point: Point) -> Facts<'g>;

    /// What a block kills and generates at the fixpoint.
    fn kill_and_gen(&self, block: BlockId) -> [Facts<'g>; 2];

    fn effort(&self) -> Effort;
}

pub fn pose<'g, A: Described<'g> + 'g>(graph: &'g Cfg, analysis: A) -> Rc<dyn Problem<'g> + 'g> {
    Rc::new(Posed { graph, analysis })
}

struct Posed<'g, A> {
    graph: &'g Cfg,
    analysis: A,
}

impl<'g, A: Described<'g>> Posed<'g, A> {
    fn modify(&self, facts: &mut Facts<'g>, change: impl FnOnce(&mut A::Value)) {
        let mut value = self.analysis.value(facts);
        change(&mut value);
        *facts = self.analysis.facts(&value);
    }
}

impl<'g, A: Described<'g>> Analysis for Posed<'g, A> {
    type Value = Facts<'g>;

    fn direction(&self) -> Direction {
        self.analysis.direction()
    }

    fn bottom(&self) -> Facts<'g> {
        self.analysis.facts(&self.analysis.bottom())
    }

    fn extremal(&self) -> Facts<'g> {
        self.analysis.facts(&self.analysis.extremal())
    }

    fn join(&self, facts: &mut Facts<'g>, other: &Facts<'g>) {
        self.modify(facts, |value| self.analysis.join(value, &self.analysis.value(other)));
    }

    fn transfer(&self, block: BlockId, facts: &mut Facts<'g>) {
        self.modify(facts, |value| self.analysis.transfer(block, value));
    }
}

impl<'g, A: Described<'g> + 'g> Problem<'g> for Posed<'g, A> {
    fn graph(&self) -> &'g Cfg {
        self.graph
    }

    fn paths(&self) -> Option<Paths> {
        A::PATHS
    }

    fn rule(&self, block: BlockId) -> Rule<'g> {
        self.analysis.rule(block)
    }

    fn solve(self: Rc<Self>, solver: Solver) -> Result<Box<dyn Solution<'g> + 'g>, TooCostly> {
        let (values, effort) = solve_observed(&self.analysis, self.graph, solver, &mut ())?;
        Ok(Box::new(Solved { problem: self, values, effort }))
    }

    fn observe(
        &self,
        solver: Solver,
        observer: &mut dyn Observer<Facts<'g>>,
    ) -> Result<Effort, TooCostly> {
        let mut translator = Translator { analysis: &self.analysis, observer };
        solve_observed(&self.analysis, self.graph, solver, &mut translator)
            .map(|(_, effort)| effort)
    }
}

struct Solved<'g, A: Analysis> {
    problem: Rc<Posed<'g, A>>,
    values: Vector<A::Value>,
    effort: Effort,
}

impl<'g, A: Described<'g>> Solution<'g> for Solved<'g, A> {
    fn at(&self, point: Point) -> Facts<'g> {
        self.problem.analysis.facts(&self.values[point])
    }

    fn kill_and_gen(&self, block: BlockId) -> [Facts<'g>; 2] {
        let analysis = &self.problem.analysis;
        analysis.kill_and_gen(block, &self.values[analysis.direction().incoming().of(block)])
    }

    fn effort(&self) -> Effort {
        self.effort
    }
}

/// Passes on what a solver does, with its values as facts.
struct Translator<'a, 'g, A> {
    analysis: &'a A,
    observer: &'a mut dyn Observer<Facts<'g>>,
}

impl<'g, A: Described<'g>> Observer<A::Value> for Translator<'_, 'g, A> {
    fn changed(&mut self, point: Point, new: &A::Value) {
        self.observer.changed(point, &self.analysis.facts(new));
    }

    fn step_ended(
        &mut self,
        visited: Option<BlockId>,
        queue: &mut dyn Iterator<Item = BlockId>,
    ) -> Result<(), TooCostly> {
        self.observer.step_ended(visited, queue)
    }
}
