//! A file's name and text, wherever they came from.

use super::Failure;
use crate::analysis::Descriptor;
use crate::base::{Diagnostic, Source, Span, Unreadable, decode, printable};
use crate::dfa;
use crate::program::{Options, Program, Tree};
use crate::render::diagnostics::Named;

pub struct File {
    pub name: String,
    /// Empty if the bytes are not a text.
    source: Source,
    unreadable: Option<Unreadable>,
}

/// A file that could not be opened.
pub struct Unopened {
    pub name: String,
    /// One line for the user.
    pub cause: String,
}

impl File {
    pub fn new(name: String, bytes: Vec<u8>) -> File {
        File::with_text(name, decode(bytes))
    }

    pub fn with_text(name: String, text: Result<String, Unreadable>) -> File {
        let unreadable = text.as_ref().err().copied();
        File { name, unreadable, source: Source::new(text.unwrap_or_default()) }
    }

    pub fn named(&self) -> Named<'_> {
        Named { name: &self.name, source: &self.source }
    }

    pub fn source(&self) -> Result<&Source, Unreadable> {
        self.unreadable.map_or(Ok(&self.source), Err)
    }

    pub fn read(&self, options: &Options) -> Result<Program, Vec<Diagnostic>> {
        Program::read(self.source().map_err(|cause| vec![cause.into()])?, options)
    }

    /// The program, if it has every variable that the options name.
    pub fn program(&self, options: &Options) -> Result<Program, Failure> {
        let program = self.read(options)?;
        options.check_names(&program.graph)?;
        Ok(program)
    }

    /// The file as an analysis, with its warnings.
    pub fn analysis(&self) -> Result<(Descriptor, Vec<Diagnostic>), Vec<Diagnostic>> {
        dfa::read(self.source().map_err(|cause| vec![cause.into()])?, self.bare_name())
    }

    /// For a command that reads many programs, and so does not show the errors of one.
    pub fn has_errors(&self) -> Failure {
        Failure::Usage(format!("{0} has errors; `whilelv check {0}` shows them", self.name))
    }

    /// The name without the folders above it.
    pub fn bare_name(&self) -> &str {
        self.name.rsplit(std::path::is_separator).next().unwrap_or(&self.name)
    }

    /// This file's diagnostics for a place where only the program is seen. Each names its line.
    pub fn seen_from_elsewhere(&self, diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
        let mut moved = Vec::new();
        for Diagnostic { code, message, span, notes, .. } in diagnostics {
            let line = self.source.position(span.start).line;
            let message = format!("{}, line {line}: {message}", printable(&self.name));
            let notes = notes.clone();
            moved.push(Diagnostic { notes, ..Diagnostic::new(*code, Span::at(0), message) });
        }
        moved
    }

    pub fn read_with_tree(&self, options: &Options) -> Result<(Program, Tree), Vec<Diagnostic>> {
        Program::read_with_tree(self.source().map_err(|cause| vec![cause.into()])?, options)
    }
}
