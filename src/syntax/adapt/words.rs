//! Soft keywords: one course's keyword is another course's variable.

use std::collections::HashSet;

use crate::syntax::token::{Kind, Token, is_any, token_at, token_before};

pub const TYPES: &[&str] = &["int", "bool", "var", "nat", "integer", "boolean", "void"];
const PROCEDURES: &[&str] = &["proc", "procedure", "fun", "function"];

/// Decides which words are keywords. Returns those taken for variables on their position alone.
pub fn settle(tokens: &mut [Token], text: &str) -> Vec<Token> {
    free_assigned_keywords(tokens, text);
    let doubtful = free_keyword_operands(tokens, text);
    promote_contextual_keywords(tokens, text);
    doubtful
}

/// A name, or a keyword that a file may use as one.
pub fn may_be_name(token: Token, text: &str) -> bool {
    token.kind == Kind::Name || !is_reserved(token, text) && token.is_word(text)
}

/// These, in lower case, are keywords in every file.
fn is_reserved(token: Token, text: &str) -> bool {
    is_any!(token.kind, If | Then | Else | While | Do | Skip | True | False | Not | And | Or)
        && !token.text(text).bytes().any(|letter| letter.is_ascii_uppercase())
}

/// Whether the token is one of these names, in any case.
pub fn is_one_of(token: Token, text: &str, words: &[&str]) -> bool {
    token.kind == Kind::Name && words.iter().any(|word| word.eq_ignore_ascii_case(token.text(text)))
}

/// Whether what follows a word makes it the target of an assignment.
pub fn is_assigned(tokens: &[Token], word: usize) -> bool {
    /// An index longer than this is not looked past.
    const LONGEST_INDEX: usize = 32;
    let mut after = word + 1;
    let next = token_at(tokens, after);
    if matches!(next.kind, Kind::OpenBracket | Kind::OpenIndex) && tokens[word].touches(next) {
        let mut index = tokens[after..].iter().take(LONGEST_INDEX);
        after += index.position(|token| token.kind == Kind::CloseBracket).map_or(0, |end| end + 1);
    }
    let (operator, operand) = (token_at(tokens, after), token_at(tokens, after + 1));
    match operator.kind {
        Kind::EqualsSign => !matches!(tokens[word].kind, Kind::True | Kind::False),
        Kind::Less => is_left_arrow(tokens, after + 1),
        Kind::Increment | Kind::Decrement => operand.starts_line || !operand.kind.begins_operand(),
        kind => kind.is_assignment(),
    }
}

/// Makes a name of each keyword that the file assigns to, reads into or declares.
fn free_assigned_keywords(tokens: &mut [Token], text: &str) {
    let is_keyword = |token: Token| token.kind != Kind::Name && may_be_name(token, text);
    let mut assigned = HashSet::new();
    for (at, &token) in tokens.iter().enumerate() {
        if token.kind.may_be_keyword()
            && is_keyword(token)
            && (is_assigned(tokens, at) || is_listed(tokens, at, text))
        {
            assigned.insert(token.text(text));
        }
    }
    if !assigned.is_empty() {
        for token in tokens.iter_mut().filter(|token| assigned.contains(token.text(text))) {
            token.kind = Kind::Name;
        }
    }
}

/// Makes a name of each soft keyword that can only be an operand, as in `i < end do`, and gives
/// those tokens.
fn free_keyword_operands(tokens: &mut [Token], text: &str) -> Vec<Token> {
    let mut freed = Vec::new();
    for at in 1..tokens.len() {
        let word = tokens[at];
        if !is_any!(word.kind, Print | Begin | End | Od | Fi) {
            continue;
        }
        let (before, next) = (tokens[at - 1].kind, token_at(tokens, at + 1));
        let follows_operator = before.is_binary_operator()
            && before != Kind::EqualsSign
            && !is_left_arrow(tokens, at - 1);
        let may_be_operand = before.is_binary_operator()
            || before.is_assignment()
            || matches!(
                before,
                Kind::Not | Kind::If | Kind::While | Kind::OpenParen | Kind::OpenIndex
            );
        let ends_there = next.starts_line || !next.kind.begins_operand() && next.kind != Kind::Text;
        let is_operand = match word.kind {
            Kind::Print if next.kind == Kind::Minus => follows_operator,
            _ if next.kind.is_binary_operator() || matches!(next.kind, Kind::Do | Kind::Then) => {
                may_be_operand
            }
            Kind::Print => follows_operator && ends_there,
            _ => follows_operator && next.kind == Kind::CloseParen,
        };
        if is_operand && !word.starts_line && word.is_word(text) {
            tokens[at].kind = Kind::Name;
            freed.push(word);
        }
    }
    freed
}

fn is_left_arrow(tokens: &[Token], minus: usize) -> bool {
    let less = token_before(tokens, minus);
    less.kind == Kind::Less
        && token_at(tokens, minus).kind == Kind::Minus
        && less.touches(tokens[minus])
}

/// Whether a word stands in the list after `read` or a type.
fn is_listed(tokens: &[Token], word: usize, text: &str) -> bool {
    /// A list longer than this is not followed back to its head.
    const LONGEST_LIST: usize = 64;
    let mut first = word;
    while first >= 2 && tokens[first - 1].kind == Kind::Comma && word - first < 2 * LONGEST_LIST {
        first -= 2;
    }
    let in_parentheses = token_before(tokens, first).kind == Kind::OpenParen;
    let Some(head) = first.checked_sub(1 + usize::from(in_parentheses)) else { return false };
    let heads_list =
        tokens[head].kind == Kind::Read || !in_parentheses && is_one_of(tokens[head], text, TYPES);
    heads_list && !tokens[first].starts_line && may_begin_statement(tokens, head)
}

