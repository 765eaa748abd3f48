//! The text of one cell to its facts.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::definitions::NamedDefinitions;
use super::markup::without_markup;
use super::sets::{self, Step, is_empty_set, items};
use super::{Cell, bits, if_unique};
use crate::base::{Code, Source, printable, without_spaces};
use crate::cfg::{Action, Expr, Label, Operator, Terms, print};
use crate::dataflow::Join;
use crate::framework::{Fact, Facts, Form, Legend, Problem};
use crate::syntax::{Bodies, parse};

/// The words with which programming languages print a set, as in Haskell's `fromList ["x"]`.
const CONSTRUCTORS: &[&str] =
    &["fromList", "frozenset", "set", "HashSet", "TreeSet", "List", "Map"];

/// Values that say nothing of a variable.
const UNKNOWN: &[&str] =
    &["⊤", "T", "top", "NAC", "?", "unknown", "undef", "UNDEF", "Top", "TOP", "any", "ℤ"];

pub struct FactReader<'g> {
    pub problem: Problem<'g>,
    /// Free texts that the analysis itself writes, by their spelling without spaces.
    texts: HashMap<String, Fact<'g>>,
    named_definitions: Option<NamedDefinitions<'g>>,
    terms: &'g Terms,
    /// The variables by their names in lower case. `None` if two share one.
    folded: HashMap<String, Option<&'g str>>,
}

