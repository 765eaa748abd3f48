//! Variables and expressions, kept in arenas that the syntax tree and the flow graph share.
//!
//! An operand always comes before its operator in the arena. A plain loop therefore visits an
//! expression bottom-up, and no depth of nesting can overflow the stack.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::OnceLock;

use index_vec::{IndexVec, define_index_type};
use unicode_normalization::UnicodeNormalization;

use super::interner::Interner;
use crate::source::Span;

define_index_type! { pub struct Variable = u32; }
define_index_type! { pub struct ExprId = u32; }

/// One node of an arithmetic or boolean expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    Number(u32),
    /// The digits of a number too large for [`Expr::Number`].
    LongNumber(Literal),
    Boolean(bool),
    /// A string as it stands between its quotes. Only an output has one.
    Text(Literal),
    /// The next number of the input, as in `y := x + input`.
    Input,
    Variable(Variable),
    Element(Variable, ExprId),
    Negate(ExprId),
    Not(ExprId),
    Binary(Operator, ExprId, ExprId),
}

/// The number of a literal's text; see [`Terms::literal`].
pub type Literal = u32;

/// A binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`, rounding toward zero
    Divide,
    /// `%`, with the sign of the dividend
    Remainder,
    /// `=`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
    /// `and`
    And,
    /// `or`
    Or,
}

/// Neighbouring nodes of the arena.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Nodes {
    pub start: u32,
    pub end: u32,
}

#[derive(Debug, Default)]
pub struct Terms {
    names: Interner,
    literals: Interner,
    nodes: IndexVec<ExprId, Expr>,
    spans: IndexVec<ExprId, Span>,
    input_count: usize,
    alphabetical_rank: OnceLock<IndexVec<Variable, u32>>,
}

impl Expr {
    /// The variable that this node reads.
    pub fn variable(self) -> Option<Variable> {
        match self {
            Expr::Variable(variable) | Expr::Element(variable, _) => Some(variable),
            _ => None,
        }
    }

    /// The same node over other operands.
    pub fn map_operands(self, mut replace: impl FnMut(ExprId) -> ExprId) -> Expr {
        match self {
            Expr::Element(array, index) => Expr::Element(array, replace(index)),
            Expr::Negate(operand) => Expr::Negate(replace(operand)),
            Expr::Not(operand) => Expr::Not(replace(operand)),
            Expr::Binary(op, left, right) => Expr::Binary(op, replace(left), replace(right)),
            leaf => leaf,
        }
    }

    pub fn operands(self) -> impl Iterator<Item = ExprId> {
        let operands = match self {
            Expr::Element(_, only) | Expr::Negate(only) | Expr::Not(only) => [Some(only), None],
            Expr::Binary(_, left, right) => [Some(left), Some(right)],
            _ => [None, None],
        };
        operands.into_iter().flatten()
    }
}

impl Operator {
    /// Whether this is a comparison that holds for operands in this order.
    pub(crate) fn accepts(self, order: Ordering) -> bool {
        match self {
            Operator::Equal => order.is_eq(),
            Operator::NotEqual => order.is_ne(),
            Operator::Less => order.is_lt(),
            Operator::LessOrEqual => order.is_le(),
            Operator::Greater => order.is_gt(),
            Operator::GreaterOrEqual => order.is_ge(),
            _ => false,
        }
    }
}

impl Nodes {
    pub fn ids(self) -> impl Iterator<Item = ExprId> {
        self.range().map(ExprId::new)
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Where a node stands among these.
    pub fn offset_of(self, id: ExprId) -> usize {
        id.index() - self.start as usize
    }
}

impl Terms {
    /// The variable of this name, which is new if no name like it came before.
    pub fn variable(&mut self, name: &str) -> Variable {
        Variable::from_raw(self.names.intern(&normalised(name)))
    }

    pub fn find_variable(&self, name: &str) -> Option<Variable> {
        self.names.find(&normalised(name)).map(Variable::from_raw)
    }

    pub fn name(&self, variable: Variable) -> &str {
        self.names.get(variable.raw())
    }

    pub fn variables(&self) -> impl ExactSizeIterator<Item = Variable> + use<> {
        (0..self.names.len()).map(Variable::new)
    }

    /// The variables in the order of their names.
    pub fn sorted(&self, variables: impl Iterator<Item = Variable>) -> Vec<Variable> {
        let rank = self.alphabetical_rank.get_or_init(|| {
            let mut all: Vec<_> = self.variables().map(|x| (self.name(x), x)).collect();
            all.sort();
            let mut rank: IndexVec<Variable, u32> = vec![0; all.len()].into();
            all.iter().zip(0..).for_each(|(&(_, variable), place)| rank[variable] = place);
            rank
        });
        let mut variables: Vec<Variable> = variables.collect();
        variables.sort_unstable_by_key(|&variable| rank[variable]);
        variables
    }

    /// The node for some decimal digits.
    pub fn number(&mut self, digits: &str) -> Expr {
        match digits.parse() {
            Ok(small) => Expr::Number(small),
            Err(_) => Expr::LongNumber(self.literals.intern(digits.trim_start_matches('0'))),
        }
    }

    pub fn text(&mut self, between_quotes: &str) -> Expr {
        Expr::Text(self.literals.intern(between_quotes))
    }

    pub fn literal(&self, literal: Literal) -> &str {
        self.literals.get(literal)
    }

    pub fn push(&mut self, node: Expr, span: Span) -> ExprId {
        self.input_count += usize::from(node == Expr::Input);
        self.spans.push(span);
        self.nodes.push(node)
    }

    /// Removes the last node if it is [`Expr::Input`], and says whether it was.
    pub fn take_input(&mut self, last: ExprId) -> bool {
        let is_input = self.nodes[last] == Expr::Input;
        if is_input {
            self.input_count -= 1;
            self.nodes.pop();
            self.spans.pop();
        }
        is_input
    }

    /// The nodes among these that take a number from the input.
    pub fn inputs_in(&self, nodes: Nodes) -> impl Iterator<Item = ExprId> {
        let nodes = if self.input_count == 0 { Nodes::default() } else { nodes };
        nodes.ids().filter(|&id| self.nodes[id] == Expr::Input)
    }

    pub fn node(&self, id: ExprId) -> Expr {
        self.nodes[id]
    }

    pub fn span(&self, id: ExprId) -> Span {
        self.spans[id]
    }

    /// The nodes from an index to the last.
    pub fn nodes_from(&self, start: u32) -> Nodes {
        Nodes { start, end: self.nodes.len() as u32 }
    }

    /// The variables that the nodes read, with repeats.
    pub fn variables_in(&self, nodes: Nodes) -> impl Iterator<Item = Variable> {
        self.nodes.raw[nodes.range()].iter().filter_map(|node| node.variable())
    }

    /// The nodes that are not an operand of another, in source order.
    pub fn roots(&self, nodes: Nodes) -> Vec<ExprId> {
        let mut is_operand = vec![false; nodes.range().len()];
        for operand in nodes.ids().flat_map(|id| self.node(id).operands()) {
            is_operand[nodes.offset_of(operand)] = true;
        }
        nodes.ids().filter(|&id| !is_operand[nodes.offset_of(id)]).collect()
    }
}

/// Names are compared in NFC, and a word processor's prime is the plain one.
pub fn normalised(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    name.nfc().map(|c| if c == '′' || c == '’' { '\'' } else { c }).collect()
}
