//! Text to tokens, with the comments set aside.

pub mod markers;

use logos::Logos;
use markers::Markers;

use super::token::{Kind, Present, Token};
use crate::memory::{self, OutOfMemory};
use crate::source::Span;

#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub present: Present,
    /// The tokens stop short, for this reason.
    pub out_of_memory: Option<OutOfMemory>,
}

/// How a file writes its comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comments {
    pub percent: Percent,
    /// `/* /* */ */` is one comment.
    pub nest: bool,
}

/// What `%` means in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Percent {
    Remainder,
    /// It begins a comment, and the next one ends it.
    Paired,
    /// It begins a comment that ends with the line.
    ToLineEnd,
}

/// What is not a token becomes a bad one, for the parser to report in its context. There is no
/// result if some `%` cannot be what it was taken for.
pub fn lex(text: &str, comments: Comments) -> Option<Lexed> {
    let (mut lexed, mut markers) = (Lexed::default(), Markers::new(text, comments));
    let mut lexer = Kind::lexer(text);
    let mut starts_line = true;
    loop {
        // Half of a text is blanks and line breaks, and this is far quicker than a token for each.
        let mut blanks = 0;
        while let Some(&byte @ (b' ' | b'\n')) = lexer.remainder().as_bytes().get(blanks) {
            (blanks, starts_line) = (blanks + 1, starts_line | (byte == b'\n'));
        }
        lexer.bump(blanks);
        let mut token = if let Some(length) = short_name(lexer.remainder().as_bytes()) {
            let start = lexer.span().end;
            lexer.bump(length);
            Token::new(Kind::Name, (start..start + length).into(), starts_line)
        } else if let Some(found) = lexer.next() {
            Token::new(found.unwrap_or(Kind::BadCharacter), lexer.span().into(), starts_line)
        } else {
            break;
        };
        if token.kind == Kind::LineEnd {
            starts_line = true;
            continue;
        }
        if Markers::may_begin_comment(token.kind) {
            let (kind, end) = markers.read(token, &lexed.tokens)?;
            lexer.bump((end - token.span.end) as usize);
            token = Token::new(kind, Span::new(token.span.start, end), starts_line);
        }
        let room = if matches!(token.kind, Kind::LineComment | Kind::BlockComment) {
            starts_line |= text[token.span.range()].contains(['\n', '\r']);
            lexed.comments.push(token.span);
            memory::ensure_push(&lexed.comments)
        } else {
            starts_line = false;
            lexed.present.add(token.may_be);
            lexed.tokens.push(token);
            memory::ensure_push(&lexed.tokens)
        };
        if let Err(cause) = room {
            lexed.out_of_memory = Some(cause);
            break;
        }
    }
    Some(lexed)
}

/// The length of a name such as `x` or `t12` at the start of a text. No keyword looks like that,
/// so most names need not be compared with any.
#[inline]
fn short_name(text: &[u8]) -> Option<usize> {
    let &[first, second, third, fourth] = text.first_chunk()?;
    // The operators that do not stop early leave the processor one choice to guess.
    let has_digit = second.is_ascii_digit();
    let length = 1 + usize::from(has_digit) + usize::from(has_digit & third.is_ascii_digit());
    let after = [second, third, fourth][length - 1];
    (first.is_ascii_alphabetic() & ((after == b' ') | (after == b';') | (after == b'\n')))
        .then_some(length)
}

/// The first few tokens of a short text, with no regard for comments. Spans count from its start.
pub fn glance(text: &str) -> Vec<Token> {
    const MOST: usize = 128;
    let tokens = Kind::lexer(text).spanned().take(MOST);
    tokens
        .map(|(kind, span)| Token::new(kind.unwrap_or(Kind::BadCharacter), span.into(), false))
        .collect()
}

/// Whether a name would have another meaning in a file that does not assign to it.
pub fn is_keyword(name: &str) -> bool {
    glance(name)
        .first()
        .is_some_and(|word| word.kind != Kind::Name || word.may_be.yields_to_variable())
}
