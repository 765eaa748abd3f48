//! Most tokens need no rule: they are the variables, numbers and signs of `x := y + 1;`, each where
//! one expects it. A run of those is kept at once, with the same result as the rules would give.

use super::{Adapter, Phrase};
use crate::syntax::token::{Kind, Token};

impl Adapter<'_> {
    /// Stops before the first token that needs the rules, or before the file's last.
    #[inline]
    pub(super) fn keep_plain_tokens(&mut self) {
        // In a header or a call, `:=` and `;` do more than begin the next phrase.
        let is_among_statements = matches!(self.phrase, Phrase::Start | Phrase::Value(_))
            && self.for_depth.is_none()
            && self.open_calls.is_empty();
        let (mut before, mut length, mut new_phrase) = (self.before().kind, 0, None);
        for pair in self.tokens[self.at..].windows(2) {
            let (token, next) = (pair[0], pair[1]);
            if !is_plain(before, token, next.kind) {
                new_phrase = match token.kind {
                    Kind::Assign if is_among_statements => Some(Phrase::Value(Kind::Assign)),
                    Kind::Semicolon if is_among_statements => Some(Phrase::Start),
                    _ => break,
                };
            }
            (before, length) = (token.kind, length + 1);
        }
        if let Some(phrase) = new_phrase {
            (self.phrase, self.phrase_depth) = (phrase, self.depth);
        }
        if self.kept != self.at {
            self.tokens.copy_within(self.at..self.at + length, self.kept);
        }
        (self.at, self.kept) = (self.at + length, self.kept + length);
    }
}

/// Whether a token is what it seems, and leaves the phrase as it is.
#[inline]
fn is_plain(before: Kind, token: Token, next: Kind) -> bool {
    if token.may_be == Kind::Name {
        !before.ends_statement()
            && !next.may_claim_name()
            && (!token.starts_line || before.precedes_statement())
    } else if before.ends_operand() {
        token.kind.is_plain_operator() && !token.starts_line
    } else {
        token.kind == Kind::Number && !token.starts_line
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::properties::seeded;
    use crate::syntax::dialect::Dialect;

    const WORDS: &str = "x x x y y minus 1 1 := := ; ; ; \n \n \n + - * / % == != <= > >= = < ( ) [ ] { } \
        , : . -> ++ and not if then else while do od for to until print read return int proc is goto";

    proptest! {
        #![proptest_config(seeded(2_000))]

        #[test]
        fn the_rules_give_the_same(words in vec(select(Vec::from_iter(WORDS.split(' '))), 0..40)) {
            let text = words.join(" ");
            let (dialect, lexed) = Dialect::of(&text, &[]);
            let [mut quick, mut ruled] = [(); 2].map(|()| Adapter::new(lexed.tokens.clone(), &dialect, &text));
            while quick.at < quick.tokens.len() {
                quick.keep_plain_tokens();
                quick.take();
                while ruled.at < quick.at {
                    ruled.take();
                }
                prop_assert_eq!(&quick.tokens[..quick.kept], &ruled.tokens[..ruled.kept]);
                prop_assert_eq!((quick.phrase, quick.phrase_depth), (ruled.phrase, ruled.phrase_depth));
                prop_assert_eq!(quick.result.doubts.len(), ruled.result.doubts.len());
            }
        }
    }
}
