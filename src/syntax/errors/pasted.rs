//! What comes along when a program is pasted from slides, a web page or a terminal. It runs through
//! the whole file, so it is reported once, and alone.

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};
use crate::syntax::adapt::words::is_flow_graph;
use crate::syntax::token::{Kind, Token, token_at};
use crate::wording::quoted;

pub fn find(tokens: &[Token], source: &Source) -> Option<Diagnostic> {
    line_numbers(tokens).or_else(|| (0..tokens.len()).find_map(|at| markup(tokens, at, source)))
}

/// `1. x := 1`, and `1: while …` in a file that has no arrows to make it a flow graph.
fn line_numbers(tokens: &[Token]) -> Option<Diagnostic> {
    let [number, next, after] = [0, 1, 2].map(|at| token_at(tokens, at));
    let has = |wanted: fn(Kind) -> bool| tokens.iter().any(|token| wanted(token.kind));
    let is_numbered = match next.kind {
        _ if number.kind != Kind::Number => false,
        _ if is_flow_graph(tokens) => {
            !has(|kind| kind == Kind::Arrow) && has(|kind| kind.is_loop() || kind == Kind::If)
        }
        Kind::Period | Kind::CloseParen => after.kind.begins_statement(),
        kind => kind.begins_statement() && !number.touches(next),
    };
    is_numbered.then(|| {
        Diagnostic::syntax(number.span, "line numbers are not part of a program")
            .help("remove them; to give a block a label, write it as in `[x := 1]^1`")
            .help("or write a flow graph, with lines such as `2: x > 0 -> 3, exit`")
    })
}

fn markup(tokens: &[Token], at: usize, source: &Source) -> Option<Diagnostic> {
    let (token, next) = (tokens[at], token_at(tokens, at + 1));
    if token.kind != Kind::BadCharacter {
        return None;
    }
    let (start, text) = (token.span.start, source.text());
    Some(match text.as_bytes()[start as usize..] {
        [b'`', b'`', b'`', ..] => {
            Diagnostic::syntax(Span::new(start, start + 3), "this is Markdown, not While")
                .help("keep only the lines between the fences")
        }
        [0x1B, b'[', ..] => Diagnostic::syntax(token.span, "this is a terminal's colour code")
            .help("save the program without colour"),
        [b'\\', ..] if token.touches(next) && next.is_word(text) => {
            let command = token.span.to(next.span);
            let message = format!("{} is LaTeX, not While", quoted(source.slice(command)));
            Diagnostic::syntax(command, message)
                .help("write the program as plain text, as in `while [x <= 1]^2 do`")
        }
        _ => return None,
    })
}
