//! The grammar's actions: they fill the arenas, and collect the errors that no rule can express.

use std::sync::Arc;

use index_vec::IndexVec;

use super::ast::{
    Action, Ast, Elementary, ElementaryId, FlowGraph, GivenLabel, Grouping, Label, List, Place,
    Root, Statement, StatementId, StatementKind,
};
use super::errors::unsupported;
use super::terms::{Expr, ExprId, Nodes, Operator, Terms, Variable};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::wording::grouped;

const RECENT_NAMES: usize = 512;

/// Where a sequence begins on the stack of statements that wait for theirs to end.
#[derive(Clone, Copy)]
pub struct Mark(u32);

#[derive(Clone, Copy)]
pub struct Target {
    pub place: Place,
    pub span: Span,
}

pub struct ForHeader {
    pub start: Option<ElementaryId>,
    pub test: ElementaryId,
    pub step: Option<ElementaryId>,
}

#[derive(Default)]
pub struct Builder<'a> {
    text: &'a str,
    terms: Terms,
    /// By a cheap hash. Most names are found here, and need no normalising or interning.
    recent_names: Vec<Option<(&'a str, Variable)>>,
    /// The first expression node that belongs to no block yet.
    unclaimed: u32,
    statements: IndexVec<StatementId, Statement>,
    elementaries: IndexVec<ElementaryId, Elementary>,
    waiting: Vec<StatementId>,
    lists: Vec<StatementId>,
    given_labels: Vec<GivenLabel>,
    results: Vec<Variable>,
    program: Option<StatementId>,
    graph: FlowGraph,
    pub errors: Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str) -> Builder<'a> {
        Builder { text, recent_names: vec![None; RECENT_NAMES], ..Builder::default() }
    }

    pub fn finish(self) -> Ast {
        Ast {
            root: self.program.map_or(Root::FlowGraph(self.graph), Root::Program),
            statements: self.statements,
            elementaries: self.elementaries,
            given_labels: self.given_labels,
            terms: Arc::new(self.terms),
            results: self.results,
            lists: self.lists,
        }
    }

    fn slice(&self, start: u32, end: u32) -> &'a str {
        &self.text[start as usize..end as usize]
    }

    fn variable(&mut self, name: Span) -> Variable {
        let name = &self.text[name.range()];
        let slot = name
            .bytes()
            .fold(0_usize, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()))
            % RECENT_NAMES;
        match self.recent_names[slot] {
            Some((recent, variable))
                if recent.len() == name.len() && recent.bytes().eq(name.bytes()) =>
            {
                variable
            }
            _ => self.recent_names[slot].insert((name, self.terms.variable(name))).1,
        }
    }

    fn items(&self, sequence: StatementId) -> &[StatementId] {
        match self.statements[sequence].kind {
            StatementKind::Sequence(list, _) => &self.lists[list.start as usize..list.end as usize],
            _ => &[],
        }
    }
}

/// Whole files.
impl Builder<'_> {
    pub fn program(&mut self, body: StatementId) {
        self.program = Some(body);
    }

    pub fn procedure(&mut self, body: StatementId, has_own_end: bool) {
        let is_bracketed = |id: StatementId| {
            matches!(self.statements[id].kind, StatementKind::Sequence(_, Grouping::Brackets))
        };
        let after_body = self.items(body).iter().skip_while(|&&id| self.declares(id));
        let mut after_body = after_body.copied();
        if !has_own_end
            && after_body.next().is_some_and(is_bracketed)
            && let Some(outside) = after_body.next()
        {
            self.errors.push(unsupported::outside_procedure(self.statements[outside].span));
        }
        self.program(body);
    }

    fn declares(&self, statement: StatementId) -> bool {
        let is_declarator =
            |&id: &StatementId| matches!(self.statements[id].kind, StatementKind::Declare { .. });
        self.items(statement).first().is_some_and(is_declarator)
    }

    pub fn parameter(&mut self, name: Span, is_result: bool) -> bool {
        let variable = self.variable(name);
        self.results.extend(is_result.then_some(variable));
        is_result
    }

    pub fn graph_target(&mut self, label: Option<Label>, span: Span) {
        self.graph.targets.push((label, span));
    }

    /// A node owns the targets given since the node before it.
    pub fn graph_node(&mut self, label: (Label, Span), block: ElementaryId) {
        self.label(block, Some(label));
        self.graph.nodes.push((block, self.graph.targets.len() as u32));
    }

    pub fn graph_declaration(&mut self, declaration: StatementId) {
        let mut declarators = self.items(declaration).iter().map(|&id| self.statements[id]);
        if let Some(assigning) = declarators
            .find(|d| matches!(d.kind, StatementKind::Declare { initialiser: Some(_), .. }))
        {
            let error =
                Diagnostic::syntax(assigning.span, "in a flow graph, an assignment needs a label");
            self.errors.push(error.help("give it a line of its own, such as `1: x := 0 -> 2`"));
        }
    }

    pub fn only_input(&mut self, input: StatementId) -> ElementaryId {
        if let Some(&second) = self.items(input).get(1) {
            let message = "a block of a flow graph reads one variable";
            let error = Diagnostic::syntax(self.statements[second].span, message);
            self.errors.push(error.help("give each variable a line of its own"));
        }
        self.elementaries.last_idx()
    }
}

