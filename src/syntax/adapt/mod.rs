//! Token adaptation: what the lexer cannot know and the grammar should not have to.
//!
//! Each rule looks at a token's neighbours or counts over the file. None builds structure.

pub mod indentation;
pub mod nesting;
pub mod separators;
pub mod style;
pub mod words;

use super::token::{Kind, Present, Token, token_at, token_before};
use crate::source::Span;

/// Gives each token the kind that it has in its place. Returns the keywords that are taken for
/// variables although the file never assigns to them.
pub fn settle(tokens: &mut Vec<Token>, present: &Present, text: &str) -> Vec<Token> {
    let doubtful = words::settle(tokens, text);
    if present.any_of(&[Kind::OpenBracket]) {
        mark_indices(tokens);
    }
    if present.any_of(&[Kind::End, Kind::Read]) {
        join_pairs(tokens);
        unwrap_procedure(tokens);
    }
    if present.any_of(&[Kind::Increment, Kind::Decrement]) {
        split_doubled_signs(tokens);
    }
    drop_semicolons_before_else(tokens);
    doubtful
}

/// `[` opens an index in `A[i]` and a label in `[skip] [1]`; otherwise it opens a block.
fn mark_indices(tokens: &mut [Token]) {
    for at in 1..tokens.len() {
        if tokens[at].kind != Kind::OpenBracket {
            continue;
        }
        let is_index = match tokens[at - 1].kind {
            Kind::Name => !tokens[at].starts_line,
            Kind::CloseBracket => {
                [1, 2].map(|ahead| token_at(tokens, at + ahead).kind)
                    == [Kind::Number, Kind::CloseBracket]
            }
            _ => false,
        };
        if is_index {
            tokens[at].kind = Kind::OpenIndex;
        }
    }
}

/// Makes `end while`, `end if` and `read()` one token each.
fn join_pairs(tokens: &mut Vec<Token>) {
    let mut kept = 0;
    for at in 0..tokens.len() {
        let token = tokens[at];
        match token.kind {
            Kind::If | Kind::While | Kind::For
                if kept > 0
                    && tokens[kept - 1].kind == Kind::End
                    && completes_closer(tokens, at) =>
            {
                let end = &mut tokens[kept - 1];
                end.kind = if token.kind == Kind::If { Kind::Fi } else { Kind::Od };
                end.span = end.span.to(token.span);
                continue;
            }
            Kind::CloseParen
                if kept > 1
                    && [2, 1].map(|back| tokens[kept - back].kind)
                        == [Kind::ReadValue, Kind::OpenParen] =>
            {
                kept -= 1;
                tokens[kept - 1].span.end = token.span.end;
                continue;
            }
            _ => {}
        }
        tokens[kept] = token;
        kept += 1;
    }
    tokens.truncate(kept);
}

/// The textbook puts `begin … end` around a program that has a procedure.
fn unwrap_procedure(tokens: &mut Vec<Token>) {
    let kinds = [0, 1, tokens.len() - 1].map(|at| token_at(tokens, at).kind);
    if kinds == [Kind::Begin, Kind::Procedure, Kind::End] {
        tokens.pop();
        tokens.remove(0);
    }
}

/// With these, the grammar would need to look two tokens ahead.
fn drop_semicolons_before_else(tokens: &mut Vec<Token>) {
    let is_before_else =
        |pair: &[Token]| (pair[0].kind == Kind::Semicolon) & (pair[1].kind == Kind::Else);
    if tokens.windows(2).any(is_before_else) {
        tokens.reverse();
        tokens.dedup_by(|earlier, later| is_before_else(&[*earlier, *later]));
        tokens.reverse();
    }
}

/// In `end while x > 0 do`, the `while` begins a new loop.
fn completes_closer(tokens: &[Token], keyword: usize) -> bool {
    let next = token_at(tokens, keyword + 1);
    let has_test = !next.starts_line
        && (next.kind.begins_operand()
            || matches!(next.kind, Kind::Not | Kind::Minus | Kind::OpenBracket))
        && (tokens[keyword].kind == Kind::For
            || !token_at(tokens, keyword + 2).kind.is_assignment());
    !tokens[keyword].starts_line && !has_test
}

/// `q--r` is `q - (-r)`. Anywhere else in an expression `--` may be a decrement, and stays an error.
fn split_doubled_signs(tokens: &mut Vec<Token>) {
    let sign_at = |at: usize| {
        let sign = match tokens[at].kind {
            Kind::Increment => Kind::Plus,
            Kind::Decrement => Kind::Minus,
            _ => return None,
        };
        let (left, right) = (token_before(tokens, at), token_at(tokens, at + 1));
        let has_left = matches!(left.kind, Kind::Name | Kind::Number)
            || left.kind.ends_operand() && left.touches(tokens[at]);
        (has_left && right.kind.begins_operand() && !right.starts_line).then_some(sign)
    };
    if (0..tokens.len()).all(|at| sign_at(at).is_none()) {
        return;
    }
    let mut split = Vec::with_capacity(tokens.len());
    for (at, &token) in tokens.iter().enumerate() {
        let Span { start, end } = token.span;
        match sign_at(at) {
            Some(kind) => split.extend([
                Token { kind, span: Span::new(start, start + 1), ..token },
                Token { kind, span: Span::new(start + 1, end), starts_line: false },
            ]),
            None => split.push(token),
        }
    }
    *tokens = split;
}
