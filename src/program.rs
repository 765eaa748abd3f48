//! The front of the pipeline in one step: text to flow graph.

use crate::analysis::Assumptions;
use crate::cfg::{Cfg, lower};
use crate::diagnostic::{Diagnostic, MOST_ERRORS};
use crate::lint::Lints;
use crate::source::Source;
use crate::syntax::ast::Ast;
use crate::syntax::{Bodies, parse};

/// A program that has no errors.
#[derive(Debug)]
pub struct Program {
    pub graph: Cfg,
    /// Doubts about how the text was read.
    pub warnings: Vec<Diagnostic>,
}

impl Program {
    pub fn read(source: &Source, bodies: Bodies) -> Result<Program, Vec<Diagnostic>> {
        Program::read_with_tree(source, bodies).map(|(program, _)| program)
    }

    /// For the few jobs that need the statements and not only the blocks.
    pub fn read_with_tree(
        source: &Source,
        bodies: Bodies,
    ) -> Result<(Program, Ast), Vec<Diagnostic>> {
        let (ast, mut warnings) = parse(source, bodies)?;
        let (graph, label_warnings) =
            lower(&ast).map_err(|errors| Vec::from_iter(errors.into_iter().take(MOST_ERRORS)))?;
        warnings.extend(label_warnings);
        warnings.sort_by_key(|warning| warning.span);
        Ok((Program { graph, warnings }, ast))
    }

    pub fn lints(&self, assumptions: &Assumptions) -> Result<Lints<'_>, Diagnostic> {
        Ok(Lints::of(&self.graph, assumptions, &self.warnings)?)
    }
}
