//! What each command does, from text and options to results.
//!
//! Nothing here touches a file, a terminal or an argument. A shell such as the command line hands
//! in a [`File`], and provides a [`Console`] for the results.

mod analysed;
#[cfg(feature = "office")]
pub mod answers;
pub mod cfg;
pub mod chains;
pub mod check;
#[cfg(feature = "office")]
pub mod class;
pub mod dominators;
pub mod exec;
mod file;
pub mod grade;
pub mod marker;
pub mod optimise;
mod outcome;
pub mod prune;
pub mod registers;
pub mod report;
pub mod run;
pub mod ssa;
pub mod test;
pub mod trace;
pub mod why;
pub mod worksheet;

use std::io::{self, Write};

pub use analysed::Analysed;
pub use file::{File, Unopened};
pub use outcome::{Failure, Outcome, Status};

use crate::analysis::Descriptor;
use crate::base::{Diagnostic, listed, quoted};
use crate::dfa;
use crate::framework::Problem;
pub use crate::framework::method::Method;
use crate::program::{Options, Program, Tree};
use crate::render::{Screen, diagnostics, json};

/// Where a command's results and remarks go.
pub trait Console {
    /// Where results go.
    fn out(&mut self) -> &mut dyn Write;

    /// What the place for results can show.
    fn screen(&self) -> Screen;

    /// Whether a person sees the results as they come.
    fn is_terminal(&self) -> bool;

    /// Writes something that is not a result, after the results so far.
    fn write_stderr(
        &mut self,
        write: &mut dyn FnMut(&mut dyn Write, Screen) -> io::Result<()>,
    ) -> io::Result<()>;

    /// Says in one line something that the user should know.
    fn note(&mut self, note: &str) -> io::Result<()> {
        self.write_stderr(&mut |err, _| writeln!(err, "note: {note}"))
    }

    /// Says in one line what went wrong outside any program.
    fn complain(&mut self, message: &str) -> io::Result<()>;

    /// Names the work that is now under way.
    fn begin(&mut self, stage: &str);

    /// From now on, results that nobody reads any more are dropped, so that the work goes on and
    /// ends with its true status.
    fn ignore_broken_pipe(&mut self);
}

/// One command's work on one program.
pub struct Job<'a> {
    pub file: &'a File,
    pub options: &'a Options,
    pub console: &'a mut dyn Console,
}

impl Job<'_> {
    /// Does the work, and shows the errors that it finds in the program.
    pub fn perform(
        mut self,
        errors_as_json: bool,
        work: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.console.begin("analysing");
        let errors = match work(&mut self) {
            Err(Failure::Program(errors)) => errors,
            outcome => return outcome,
        };
        if dfa::is_file_name(&self.file.name) && self.file.analysis().is_ok() {
            let name = &self.file.name;
            let message = format!("{name} is an analysis; give a program, and `--analysis {name}`");
            return Err(Failure::Usage(message));
        }
        self.console.ignore_broken_pipe();
        if errors_as_json {
            json::errors(self.console.out(), self.file.named().source, errors)?;
        } else {
            self.report(&errors)?;
        }
        Ok(Status::Faults)
    }

    fn program(&self) -> Result<Program, Failure> {
        self.file.program(self.options)
    }

    fn program_with_tree(&self) -> Result<(Program, Tree), Failure> {
        let (program, tree) = self.file.read_with_tree(self.options)?;
        self.options.check_names(&program.graph)?;
        Ok((program, tree))
    }

    /// The equations that the user has asked for, if every fact that `--bits` lists is one of theirs.
    fn problem<'p>(
        &self,
        program: &'p Program,
        analysis: &Descriptor,
    ) -> Result<Problem<'p>, Failure> {
        let problem = program.problem(analysis, program.unit)?;
        self.check_bits(&problem)?;
        Ok(problem)
    }

    fn check_bits(&self, problem: &Problem<'_>) -> Result<(), Failure> {
        let Some(legend) = &problem.legend else { return Ok(()) };
        match legend.unknown.iter().find(|&fact| !self.options.optional_names.contains(fact)) {
            None => Ok(()),
            Some(fact) => Err(Failure::Usage(format!(
                "`--bits` lists {}, which is no fact of the program; it has {}",
                quoted(fact),
                listed(legend.facts.iter().map(|fact| quoted(&fact.to_string())), "and")
            ))),
        }
    }

    fn report(&mut self, found: &[Diagnostic]) -> io::Result<()> {
        let file = self.file.named();
        self.console.write_stderr(&mut |err, screen| diagnostics::human(err, screen, file, found))
    }

    /// Ends a command that went well. Doubts about the reading bear on every result.
    fn done(&mut self, program: &Program) -> Outcome {
        self.report(&program.warnings)?;
        Ok(Status::Done)
    }
}
