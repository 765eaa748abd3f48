//! AExp★: the non-trivial arithmetic subexpressions of a program, compared by structure.

use std::collections::HashMap;
use std::rc::Rc;

use index_vec::{IndexVec, index_vec};

use super::{Fact, Facts};
use crate::cfg::{BlockId, Cfg};
use crate::dataflow::{Set, TooCostly};
use crate::syntax::print;
use crate::syntax::terms::{Expr, ExprId, Operator, Terms, Variable};

/// A sum of n terms has n subexpressions and n² text, so their total length has a limit.
const TEXT_LIMIT: usize = 32 << 20;

pub struct Expressions<'g> {
    graph: &'g Cfg,
    /// Sorted. An expression's number is its place here.
    texts: Vec<Rc<str>>,
    /// For each node that is a non-trivial arithmetic expression, its number.
    numbers: IndexVec<ExprId, Option<u32>>,
    mentioning: IndexVec<Variable, Set>,
}

impl<'g> Expressions<'g> {
    pub fn of(graph: &'g Cfg) -> Result<Self, TooCostly> {
        let terms = &graph.terms;
        let first_like = first_of_each_shape(terms);
        let takes_input = takes_input(terms);
        let is_listed = |&id: &ExprId| {
            first_like[id] == id && !takes_input[id] && is_non_trivial_arithmetic(terms, id)
        };
        let mut listed: Vec<(Rc<str>, ExprId)> = Vec::new();
        let mut room = TEXT_LIMIT;
        for id in first_like.indices().filter(is_listed) {
            let text = print::expression(terms, id);
            room = room.checked_sub(text.len()).ok_or(TooCostly::Expressions)?;
            listed.push((text.into(), id));
        }
        listed.sort();
        let mut numbers = index_vec![None; first_like.len()];
        let mut mentioning = index_vec![Vec::new(); terms.variables().len()];
        for (number, &(_, id)) in listed.iter().enumerate() {
            numbers[id] = Some(number as u32);
            free_variables(terms, id).for_each(|variable| mentioning[variable].push(number));
        }
        Ok(Expressions {
            graph,
            texts: listed.into_iter().map(|(text, _)| text).collect(),
            numbers: first_like.iter().map(|&first| numbers[first]).collect(),
            mentioning: mentioning.into_iter().map(Set::from_iter).collect(),
        })
    }

    pub fn count(&self) -> usize {
        self.texts.len()
    }

    /// The expressions that a block computes.
    pub fn computed_by(&self, block: BlockId) -> Set {
        self.graph.blocks[block]
            .nodes
            .ids()
            .filter_map(|id| Some(self.numbers[id]? as usize))
            .collect()
    }

    /// The expressions whose value a block may change.
    pub fn changed_by(&self, block: BlockId) -> Set {
        self.graph
            .writes(block)
            .map(|variable| self.mentioning[variable].clone())
            .unwrap_or_default()
    }

    pub fn facts(&self, set: &Set) -> Facts<'g> {
        set.iter().map(|number| Fact::Expression(self.texts[number].clone())).collect()
    }
}

/// For each node, the first node with the same structure.
fn first_of_each_shape(terms: &Terms) -> IndexVec<ExprId, ExprId> {
    let mut first_like: IndexVec<ExprId, ExprId> = IndexVec::new();
    let mut seen: HashMap<Expr, ExprId> = HashMap::new();
    for id in terms.nodes_from(0).ids() {
        let shape = terms.node(id).map_operands(|operand| first_like[operand]);
        first_like.push(*seen.entry(shape).or_insert(id));
    }
    first_like
}

/// For each node, whether it takes input, and so has a new value each time.
fn takes_input(terms: &Terms) -> IndexVec<ExprId, bool> {
    let mut takes_input: IndexVec<ExprId, bool> = IndexVec::new();
    for node in terms.nodes_from(0).ids().map(|id| terms.node(id)) {
        takes_input
            .push(node == Expr::Input || node.operands().any(|operand| takes_input[operand]));
    }
    takes_input
}

/// A variable and a number, also a negative one, are trivial.
fn is_non_trivial_arithmetic(terms: &Terms, id: ExprId) -> bool {
    use Operator::{Add, Divide, Multiply, Remainder, Subtract};
    match terms.node(id) {
        Expr::Binary(Add | Subtract | Multiply | Divide | Remainder, ..) | Expr::Element(..) => {
            true
        }
        Expr::Negate(operand) => {
            !matches!(terms.node(operand), Expr::Number(_) | Expr::LongNumber(_))
        }
        _ => false,
    }
}

fn free_variables(terms: &Terms, root: ExprId) -> impl Iterator<Item = Variable> {
    let mut pending = vec![root];
    let nodes = std::iter::from_fn(move || {
        let node = terms.node(pending.pop()?);
        pending.extend(node.operands());
        Some(node)
    });
    nodes.filter_map(Expr::variable)
}
