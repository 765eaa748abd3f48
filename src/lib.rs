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

// Data flows down this list, and a module uses only those above it.
mod wording;

mod source;

mod diagnostic;

mod syntax;

mod cfg;

mod dataflow;

mod analysis;

mod lint;

mod program;

mod exec;
mod teach;

mod render;

mod api;
mod lsp;

mod cli;

#[cfg(feature = "unstable-stages")]
#[doc(hidden)]
pub mod stages;

#[cfg(test)]
mod properties;

pub use analysis::AnalysisKind;
pub use api::{Diagnostic, Error, Expression, GraphBuilder, Location, Options, Program, Solution};
pub use cli::command_line;
pub use diagnostic::Severity;
pub use syntax::Bodies;
pub use syntax::terms::Operator;