impl<'g> FactReader<'g> {
    /// `known` are facts that the analysis has been seen to give.
    pub fn new<'a>(problem: &Problem<'g>, known: impl Iterator<Item = &'a Fact<'g>>) -> Self
    where
        'g: 'a,
    {
        let texts = known.take_while(|_| problem.form == Form::Text);
        let mut texts: HashMap<String, Fact<'g>> =
            texts.map(|fact| (without_spaces(&fact.to_string()), fact.clone())).collect();
        if problem.form == Form::Label && problem.graph.is_by_block() {
            let blocks = problem.analysis.all_facts().unwrap_or_default();
            // A name in lower case will do, unless another block has just that name.
            texts.extend(blocks.iter().map(|name| (name.text().to_lowercase(), name.clone())));
            texts.extend(blocks.into_iter().map(|name| (name.to_string(), name)));
        }
        let terms = &problem.graph.statements.terms;
        let names = terms.variables().map(|x| terms.name(x));
        let folded = if_unique(names.map(|name| (name.to_lowercase(), name)));
        let named_definitions = NamedDefinitions::of(problem);
        FactReader { problem: problem.clone(), texts, named_definitions, terms, folded }
    }

    /// What makes no sense stays as it was written, and is named as unclear.
    pub fn read(&self, cell: &str, legend: Option<&Legend<'g>>) -> Cell<'g> {
        let text = self.in_plain_notation(cell);
        let as_facts = self.set(&text);
        // In braces, `{1, 10}` may be two labels.
        let is_set_in_braces = text.contains('{') && as_facts.unclear.is_none();
        if let Some(legend) = legend.filter(|_| !is_set_in_braces)
            && let Some(digits) = bits::digits(&text)
            && let Some(as_bits) = bits::cell(&digits, legend)
        {
            return as_bits;
        }
        as_facts
    }

    /// The legend that lists these facts, if they are all understood.
    pub fn legend(&self, list: &str) -> Option<Legend<'g>> {
        let list = self.in_plain_notation(list);
        let facts = sets::comma_separated(&list).into_iter().map(|item| self.fact(item));
        Some(Legend { facts: facts.collect::<Option<_>>()?, unknown: Vec::new() })
    }

    /// Whether the analysis has no such fact, and so drops it from any value.
    pub fn is_foreign(&self, fact: &Fact<'g>) -> bool {
        !self.problem.analysis.normalised(std::slice::from_ref(fact)).contains(fact)
    }

    fn has_assignments(&self) -> bool {
        self.named_definitions.as_ref().is_some_and(|named| named.are_assignments)
    }

    fn in_plain_notation(&self, cell: &str) -> String {
        let mut text = without_constructor(&without_markup(cell)).to_owned();
        if matches!(self.problem.form, Form::Definition | Form::Value) && !self.has_assignments() {
            text = text
                .replace("->", "→")
                .replace("|→", "→")
                .replace("=>", "⇒")
                .replace(['<', '⟨', '〈'], "(")
                .replace(['>', '⟩', '〉'], ")");
        }
        text
    }

    fn set(&self, text: &str) -> Cell<'g> {
        if text.is_empty() {
            return Cell::default();
        }
        let mut unclear = None;
        let mut stack: Vec<Facts<'g>> = Vec::new();
        let steps = sets::steps(text, self.problem.form);
        for step in steps.unwrap_or(vec![Step::Items(text)]) {
            let mut facts = if let Step::Items(items) = step {
                self.list(items, &mut unclear)
            } else {
                let right = stack.pop().unwrap_or_default();
                let left = stack.pop().unwrap_or_default();
                match step {
                    Step::Difference => Fact::difference(&left, &right),
                    Step::Intersection => Fact::intersection(&left, &right),
                    _ => [left, right].concat(),
                }
            };
            facts.sort();
            facts.dedup();
            stack.push(facts);
        }
        Cell { facts: stack.pop(), unclear, ..Cell::default() }
    }

    /// The one fact that a text is.
    pub fn fact(&self, text: &str) -> Option<Fact<'g>> {
        self.understood(text.trim())
    }

    fn list(&self, text: &str, unclear: &mut Option<String>) -> Facts<'g> {
        let are_names = matches!(self.problem.form, Form::Variable | Form::Label)
            || self.named_definitions.is_some();
        let items = |text| {
            if self.has_assignments() {
                sets::comma_separated(text)
            } else {
                items(text, are_names)
            }
        };
        let is_single = |text| items(text).len() == 1;
        if let Some(whole) = Some(text.trim())
            .filter(|text| is_single(text) || is_empty_set(text))
            .and_then(|text| self.item(text))
        {
            return whole;
        }
        let bracketed = [("(", ")"), ("<", ">"), ("⟨", "⟩")]
            .into_iter()
            .find_map(|(open, close)| text.trim().strip_prefix(open)?.strip_suffix(close));
        let inside =
            bracketed.filter(|_| is_single(text) || !text.trim().starts_with('(')).unwrap_or(text);
        let fact = |item: &str| {
            self.item(item).unwrap_or_else(|| {
                unclear.get_or_insert_with(|| item.to_owned());
                vec![Fact::Text(printable(item).into())]
            })
        };
        items(inside).into_iter().flat_map(fact).collect()
    }

    /// An item is one fact, several letters run together, or a word that adds nothing.
    fn item(&self, item: &str) -> Option<Facts<'g>> {
        let bare = match item.strip_prefix(['\'', '‘']) {
            Some(quoted) => quoted.strip_suffix(['\'', '’']).unwrap_or(quoted),
            None => item,
        };
        let has_values = self.problem.form == Form::Value;
        let says_nothing = is_empty_set(bare)
            || ["and", "&", "∪", "+"].contains(&bare)
            || has_values
                && (bare == "⊤"
                    || pair(bare).is_some_and(|(_, value)| {
                        UNKNOWN.contains(&value)
                            || self.problem.analysis.says_nothing(&plain_value(value))
                    }));
        let letters = bare
            .chars()
            .map(|letter| self.name(letter.encode_utf8(&mut [0; 4])).map(Fact::Variable));
        let letters: Option<Facts<'g>> = letters.collect();
        let letters = letters.filter(|letters| {
            let is_repeated = |at: usize| letters[..at].contains(&letters[at]);
            self.problem.form == Form::Variable
                && (2..=26).contains(&letters.len())
                && !(0..letters.len()).any(is_repeated)
        });
        match (self.understood(bare), letters) {
            (Some(fact), _) => Some(vec![fact]),
            (None, None) => says_nothing.then(Vec::new),
            (None, letters) => letters.filter(|_| !says_nothing),
        }
    }

    /// The variable with this name, or else the only one that differs from it in case or script.
    fn name(&self, written: &str) -> Option<&'g str> {
        let exact = self.terms.find_variable(written).map(|variable| self.terms.name(variable));
        exact.or_else(|| *self.folded.get(&written.nfkc().collect::<String>().to_lowercase())?)
    }

    fn understood(&self, item: &str) -> Option<Fact<'g>> {
        match self.problem.form {
            _ if self.problem.join == Join::LeastUpperBound
                && ["⊥", "bottom", "unreachable"].contains(&item) =>
            {
                Some(Fact::Unreached)
            }
            Form::Variable => self.name(item).map(Fact::Variable),
            _ if let Some(named) = &self.named_definitions => named.find(item),
            Form::Definition => {
                let (left, right) = pair(item).or_else(|| item.rsplit_once(['@', '_', '^']))?;
                let definition = |(variable, label)| {
                    Some(Fact::Definition(self.name(variable)?, label_in(label)?))
                };
                definition((left, right)).or_else(|| definition((right, left)))
            }
            Form::Label if let Some(block) = self.texts.get(&without_spaces(item)) => {
                Some(block.clone())
            }
            Form::Label => label_in(item).flatten().map(Fact::Label),
            Form::Text => self.texts.get(&without_spaces(item)).cloned(),
            Form::Copy => {
                let item = item.replace(":=", "=").replace("<-", "=").replace(['←', '≔'], "=");
                let (target, source) = pair(&item)?;
                Some(Fact::copy(self.name(target)?, self.name(source)?))
            }
            Form::Value => {
                let (variable, value) = pair(item)?;
                let written = Fact::value(self.name(variable)?, plain_value(value));
                self.problem.analysis.normalised(&[written]).pop()
            }
            Form::Expression => self.expression(item).map(|text| Fact::Text(text.into())),
        }
    }

    /// An expression over the program's variables, in the spelling that the analyses use, so that
    /// `a+b` and `(A + B)` are one. A lone name or number belongs to another analysis.
    fn expression(&self, item: &str) -> Option<String> {
        let is_sign = |c: char| !c.is_alphanumeric() && !"_'".contains(c);
        let respell = |piece: &str| {
            let word = piece.trim_end_matches(is_sign);
            [self.name(word).unwrap_or(word), &piece[word.len()..]].concat()
        };
        let text: String = item.split_inclusive(is_sign).map(respell).collect();
        let (ast, doubts) =
            parse(&Source::new(format!("_ := ({text})")), Bodies::One, &[], &Default::default())
                .ok()?;
        let [only] = ast.elementaries.raw[..] else { return None };
        let Action::Assign(place, value) = only.action else { return None };
        let is_known =
            |x| x == place.variable || self.terms.find_variable(ast.terms.name(x)).is_some();
        let spelt = print::expression(&ast.terms, value);
        let is_operation = match ast.terms.node(value) {
            Expr::Variable(_) | Expr::Number(_) | Expr::Tuple(_) | Expr::Unknown => false,
            Expr::Real(_) | Expr::Text(_) => false,
            // `x = 3` is a value, unless the program compares so and comparisons count.
            Expr::Binary(Operator::Equal, ..) => {
                !self.is_foreign(&Fact::Text(spelt.as_str().into()))
            }
            _ => true,
        };
        let is_doubtful = doubts.iter().any(|doubt| doubt.code == Code::AmbiguousComment);
        (is_operation && !is_doubtful && ast.terms.variables().all(is_known)).then_some(spelt)
    }
}

