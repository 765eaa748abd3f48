//! Reads the right-hand side of an equation, as a student or whilelv itself writes it.

use super::headings::{self, Topic};
use super::markup::without_markup;
use super::respelling::{respelt, respelt_updates};
use super::sets::{self, Step, bracketed_length, top_level};
use super::{FactReader, Titles};
use crate::base::without_spaces;
use crate::cfg::BlockId;
use crate::dataflow::Point;
use crate::exercise::term::Term;
use crate::framework::{Facts, GenAndKill, Legend};

/// No equation has more operands. This also limits how deep the reader and the terms go.
const MOST_OPERANDS: usize = 120;

/// What a book writes for "this block", as in `LVout(l)`.
const OWN_BLOCK: [&str; 7] = ["(l)", "(ℓ)", "(n)", "(v)", "[B]", "[n]", "[b]"];
const ALL_FACTS: [&str; 6] = ["U", "all", "AExp", "Var", "Lab", "Exp"];

pub struct EquationReader<'a, 'g> {
    pub facts: &'a FactReader<'g>,
    pub titles: &'a Titles<'a>,
    pub legend: Option<&'a Legend<'g>>,
    /// What `gen(3)` and `kill(3)` stand for.
    pub gen_and_kill: &'a dyn Fn(BlockId) -> GenAndKill<'g>,
}

pub struct Reading<'g> {
    /// What is not understood is a function with the whole text for its name.
    pub term: Term<'g>,
    pub is_understood: bool,
    /// It has `a ∪ b − c` or the like, which books bracket in different ways.
    pub lacks_brackets: bool,
}

impl<'g> EquationReader<'_, 'g> {
    /// Reads what a point equals. The point's own name may come first, and a result may follow.
    pub fn read(&self, text: &str, point: Point) -> Reading<'g> {
        let text = without_markup(&with_plain_minus(text));
        let mut parser =
            Parser { reader: self, point, rest: &text, operands: 0, lacks_brackets: false };
        let mut term = parser.expression();
        if term == Some(Term::Point(point)) && parser.take("=") {
            term = parser.expression();
        }
        let rest = parser.rest.trim_matches([' ', ',', ';', '.']);
        match term
            .filter(|_| rest.is_empty() || rest.starts_with(['=', '#']) || rest.starts_with("//"))
        {
            Some(term) => {
                Reading { term, is_understood: true, lacks_brackets: parser.lacks_brackets }
            }
            None => {
                let term = Term::Function(without_spaces(&text).replace('∖', "−"), Vec::new());
                Reading { term, is_understood: false, lacks_brackets: false }
            }
        }
    }
}

/// The backslash of `out\{x}` and `out\kill` is a minus, and no command of LaTeX.
fn with_plain_minus(text: &str) -> String {
    let mut text = text.to_owned();
    if !text.contains("\\}") {
        text = text.replace("\\{", "−{");
    }
    for word in ["kill", "e_kill", "def"] {
        text = text.replace(&format!("\\{word}"), &format!("−{word}"));
    }
    text
}

struct Parser<'a, 'g, 't> {
    reader: &'a EquationReader<'a, 'g>,
    /// The left-hand side.
    point: Point,
    rest: &'t str,
    operands: usize,
    lacks_brackets: bool,
}

