//! Runs the generated parser in the style, open or closed, that the file is written in.

use lalrpop_util::{ParseError, lalrpop_mod};

use super::adapt::separators::is_implied_before;
use super::ast::Ast;
use super::builder::Builder;
use super::dialect::nesting::Nesting;
use super::dialect::style::{Census, Style};
use super::limits::TreeSize;
use super::print;
use super::token::{Kind, Token, token_at, token_before};
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

lalrpop_mod!(
    #[allow(clippy::all, missing_docs, unused)]
    grammar,
    "/while.rs"
);

/// A tree, and the doubts that building it raised.
pub type Parsed = (Ast, Vec<Diagnostic>);

pub struct Failure {
    /// Errors in text that the grammar accepts.
    pub errors: Vec<Diagnostic>,
    pub stop: Option<Stop>,
}

/// The first token that no program could go on with.
pub struct Stop {
    /// The token's index; for a line break, the index of the token after it.
    pub at: usize,
    pub found: Token,
    pub style: Style,
}

pub fn parse(tokens: &[Token], source: &Source) -> Result<Parsed, Failure> {
    let census = Census::of(tokens);
    let titles = if census.has_titles { titles(tokens) } else { Vec::new() };
    let mut readings = Vec::new();
    let mut failures = Vec::new();
    for style in census.styles() {
        match parse_in(style, &titles, census.tree_size, tokens, source) {
            Ok(ast) => readings.push((style, ast)),
            Err(failure) => failures.push(failure),
        }
    }
    if let [(_, (one, _)), (_, (other, _))] = &readings[..]
        && print::program(one, |_| None) != print::program(other, |_| None)
    {
        return Err(Failure { errors: vec![ambiguous_end(tokens)], stop: None });
    }
    let Some(&(style, _)) = readings.first() else {
        let furthest = failures.into_iter().max_by_key(Failure::progress);
        return Err(furthest.unwrap_or(Failure { errors: Vec::new(), stop: None }));
    };
    // A forgotten `end` can make the counts fit by chance, and then the indentation disagrees.
    let is_doubtful = |style| {
        census.is_mixed_by_count(style)
            && !Nesting::after(tokens, style, source).outdented.is_empty()
    };
    match readings.into_iter().find(|&(style, _)| !is_doubtful(style)) {
        Some((_, ast)) => Ok(ast),
        None => parse_in(Census::all_closed(style), &titles, census.tree_size, tokens, source),
    }
}

impl Failure {
    /// How many tokens were accepted.
    pub fn progress(&self) -> usize {
        self.stop.as_ref().map_or(usize::MAX, |stop| stop.at)
    }
}

impl Stop {
    /// The terminals that could stand where the parser stopped, each in double quotes.
    ///
    /// An LALR parser may reduce on a bad token before it notices, and then lists too little. So
    /// this parses again, up to a token that no rule mentions.
    pub fn expected(&self, tokens: &[Token], source: &Source) -> Vec<String> {
        let start = self.found.span.start;
        let mut terminals = Terminals::new(&tokens[..(self.at + 2).min(tokens.len())], self.style);
        let is_at_line_break = self.found.kind == Kind::LineBreak;
        let accepted = std::iter::from_fn(|| {
            let terminal = terminals.next()?;
            let is_found = terminals.next > self.at
                || is_at_line_break && terminals.next == self.at && terminals.gave_line_break;
            (!is_found).then_some(terminal)
        });
        let probe = accepted.chain([(start, Kind::BadCharacter, start)]);
        match grammar::FileParser::new().parse(&mut Builder::new(source.text(), &[]), probe) {
            Err(ParseError::UnrecognizedToken { expected, .. }) => expected,
            _ => Vec::new(),
        }
    }
}

/// Where the file's procedures are named.
fn titles(tokens: &[Token]) -> Vec<Span> {
    let is_title = |&at: &usize| match tokens[at].kind {
        Kind::Title => token_before(tokens, at).kind == Kind::Procedure,
        kind => kind == Kind::BareTitle,
    };
    (0..tokens.len()).filter(is_title).map(|at| tokens[at].span).collect()
}

fn parse_in(
    style: Style,
    titles: &[Span],
    size: TreeSize,
    tokens: &[Token],
    source: &Source,
) -> Result<Parsed, Failure> {
    let mut builder = Builder::new(source.text(), titles).with_room_for(size);
    let mut terminals = Terminals::new(tokens, style);
    let (at, found) = match grammar::FileParser::new().parse(&mut builder, &mut terminals) {
        Ok(()) => return builder.finish().map_err(|errors| Failure { errors, stop: None }),
        Err(ParseError::UnrecognizedEof { .. }) => (tokens.len(), token_at(tokens, tokens.len())),
        Err(_) if terminals.gave_line_break => {
            let span = Span::at(token_before(tokens, terminals.next).span.end);
            (terminals.next, Token::new(Kind::LineBreak, span, true))
        }
        Err(_) => (terminals.next - 1, tokens[terminals.next - 1]),
    };
    Err(Failure { errors: builder.errors, stop: Some(Stop { at, found, style }) })
}

fn ambiguous_end(tokens: &[Token]) -> Diagnostic {
    let first = |wanted: fn(Kind) -> bool| {
        tokens.iter().find(|t| wanted(t.kind)).map_or(Span::at(0), |t| t.span)
    };
    let mut begun = 0;
    let spare_end = tokens.iter().find(|token| {
        begun += i64::from(token.kind == Kind::Begin) - i64::from(token.kind == Kind::End);
        begun < 0
    });
    let message = "there is no telling whether `end` closes the loops or the `if`s";
    Diagnostic::syntax(spare_end.map_or(Span::at(0), |end| end.span), message)
        .related(first(Kind::is_loop), "a loop")
        .related(first(|kind| kind == Kind::If), "an `if`")
        .note("the file has `end`s for one kind only, and the two readings differ")
        .help("give every loop and every `if` an `end`, or write `od` and `fi`")
}

/// The tokens as the grammar sees them: in one style, and with the implied separators.
struct Terminals<'a> {
    tokens: &'a [Token],
    style: Style,
    next: usize,
    /// A statement could end with the last terminal.
    may_end: bool,
    gave_line_break: bool,
}

impl<'a> Terminals<'a> {
    fn new(tokens: &'a [Token], style: Style) -> Terminals<'a> {
        Terminals { tokens, style, next: 0, may_end: false, gave_line_break: false }
    }
}

impl Iterator for Terminals<'_> {
    type Item = (u32, Kind, u32);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.tokens.get(self.next)?;
        self.gave_line_break = self.may_end && is_implied_before(self.tokens, self.next);
        if self.gave_line_break {
            self.may_end = false;
            let end = self.tokens[self.next - 1].span.end;
            return Some((end, Kind::LineBreak, end));
        }
        (self.next, self.may_end) = (self.next + 1, token.kind.ends_statement());
        let kind = if token.kind.depends_on_style() {
            self.style.terminal(token.kind)
        } else {
            token.kind
        };
        Some((token.span.start, kind, token.span.end))
    }
}
