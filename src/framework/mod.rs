//! Everything that it takes to define an analysis. The built-in analyses use nothing else.
//!
//! | To | Use |
//! |---|---|
//! | look at the program | [`Cfg`], from [`Program::graph`](crate::Program::graph) |
//! | define a gen/kill analysis | [`GenKill`], wrapped in a [`BitVector`] |
//! | keep a value for each variable | [`Domain`], wrapped in a [`ValueAnalysis`] |
//! | define any other | [`Analysis`] to compute, and [`Notation`] to show and read facts |
//! | build its values | [`May`], [`Must`], [`Flat`], [`Map`], [`Lift`], or your own [`Lattice`] |
//! | cross calls | [`GenKillAcrossCalls`] or [`AcrossCalls`] |
//! | solve, trace and mark it | [`Program::problem`](crate::Program::problem) |
//!
#![doc = include_str!("../../docs/adding-an-analysis.md")]

mod across_blocks;
mod bit_vector;
mod block_names;
pub(crate) mod calls;
mod dictionary;
mod domain;
mod dyn_analysis;
mod dyn_solution;
mod expressions;
mod fact;
mod gen_kill;
mod gen_kill_solution;
mod in_textbook;
mod legend;
mod listing;
pub(crate) mod method;
mod notation;
mod problem;
mod renamed;
mod solution;
mod typed;
mod values;

pub use bit_vector::BitVector;
pub(crate) use block_names::ByBlockName;
pub(crate) use calls::precision::{ContextCache, Precision};
pub use calls::{AcrossCalls, Context, Crossing, GenKillAcrossCalls};
pub use domain::Domain;
pub use expressions::Expressions;
pub(crate) use expressions::{is_comparison, is_non_trivial_arithmetic};
pub use fact::{Fact, Form};
pub(crate) use fact::{Facts, set_notation};
pub use gen_kill::GenKill;
pub(crate) use gen_kill_solution::GenKillSolution;
pub(crate) use in_textbook::DefinitionNames;
pub(crate) use legend::{LEGEND_WORD, Legend};
pub use notation::{Name, Notation, Rule};
pub(crate) use notation::{Outcomes, RuntimeName, Written};
pub(crate) use problem::Problem;
pub(crate) use renamed::Renamed;
pub(crate) use solution::{GenAndKill, Solution};
pub(crate) use typed::{TypedProblem, TypedSolution};
pub use values::ValueAnalysis;

pub use crate::cfg::{BlockKind, Call, Cfg, EdgeKind, ExprId, Operator, Term, Variable};
pub use crate::dataflow::{
    Analysis, BlockId, Direction, Element, Flat, Lattice, Lift, Map, May, Must, PowerSet, Set,
};
