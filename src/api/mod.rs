//! The library's public face. It is a promise, so it wraps the core types and exposes none.

mod builder;
mod diagnostic;

use std::fmt;

pub use builder::{Expression, GraphBuilder};
pub use diagnostic::{Diagnostic, Error, Location};

use crate::analysis::{self, AnalysisKind, Assumptions, Fact, find_variable};
use crate::cfg::Cfg;
use crate::dataflow::{Side, Solver};
use crate::program;
use crate::source::{SIZE_LIMIT, Source, Unreadable, decode};
use crate::syntax::Bodies;

/// How to read a program, and what to assume about its surroundings.
#[derive(Clone, Debug, Default)]
pub struct Options {
    bodies: Bodies,
    live_out: Vec<String>,
    live_out_all: bool,
    inputs: Option<Vec<String>>,
}

impl Options {
    /// One-statement bodies, nothing live at exit, and nothing said about inputs.
    pub fn new() -> Options {
        Options::default()
    }

    /// Sets how to read a body that has no brackets and no closer.
    #[must_use]
    pub fn bodies(self, bodies: Bodies) -> Options {
        Options { bodies, ..self }
    }

    /// Sets the variables that are live when the program ends.
    #[must_use]
    pub fn live_out(self, names: impl IntoIterator<Item = impl Into<String>>) -> Options {
        Options { live_out: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Takes every variable as live when the program ends.
    #[must_use]
    pub fn live_out_all(self) -> Options {
        Options { live_out_all: true, ..self }
    }

    /// Sets the variables that have a value at the start. Reading another first is then a warning.
    #[must_use]
    pub fn inputs(self, names: impl IntoIterator<Item = impl Into<String>>) -> Options {
        Options { inputs: Some(names.into_iter().map(Into::into).collect()), ..self }
    }
}

/// A program without errors, as a flow graph of labelled blocks.
#[derive(Debug)]
pub struct Program {
    source: Source,
    inner: program::Program,
    assumptions: Assumptions,
}

impl Program {
    /// Reads a While program in any dialect, or a flow graph in text form.
    ///
    /// # Errors
    /// If the text has errors, or the options name a variable that it lacks.
    pub fn parse(text: &str, options: &Options) -> Result<Program, Error> {
        let text =
            if text.len() > SIZE_LIMIT { Err(Unreadable::TooLarge) } else { Ok(text.into()) };
        Program::from_text(text, options)
    }

    /// Like [`Program::parse`], for a file's bytes in UTF-8, UTF-16 or Windows-1252.
    ///
    /// # Errors
    /// Also if the bytes are not a text.
    pub fn from_bytes(bytes: &[u8], options: &Options) -> Result<Program, Error> {
        Program::from_text(decode(bytes.into()), options)
    }

    /// The labels of the blocks in program order. The first is the start.
    pub fn labels(&self) -> impl Iterator<Item = u32> {
        self.graph().ids().map(|block| self.graph().label(block))
    }

    /// A block in the textbook's spelling, or `None` if no block has the label.
    pub fn text(&self, label: u32) -> Option<String> {
        Some(self.graph().text(self.graph().find_label(label)?))
    }

    /// The labels that can come next, the true edge first, or `None` if no block has the label.
    pub fn successors(&self, label: u32) -> Option<Vec<u32>> {
        let successors = self.graph().successors(self.graph().find_label(label)?);
        Some(successors.iter().map(|&block| self.graph().label(block)).collect())
    }

    /// Whether the program can end after the block with this label.
    pub fn is_final(&self, label: u32) -> bool {
        self.graph().find_label(label).is_some_and(|block| self.graph().is_final(block))
    }

    /// Solves an analysis to its fixpoint.
    ///
    /// # Errors
    /// If the solution would pass the limits on memory or work.
    pub fn analyse(&self, analysis: AnalysisKind) -> Result<Solution<'_>, Error> {
        let solved = analysis
            .pose(self.graph(), &self.assumptions.live_out)
            .and_then(|problem| problem.solve(Solver::Worklist));
        let sets = solved.map_err(|cause| Error::program(&self.source, vec![cause.into()]))?;
        Ok(Solution { graph: self.graph(), sets })
    }

    /// The warnings and notes, in source order.
    ///
    /// # Errors
    /// As for [`Program::analyse`].
    pub fn check(&self) -> Result<Vec<Diagnostic>, Error> {
        let lints = self
            .inner
            .lints(&self.assumptions)
            .map_err(|error| Error::program(&self.source, vec![error]))?;
        Ok(lints.diagnostics().map(|found| Diagnostic::new(&self.source, found)).collect())
    }

    fn from_text(text: Result<String, Unreadable>, options: &Options) -> Result<Program, Error> {
        let source = Source::new(
            text.map_err(|cause| Error::program(&Source::new(""), vec![cause.into()]))?,
        );
        let inner = program::Program::read(&source, options.bodies)
            .map_err(|errors| Error::program(&source, errors))?;
        Program::new(source, inner, options)
    }

    fn new(source: Source, inner: program::Program, options: &Options) -> Result<Program, Error> {
        for name in options.live_out.iter().chain(options.inputs.iter().flatten()) {
            find_variable(&inner.graph, name).map_err(Error::usage)?;
        }
        let assumptions = Assumptions::new(
            &inner.graph,
            &options.live_out,
            options.live_out_all,
            options.inputs.as_deref(),
        );
        Ok(Program { source, inner, assumptions })
    }

    fn graph(&self) -> &Cfg {
        &self.inner.graph
    }
}

/// The facts that hold at the entry and the exit of each block.
pub struct Solution<'p> {
    graph: &'p Cfg,
    sets: Box<dyn analysis::Solution<'p> + 'p>,
}

impl Solution<'_> {
    /// The facts just before a block, sorted, or `None` if no block has the label.
    pub fn entry(&self, label: u32) -> Option<Vec<String>> {
        self.at(Side::Entry, label)
    }

    /// The facts just after a block, sorted, or `None` if no block has the label.
    pub fn exit(&self, label: u32) -> Option<Vec<String>> {
        self.at(Side::Exit, label)
    }

    fn at(&self, side: Side, label: u32) -> Option<Vec<String>> {
        let facts = self.sets.at(side.of(self.graph.find_label(label)?));
        Some(Fact::proper(&facts).iter().map(Fact::to_string).collect())
    }
}

impl fmt::Debug for Solution<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sets = |block| Side::BOTH.map(|side| Fact::set_notation(&self.sets.at(side.of(block))));
        f.debug_map()
            .entries(self.graph.ids().map(|block| (self.graph.label(block), sets(block))))
            .finish()
    }
}
