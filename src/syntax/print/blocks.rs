//! Blocks and expressions, with no more parentheses than they need.

use std::fmt::Write;

use crate::syntax::ast::{Action, Place};
use crate::syntax::terms::{Expr, ExprId, Nodes, Operator, Terms};
use crate::wording::printable;

pub fn expression(terms: &Terms, root: ExprId) -> String {
    let mut text = String::new();
    push_expression(&mut text, terms, root);
    text
}

/// One block on one line. The text has no control characters.
pub fn block(terms: &Terms, action: Action, nodes: Nodes) -> String {
    let place = |Place { variable, index }: Place| match index {
        Some(index) => format!("{}[{}]", terms.name(variable), expression(terms, index)),
        None => terms.name(variable).to_owned(),
    };
    let keyword = |spellings| keyword(terms, spellings);
    let print = || keyword(&["print", "write", "output"]);
    let (mut text, operand) = match action {
        Action::Assign(target, value) => (place(target) + " := ", Some(value)),
        Action::Read(target) => {
            (format!("{} {}", keyword(&["read", "input", "havoc"]), place(target)), None)
        }
        Action::Print if nodes.range().is_empty() => (print() + "()", None),
        Action::Print => {
            let items: Vec<_> =
                terms.roots(nodes).into_iter().map(|item| expression(terms, item)).collect();
            (format!("{} {}", print(), items.join(", ")), None)
        }
        Action::Assert(condition) => (keyword(&["assert"]) + " ", Some(condition)),
        Action::Assume(condition) => (keyword(&["assume"]) + " ", Some(condition)),
        Action::Test(condition) => (String::new(), Some(condition)),
        Action::Return(Some(value)) => (keyword(&["return"]) + " ", Some(value)),
        Action::Return(None) => (keyword(&["return"]), None),
        Action::Skip => ("skip".into(), None),
        Action::Halt => (keyword(&["halt"]), None),
        Action::Break => (keyword(&["break"]), None),
        Action::Continue => (keyword(&["continue"]), None),
    };
    if let Some(operand) = operand {
        push_expression(&mut text, terms, operand);
    }
    text
}

/// A program may use a keyword as a variable, and then needs another spelling of that keyword.
fn keyword(terms: &Terms, spellings: &[&str]) -> String {
    let free = spellings.iter().find(|spelling| terms.find_variable(spelling).is_none());
    free.map_or(spellings[0].to_uppercase(), |&spelling| spelling.into())
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Negation,
    Atom,
}

/// An operator's spelling and precedence, and what its operands need to go without parentheses.
fn notation(operator: Operator) -> (&'static str, Precedence, [Precedence; 2]) {
    use Precedence::*;
    let comparison = |spelling| (spelling, Comparison, [Sum, Sum]);
    match operator {
        Operator::Or => (" or ", Or, [Or, And]),
        Operator::And => (" and ", And, [And, Not]),
        Operator::Equal => comparison(" = "),
        Operator::NotEqual => comparison(" != "),
        Operator::Less => comparison(" < "),
        Operator::LessOrEqual => comparison(" <= "),
        Operator::Greater => comparison(" > "),
        Operator::GreaterOrEqual => comparison(" >= "),
        Operator::Add => (" + ", Sum, [Sum, Product]),
        Operator::Subtract => (" - ", Sum, [Sum, Product]),
        Operator::Multiply => (" * ", Product, [Product, Negation]),
        Operator::Divide => (" / ", Product, [Product, Negation]),
        Operator::Remainder => (" % ", Product, [Product, Negation]),
    }
}

fn precedence(node: Expr) -> Precedence {
    match node {
        Expr::Binary(operator, ..) => notation(operator).1,
        Expr::Not(_) => Precedence::Not,
        Expr::Negate(_) => Precedence::Negation,
        _ => Precedence::Atom,
    }
}

fn push_expression(text: &mut String, terms: &Terms, root: ExprId) {
    enum Piece {
        Text(&'static str),
        Operand(ExprId, Precedence),
    }
    use Piece::{Operand, Text};
    // Pieces are pushed right to left.
    let mut pending = vec![Operand(root, Precedence::Or)];
    while let Some(piece) = pending.pop() {
        match piece {
            Text(piece) => text.push_str(piece),
            Operand(id, least) if precedence(terms.node(id)) < least => {
                pending.extend([Text(")"), Operand(id, Precedence::Or), Text("(")]);
            }
            Operand(id, _) => match terms.node(id) {
                Expr::Number(number) => _ = write!(text, "{number}"),
                Expr::Boolean(truth) => _ = write!(text, "{truth}"),
                Expr::LongNumber(digits) => text.push_str(terms.literal(digits)),
                Expr::Text(string) => _ = write!(text, "\"{}\"", printable(terms.literal(string))),
                Expr::Input => text.push_str(&keyword(terms, &["input", "read", "havoc"])),
                Expr::Variable(variable) => text.push_str(terms.name(variable)),
                Expr::Element(array, index) => {
                    text.push_str(terms.name(array));
                    pending.extend([Text("]"), Operand(index, Precedence::Or), Text("[")]);
                }
                Expr::Negate(operand) => {
                    pending.extend([Operand(operand, Precedence::Atom), Text("-")])
                }
                Expr::Not(operand) if matches!(terms.node(operand), Expr::Not(_)) => {
                    pending.extend([Operand(operand, Precedence::Not), Text("not ")]);
                }
                Expr::Not(operand) => {
                    pending.extend([Operand(operand, Precedence::Negation), Text("not ")])
                }
                Expr::Binary(operator, left, right) => {
                    let (spelling, _, [for_left, for_right]) = notation(operator);
                    pending.extend([
                        Operand(right, for_right),
                        Text(spelling),
                        Operand(left, for_left),
                    ]);
                }
            },
        }
    }
}
