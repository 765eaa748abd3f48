//! The control-flow graph: labelled blocks and the edges between them. Knows nothing of dialects.

mod adjacency;
mod connect;
mod labels;
mod lower;
mod order;
pub mod shortcuts;

#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use adjacency::Adjacency;
use index_vec::{IndexVec, define_index_type};
pub use labels::LabelIndex;
pub use lower::lower;

use crate::source::Span;
pub use crate::syntax::ast::{Action, Label};
use crate::syntax::ast::{Elementary, ElementaryId};
use crate::syntax::print;
use crate::syntax::terms::{Nodes, Terms, Variable};

define_index_type! {
    /// A block's place in program order. Users see its [`Label`] instead.
    pub struct BlockId = u32;
}

/// Where an edge leads: to a block, or with `None` out of the program.
pub type Target = Option<BlockId>;

#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub label: Label,
    pub action: Action,
    /// Every expression node that the block evaluates.
    pub nodes: Nodes,
    pub span: Span,
    /// The block in the syntax tree.
    pub origin: ElementaryId,
    pub outline: Outline,
}

/// How a block sits in its program, so that a table can show how the program was understood.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    pub depth: u16,
    /// What a test is the test of.
    pub keyword: Option<Keyword>,
    /// The block is the first of an else branch, which is one level deeper than its `else`.
    pub opens_else: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    If,
    ElseIf,
    While,
    For,
}

#[derive(Debug)]
pub struct Cfg {
    pub blocks: IndexVec<BlockId, Block>,
    pub terms: Arc<Terms>,
    /// The variables that the program itself says are live at exit.
    pub results: Vec<Variable>,
    /// It comes from statements, so only a loop has an edge against program order.
    pub is_structured: bool,
    targets: Adjacency<Target>,
    successors: Adjacency<BlockId>,
    predecessors: Adjacency<BlockId>,
    is_final: IndexVec<BlockId, bool>,
    by_label: OnceLock<LabelIndex>,
}

impl Block {
    pub fn new(
        origin: ElementaryId,
        Elementary { action, nodes, span }: Elementary,
        outline: Outline,
    ) -> Block {
        Block { label: 0, action, nodes, span, origin, outline }
    }
}

impl Cfg {
    /// A graph of any shape. `targets` has an item for each block; a test's true edge comes first.
    pub fn new<T: IntoIterator<Item = Target>>(
        blocks: IndexVec<BlockId, Block>,
        targets: impl Iterator<Item = T>,
        terms: Arc<Terms>,
    ) -> Cfg {
        let targets = Adjacency::from_lists(targets);
        let successors = targets.distinct_blocks();
        Cfg {
            predecessors: successors.reversed(),
            is_final: blocks.indices().map(|block| targets.of(block).contains(&None)).collect(),
            blocks,
            terms,
            results: Vec::new(),
            is_structured: false,
            targets,
            successors,
            by_label: OnceLock::new(),
        }
    }

    /// The same blocks with other edges.
    pub fn rewired(&self, targets: impl Fn(BlockId) -> Vec<Target>) -> Cfg {
        Cfg::new(self.blocks.clone(), self.ids().map(targets), self.terms.clone())
    }

    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    /// The blocks in program order.
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = BlockId> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(BlockId::new)
    }

    /// The block where the program starts. It has predecessors if the program begins with a loop.
    pub fn init(&self) -> Option<BlockId> {
        self.ids().next()
    }

    /// Whether the program can end after a block. A final loop test has successors too.
    pub fn is_final(&self, block: BlockId) -> bool {
        self.is_final[block]
    }

    /// A block's edges as written, the true edge first.
    pub fn targets(&self, block: BlockId) -> &[Target] {
        self.targets.of(block)
    }

    pub fn successors(&self, block: BlockId) -> &[BlockId] {
        self.successors.of(block)
    }

    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        self.predecessors.of(block)
    }

    pub fn label(&self, block: BlockId) -> Label {
        self.blocks[block].label
    }

    pub fn find_label(&self, label: Label) -> Option<BlockId> {
        let by_label = self.by_label.get_or_init(|| {
            let mut index = LabelIndex::for_blocks(self.len());
            self.ids().for_each(|block| _ = index.insert(self.label(block), block));
            index
        });
        by_label.get(label)
    }

    /// The variables that a block reads, with repeats.
    pub fn reads(&self, block: BlockId) -> impl Iterator<Item = Variable> {
        self.terms.variables_in(self.blocks[block].nodes)
    }

    /// Where a block first reads a variable.
    pub fn read_span(&self, block: BlockId, variable: Variable) -> Option<Span> {
        let mut nodes = self.blocks[block].nodes.ids();
        nodes
            .find(|&id| self.terms.node(id).variable() == Some(variable))
            .map(|id| self.terms.span(id))
    }

    /// The variable whose old value a block destroys.
    pub fn overwrites(&self, block: BlockId) -> Option<Variable> {
        self.blocks[block].action.overwritten()
    }

    /// The variable that a block writes, wholly or in one element.
    pub fn writes(&self, block: BlockId) -> Option<Variable> {
        self.blocks[block].action.target().map(|place| place.variable)
    }

    /// The variable that an assignment writes. One that takes input has an effect besides, and is none.
    pub fn assigns(&self, block: BlockId) -> Option<Variable> {
        let Block { action: Action::Assign(place, _), nodes, .. } = self.blocks[block] else {
            return None;
        };
        self.terms.inputs_in(nodes).next().is_none().then_some(place.variable)
    }

    /// A block in the textbook's spelling.
    pub fn text(&self, block: BlockId) -> String {
        print::block(&self.terms, self.blocks[block].action, self.blocks[block].nodes)
    }
}
