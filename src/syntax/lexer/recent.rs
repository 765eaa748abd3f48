//! Remembers how short words were lexed. A program repeats a few hundred of them, and looking one up
//! is far quicker than lexing it again.

use logos::Logos;

use crate::source::Span;
use crate::syntax::token::{Kind, Token};

const SLOTS: usize = 1024;

/// Up to eight bytes as one number, the last of them a blank or a control character.
type Word = u64;

/// No text has these bytes, because they are not UTF-8.
const NO_WORD: Word = Word::MAX;

/// Each slot has a word, and its first token as if the word began the text.
pub struct RecentWords(Box<[(Word, Token); SLOTS]>);

impl RecentWords {
    pub fn new() -> RecentWords {
        let unused = Token::new(Kind::EndOfFile, Span::at(0), false);
        RecentWords(Box::new([(NO_WORD, unused); SLOTS]))
    }

    /// The first token from an offset on.
    #[inline]
    pub fn token_from(&mut self, text: &str, at: usize) -> Option<Token> {
        let token = match word_at(&text.as_bytes()[at..]) {
            Some((word, length)) => {
                let hash = word.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOTS.ilog2());
                let slot = &mut self.0[hash as usize];
                if slot.0 == word {
                    slot.1
                } else {
                    let token = first_token(&text[at..])?;
                    // A string goes on past the blank, so the word alone does not settle it.
                    if token.span.end <= length {
                        *slot = (word, token);
                    }
                    token
                }
            }
            None => first_token(&text[at..])?,
        };
        let span = Span::new(token.span.start + at as u32, token.span.end + at as u32);
        Some(Token { span, ..token })
    }
}

#[inline(never)]
fn first_token(text: &str) -> Option<Token> {
    let mut lexer = Kind::lexer(text);
    let kind = lexer.next()?.unwrap_or(Kind::BadCharacter);
    Some(Token::new(kind, lexer.span().into(), false))
}

/// The word that begins a text, and how many bytes come before its blank.
#[inline]
fn word_at(text: &[u8]) -> Option<(Word, u32)> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let bytes = u64::from_le_bytes(*text.first_chunk()?);
    // Subtracting `!` from all eight bytes at once sets the top bit of the first that is smaller.
    let blanks = bytes.wrapping_sub(EACH_BYTE * u64::from(b'!')) & !bytes & (EACH_BYTE * 0x80);
    (blanks != 0).then(|| (bytes & (blanks ^ (blanks - 1)), blanks.trailing_zeros() / 8))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_that_comes_again_is_lexed_as_it_would_be_alone() {
        let text = "x x1; x12+y do done \"a b\" \"a c \"a\n\"a\r'a b' 'a \t x \u{a0}é é′ \0 \0\0 <- <-- (*) (* \
            sevench eightchr ninechars 1 12 ⁰ ¿ "
            .repeat(3);
        let mut recent = RecentWords::new();
        for (at, _) in text.char_indices() {
            let own = |token: Token| {
                (token.may_be, token.span.start - at as u32, token.span.range().len())
            };
            let alone = |token: Token| (token.may_be, token.span.start, token.span.range().len());
            assert_eq!(recent.token_from(&text, at).map(own), first_token(&text[at..]).map(alone));
        }
    }
}
