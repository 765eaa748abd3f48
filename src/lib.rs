//! Dataflow analysis of While programs, from source text or from a flow graph built by hand.
//!
//! ```
//! use whilelv::{AnalysisKind, Options, Program};
//!
//! let program = Program::parse("x := 1; while y > 0 do x := x - 1; x := 2", &Options::new())?;
//!
//! let live = program.analyse(AnalysisKind::LiveVariables)?;
//! assert_eq!(live.entry(1).unwrap(), ["y"]);
//! assert_eq!(live.exit(1).unwrap(), ["x", "y"]);
//!
//! let diagnostics = program.check()?;
//! assert_eq!(diagnostics[1].code(), "dead-assignment");
//! assert_eq!(diagnostics[1].location().column, 36);
//! # Ok::<(), whilelv::Error>(())
//! ```
//!
//! [`GraphBuilder`] makes a [`Program`] block by block, with no source text.
//! [`framework`] lets you define an analysis of your own.
//!
//! The features `cli` and `lsp` are on by default. Without them the library has no dependency on
//! arguments, terminals or files.

// What only the shells call is still part of the core.
#![cfg_attr(not(all(feature = "cli", feature = "lsp")), allow(dead_code, unused_imports))]

// Data flows down this list, and a module uses only those above it.
mod id;
mod latex_signs;
mod wording;

mod memory;

mod source;

mod diagnostic;

mod dataflow;

mod cfg;

pub mod framework;
mod syntax;

mod analysis;

mod lint;

mod options;

mod program;
#[cfg(feature = "lsp")]
mod settings;

#[cfg(feature = "office")]
mod class;
mod exec;
#[cfg(feature = "office")]
mod office;
mod registers;
mod teach;

mod render;

mod api;
mod commands;
#[cfg(feature = "lsp")]
mod lsp;

#[cfg(feature = "cli")]
mod cli;

#[cfg(feature = "unstable-web")]
#[doc(hidden)]
pub mod playground;
#[cfg(feature = "unstable-stages")]
#[doc(hidden)]
pub mod stages;

#[cfg(test)]
mod properties;

pub use analysis::{AnalysisKind, Thresholds};
pub use api::{
    Diagnostic, Error, Expression, Format, GraphBuilder, Location, Marks, Problem, Program,
    Solution,
};
pub use cfg::Operator;
#[cfg(feature = "cli")]
pub use cli::command_line;
pub use dataflow::Solver;
pub use diagnostic::Severity;
pub use options::Options;
pub use syntax::{Bodies, Undeclared};