/// The `["x"]` of `fromList ["x"]` or `Set.fromList ["x"]`.
fn without_constructor(text: &str) -> &str {
    let Some(bracket) = text.find(['[', '(', '{']) else { return text };
    let word = text[..bracket].trim_end().rsplit('.').next().unwrap_or_default();
    let is_constructor = CONSTRUCTORS.iter().any(|known| known.eq_ignore_ascii_case(word));
    if is_constructor { &text[bracket..] } else { text }
}

/// `4`, `l4` or `ℓ₄`; and `Some(None)` for the `?` of a variable that has no definition yet.
fn label_in(text: &str) -> Option<Option<Label>> {
    let text: String = text.nfkc().collect();
    if ["?", "Nothing", "None"].contains(&text.as_str()) {
        Some(None)
    } else {
        let text = text.trim_start_matches("Just ").trim_start_matches("Some ");
        text.trim_start_matches(['l', 'L', '_']).parse().ok().map(Some)
    }
}

fn plain_value(text: &str) -> String {
    without_spaces(text).replace(['−', '–'], "-")
}

/// The halves of `(x,4)`, `x=3` or `x ↦ 3`.
fn pair(item: &str) -> Option<(&str, &str)> {
    let inside = item
        .strip_prefix(['(', '['])
        .and_then(|rest| rest.strip_suffix([')', ']']))
        .unwrap_or(item);
    let separators = [",", ";", "->", "↦", "→", "=", ":", "∈"].iter();
    let (left, right) = separators
        .filter_map(|between| inside.split_once(between))
        .min_by_key(|(left, _)| left.len())?;
    Some((left.trim(), right.trim()))
}
