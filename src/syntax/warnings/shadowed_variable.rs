//! `shadowed-variable`: While has no scopes, so an inner declaration makes no new variable.
//!
//! ```text
//! int x = 1; { int x = 2; } print x     // prints 2 here, and 1 in C
//! ```

use std::cmp::Reverse;

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::ast::{Ast, Grouping, StatementId, StatementKind};
use crate::syntax::terms::Variable;
use crate::wording::quoted;

struct Declaration {
    variable: Variable,
    name: Span,
    /// From the name to the end of the sequence that holds it.
    scope: Span,
}

pub fn find(ast: &Ast) -> Vec<Diagnostic> {
    let mut declarations = declarations(ast);
    declarations.sort_by_key(|d| (d.variable, d.scope.start, Reverse(d.scope.end)));
    let mut warnings = Vec::new();
    for same_name in declarations.chunk_by(|a, b| a.variable == b.variable) {
        let mut outer = &same_name[0];
        for inner in same_name {
            if inner.scope.end >= outer.scope.end {
                outer = inner;
                continue;
            }
            let name = quoted(ast.terms.name(inner.variable));
            let message = format!("this {name} is analysed as the same variable as the outer one");
            let warning = Diagnostic::new(Code::ShadowedVariable, inner.name, message);
            warnings.push(
                warning
                    .related(outer.name, "first declared here")
                    .help("While has no scopes: rename one of them"),
            );
        }
    }
    warnings
}

fn declarations(ast: &Ast) -> Vec<Declaration> {
    let mut found = Vec::new();
    for holder in &ast.statements {
        let StatementKind::Sequence(list, _) = holder.kind else { continue };
        let is_list = |id: &&StatementId| {
            matches!(ast.statements[**id].kind, StatementKind::Sequence(_, Grouping::Commas))
        };
        for id in ast.items(list).iter().filter(is_list).flat_map(|&list| ast.children(list)) {
            let name = ast.statements[id].span;
            if let StatementKind::Declare { variable, .. } = ast.statements[id].kind {
                found.push(Declaration { variable, name, scope: name.to(holder.span) });
            }
        }
    }
    found
}
