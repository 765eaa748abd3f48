//! The limits on nesting. Nothing here recurses; they bound the size of what is printed and drawn.

use index_vec::IndexVec;

use super::ast::{Ast, Grouping, StatementId, StatementKind};
use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::wording::grouped;

const NESTING_LIMIT: usize = 10_000;

pub fn check_parentheses(tokens: &[Token]) -> Result<(), Vec<Diagnostic>> {
    let mut depth: usize = 0;
    for token in tokens {
        match token.kind {
            Kind::OpenParen | Kind::OpenIndex => depth += 1,
            Kind::CloseParen | Kind::CloseBracket => depth = depth.saturating_sub(1),
            // Those still open here group statements, which have their own count.
            Kind::Assign | Kind::Semicolon | Kind::If | Kind::While | Kind::For | Kind::Print => {
                depth = 0
            }
            Kind::Do | Kind::Then | Kind::Else => depth = 0,
            _ => {}
        }
        if depth > NESTING_LIMIT {
            return Err(too_deep("parentheses", token.span));
        }
    }
    Ok(())
}

pub fn check_statements(ast: &Ast) -> Result<(), Vec<Diagnostic>> {
    let mut heights: IndexVec<StatementId, usize> = IndexVec::with_capacity(ast.statements.len());
    let is_bracketed = |id: StatementId| {
        matches!(ast.statements[id].kind, StatementKind::Sequence(_, Grouping::Brackets))
    };
    for (id, statement) in ast.statements.iter_enumerated() {
        // A body and the brackets around it are one level.
        let body = |id: StatementId| heights[id] + 1 - usize::from(is_bracketed(id));
        let height = match statement.kind {
            StatementKind::Sequence(..) => {
                ast.children(id).map(|item| heights[item]).max().unwrap_or(0)
                    + usize::from(is_bracketed(id))
            }
            StatementKind::If { then, otherwise: Some(chained), .. } if ast.is_else_if(chained) => {
                body(then).max(body(chained) - 1)
            }
            _ => ast.children(id).map(body).max().unwrap_or(0),
        };
        if height > NESTING_LIMIT {
            return Err(too_deep("statements", Span::at(statement.span.start)));
        }
        heights.push(height);
    }
    Ok(())
}

fn too_deep(what: &str, span: Span) -> Vec<Diagnostic> {
    let message = format!("{what} are nested deeper than the limit of {}", grouped(NESTING_LIMIT));
    vec![Diagnostic::new(Code::Limit, span, message)]
}
