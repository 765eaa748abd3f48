//! The classical analyses, one short file each, as in Nielson, Nielson and Hankin's
//! *Principles of Program Analysis*.

mod assumptions;
mod available_expressions;
mod constant_propagation;
mod expressions;
mod fact;
mod gen_kill;
mod live_variables;
mod problem;
mod reaching_definitions;
mod strongly_live_variables;
mod very_busy_expressions;

#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use assumptions::{Assumptions, UnknownName, find_variable};
use available_expressions::AvailableExpressions;
use constant_propagation::ConstantPropagation;
use expressions::Expressions;
pub use fact::{Fact, Facts};
pub use gen_kill::{BitVector, set_of, variables_in};
pub use live_variables::LiveVariables;
pub use problem::{Paths, Problem, Rule, Solution};
use reaching_definitions::ReachingDefinitions;
pub use strongly_live_variables::StronglyLiveVariables;
use very_busy_expressions::VeryBusyExpressions;

use crate::cfg::Cfg;
use crate::dataflow::{Set, TooCostly};

/// A dataflow analysis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnalysisKind {
    /// The variables whose value may yet be read. Facts look like `x`.
    #[default]
    LiveVariables,
    /// The variables whose value may yet reach a test, an output or the result.
    StronglyLiveVariables,
    /// The assignments whose value a variable may still hold. Facts look like `(x,4)` or `(x,?)`.
    ReachingDefinitions,
    /// The expressions that every path has computed. Facts look like `a + b`.
    AvailableExpressions,
    /// The expressions that every path will compute.
    VeryBusyExpressions,
    /// The variables that hold one known value. Facts look like `x=3`.
    ConstantPropagation,
}

use AnalysisKind as Kind;

impl AnalysisKind {
    pub(crate) const ALL: &[Kind] = &[
        Kind::LiveVariables,
        Kind::StronglyLiveVariables,
        Kind::ReachingDefinitions,
        Kind::AvailableExpressions,
        Kind::VeryBusyExpressions,
        Kind::ConstantPropagation,
    ];

    /// The name on the command line, the name in equations, and the title.
    fn names(self) -> [&'static str; 3] {
        match self {
            Kind::LiveVariables => ["lv", "LV", "Live variables"],
            Kind::StronglyLiveVariables => ["slv", "SLV", "Strongly live variables"],
            Kind::ReachingDefinitions => ["rd", "RD", "Reaching definitions"],
            Kind::AvailableExpressions => ["ae", "AE", "Available expressions"],
            Kind::VeryBusyExpressions => ["vb", "VB", "Very busy expressions"],
            Kind::ConstantPropagation => ["cp", "CP", "Constant propagation"],
        }
    }

    /// The analysis's equations for one program.
    pub(crate) fn pose<'g>(
        self,
        graph: &'g Cfg,
        live_out: &Set,
    ) -> Result<Rc<dyn Problem<'g> + 'g>, TooCostly> {
        let live_out = live_out.clone();
        Ok(match self {
            Kind::LiveVariables => {
                problem::pose(graph, BitVector::new(LiveVariables { graph, live_out }))
            }
            Kind::StronglyLiveVariables => problem::pose(
                graph,
                BitVector::new(StronglyLiveVariables(LiveVariables { graph, live_out })),
            ),
            Kind::ReachingDefinitions => {
                problem::pose(graph, BitVector::new(ReachingDefinitions::new(graph)))
            }
            Kind::AvailableExpressions => {
                problem::pose(graph, BitVector::new(AvailableExpressions(Expressions::of(graph)?)))
            }
            Kind::VeryBusyExpressions => {
                problem::pose(graph, BitVector::new(VeryBusyExpressions(Expressions::of(graph)?)))
            }
            Kind::ConstantPropagation => problem::pose(graph, ConstantPropagation { graph }),
        })
    }

    pub(crate) fn flag(self) -> &'static str {
        self.names()[0]
    }

    pub(crate) fn symbol(self) -> &'static str {
        self.names()[1]
    }

    pub(crate) fn title(self) -> &'static str {
        self.names()[2]
    }

    pub(crate) fn is_liveness(self) -> bool {
        matches!(self, Kind::LiveVariables | Kind::StronglyLiveVariables)
    }
}
