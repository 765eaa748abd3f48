//! The tokens of While, each with all its spellings.

use logos::{Lexer, Logos};

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// No other token comes before this one on its line.
    pub starts_line: bool,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\t\x0B\x0C\x1A\p{Zs}\u{200B}-\u{200D}\u{2060}\u{FEFF}]+")]
#[rustfmt::skip]
pub enum Kind {
    #[regex(r"[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*['′’]*", priority = 1)] Name,
    #[regex("[0-9]+")] Number,
    #[regex("[⁰¹²³⁴-⁹]+")] Superscript,
    #[token("\"", string)] Text,

    #[token("if", ignore(case))] If,
    #[token("then", ignore(case))] Then,
    #[token("else", ignore(case))] Else,
    #[token("while", ignore(case))] While,
    #[token("do", ignore(case))] Do,
    #[token("for", ignore(case))] For,
    #[token("skip", ignore(case))] Skip,
    #[token("true", ignore(case))] True,
    #[token("false", ignore(case))] False,
    #[token("begin", ignore(case))] Begin,
    #[token("end", ignore(case))] End,
    #[regex("od|done|enddo|endwhile|endwh|endfor", ignore(case))] Od,
    #[regex("fi|endif", ignore(case))] Fi,
    #[regex("read|input|havoc", ignore(case))] Read,
    #[regex("print|write|output", ignore(case))] Print,
    #[token("assert", ignore(case))] Assert,
    #[token("assume", ignore(case))] Assume,
    #[token("return", ignore(case))] Return,
    #[token("halt", ignore(case))] Halt,
    #[token("break", ignore(case))] Break,
    #[token("continue", ignore(case))] Continue,

    #[regex(":=|←|≔")] Assign,
    #[token("+=")] PlusAssign,
    #[regex("[-−–]=")] MinusAssign,
    #[token("*=")] TimesAssign,
    #[token("++")] Increment,
    #[token("--")] Decrement,

    #[token("+")] Plus,
    #[regex("[-−–]")] Minus,
    #[regex("[*×·∗⋅]")] Times,
    #[regex("[/÷]")] Divide,
    #[token("%")] Modulo,
    /// `=`, which assigns in a statement and compares in an expression.
    #[token("=")] EqualsSign,
    #[token("==")] Equal,
    #[regex("!=|<>|≠")] NotEqual,
    #[token("<")] Less,
    #[regex("<=|≤|⩽")] LessOrEqual,
    #[token(">")] Greater,
    #[regex(">=|≥|⩾")] GreaterOrEqual,
    #[regex("not|[!~¬]", ignore(case))] Not,
    #[regex("and|&&|&|∧", ignore(case))] And,
    #[regex(r"or|\|\||\||∨", ignore(case))] Or,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("::")] DoubleColon,
    #[token(".")] Period,
    #[token("^")] Caret,
    #[regex("->|→")] Arrow,

    // The lexer keeps these from the parser.
    #[regex("[\n\r]")] LineEnd,
    #[regex("//|#")] LineComment,
    #[token("/*", |lexer| comment(lexer, "*/"))]
    #[token("(*", |lexer| comment(lexer, "*)"))]
    #[token("{-", |lexer| comment(lexer, "-}"))] BlockComment,

    // Words that are keywords only in their place; see `adapt::words`.
    Program, Procedure, Title, Val, Res, Is, Type, To, Exit,
    /// `read` in an expression.
    ReadValue,

    // Tokens that depend on their neighbours or on the whole file; see `adapt`.
    OpenIndex, LineBreak, Indent, Dedent, ClosedIf, ClosedElse, ClosedWhile, ClosedFor,

    // No rule of the grammar accepts these, so each becomes an error where it stands.
    #[regex("=<|=>|=!=|=:|===|!==|~=|/=|[*][*]", priority = 3)] BadOperator,
    #[regex("[“„”][^“”\"\n\r]*[“”\"]?|[‘'][^‘’'\n\r]*[’']?", allow_greedy = true)] BadQuotes,
    UnclosedText, UnclosedComment, BadCharacter, EndOfFile,
}

