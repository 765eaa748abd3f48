//! What each stretch of a text is, for colouring it. Works on any text, also a half-typed one.

use super::token::{Kind, Token};
use super::{adapt, lexer};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Keyword,
    Variable,
    Number,
    Text,
    Operator,
    Comment,
}

/// The classified spans in source order. Punctuation has no class.
pub fn classify(text: &str) -> Vec<(Span, Class)> {
    let lexer::Lexed { mut tokens, comments, .. } = lexer::lex(text);
    adapt::words::settle(&mut tokens, text);
    let tokens = tokens.into_iter().filter_map(|token| Some((token.span, class_of(token, text)?)));
    let mut classes: Vec<_> =
        tokens.chain(comments.into_iter().map(|span| (span, Class::Comment))).collect();
    classes.sort();
    classes
}

fn class_of(token: Token, text: &str) -> Option<Class> {
    match token.kind {
        Kind::Name | Kind::Title => Some(Class::Variable),
        Kind::Number | Kind::Superscript => Some(Class::Number),
        Kind::Text | Kind::UnclosedText => Some(Class::Text),
        Kind::UnclosedComment => Some(Class::Comment),
        _ if token.is_word(text) => Some(Class::Keyword),
        Kind::Not | Kind::Increment | Kind::Decrement | Kind::Arrow => Some(Class::Operator),
        kind => (kind.is_binary_operator() || kind.is_assignment()).then_some(Class::Operator),
    }
}
