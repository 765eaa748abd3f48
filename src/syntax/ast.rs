//! The abstract syntax tree. Every dialect gives the same one.

use std::sync::Arc;

use index_vec::{IndexVec, define_index_type};

use super::terms::{ExprId, Nodes, Terms, Variable};
use crate::source::Span;

define_index_type! { pub struct StatementId = u32; }
define_index_type! { pub struct ElementaryId = u32; }

/// The number that names a block: the 1 in `[x := 2]¹`.
pub type Label = u32;

#[derive(Debug)]
pub struct Ast {
    pub root: Root,
    /// A statement comes after those it contains.
    pub statements: IndexVec<StatementId, Statement>,
    pub elementaries: IndexVec<ElementaryId, Elementary>,
    /// The labels that the text gives, in the order of their blocks.
    pub given_labels: Vec<GivenLabel>,
    pub terms: Arc<Terms>,
    /// A procedure's result parameters, which are live at exit.
    pub results: Vec<Variable>,
    pub(super) lists: Vec<StatementId>,
}

#[derive(Debug)]
pub enum Root {
    Program(StatementId),
    FlowGraph(FlowGraph),
}

#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum StatementKind {
    Elementary(ElementaryId),
    Sequence(List, Grouping),
    If {
        test: ElementaryId,
        then: StatementId,
        otherwise: Option<StatementId>,
    },
    While {
        test: ElementaryId,
        body: StatementId,
    },
    For {
        start: Option<ElementaryId>,
        test: ElementaryId,
        step: Option<ElementaryId>,
        body: StatementId,
    },
    /// One variable of a declaration such as `int x = 1, y`.
    Declare {
        variable: Variable,
        initialiser: Option<ElementaryId>,
    },
}

/// What holds a sequence together in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    /// `( )`, `{ }` or `begin end`.
    Brackets,
    /// The keywords around a closed body, or the ends of the file.
    Closer,
    Indentation,
    /// The commas of `read x, y` or `int x, y`.
    Commas,
}

/// The statements of a sequence; see [`Ast::items`].
#[derive(Clone, Copy, Debug)]
pub struct List {
    pub(super) start: u32,
    pub(super) end: u32,
}

/// What the textbook calls an elementary block: a simple statement or a test.
#[derive(Clone, Copy, Debug)]
pub struct Elementary {
    pub action: Action,
    /// Every expression node that the block evaluates.
    pub nodes: Nodes,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Assign(Place, ExprId),
    Read(Place),
    /// Prints the roots of the block's nodes.
    Print,
    Assert(ExprId),
    Assume(ExprId),
    Test(ExprId),
    Skip,
    Return(Option<ExprId>),
    Halt,
    Break,
    Continue,
}

/// Where a value is stored: `x` or `A[i]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub variable: Variable,
    pub index: Option<ExprId>,
}

#[derive(Clone, Copy, Debug)]
pub struct GivenLabel {
    pub block: ElementaryId,
    pub label: Label,
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct FlowGraph {
    /// Each line's block, and where its targets end.
    pub(super) nodes: Vec<(ElementaryId, u32)>,
    pub(super) targets: Vec<(Option<Label>, Span)>,
}

/// One line of a flow graph. Its label is among the given ones.
pub struct GraphNode<'a> {
    pub block: ElementaryId,
    /// `None` stands for `exit`.
    pub targets: &'a [(Option<Label>, Span)],
}

impl FlowGraph {
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = GraphNode<'_>> {
        let mut start = 0;
        self.nodes.iter().map(move |&(block, end)| GraphNode {
            block,
            targets: &self.targets[std::mem::replace(&mut start, end as usize)..end as usize],
        })
    }
}

impl Ast {
    pub fn items(&self, list: List) -> &[StatementId] {
        &self.lists[list.start as usize..list.end as usize]
    }

    /// The statements directly inside a statement, in source order.
    pub fn children(&self, id: StatementId) -> impl DoubleEndedIterator<Item = StatementId> {
        let (items, bodies) = match self.statements[id].kind {
            StatementKind::Sequence(list, _) => (self.items(list), [None, None]),
            StatementKind::If { then, otherwise, .. } => (&[][..], [Some(then), otherwise]),
            StatementKind::While { body, .. } | StatementKind::For { body, .. } => {
                (&[][..], [Some(body), None])
            }
            StatementKind::Elementary(_) | StatementKind::Declare { .. } => (&[][..], [None, None]),
        };
        items.iter().copied().chain(bodies.into_iter().flatten())
    }

    /// The statement inside any brackets that hold nothing else.
    pub fn unwrapped(&self, mut id: StatementId) -> StatementId {
        while let StatementKind::Sequence(list, _) = self.statements[id].kind
            && let &[only] = self.items(list)
        {
            id = only;
        }
        id
    }

    /// Whether an else branch is just another `if`, which makes a chain and not a nest.
    pub fn is_else_if(&self, otherwise: StatementId) -> bool {
        matches!(self.statements[self.unwrapped(otherwise)].kind, StatementKind::If { .. })
    }
}

impl Action {
    /// The place that the block writes.
    pub fn target(self) -> Option<Place> {
        match self {
            Action::Assign(place, _) | Action::Read(place) => Some(place),
            _ => None,
        }
    }

    /// The variable whose old value is gone afterwards. Writing one element keeps the others.
    pub fn overwritten(self) -> Option<Variable> {
        self.target().filter(|place| place.index.is_none()).map(|place| place.variable)
    }

    pub fn is_jump(self) -> bool {
        matches!(self, Action::Return(_) | Action::Halt | Action::Break | Action::Continue)
    }

    pub fn is_test(self) -> bool {
        matches!(self, Action::Test(_))
    }

    /// Whether the block shows a value to the world.
    pub fn is_output(self) -> bool {
        matches!(
            self,
            Action::Print | Action::Assert(_) | Action::Assume(_) | Action::Return(Some(_))
        )
    }
}