/// Takes in a block comment, or all that is left if it never closes.
fn comment(lexer: &mut Lexer<'_, Kind>, closer: &str) -> Kind {
    let rest = lexer.remainder();
    let found = rest.find(closer);
    lexer.bump(found.map_or(rest.len(), |at| at + closer.len()));
    if found.is_some() { Kind::BlockComment } else { Kind::UnclosedComment }
}

/// Takes in a string, or the rest of its line if it never closes.
fn string(lexer: &mut Lexer<'_, Kind>) -> Kind {
    let mut escaped = false;
    let rest = lexer.remainder();
    let stop = rest.find(|c: char| {
        let stops = c == '\n' || c == '\r' || (c == '"' && !escaped);
        escaped = c == '\\' && !escaped;
        stops
    });
    let length = stop.unwrap_or(rest.len());
    let closed = rest[length..].starts_with('"');
    lexer.bump(length + usize::from(closed));
    if closed { Kind::Text } else { Kind::UnclosedText }
}

impl Token {
    pub fn text(self, source: &str) -> &str {
        &source[self.span.range()]
    }

    /// Whether the next token follows with no space between.
    pub fn touches(self, next: Token) -> bool {
        self.span.end == next.span.start
    }

    /// Whether the token is spelt as a single word, as names and keywords are.
    pub fn is_word(self, source: &str) -> bool {
        let text = self.text(source);
        self.kind == Kind::Name || !text.is_empty() && text.bytes().all(|b| b.is_ascii_alphabetic())
    }
}

/// The token at an index; past either end, the end of the file.
pub fn token_at(tokens: &[Token], index: usize) -> Token {
    tokens.get(index).copied().unwrap_or_else(|| Token {
        kind: Kind::EndOfFile,
        span: Span::at(tokens.last().map_or(0, |last| last.span.end)),
        starts_line: true,
    })
}

/// The token before an index; before the first, the end of the file.
pub fn token_before(tokens: &[Token], index: usize) -> Token {
    token_at(tokens, index.wrapping_sub(1))
}

use Kind::*;

impl Kind {
    /// The kinds that the lexer gives to keywords, among other spellings.
    pub fn may_be_keyword(self) -> bool {
        matches!(self, If | Then | Else | While | Do | For | Skip | True | False | Not | And | Or)
            || matches!(self, Begin | End | Od | Fi | Read | Print | Assert | Assume)
            || matches!(self, Return | Halt | Break | Continue)
    }

    pub fn begins_operand(self) -> bool {
        matches!(self, Name | Number | True | False | OpenParen | ReadValue)
    }

    pub fn ends_operand(self) -> bool {
        matches!(self, Name | Number | True | False | CloseParen | CloseBracket | ReadValue)
    }

    pub fn is_comparison(self) -> bool {
        matches!(
            self,
            EqualsSign | Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
        )
    }

    pub fn is_binary_operator(self) -> bool {
        self.is_comparison() || matches!(self, Plus | Minus | Times | Divide | Modulo | And | Or)
    }

    /// The operators that can only assign, so not `=`.
    pub fn is_assignment(self) -> bool {
        matches!(self, Assign | PlusAssign | MinusAssign | TimesAssign)
    }

    pub fn is_loop(self) -> bool {
        matches!(self, While | For)
    }

    pub fn is_opening_bracket(self) -> bool {
        matches!(self, OpenParen | OpenBrace | OpenBracket | OpenIndex | Begin | Indent)
    }

    pub fn is_closer(self) -> bool {
        matches!(self, CloseParen | CloseBrace | CloseBracket | End | Od | Fi | Dedent)
    }

    pub fn begins_statement(self) -> bool {
        matches!(self, Name | Skip | If | While | For | Type | Res)
            || matches!(self, OpenParen | OpenBrace | OpenBracket | Begin)
            || matches!(self, Read | Print | Assert | Assume | Return | Halt | Break | Continue)
    }

    pub fn ends_statement(self) -> bool {
        self.ends_operand()
            || self.is_closer()
            || matches!(self, Skip | Text | Superscript | Increment | Decrement)
            || matches!(self, Return | Halt | Break | Continue | Exit)
    }
}
