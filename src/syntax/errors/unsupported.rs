//! Constructs that some courses add to While, and that an analysis of one procedure cannot follow.

use super::scene::{Mistake, Repair, Scene};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, Span};
use crate::syntax::adapt::words::{is_assigned, is_one_of};
use crate::syntax::builder::outside_procedure;
use crate::syntax::token::{Kind, Token, token_at, token_before};

const ONE_PROCEDURE: &str = "whilelv analyses one procedure, so put the called code in its place";
const AS_WHILE: &str = "write it as a `while` loop";
const AS_IF: &str = "write it with `if`";

/// Words that begin a foreign statement, what that is called, and what to do.
const STATEMENTS: &[(&[&str], &str, &str)] = &[
    (&["try", "catch", "throw", "raise"], "`try`/`catch` is", "write the failing case with `if`"),
    (&["call"], "procedure calls are", ONE_PROCEDURE),
    (
        &["def"],
        "`def` headers are",
        "remove the header, or write `proc main(val x, res y) is { … }`",
    ),
    (&["repeat", "until"], "`repeat` loops are", AS_WHILE),
    (&["loop"], "`loop` is", AS_WHILE),
    (&["let"], "`let` is", "assign to a variable with a new name"),
    (
        &["goto"],
        "`goto` is",
        "write the program as a flow graph, with lines such as `1: x := 0 -> 2`",
    ),
    (&["switch", "case"], "`switch` is", AS_IF),
    (
        &["par", "parbegin", "cobegin", "spawn"],
        "parallel composition is",
        "run the parts in turn, with `;`",
    ),
];

/// The advice for a word that prints in another language.
pub fn output_advice(scene: &Scene<'_>, word: Token) -> Option<&'static str> {
    let words = ["puts", "echo", "display", "show", "println", "printf", "writeln"];
    is_one_of(word, scene.source.text(), &words).then_some("to show a value, write `print`")
}

fn unsupported(span: Span, construct_is: &str, advice: &str) -> Diagnostic {
    Diagnostic::new(Code::Unsupported, span, format!("{construct_is} not supported")).help(advice)
}

/// Foreign constructs with brackets of their own, one error for each kind. With these in a file,
/// no other error can be trusted.
pub fn foreign_structure(tokens: &[Token], source: &Source) -> Vec<Diagnostic> {
    let mut procedures =
        tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Procedure);
    let procedure_error = match (procedures.next(), procedures.next()) {
        (Some((_, first)), Some((_, second))) => Some(
            unsupported(second.span, "several procedures are", ONE_PROCEDURE)
                .related(first.span, "the first one"),
        ),
        (Some((1.., only)), None) => Some(outside_procedure(only.span)),
        _ => None,
    };
    let is_used_as_keyword = |at: usize| {
        let (before, next) = (token_before(tokens, at).kind, token_at(tokens, at + 1).kind);
        (before.ends_statement()
            || matches!(
                before,
                Kind::EndOfFile
                    | Kind::Semicolon
                    | Kind::Do
                    | Kind::Then
                    | Kind::Else
                    | Kind::Begin
                    | Kind::OpenBrace
            ))
            && !next.is_binary_operator()
            && !is_assigned(tokens, at)
    };
    let statement_errors = STATEMENTS.iter().filter_map(|&(words, construct_is, advice)| {
        let at = (0..tokens.len())
            .find(|&at| is_one_of(tokens[at], source.text(), words) && is_used_as_keyword(at))?;
        Some(unsupported(tokens[at].span, construct_is, advice))
    });
    let mut errors: Vec<_> = procedure_error.into_iter().chain(statement_errors).collect();
    errors.sort_by_key(|error| error.span);
    errors
}

