//! Declarations and headers in the shape of another language.

use super::scene::{Mistake, Repair, Scene};
use crate::diagnostic::Diagnostic;
use crate::syntax::adapt::words::{TYPES, is_one_of};
use crate::syntax::token::Kind;
use crate::wording::quoted;

/// `int[10] A`.
pub fn size_before_name(scene: &Scene<'_>) -> Option<Mistake> {
    let start = scene.phrase.start;
    let [type_name, opener] = [start, start + 1].map(|at| scene.token(at));
    if !is_one_of(type_name, scene.source.text(), TYPES) || opener.kind != Kind::OpenIndex {
        return None;
    }
    let name =
        (start..scene.phrase.end).find(|&at| scene.token(at).kind == Kind::CloseBracket)? + 1;
    let size = opener.span.to(scene.token(name - 1).span);
    let meant =
        [scene.text(type_name), " ", scene.text(scene.token(name)), scene.source.slice(size)];
    let error = Diagnostic::syntax(size, "an array's size comes after its name")
        .help(format!("write {}", quoted(&meant.concat())));
    let repair = Some(Repair { replaced: start..name, by: Some(Kind::Type) });
    (scene.token(name).kind == Kind::Name).then(|| Mistake { repair, ..error.into() })
}

/// `main() { … }`, which is no call.
pub fn header_without_keyword(scene: &Scene<'_>) -> Option<Mistake> {
    if scene.at != 1 || scene.previous.kind != Kind::Name || scene.found.kind != Kind::OpenParen {
        return None;
    }
    let closer = scene.tokens.iter().position(|token| token.kind == Kind::CloseParen)?;
    let meant = quoted(&format!("fun {}(…)", scene.text(scene.previous)));
    let error = Diagnostic::syntax(scene.previous.span, "a procedure begins with `proc` or `fun`")
        .help(format!("write {meant}"));
    let repair = Some(Repair { replaced: 0..closer + 1, by: None });
    (scene.token(closer + 1).kind == Kind::OpenBrace).then(|| Mistake { repair, ..error.into() })
}
