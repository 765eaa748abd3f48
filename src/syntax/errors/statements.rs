//! Mistakes in the shape of a statement.

use super::scene::{Mistake, Repair, Scene};
use super::unsupported::output_advice;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::adapt::words::{is_assigned, is_flow_graph};
use crate::syntax::lexer::is_keyword;
use crate::syntax::token::{Kind, token_before};
use crate::wording::quoted;

/// `x == 1`, `x : = 1`, `x + 1 := y` and `1 := x`.
pub fn bad_assignment(scene: &Scene<'_>) -> Option<Mistake> {
    if scene.header().is_some() || is_flow_graph(scene.tokens) {
        return None;
    }
    let (found, at) = (scene.found, scene.at);
    let has_target = scene.expects(":=") && !scene.expects(";");
    let assignment = (at..scene.phrase.end).find(|&later| scene.token(later).kind.is_assignment());
    match found.kind {
        Kind::Equal if has_target => {
            let error = Diagnostic::syntax(
                found.span,
                "`==` compares, and a comparison is not a statement",
            );
            Some(Mistake::replacing(error.help("to assign, write `:=`"), at, Kind::Assign))
        }
        Kind::Colon if has_target => {
            let is_split = scene.next.kind == Kind::EqualsSign;
            let advice =
                if is_split { "write `:=` without a space" } else { "to assign, write `:=`" };
            let error = Diagnostic::syntax(found.span, "expected `:=`, found `:`").help(advice);
            let repair =
                Repair { replaced: at..at + 1 + usize::from(is_split), by: Some(Kind::Assign) };
            Some(Mistake { repair: Some(repair), ..error.into() })
        }
        Kind::Comma if has_target => {
            let error =
                Diagnostic::syntax(found.span, "an assignment has one variable on its left");
            Some(error.help("write one assignment for each variable").into())
        }
        kind if has_target && kind.is_binary_operator() && assignment.is_none() => {
            let (what, advice) = if kind.is_comparison() {
                ("a comparison", "test it with `if`, `while` or `assert`")
            } else {
                ("an expression", "assign its value, as in `x := x + 1`, or `print` it")
            };
            Some(
                Diagnostic::syntax(found.span, format!("{what} is not a statement"))
                    .help(advice)
                    .into(),
            )
        }
        kind if has_target && kind.is_binary_operator()
            || scene.expects_statement() && kind == Kind::Number =>
        {
            let left =
                scene
                    .token(scene.phrase.start)
                    .span
                    .to(token_before(scene.tokens, assignment?).span);
            let error = Diagnostic::syntax(left, "only a variable can be assigned to");
            Some(error.help("the variable goes on the left, as in `x := y + 1`").into())
        }
        Kind::ReadValue if scene.expects_statement() => {
            let error = Diagnostic::syntax(
                found.span,
                format!("expected a variable after {}", scene.quote(found)),
            );
            Some(error.help("name the variable that takes the value, as in `read x`").into())
        }
        Kind::Assign if scene.expects_statement() => {
            let error = Diagnostic::syntax(found.span, "this assignment has no variable");
            Some(Mistake::inserting(error.help("name one before the `:=`"), at, Kind::Name))
        }
        _ => None,
    }
}

/// `while b do;` and `if b then else`.
pub fn missing_body(scene: &Scene<'_>) -> Option<Mistake> {
    let kind = scene.found.kind;
    let ends_statement =
        kind.is_closer() || matches!(kind, Kind::Semicolon | Kind::Else | Kind::EndOfFile);
    let is_stray_bracket =
        matches!(kind, Kind::CloseParen | Kind::CloseBracket) && scene.expects_operator();
    if !scene.expects_statement() || scene.expects(";") || !ends_statement || is_stray_bracket {
        return None;
    }
    let after = if scene.expects("do") || scene.expects("then") {
        "the test".into()
    } else {
        scene.quote(scene.previous)
    };
    let error = Diagnostic::syntax(scene.gap(), format!("expected a statement after {after}"))
        .label("the body is missing");
    Some(if kind == Kind::Semicolon && scene.next.kind.begins_statement() {
        Mistake::deleting(
            error.help("remove the `;`, or write `skip` before it for a body that does nothing"),
            scene.at,
        )
    } else {
        Mistake::inserting(
            error.help("write `skip` for a body that does nothing"),
            scene.at,
            Kind::Skip,
        )
    })
}

/// `x := 1 y := 2` and `x := 1, y := 2`.
pub fn missing_separator(scene: &Scene<'_>) -> Option<Mistake> {
    let begins_statement = |at: usize| match scene.token(at).kind {
        Kind::Name => is_assigned(scene.tokens, at),
        Kind::OpenParen => false,
        other => other.begins_statement(),
    };
    if !scene.expects(";") || is_flow_graph(scene.tokens) {
        None
    } else if matches!(scene.found.kind, Kind::Comma | Kind::Colon)
        && begins_statement(scene.at + 1)
    {
        let error = Diagnostic::syntax(
            scene.found.span,
            format!("expected `;`, found {}", scene.found_in_words()),
        );
        Some(Mistake::replacing(
            error.help("statements are separated by `;` or a line break"),
            scene.at,
            Kind::Semicolon,
        ))
    } else {
        let error = Diagnostic::syntax(
            Span::at(scene.previous.span.end),
            "expected `;` between two statements",
        )
        .label("add `;` here")
        .help("statements are separated by `;` or a line break");
        begins_statement(scene.at).then(|| Mistake::inserting(error, scene.at, Kind::Semicolon))
    }
}

/// A statement that begins with a name and goes on with no assignment.
pub fn lone_word(scene: &Scene<'_>) -> Option<Mistake> {
    let word = scene.previous;
    if word.kind != Kind::Name
        || !scene.expects(":=")
        || scene.expects(";")
        || scene.expects_operator()
    {
        return None;
    }
    let name = scene.quote(word);
    let advice = if let Some(advice) = output_advice(scene, word) {
        advice.into()
    } else if is_keyword(scene.text(word)) {
        format!("the file assigns to {name}, so it is not a keyword here; rename the variable")
    } else {
        format!("to assign to it, write {}", quoted(&format!("{} := …", scene.text(word))))
    };
    let message = format!("expected `:=` after {name}, found {}", scene.found_in_words());
    Some(
        Diagnostic::syntax(word.span, message).label("this is not a statement").help(advice).into(),
    )
}