/// Statements.
impl Builder<'_> {
    fn statement(&mut self, start: u32, kind: StatementKind, end: u32) -> StatementId {
        self.statements.push(Statement { kind, span: Span::new(start, end) })
    }

    pub fn mark(&self) -> Mark {
        Mark(self.waiting.len() as u32)
    }

    pub fn append(&mut self, mark: Mark, item: StatementId) -> Mark {
        self.waiting.push(item);
        mark
    }

    pub fn sequence(
        &mut self,
        mark: Mark,
        last: Option<StatementId>,
        grouping: Grouping,
    ) -> StatementId {
        let start = self.lists.len();
        self.lists.extend(self.waiting.drain(mark.0 as usize..).chain(last));
        let span_of =
            |id: Option<&StatementId>| id.map_or(Span::at(0), |&id| self.statements[id].span);
        let span = span_of(self.lists[start..].first()).to(span_of(self.lists[start..].last()));
        let list = List { start: start as u32, end: self.lists.len() as u32 };
        self.statement(span.start, StatementKind::Sequence(list, grouping), span.end)
    }

    /// Widens a sequence to take in what surrounds it.
    pub fn group(
        &mut self,
        start: u32,
        sequence: StatementId,
        by: Grouping,
        end: u32,
    ) -> StatementId {
        let statement = &mut self.statements[sequence];
        statement.span = Span::new(start, end);
        if let StatementKind::Sequence(_, grouping) = &mut statement.kind {
            *grouping = by;
        }
        sequence
    }

    pub fn simple(&mut self, start: u32, block: ElementaryId, end: u32) -> StatementId {
        self.statement(start, StatementKind::Elementary(block), end)
    }

    pub fn branch(
        &mut self,
        start: u32,
        test: ElementaryId,
        then: StatementId,
        otherwise: Option<StatementId>,
        end: u32,
    ) -> StatementId {
        self.statement(start, StatementKind::If { test, then, otherwise }, end)
    }

    pub fn while_loop(
        &mut self,
        start: u32,
        test: ElementaryId,
        body: StatementId,
        end: u32,
    ) -> StatementId {
        self.statement(start, StatementKind::While { test, body }, end)
    }

    pub fn for_loop(
        &mut self,
        from: u32,
        header: ForHeader,
        body: StatementId,
        to: u32,
    ) -> StatementId {
        let ForHeader { start, test, step } = header;
        self.statement(from, StatementKind::For { start, test, step, body }, to)
    }

    /// `for i := a to b` is `for (i := a; i <= b; i := i + 1)`.
    pub fn count_up(
        &mut self,
        start: ElementaryId,
        from: u32,
        bound: ExprId,
        to: u32,
    ) -> ForHeader {
        let Elementary { action, span, .. } = self.elementaries[start];
        let Some(variable) = action.overwritten() else {
            self.errors.push(Diagnostic::syntax(span, "a `for` loop counts with a plain variable"));
            return ForHeader { start: None, test: start, step: None };
        };
        let after = &self.text[span.range()];
        let name_length = after.find([' ', '\t', ':', '=', '<', '←', '≔']).unwrap_or(after.len());
        let name = Span::new(span.start, span.start + name_length as u32);
        let counter = self.terms.push(Expr::Variable(variable), name);
        let in_range = self.node(from, Expr::Binary(Operator::LessOrEqual, counter, bound), to);
        let test = self.block(from, Action::Test(in_range), to);
        let counter = Target { place: Place { variable, index: None }, span: name };
        let step = self.update(counter, Operator::Add, None, name.end);
        ForHeader { start: Some(start), test, step: Some(step) }
    }

    pub fn input_target(&mut self, target: Target) -> StatementId {
        let block = self.block(target.span.start, Action::Read(target.place), target.span.end);
        self.simple(target.span.start, block, target.span.end)
    }

    /// A `read` of one variable is its block's whole text.
    pub fn input(&mut self, start: u32, targets: StatementId, end: u32) -> StatementId {
        if self.items(targets).len() == 1 {
            let block = self.elementaries.last_idx();
            self.elementaries[block].span = Span::new(start, end);
        }
        targets
    }

    pub fn labelled_input(
        &mut self,
        start: u32,
        input: StatementId,
        label: Option<(Label, Span)>,
        end: u32,
    ) -> StatementId {
        let first = self.elementaries.next_idx() - self.items(input).len();
        self.label(first, label);
        self.group(start, input, Grouping::Commas, end)
    }

    pub fn declare(&mut self, name: Span, initialiser: Option<ElementaryId>) -> StatementId {
        let variable = self.variable(name);
        self.statement(name.start, StatementKind::Declare { variable, initialiser }, name.end)
    }

    pub fn initialise(&mut self, name: Span, value: ExprId, end: u32) -> StatementId {
        let target = Target { place: self.place(name, None), span: name };
        let block = self.assign(target, value, end);
        self.declare(name, Some(block))
    }
}

