//! Gen and kill, the equations, and every step to the fixpoint.

mod beamer;
mod json;
mod rules;
mod steps;

use std::io::{self, Write};

pub use beamer::Deck;
pub use steps::summary;

use super::prose::Document;
use super::sets;
use super::table::TableFormat;
use crate::base::{Choice, Diagnostic};
use crate::dataflow::{Point, Solver};
use crate::explain::equations::Equations;
use crate::explain::trace::Trace;
use crate::framework::{Facts, Problem, Solution};

pub struct Lesson<'g> {
    solution: Solution<'g>,
    trace: Trace<'g>,
    /// The solution for each label, if the trace is by context.
    joined: Option<Solution<'g>>,
    /// Where the solver ends elsewhere than `run`, each with `run`'s facts.
    differences: Vec<(Point, Facts<'g>)>,
    /// The one part to show, if not all.
    pub only: Option<Part>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    GenKill,
    Equations,
    Iterations,
}

impl Choice for Part {
    const WORDS: &[(&str, Self)] = &[
        ("genkill", Self::GenKill),
        ("equations", Self::Equations),
        ("iterations", Self::Iterations),
    ];
}

impl<'g> Lesson<'g> {
    /// Refuses a trace that is too large to be of use.
    pub fn new(problem: &Problem<'g>, solver: Solver) -> Result<Lesson<'g>, Diagnostic> {
        let trace = Trace::record_for_reading(problem.unjoined(), solver)?;
        let whole = problem.solve(solver)?;
        let solution = whole.unjoined();
        let mut differences = Vec::new();
        if problem.widens {
            let defined = problem.unjoined().solution()?;
            differences.extend(Point::all(&trace.graph).map(|point| (point, defined.at(point))));
            differences.retain(|(point, facts)| *facts != solution.at(*point));
        }
        let joined = problem.by_context.is_some().then_some(whole);
        Ok(Lesson { solution, trace, joined, differences, only: None })
    }

    fn problem(&self) -> &Problem<'g> {
        &self.solution.problem
    }

    fn equations(&self) -> Equations<'_, 'g> {
        Equations { problem: self.problem() }
    }

    fn shows(&self, part: Part) -> bool {
        self.only.is_none_or(|only| only == part)
    }

    pub fn tables(&self, out: &mut dyn Write, format: TableFormat) -> io::Result<()> {
        let document = &mut Document::new(out, format);
        sets::legend(document, self.problem())?;
        if self.shows(Part::GenKill) {
            self.write_rules(document)?;
        }
        if self.shows(Part::Equations) {
            self.write_equations(document)?;
        }
        if self.shows(Part::Iterations) {
            self.write_iteration(document)?;
            if let Some(joined) = &self.joined {
                document.heading("The sets of each label, joined over its contexts")?;
                sets::table(document.part()?, format, joined)?;
            }
        }
        Ok(())
    }
}
