//! Mistakes inside one token.

use super::scene::{Mistake, Scene};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::token::Kind;
use crate::wording::{is_control, quoted};

/// Operators that While lacks, and the one that was probably meant.
const OPERATORS: &[(&str, &str, Kind)] = &[
    ("=<", "<=", Kind::LessOrEqual),
    ("=>", ">=", Kind::GreaterOrEqual),
    ("=:", ":=", Kind::Assign),
    ("===", "==", Kind::Equal),
    ("=!=", "!=", Kind::NotEqual),
    ("!==", "!=", Kind::NotEqual),
    ("~=", "!=", Kind::NotEqual),
    ("/=", "!=", Kind::NotEqual),
    ("/\\", "and", Kind::And),
    ("\\/", "or", Kind::Or),
];

pub fn bad_token(scene: &Scene<'_>) -> Option<Mistake> {
    let (span, text) = (scene.found.span, scene.text(scene.found));
    let opening = |length: u32| Span::new(span.start, span.start + length);
    Some(match scene.found.kind {
        Kind::UnclosedComment => {
            let closer = match &text[..2] {
                "/*" => "*/",
                "(*" => "*)",
                _ => "-}",
            };
            let error = Diagnostic::syntax(opening(2), "this comment is never closed");
            // It swallowed the rest of the file, so no repair can succeed or is needed.
            error.label("the comment starts here").help(format!("end it with `{closer}`")).into()
        }
        Kind::UnclosedText => Diagnostic::syntax(opening(1), "this string is never closed")
            .label("the string starts here")
            .help("end it with `\"` on the same line")
            .into(),
        Kind::BadQuotes => {
            let kind = if text.starts_with('\'') { "single" } else { "curly" };
            let error =
                Diagnostic::syntax(span, format!("a string cannot be written with {kind} quotes"));
            error.help("use straight double quotes, as in `\"text\"`").into()
        }
        Kind::BadOperator if text == "/=" && scene.expects(":=") => {
            let name = scene.text(scene.previous);
            let advice = format!("write {}", quoted(&format!("{name} := {name} / …")));
            let error = Diagnostic::syntax(span, "`/=` is not an operator").help(advice);
            Mistake::replacing(error, scene.at, Kind::Assign)
        }
        Kind::BadOperator => {
            let &(_, meant, kind) = OPERATORS.iter().find(|(written, ..)| *written == text)?;
            let error = Diagnostic::syntax(span, format!("`{text}` is not an operator"));
            Mistake::replacing(error.help(format!("write `{meant}`")), scene.at, kind)
        }
        Kind::BadCharacter => {
            let character = text.chars().next()?;
            let code = format!("U+{:04X}", u32::from(character));
            let name = match character {
                _ if is_control(character) => format!("the invisible character {code}"),
                '`' => "a backtick".into(),
                ' '..='~' => quoted(text),
                _ => format!("{} ({code})", quoted(text)),
            };
            let advice = match character {
                '—' | '‐' | '‑' => "for a minus sign, write `-`",
                '?' => "for an unknown value, write `read x`",
                _ => "remove it, or put it in a comment after `//`",
            };
            Mistake::deleting(
                Diagnostic::syntax(span, format!("{name} has no meaning in While")).help(advice),
                scene.at,
            )
        }
        _ => return None,
    })
}

/// `2x` and `1.5`.
pub fn bad_number(scene: &Scene<'_>) -> Option<Mistake> {
    scene.so_far().find_map(|at| {
        let [number, next, after] = [0, 1, 2].map(|ahead| scene.token(at + ahead));
        let is_label =
            at > 0 && matches!(scene.token(at - 1).kind, Kind::Caret | Kind::CloseBracket);
        if number.kind != Kind::Number || !number.touches(next) || is_label {
            return None;
        }
        let error = match (next.kind, after.kind) {
            (Kind::Name, _) => {
                let span = number.span.to(next.span);
                let product = format!("{} * {}", scene.text(number), scene.text(next));
                Diagnostic::syntax(
                    span,
                    format!("{} is neither a number nor a name", quoted(scene.source.slice(span))),
                )
                .help(format!(
                    "to multiply, write {}; a name cannot start with a digit",
                    quoted(&product)
                ))
            }
            (Kind::Period, Kind::Number) if next.touches(after) => {
                Diagnostic::syntax(number.span.to(after.span), "While has only whole numbers")
                    .help("round the number, or scale the values so that it is whole")
            }
            _ => return None,
        };
        Some(error.into())
    })
}