/// Elementary blocks.
impl Builder<'_> {
    /// A block owns the expression nodes made since the block before it.
    pub fn block(&mut self, start: u32, action: Action, end: u32) -> ElementaryId {
        let nodes: Nodes = self.terms.nodes_from(self.unclaimed);
        self.unclaimed = nodes.end;
        self.elementaries.push(Elementary { action, nodes, span: Span::new(start, end) })
    }

    pub fn label(&mut self, block: ElementaryId, label: Option<(Label, Span)>) -> ElementaryId {
        if let Some((label, span)) = label {
            match self.given_labels.last() {
                Some(inner) if inner.block == block => {
                    let error = Diagnostic::syntax(span, "this block has two labels");
                    self.errors.push(error.related(inner.span, "the other one").help("remove one"));
                }
                _ => self.given_labels.push(GivenLabel { block, label, span }),
            }
        }
        block
    }

    pub fn label_number(&mut self, start: u32, end: u32) -> (Label, Span) {
        let span = Span::new(start, end);
        let digit = |c: char| {
            c.to_digit(10).or("⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|s| s == c).map(|d| d as u32))
        };
        let mut digits = self.slice(start, end).chars();
        let label = digits.try_fold(0 as Label, |n, c| n.checked_mul(10)?.checked_add(digit(c)?));
        if label.is_none() {
            let message = format!("a label is at most {}", grouped(Label::MAX as usize));
            self.errors.push(Diagnostic::new(Code::Limit, span, message));
        }
        (label.unwrap_or(0), span)
    }

    /// `x := read` is `read x`.
    pub fn assign(&mut self, target: Target, value: ExprId, end: u32) -> ElementaryId {
        let action = if self.terms.take_input(value) {
            Action::Read(target.place)
        } else {
            Action::Assign(target.place, value)
        };
        self.block(target.span.start, action, end)
    }

    /// Refuses `x = y = 0`, which assigns `y` in C and would only compare it here.
    pub fn assign_with_equals_sign(
        &mut self,
        target: Target,
        value: ExprId,
        end: u32,
    ) -> ElementaryId {
        if let Expr::Binary(Operator::Equal, left, right) = self.terms.node(value)
            && self.terms.node(left).variable().is_some()
            && !self.slice(target.span.end, self.terms.span(value).start).contains('(')
            && !self.slice(self.terms.span(left).end, self.terms.span(right).start).contains("==")
        {
            let message = "the second `=` could be an assignment or a comparison";
            let advice = "write two assignments, or compare with `==`";
            self.errors.push(Diagnostic::syntax(self.terms.span(value), message).help(advice));
        }
        self.assign(target, value, end)
    }

    pub fn left_arrow(&mut self, start: u32, end: u32) {
        if self.slice(start, end).chars().count() != 2 {
            let error =
                Diagnostic::syntax(Span::new(start, end), "a comparison is not a statement");
            self.errors.push(error.help("to assign, write `<-` without a space, or `:=`"));
        }
    }

    /// `x += a` is `x := x + a`, and `x++` is `x := x + 1`.
    pub fn update(
        &mut self,
        target: Target,
        op: Operator,
        by: Option<ExprId>,
        end: u32,
    ) -> ElementaryId {
        let Span { start, end: name_end } = target.span;
        let old = self.load(start, target.place, name_end);
        let by = by.unwrap_or_else(|| self.node(name_end, Expr::Number(1), end));
        let new = self.node(start, Expr::Binary(op, old, by), end);
        self.assign(target, new, end)
    }

    /// Turns the test after `assert` or `assume` into that statement.
    pub fn assertion(
        &mut self,
        start: u32,
        action: fn(ExprId) -> Action,
        test: ElementaryId,
        end: u32,
    ) -> ElementaryId {
        let block = &mut self.elementaries[test];
        if let Action::Test(condition) = block.action {
            block.action = action(condition);
            block.span = Span::new(start, end);
        }
        test
    }
}

/// Expressions.
impl Builder<'_> {
    pub fn node(&mut self, start: u32, node: Expr, end: u32) -> ExprId {
        self.terms.push(node, Span::new(start, end))
    }

    pub fn number(&mut self, start: u32, end: u32) -> ExprId {
        let number = self.terms.number(self.slice(start, end));
        self.node(start, number, end)
    }

    pub fn text(&mut self, start: u32, end: u32) {
        let text = self.terms.text(self.slice(start + 1, end - 1));
        self.node(start, text, end);
    }

    pub fn place(&mut self, name: Span, index: Option<ExprId>) -> Place {
        Place { variable: self.variable(name), index }
    }

    pub fn load(&mut self, start: u32, Place { variable, index }: Place, end: u32) -> ExprId {
        self.node(
            start,
            index.map_or(Expr::Variable(variable), |i| Expr::Element(variable, i)),
            end,
        )
    }
}