/// A foreign construct inside one statement.
pub fn construct(scene: &Scene<'_>) -> Option<Mistake> {
    let is_call = |&at: &usize| {
        let (name, next) = (scene.token(at), scene.token(at + 1));
        name.kind == Kind::Name
            && next.kind == Kind::OpenParen
            && (name.touches(next) || at + 1 == scene.at && !next.starts_line)
    };
    if let Some(call) = scene.so_far().find(is_call) {
        let advice = output_advice(scene, scene.token(call)).unwrap_or(ONE_PROCEDURE);
        let error = unsupported(scene.token(call).span, "procedure calls are", advice);
        let mut depth = 0;
        let closes_call = |&at: &usize| {
            let kind = scene.token(at).kind;
            depth += i64::from(kind == Kind::OpenParen) - i64::from(kind == Kind::CloseParen);
            depth == 0
        };
        let is_statement = call == scene.phrase.start && scene.header().is_none();
        let by = Some(if is_statement { Kind::Skip } else { Kind::True });
        let repair = (call + 1..scene.tokens.len())
            .find(closes_call)
            .map(|end| Repair { replaced: call..end + 1, by });
        return Some(Mistake { repair, ..error.label("this is called").into() });
    }
    let span = scene.found.span;
    let joins_statements = scene.found.kind.is_assignment()
        && token_before(scene.tokens, scene.at.saturating_sub(1)).kind == Kind::Or;
    let error = match scene.found.kind {
        _ if is_foreign_for(scene) => unsupported(
            span,
            "this form of `for` is",
            "write `for i := 1 to n do`, or `for (i := n; i > 0; i--)` with any test and step",
        ),
        Kind::OpenBracket if scene.expects_operand() => lists(span),
        Kind::Comma if scene.expects("]") && scene.expects_operator() => {
            let opener = scene.nesting().open.pop()?;
            match opener.kind {
                Kind::OpenIndex => arrays_of_arrays(span),
                _ if scene.header().is_some() => lists(opener.span),
                _ => return None,
            }
        }
        Kind::OpenBracket | Kind::OpenIndex
            if scene.previous.kind == Kind::CloseBracket && scene.previous.touches(scene.found) =>
        {
            arrays_of_arrays(span)
        }
        Kind::Assign if scene.previous.kind == Kind::Title => unsupported(
            scene.previous.span,
            "a result before a procedure's name is",
            "list it after `res`, as in `proc f(val a, res r)`",
        ),
        Kind::Or if scene.expects(";") => parallel(span),
        _ if joins_statements && scene.header().is_none() => {
            parallel(scene.token(scene.at - 2).span)
        }
        Kind::Do
            if scene.expects_statement()
                && scene.expects(";")
                && scene.next.kind.begins_statement()
                && !follows_header(scene) =>
        {
            unsupported(span, "`do … while` loops are", AS_WHILE)
        }
        _ if scene.token(0).kind == Kind::Procedure
            && !scene.expects_statement()
            && scene.expects(".")
            && scene.found.kind.begins_statement() =>
        {
            outside_procedure(span)
        }
        _ => return None,
    };
    Some(error.into())
}

fn lists(span: Span) -> Diagnostic {
    unsupported(span, "lists are", "assign the elements one by one, as in `A[0] := 1`")
}

fn arrays_of_arrays(span: Span) -> Diagnostic {
    unsupported(span, "arrays of arrays are", "compute one index, as in `A[i * n + j]`")
}

fn parallel(span: Span) -> Diagnostic {
    unsupported(span, "parallel composition is", "run the parts in turn, with `;`")
}

/// `for i := n downto 1`, `for i in …` and `for (;;)`.
fn is_foreign_for(scene: &Scene<'_>) -> bool {
    let words = ["downto", "step", "by", "in"];
    let has_word = [scene.previous, scene.found]
        .iter()
        .any(|&token| is_one_of(token, scene.source.text(), &words));
    let has_no_test = [scene.previous.kind, scene.found.kind] == [Kind::Semicolon; 2];
    has_no_test
        || has_word && scene.header().is_some_and(|h| matches!(h.kind, Kind::For | Kind::To))
}

/// Whether a loop's header has had no `do` yet, as in `while b; do`.
fn follows_header(scene: &Scene<'_>) -> bool {
    let mut before = scene.tokens[..scene.at].iter().rev().map(|token| token.kind);
    before.find(|&kind| kind.is_loop() || kind == Kind::Do).is_some_and(Kind::is_loop)
}
