//! A rule for values, from its words to their meaning.

use num_bigint::BigUint;

use super::table::{NumberTest, Operation, Pattern, Rule, Value};
use crate::base::{Diagnostic, Source, Span, closest, listed, quoted};
use crate::cfg::print;
use crate::dfa::error;
use crate::dfa::headings::{NEVER, UNKNOWN};
use crate::dfa::tree::{self, Node};
use crate::framework::{Flat, Operator};

const FORMS: &str = "its patterns are like `number 0`, `number _ % 2 = 0`, `zero * _`, `- zero` and \
                     `test _ = zero`";

struct Reader<'a> {
    source: &'a Source,
    values: &'a [String],
}

pub fn rule(source: &Source, values: &[String], rule: &tree::Rule) -> Result<Rule, Diagnostic> {
    let reader = Reader { source, values };
    let pattern = reader.pattern(rule)?;
    let result = match rule.result.nodes[..] {
        [(Node::Word, span)] if source.slice(span) == NEVER => Flat::Bottom,
        [(Node::Word, span)] if [UNKNOWN, "_"].contains(&source.slice(span)) => Flat::Top,
        [(Node::Word, span)] => reader.value(span)?,
        _ => {
            let refusal = error(rule.result.span(), "the result of this rule must be one value");
            return Err(
                refusal.help(format!("write a name from `values`, `{UNKNOWN}` or `{NEVER}`"))
            );
        }
    };
    Ok(Rule { pattern, result, pattern_span: rule.pattern_span, span: rule.span() })
}

impl Reader<'_> {
    fn pattern(&self, rule: &tree::Rule) -> Result<Pattern, Diagnostic> {
        let text = |span: Span| self.source.slice(span);
        match rule.pattern {
            tree::Pattern::Word { word, operand } if text(word) == "number" => {
                let mut test = None;
                if text(operand) != "_" {
                    test = Some(NumberTest {
                        modulus: None,
                        comparison: Operator::Equal,
                        bound: self.number(operand)?,
                    });
                }
                Ok(Pattern::Number(test))
            }
            tree::Pattern::Binary { left, .. } if text(left) == "number" => {
                Err(error(rule.pattern_span, "this rule can never match")
                    .note("no number is negative: a program's `-1` is `-` applied to the number 1")
                    .help("write a rule such as `- positive => negative`"))
            }
            tree::Pattern::Comparison { word, left, ref operations }
                if text(word) == "number" && text(left) == "_" =>
            {
                self.number_test(operations, rule.pattern_span)
                    .map(|test| Pattern::Number(Some(test)))
            }
            tree::Pattern::Comparison { word, left, ref operations }
                if text(word) == "test" && operations.len() == 1 =>
            {
                let (sign, right) = operations[0];
                self.operation(Operation::Test(self.comparison(sign)?), &[left, right])
            }
            tree::Pattern::Unary { sign, operand } => {
                let operation =
                    if text(sign) == "not" { Operation::Not } else { Operation::Negate };
                self.operation(operation, &[operand])
            }
            tree::Pattern::Binary { left, operation: (sign, right) } => {
                self.operation(Operation::Binary(self.operator(sign)?), &[left, right])
            }
            _ => {
                Err(error(rule.pattern_span, "an analysis of values has no such pattern")
                    .note(FORMS))
            }
        }
    }

    fn number_test(
        &self,
        operations: &[(Span, Span)],
        whole: Span,
    ) -> Result<NumberTest, Diagnostic> {
        let (modulus, (sign, bound)) = match *operations {
            [comparison] => (None, comparison),
            [(sign, modulus), comparison] if self.source.slice(sign) == "%" => {
                (Some(modulus), comparison)
            }
            _ => return Err(error(whole, "a number is tested as in `_ > 9` or `_ % 2 = 0`")),
        };
        let mut test = NumberTest {
            modulus: None,
            comparison: self.comparison(sign)?,
            bound: self.number(bound)?,
        };
        if let Some(span) = modulus {
            test.modulus = Some(self.number(span)?);
            if test.modulus == Some(BigUint::ZERO) {
                return Err(error(span, "there is no remainder of a division by 0"));
            }
        }
        Ok(test)
    }

    fn operation(&self, operation: Operation, operands: &[Span]) -> Result<Pattern, Diagnostic> {
        let mut wanted = Vec::new();
        for &span in operands {
            wanted.push(match self.source.slice(span) {
                "_" => None,
                UNKNOWN => Some(Flat::Top),
                _ => Some(self.value(span)?),
            });
        }
        Ok(Pattern::Operation(operation, wanted))
    }

    fn value(&self, span: Span) -> Result<Value, Diagnostic> {
        let name = self.source.slice(span);
        if let Some(place) = self.values.iter().position(|value| value == name) {
            return Ok(Flat::Value(place));
        }
        let unknown = error(span, format!("{} is none of the values", quoted(name)));
        Err(match closest(name, self.values.iter().map(String::as_str)) {
            Some(near) => unknown.help(format!("did you mean `{near}`?")),
            None => unknown.note(format!(
                "they are {}",
                listed(self.values.iter().map(|value| quoted(value)), "and")
            )),
        })
    }

    fn number(&self, span: Span) -> Result<BigUint, Diagnostic> {
        const MOST_DIGITS: usize = 100;
        let digits = self.source.slice(span);
        let number = digits.parse().ok().filter(|_| digits.len() <= MOST_DIGITS);
        number.ok_or_else(|| {
            error(span, format!("{} is not a number of up to {MOST_DIGITS} digits", quoted(digits)))
        })
    }

    fn operator(&self, span: Span) -> Result<Operator, Diagnostic> {
        let sign = match self.source.slice(span) {
            "==" => "=",
            "≠" => "!=",
            "≤" => "<=",
            "≥" => ">=",
            "−" | "–" => "-",
            other => other,
        };
        let operator = Operator::ALL.into_iter().find(|&operator| print::sign(operator) == sign);
        operator.ok_or_else(|| error(span, format!("{} is no operator of While", quoted(sign))))
    }

    fn comparison(&self, span: Span) -> Result<Operator, Diagnostic> {
        let operator = self.operator(span)?;
        if operator.negated().is_some() {
            Ok(operator)
        } else {
            Err(error(span, "a comparison must stand here"))
        }
    }
}
