//! Text that has one reading by the rules and another that its author may have meant.

mod ambiguous_comment;
mod ambiguous_keyword;
mod ambiguous_test;
mod misleading_indentation;
mod shadowed_variable;

use super::ast::Ast;
use super::token::Token;
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

pub fn find(
    ast: &Ast,
    tokens: &[Token],
    comments: &[Span],
    doubtful_words: &[Token],
    source: &Source,
) -> Vec<Diagnostic> {
    let mut warnings = misleading_indentation::find(ast, tokens, source);
    warnings.extend(ambiguous_comment::find(&ast.terms, tokens, comments, source));
    warnings.extend(ambiguous_keyword::find(&ast.terms, doubtful_words, source));
    warnings.extend(ambiguous_test::find(ast, source));
    warnings.extend(shadowed_variable::find(ast));
    warnings
}
