//! The seeded property tests that need the crate's insides. The others are in `tests/properties`.

mod blocks;
mod calls;
mod copies;
mod execution;
mod levels;
mod optimising;
mod pictures;
mod pruning;
mod reading;
mod registers;
mod structure;
mod teaching;
mod testing;
mod text_analyses;
mod textbooks;
mod witnesses;
mod words;

#[allow(dead_code, reason = "the other property tests use the rest")]
#[path = "../../tests/properties/dialects.rs"]
mod dialects;
#[allow(dead_code, reason = "the other property tests use the rest")]
#[path = "../../tests/properties/model.rs"]
mod model;
#[path = "../../tests/properties/paths.rs"]
mod paths;
#[allow(dead_code, reason = "the other property tests use the rest")]
#[path = "../../tests/properties/procedures.rs"]
mod procedures;

use std::sync::LazyLock;

pub(crate) use model::seeded;

use crate::analysis::{AnalysisKind, Setup, Tuning};
use crate::base::Source;
use crate::cfg::{Cfg, Graph, Unit, Variable};
use crate::dataflow::{Set, TooCostly};
use crate::framework::{ContextCache, Problem, Solution};
use crate::program::{Options, Program};

pub fn program_of(text: &str, options: &Options) -> Program {
    Program::read(&Source::new(text), options).unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))
}

pub fn graph_of(text: &str) -> Cfg {
    program_of(text, &Options::new()).graph
}

/// By statement.
pub fn solution_of(program: &Program, analysis: AnalysisKind) -> Solution<'_> {
    program.problem(analysis.descriptor(), Unit::Statement).unwrap().solution().unwrap()
}

impl AnalysisKind {
    pub(crate) const ALL: &[AnalysisKind] = {
        use AnalysisKind::*;
        &[
            LiveVariables,
            StronglyLiveVariables,
            ReachingDefinitions,
            AvailableExpressions,
            VeryBusyExpressions,
            ConstantPropagation,
            Signs,
            Intervals,
        ]
    };

    /// The equations for a graph without procedures, with the usual tuning.
    pub(crate) fn on<'g>(
        self,
        blocks: Graph<'g>,
        live_out: &Set<Variable>,
    ) -> Result<Problem<'g>, TooCostly> {
        static UNUSED: LazyLock<ContextCache> = LazyLock::new(ContextCache::default);
        let (tuning, conventions) = (&Tuning::default(), &Default::default());
        let setup = Setup { blocks, live_out, tuning, conventions, contexts: &UNUSED };
        (self.descriptor().constructor)(&setup)
    }
}

/// Those of the names that are variables of the graph.
pub fn variables(graph: &Cfg, names: &[&str]) -> Set<Variable> {
    names.iter().filter_map(|name| graph.find_variable(name)).collect()
}
