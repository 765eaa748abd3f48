//! Mistakes inside an expression.

use super::scene::{Mistake, Scene};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::token::{Kind, Token, token_before};
use crate::wording::quoted;

/// `x := 1 +` above `y := 2`, which the parser takes as far as `x := 1 + y`.
pub fn line_ends_in_operator(scene: &Scene<'_>) -> Option<Mistake> {
    let name = scene.at.checked_sub(1)?;
    let operator = token_before(scene.tokens, name);
    let wants_operand = operator.kind.is_binary_operator()
        || operator.kind.is_assignment()
        || matches!(operator.kind, Kind::Not | Kind::Print | Kind::Comma);
    (scene.found.kind.is_assignment() && scene.previous.starts_line && wants_operand).then(|| {
        Mistake::inserting(
            no_operand(scene, operator, Span::at(operator.span.end)),
            name,
            Kind::True,
        )
    })
}

pub fn missing_operand(scene: &Scene<'_>) -> Option<Mistake> {
    (scene.expects_operand() && scene.at > 0).then(|| {
        Mistake::inserting(no_operand(scene, scene.previous, scene.gap()), scene.at, Kind::True)
    })
}

fn no_operand(scene: &Scene<'_>, after: Token, gap: Span) -> Diagnostic {
    let written = scene.quote(after);
    let (what, advice) = match after.kind {
        Kind::If | Kind::While | Kind::Assert | Kind::Assume => {
            ("a test", "write one, such as `x > 0`".into())
        }
        Kind::Less | Kind::Greater | Kind::Not if scene.found.kind == Kind::EqualsSign => {
            ("a value", format!("write `{}=` without a space", scene.text(after)))
        }
        kind if kind.is_binary_operator() => {
            ("a value", format!("add a number or a variable, or remove the {written}"))
        }
        _ => ("a value", "add a number, a variable or a longer expression".into()),
    };
    Diagnostic::syntax(gap, format!("expected {what} after {written}"))
        .label(format!("{what} is missing here"))
        .help(advice)
}

pub fn assignment_in_test(scene: &Scene<'_>) -> Option<Mistake> {
    if scene.found.kind != Kind::Assign || !scene.expects_operator() {
        return None;
    }
    let in_assertion = matches!(scene.token(scene.phrase.start).kind, Kind::Assert | Kind::Assume);
    let error = if scene.header().is_some() || in_assertion {
        Diagnostic::syntax(scene.found.span, "a test cannot assign")
            .label("this assigns")
            .help("to compare, write `=`")
    } else if scene.expects(";") {
        Diagnostic::syntax(scene.found.span, "one statement cannot assign twice")
            .help("write two assignments, with `;` between them")
    } else {
        return None;
    };
    Some(Mistake::replacing(error, scene.at, Kind::EqualsSign))
}

pub fn chained_comparison(scene: &Scene<'_>) -> Option<Mistake> {
    if !scene.found.kind.is_comparison() || !scene.expects_operator() {
        return None;
    }
    let first = (scene.phrase.start..scene.at).rfind(|&at| scene.token(at).kind.is_comparison())?;
    let middle =
        scene.source.slice(Span::new(scene.token(first).span.end, scene.found.span.start)).trim();
    let both = format!(
        "… {} {middle} and {middle} {} …",
        scene.text(scene.token(first)),
        scene.text(scene.found)
    );
    let error = Diagnostic::syntax(scene.found.span, "comparisons cannot be chained")
        .label("the second comparison")
        .related(scene.token(first).span, "the first")
        .help(format!("join two comparisons with `and`: {}", quoted(&both)));
    Some(Mistake::replacing(error, scene.at, Kind::And))
}

