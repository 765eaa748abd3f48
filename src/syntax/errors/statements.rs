//! Mistakes in the shape of a statement.

use super::scene::{Mistake, Repair, Scene};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::adapt::words::{is_assigned, is_flow_graph, is_one_of, may_be_name};
use crate::syntax::lexer::{is_keyword, lex};
use crate::syntax::token::{Kind, Token, token_before};
use crate::wording::quoted;

const KEYWORDS: &[&str] = &[
    "while", "if", "then", "else", "do", "od", "fi", "end", "done", "endif", "endwhile", "for",
    "skip", "begin", "print", "write", "output", "read", "input", "assert", "assume", "return",
    "break", "continue", "and", "or", "not",
];

/// `whlie`. A misspelt keyword is a name, so the parser may stop a little after it.
pub fn misspelt_keyword(scene: &Scene<'_>) -> Option<Mistake> {
    let suspects = [scene.phrase.start, scene.at.saturating_sub(1), scene.at];
    suspects.into_iter().find_map(|at| {
        let word = scene.token(at);
        let text = scene.text(word).to_lowercase();
        if word.kind != Kind::Name
            || !(2..12).contains(&text.len())
            || is_assigned(scene.tokens, at)
            || is_keyword(&text)
        {
            return None;
        }
        if matches!(text.as_str(), "elif" | "elsif" | "elseif") {
            let error =
                Diagnostic::syntax(word.span, format!("{} is not a keyword", scene.quote(word)));
            return Some(
                error.help("write `else if`, and close each `if` that the file closes").into(),
            );
        }
        // Of `fi` and `if`, or `do` and `od`, prefer the one that could stand here.
        let near = KEYWORDS.iter().filter(|k| strsim::osa_distance(&text, k) <= 1 + k.len() / 6);
        let keyword =
            near.min_by_key(|k| (strsim::osa_distance(&text, k), !text.starts_with(**k)))?;
        let error =
            Diagnostic::syntax(word.span, format!("{} is not a keyword", scene.quote(word)));
        let kind = lex(keyword).tokens.first()?.kind;
        Some(Mistake::replacing(error.help(format!("did you mean `{keyword}`?")), at, kind).guess())
    })
}

/// `do := 1`, and `i < end` in a file that never assigns to `end`.
pub fn keyword_as_variable(scene: &Scene<'_>) -> Option<Mistake> {
    let text = scene.source.text();
    let is_keyword = |token: Token| token.kind != Kind::Name && token.is_word(text);
    let is_operand = |at: usize| {
        let next = scene.token(at + 1);
        !scene.token(at).starts_line
            && may_be_name(scene.token(at), text)
            && (next.kind.is_binary_operator()
                || matches!(next.kind, Kind::Do | Kind::Then | Kind::CloseParen))
    };
    let at = if is_keyword(scene.previous) && scene.found.kind == Kind::Assign {
        scene.at - 1
    } else if is_keyword(scene.found)
        && (scene.next.kind == Kind::Assign || scene.expects_operand() && is_operand(scene.at))
    {
        scene.at
    } else {
        return None;
    };
    let word = scene.token(at);
    let error = Diagnostic::syntax(
        word.span,
        format!("{} is a keyword, so it cannot be a variable", scene.quote(word)),
    );
    Some(Mistake::replacing(error.help("choose another name"), at, Kind::Name))
}

/// `while b then`, `if b do`, `while b:` and `if b; then`.
pub fn wrong_header_keyword(scene: &Scene<'_>) -> Option<Mistake> {
    let span = scene.found.span;
    if scene.found.kind == Kind::Colon && scene.previous.kind == Kind::Else {
        let error = Diagnostic::syntax(span, "`else` takes no `:`").help("remove it");
        return Some(Mistake::deleting(error, scene.at));
    }
    if matches!(scene.found.kind, Kind::Do | Kind::Then) && scene.previous.kind == Kind::Semicolon {
        let error = Diagnostic::syntax(
            scene.previous.span,
            format!("a `;` cannot come before {}", scene.quote(scene.found)),
        );
        return Some(Mistake::deleting(error.help("remove it"), scene.at - 1).guess());
    }
    let (keyword, kind) =
        [("do", Kind::Do), ("then", Kind::Then)].into_iter().find(|(k, _)| scene.expects(k))?;
    let expected =
        Diagnostic::syntax(span, format!("expected `{keyword}`, found {}", scene.found_in_words()));
    match scene.found.kind {
        Kind::Do | Kind::Then => {
            let error = expected.help("a loop is `while … do …`, and a branch is `if … then …`");
            Some(Mistake::replacing(error, scene.at, kind))
        }
        Kind::Colon => {
            let error = expected.help(format!(
                "write `{keyword}`; for bodies by indentation, add `--bodies indented`"
            ));
            Some(Mistake::replacing(error, scene.at, kind))
        }
        Kind::Semicolon if scene.next.kind == kind => {
            Some(Mistake::deleting(expected.help("remove the `;`"), scene.at))
        }
        _ => None,
    }
}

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
    let advice =
        if is_one_of(word, scene.source.text(), &["puts", "echo", "display", "println", "show"]) {
            "to show a value, write `print`".into()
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
