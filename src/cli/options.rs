//! The options that several commands share.

use std::path::PathBuf;

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};

use crate::analysis::{AnalysisKind, Assumptions, UnknownName, find_variable};
use crate::cfg::Cfg;
use crate::dataflow::{Direction, Solver};
use crate::diagnostic::Code;
use crate::syntax::Bodies;

#[derive(Args)]
pub struct ProgramFile {
    /// A While program or a flow graph, or `-` for standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,

    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Reading {
    /// How far a body without brackets or closer reaches: one statement, or its indented lines
    #[arg(long, value_name = "STYLE", default_value = "one", display_order = 50)]
    bodies: BodyStyle,
}

#[derive(Clone, Copy, ValueEnum)]
enum BodyStyle {
    One,
    Indented,
}

impl Reading {
    pub fn bodies(&self) -> Bodies {
        match self.bodies {
            BodyStyle::One => Bodies::One,
            BodyStyle::Indented => Bodies::Indented,
        }
    }
}

#[derive(Args)]
pub struct Surroundings {
    /// The variables that are live when the program ends [default: none]
    #[arg(long, value_name = "X,Y", value_delimiter = ',', display_order = 40)]
    live_out: Vec<String>,

    /// Take every variable as live when the program ends
    #[arg(long, conflicts_with = "live_out", display_order = 41)]
    live_out_all: bool,

    /// The variables that have a value at the start; reading another first is then a warning
    #[arg(long, value_name = "X,Y", value_delimiter = ',', display_order = 42)]
    inputs: Option<Vec<String>>,
}

impl Surroundings {
    pub fn names(&self) -> Vec<String> {
        [tidied(&self.live_out), tidied(self.inputs.as_deref().unwrap_or_default())].concat()
    }

    pub fn assumptions(&self, graph: &Cfg) -> Result<Assumptions, UnknownName> {
        self.names().iter().try_for_each(|name| find_variable(graph, name).map(drop))?;
        Ok(self.assumptions_for_known_names(graph))
    }

    pub fn assumptions_for_known_names(&self, graph: &Cfg) -> Assumptions {
        Assumptions::new(
            graph,
            &tidied(&self.live_out),
            self.live_out_all,
            self.inputs.as_deref().map(tidied).as_deref(),
        )
    }
}

/// `--inputs "x, y"` has two names, and `--inputs ""` has none.
fn tidied(names: &[String]) -> Vec<String> {
    names.iter().flat_map(|name| name.split_whitespace()).map(String::from).collect()
}

#[derive(Args)]
pub struct Choice {
    /// Live variables, strongly live variables, reaching definitions, available expressions, very
    /// busy expressions or constant propagation
    #[arg(long, value_name = "NAME", default_value = "lv", display_order = 30)]
    analysis: AnalysisName,
}

#[derive(Args)]
pub struct Question {
    #[command(flatten)]
    choice: Choice,

    #[command(flatten)]
    pub surroundings: Surroundings,
}

impl Question {
    pub fn analysis(&self) -> AnalysisKind {
        self.choice.analysis.0
    }
}

/// A wrapper, so that clap's traits stay out of the library's types.
#[derive(Clone, Copy)]
struct AnalysisName(AnalysisKind);

impl ValueEnum for AnalysisName {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: std::sync::LazyLock<Vec<AnalysisName>> = std::sync::LazyLock::new(|| {
            AnalysisKind::ALL.iter().copied().map(AnalysisName).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.0.flag().into())
    }
}

impl ValueEnum for Code {
    fn value_variants<'a>() -> &'a [Self] {
        Code::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.name().into())
    }
}

#[derive(Args)]
pub struct Method {
    /// How to iterate; all reach the same sets [default: `worklist` for run, `kleene` for trace]
    #[arg(long, value_name = "NAME", display_order = 31)]
    solver: Option<SolverName>,

    /// Which way `round-robin` goes through the program [default: the way of the analysis]
    #[arg(long, value_name = "WAY", display_order = 32)]
    order: Option<Order>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum SolverName {
    Kleene,
    RoundRobin,
    Worklist,
}

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    Forward,
    Backward,
}

impl Method {
    /// The error is one line for the user.
    pub fn solver(&self, default: Solver, analysis: Direction) -> Result<Solver, String> {
        match (self.solver, self.order) {
            (None, None) => Ok(default),
            (Some(SolverName::Kleene), None) => Ok(Solver::Kleene),
            (Some(SolverName::Worklist), None) => Ok(Solver::Worklist),
            (Some(SolverName::RoundRobin), None) => Ok(Solver::RoundRobin(analysis)),
            (None | Some(SolverName::RoundRobin), Some(Order::Forward)) => {
                Ok(Solver::RoundRobin(Direction::Forward))
            }
            (None | Some(SolverName::RoundRobin), Some(Order::Backward)) => {
                Ok(Solver::RoundRobin(Direction::Backward))
            }
            (Some(_), Some(_)) => Err("`--order` goes with `--solver round-robin`".into()),
        }
    }
}