/// What other languages allow in an expression.
pub fn foreign_operator(scene: &Scene<'_>) -> Option<Mistake> {
    let in_expression = scene.expects_operator() || scene.expects_operand();
    let span = scene.found.span;
    let error = match scene.found.kind {
        Kind::Caret | Kind::BadOperator | Kind::Superscript if scene.expects_operator() => {
            Diagnostic::syntax(span, "While has no powers").help("multiply instead, as in `x * x`")
        }
        Kind::Increment | Kind::Decrement if in_expression => {
            let message =
                format!("{} inside an expression is not supported", scene.quote(scene.found));
            Diagnostic::new(Code::Unsupported, span, message).help(format!(
                "make it a statement of its own, as in `x{};`",
                scene.text(scene.found)
            ))
        }
        Kind::Increment | Kind::Decrement if scene.expects_statement() => {
            let message = format!("{} comes after its variable", scene.quote(scene.found));
            Diagnostic::syntax(span, message)
                .help(format!("write it as in `x{}`", scene.text(scene.found)))
        }
        Kind::Text if scene.expects_operand() => {
            Diagnostic::new(Code::Unsupported, span, "strings as values are not supported")
                .help("a string can only be printed, as in `print \"n = \", n`")
        }
        Kind::Not if scene.expects_operand() => {
            Diagnostic::syntax(span, "a negation needs parentheses here")
                .help("write it as in `a = (not b)`")
        }
        _ => return None,
    };
    Some(error.into())
}

/// An expression that ends before its `)` or `]`.
pub fn unclosed_parenthesis(scene: &Scene<'_>) -> Option<Mistake> {
    let begins_statement = scene.next.kind.is_assignment();
    let goes_on =
        scene.found.kind.begins_operand() && !begins_statement || scene.found.kind == Kind::Comma;
    if scene.expects(";") || scene.expects_statement() || goes_on {
        return None;
    }
    let closers = [(")", Kind::CloseParen), ("]", Kind::CloseBracket)];
    let (closer, kind) = closers.into_iter().find(|(closer, _)| scene.expects(closer))?;
    let opener = scene.nesting().open.pop()?;
    let error =
        Diagnostic::syntax(opener.span, format!("this {} is never closed", scene.quote(opener)))
            .label("opened here")
            .related(scene.gap(), format!("expected `{closer}` by here"));
    let is_wrong_bracket = matches!(scene.found.kind, Kind::CloseBracket)
        || closer == "]" && scene.found.kind == Kind::CloseParen;
    Some(if is_wrong_bracket {
        Mistake::replacing(error.help(format!("close it with `{closer}`")), scene.at, kind)
    } else {
        Mistake::inserting(error.help(format!("add the `{closer}`")), scene.at, kind)
    })
}

/// `x := a b`, and `if a b > 0`, where the parser takes `b` to begin the body.
pub fn missing_operator(scene: &Scene<'_>) -> Option<Mistake> {
    let is_gap = |&at: &usize| {
        at > scene.phrase.start
            && scene.token(at - 1).kind.ends_operand()
            && scene.token(at).kind.begins_operand()
    };
    let right = if scene.expects_operator() {
        Some(scene.at)
    } else {
        scene.header().and(scene.at.checked_sub(1))
    };
    let right = right
        .filter(is_gap)
        .filter(|_| scene.found.kind != Kind::LineBreak || scene.header().is_some())?;
    let [left_token, right_token] = [right - 1, right].map(|at| scene.token(at));
    let after = scene.token(right + 1);
    if right_token.kind == Kind::Name && after.kind.begins_operand() && !after.starts_line {
        return Some(word_as_operator(scene, right));
    }
    let message = format!(
        "expected an operator between {} and {}",
        scene.quote(left_token),
        scene.quote(right_token)
    );
    let error = Diagnostic::syntax(right_token.span, message).help("to multiply, write `*`");
    Some(Mistake::inserting(error, right, Kind::Times))
}

/// `a div b`.
fn word_as_operator(scene: &Scene<'_>, at: usize) -> Mistake {
    let word = scene.token(at);
    let advice = match scene.text(word).to_lowercase().as_str() {
        "div" => "write `/`",
        "rem" => "write `%` or `mod`",
        _ => "write one such as `+`, `<` or `and`, or put a remark after `//`",
    };
    let error = Diagnostic::syntax(word.span, format!("{} is not an operator", scene.quote(word)));
    Mistake::replacing(error.help(advice), at, Kind::Times)
}