impl<'g, 't> Parser<'_, 'g, 't> {
    /// A union, and any `where`, `with` or `if` after it.
    fn expression(&mut self) -> Option<Term<'g>> {
        let term = self.union()?;
        if self.take_word("where") {
            let end = top_level(self.rest).find(|&at| self.rest[at..].starts_with(')'));
            let condition = self.advance(end.unwrap_or(self.rest.len()));
            Some(Term::Function(format!("where {}", respelt(condition)), vec![term]))
        } else if self.take_word("with") {
            Some(Term::Function("with".into(), vec![term, self.union()?]))
        } else if self.take_word("if") {
            let (guards, rest) = self.rest.split_once('∈').or(self.rest.split_once(" in "))?;
            let guards = self.set(&guards.replace(" or ", ", "))?;
            self.rest = rest;
            let other = Box::new(self.union()?);
            Some(Term::Guarded { set: Box::new(term), guards, other })
        } else {
            Some(term)
        }
    }

    /// `−` binds more tightly than `∩`, and that more tightly than `∪`.
    fn union(&mut self) -> Option<Term<'g>> {
        let mut united = Vec::new();
        let mut intersected = Vec::new();
        let mut last = self.operand()?;
        while let Some(operator) = self.operator() {
            let next = self.operand()?;
            self.lacks_brackets |= !united.is_empty() && operator != Step::Union;
            if operator == Step::Difference {
                last = Term::Difference(Box::new(last), Box::new(next));
                continue;
            }
            intersected.push(std::mem::replace(&mut last, next));
            if operator == Step::Union {
                united.push(one_or_all(std::mem::take(&mut intersected), Term::Intersection));
            }
        }
        intersected.push(last);
        united.push(one_or_all(intersected, Term::Intersection));
        Some(one_or_all(united, Term::Union))
    }

    fn operator(&mut self) -> Option<Step<'static>> {
        let joins = ["union", "join", "lub", "U", "u"];
        if self.take("⊔") || self.take("|_|") || joins.iter().any(|word| self.take_word(word)) {
            return Some(Step::Union);
        }
        if self.take("&") || self.take("^") || self.take_word("intersect") {
            return Some(Step::Intersection);
        }
        if self.take_word("minus") {
            return Some(Step::Difference);
        }
        let sign = self.rest.chars().next().filter(|sign| !sign.is_alphabetic())?;
        let operator = sets::operator(sign)?;
        self.advance(sign.len_utf8());
        Some(operator)
    }

    /// An atom, with any updates such as `[x ↦ 1]` after it.
    fn operand(&mut self) -> Option<Term<'g>> {
        self.count_operand()?;
        let mut term = self.atom()?;
        while self.rest.trim_start().starts_with('[') {
            self.count_operand()?;
            self.rest = self.rest.trim_start();
            let updates = self.advance(bracketed_length(self.rest));
            term = Term::Function(respelt_updates(updates)?, vec![term]);
        }
        Some(term)
    }

    fn count_operand(&mut self) -> Option<()> {
        self.operands += 1;
        (self.operands <= MOST_OPERANDS).then_some(())
    }

    fn atom(&mut self) -> Option<Term<'g>> {
        self.rest = self.rest.trim_start();
        if let Some(term) = self.point_name().or_else(|| self.gen_or_kill()) {
            return Some(term);
        }
        if self.take("(") {
            let term = self.expression()?;
            return self.take(")").then_some(term);
        }
        let is_in_word = |c: char| c.is_alphanumeric() || "_'→".contains(c);
        let length = match self.rest.find(|c| !is_in_word(c)) {
            Some(0) => bracketed_length(self.rest),
            length => length.unwrap_or(self.rest.len()),
        };
        let word = self.advance(length);
        if word.starts_with(char::is_alphabetic) && self.rest.starts_with('(') {
            return self.arguments().map(|terms| Term::Function(word.into(), terms));
        }
        let problem = &self.reader.facts.problem;
        if word == "S" {
            return Some(Term::Point(problem.direction.incoming().of(self.point.block)));
        }
        if ALL_FACTS.contains(&word) {
            self.take("*");
            return problem.analysis.all_facts().map(Term::Set);
        }
        self.set(word).map(Term::Set)
    }

    fn point_name(&mut self) -> Option<Term<'g>> {
        let EquationReader { facts: FactReader { problem, .. }, titles, .. } = self.reader;
        if let Some((heading, title, rest)) = headings::point(self.rest, problem, titles) {
            let block = titles.find(title, problem.graph.unit())?;
            self.rest = rest;
            return Some(Term::Point(heading.side.of(block)));
        }
        let (heading, rest) = headings::side_word(self.rest, problem)?;
        self.rest = after_own_block(rest)?;
        Some(Term::Point(heading.side.of(self.point.block)))
    }

    fn gen_or_kill(&mut self) -> Option<Term<'g>> {
        let EquationReader { facts, titles, gen_and_kill, .. } = self.reader;
        let (topic, title, rest) = headings::topic_of_block(self.rest, titles)?;
        let block = match title {
            Some(title) => titles.find(title, facts.problem.graph.unit())?,
            None => self.point.block,
        };
        let set = match topic {
            Topic::Gen => gen_and_kill(block).generate,
            Topic::Kill => gen_and_kill(block).kill,
            _ => return None,
        };
        self.rest = after_own_block(rest).unwrap_or(rest);
        Some(Term::Set(set))
    }

    fn arguments(&mut self) -> Option<Vec<Term<'g>>> {
        self.take("(");
        let mut terms = vec![self.expression()?];
        while self.take(",") {
            terms.push(self.expression()?);
        }
        self.take(")").then_some(terms)
    }

    /// `None` unless all of it is understood.
    fn set(&self, text: &str) -> Option<Facts<'g>> {
        let cell = self.reader.facts.read(text, self.reader.legend);
        // A lone `-` is the empty set in a cell, but here it would be a minus without an operand.
        let is_sign = text.len() == 1 && text.starts_with(|c: char| c.is_ascii_punctuation());
        cell.facts.filter(|_| cell.unclear.is_none() && !is_sign)
    }

    fn advance(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take(&mut self, sign: &str) -> bool {
        self.rest = self.rest.trim_start();
        let is_next = self.rest.starts_with(sign);
        if is_next {
            self.advance(sign.len());
        }
        is_next
    }

    fn take_word(&mut self, word: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(word);
        after.is_some_and(|after| !after.starts_with(char::is_alphanumeric)) && self.take(word)
    }
}

fn after_own_block(text: &str) -> Option<&str> {
    OWN_BLOCK.iter().find_map(|block| text.strip_prefix(block))
}

fn one_or_all<'g>(mut terms: Vec<Term<'g>>, all: fn(Vec<Term<'g>>) -> Term<'g>) -> Term<'g> {
    if terms.len() == 1 { terms.remove(0) } else { all(terms) }
}