/// Whether a statement could begin at a token, going by the one before it.
fn may_begin_statement(tokens: &[Token], at: usize) -> bool {
    use Kind::*;
    let before = token_before(tokens, at).kind;
    before.ends_statement()
        // Whether this `read` ends a statement is not settled yet.
        || before == Read && tokens[at].starts_line
        || (before == If || before.is_loop()) && token_before(tokens, at - 1).kind == End
        || before.is_opening_bracket()
        || matches!(before, EndOfFile | Semicolon | Do | Then | Else | Program | Title | DoubleColon | Is)
        || before == Colon && token_before(tokens, at - 1).kind == Number
}

/// Makes keywords of the names that are keywords only in one place, such as `to` after `for`.
fn promote_contextual_keywords(tokens: &mut [Token], text: &str) {
    let is_flow_graph = is_flow_graph(tokens);
    let mut awaits_to = false;
    for at in 0..tokens.len() {
        let token = tokens[at];
        awaits_to = (token.kind == Kind::For) | awaits_to & !is_any!(token.kind, Do | Semicolon);
        if token.kind == Kind::Read && !is_input_statement(tokens, at) {
            tokens[at].kind = Kind::ReadValue;
        }
        let (before, next) = (token_before(tokens, at), token_at(tokens, at + 1));
        // Nearly every name is between two operators, where it is no keyword.
        let is_exposed = before.kind.ends_operand()
            | (next.kind == Kind::Name)
            | is_any!(before.kind, EndOfFile | Arrow | Comma);
        if !((token.kind == Kind::Name) & is_exposed) {
            continue;
        }
        let is = |words| is_one_of(token, text, words);
        let is_infix = |words| before.kind.ends_operand() && is(words) && !is_assigned(tokens, at);
        let introduces_name =
            |words| next.kind == Kind::Name && is(words) && may_begin_statement(tokens, at);
        if at == 0 && is(&["program"]) && !is_assigned(tokens, at) {
            program_header(tokens);
        } else if is_infix(&["mod"]) {
            tokens[at].kind = Kind::Modulo;
        } else if awaits_to && is_infix(&["to", "upto"]) {
            tokens[at].kind = Kind::To;
            awaits_to = false;
        } else if introduces_name(PROCEDURES) {
            procedure_header(tokens, at, text);
        } else if introduces_name(TYPES) {
            tokens[at].kind = Kind::Type;
            let after_name = token_at(tokens, at + 2);
            if after_name.kind == Kind::OpenParen && !after_name.starts_line {
                procedure_header(tokens, at, text);
            }
        } else if is_flow_graph && is(&["exit"]) && is_graph_target(tokens, at) {
            tokens[at].kind = Kind::Exit;
        } else if is_flow_graph && token.starts_line && introduces_name(&["res"]) {
            tokens[at].kind = Kind::Res;
        }
    }
}

/// Whether `read` has a variable after it, and so is a statement and not a value.
fn is_input_statement(tokens: &[Token], read: usize) -> bool {
    let after = [1, 2].map(|ahead| token_at(tokens, read + ahead).kind);
    may_begin_statement(tokens, read)
        && matches!(after, [Kind::Name, _] | [Kind::OpenParen, Kind::Name])
}

pub fn is_flow_graph(tokens: &[Token]) -> bool {
    [0, 1].map(|at| token_at(tokens, at).kind) == [Kind::Number, Kind::Colon]
}

fn is_graph_target(tokens: &[Token], word: usize) -> bool {
    let mut before = tokens[..word].iter().rev().map(|token| token.kind);
    let in_list = |kind: &Kind| matches!(kind, Kind::Comma | Kind::Number);
    matches!(before.find(|kind| !in_list(kind)), Some(Kind::Arrow | Kind::Exit))
        && matches!(tokens[word - 1].kind, Kind::Arrow | Kind::Comma)
}

fn program_header(tokens: &mut [Token]) {
    tokens[0].kind = Kind::Program;
    let (title, after) = (token_at(tokens, 1), token_at(tokens, 2));
    let stands_alone = after.starts_line || after.kind != Kind::Name || is_assigned(tokens, 2);
    if after.kind == Kind::DoubleColon
        || title.kind == Kind::Name && !title.starts_line && stands_alone && !is_assigned(tokens, 1)
    {
        tokens[1].kind = Kind::Title;
    }
}

fn procedure_header(tokens: &mut [Token], keyword: usize, text: &str) {
    tokens[keyword].kind = Kind::Procedure;
    tokens[keyword + 1].kind = Kind::Title;
    let mut at = keyword + 3;
    while let token = token_at(tokens, at)
        && (may_be_name(token, text)
            || matches!(token.kind, Kind::Comma | Kind::Semicolon | Kind::Colon))
        && !is_one_of(token, text, PROCEDURES)
    {
        if may_be_name(token_at(tokens, at + 1), text) && tokens[at - 1].kind != Kind::Colon {
            let roles = [(&["val"][..], Kind::Val), (&["res"], Kind::Res), (TYPES, Kind::Type)];
            if let Some(&(_, kind)) = roles.iter().find(|(words, _)| is_one_of(token, text, words))
            {
                tokens[at].kind = kind;
            }
        }
        at += 1;
    }
    if is_one_of(token_at(tokens, at + 1), text, &["is"]) && !is_assigned(tokens, at + 1) {
        tokens[at + 1].kind = Kind::Is;
    }
}
