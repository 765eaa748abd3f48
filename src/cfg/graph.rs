//! The graph that an analysis is solved on: its blocks are statements or whole basic blocks, and
//! there may be a copy of each for every calling context.

use std::fmt;

use index_vec::IndexVec;

use super::basic_blocks::BasicBlocks;
use super::{BlockId, Cfg, Edges, Label, Layout, Target};
use crate::base::Span;
use crate::dataflow::graph::reverse_postorder;
use crate::dataflow::{FlowGraph, Point, Side};

/// What gets an entry and an exit set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Statement,
    Block,
}

/// A block before any copies are made: a statement, or by block a basic block.
pub type OriginalId = BlockId;

/// A node of a [`Graph`]: the copy of a block for one context. Without contexts, each block is its
/// own only copy.
pub type CopyId = BlockId;

/// The copies of a graph's blocks, one for each calling context. [`super::contexts`] makes them.
#[derive(Debug)]
pub struct Contexts {
    pub edges: Edges,
    /// For each copy, its original and the number of its context.
    pub copies: IndexVec<CopyId, (OriginalId, u32)>,
    /// For each original, its first copy. The others follow it.
    pub first_copy: IndexVec<OriginalId, CopyId>,
    /// For each context, the labels of its calls, oldest first.
    pub strings: Vec<Vec<Label>>,
}

/// A [`Cfg`] as a solver sees it. Here a plain [`BlockId`] is a statement.
#[derive(Clone, Copy)]
pub struct Graph<'g> {
    pub statements: &'g Cfg,
    pub edges: &'g Edges,
    basic: Option<&'g BasicBlocks>,
    contexts: Option<&'g Contexts>,
}

/// What users call a block: a statement's label, or a basic block's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Title<'g> {
    Label(Label),
    Name(&'g str),
    /// `3[9,4]`: a statement's label or a basic block's name, and the calls that led there.
    InContext(Label, Option<&'g str>, &'g [Label]),
}

impl Cfg {
    pub(crate) fn by(&self, unit: Unit) -> Graph<'_> {
        let basic = (unit == Unit::Block).then(|| self.basic.get_or_init(|| BasicBlocks::of(self)));
        let edges = basic.map_or(&self.edges, |basic| &basic.edges);
        Graph { statements: self, edges, basic, contexts: None }
    }

    /// Statements, unless the text itself is a list of basic blocks.
    pub(crate) fn usual_unit(&self) -> Unit {
        if self.named.are_basic_blocks { Unit::Block } else { Unit::Statement }
    }
}

impl<'g> Graph<'g> {
    pub fn is_by_block(self) -> bool {
        self.basic.is_some()
    }

    pub fn unit(self) -> Unit {
        if self.is_by_block() { Unit::Block } else { Unit::Statement }
    }

    /// The graph of the copies, which must be of this graph's blocks.
    pub fn in_contexts(self, contexts: &'g Contexts) -> Graph<'g> {
        Graph { edges: &contexts.edges, contexts: Some(contexts), ..self }
    }

    pub fn has_contexts(self) -> bool {
        self.contexts.is_some()
    }

    /// The block that this one is a copy of.
    pub fn original(self, copy: CopyId) -> OriginalId {
        self.contexts.map_or(copy, |contexts| contexts.copies[copy].0)
    }

    /// This graph's copies of a block.
    pub fn copies(self, original: OriginalId) -> impl Iterator<Item = CopyId> + use<'g> {
        let first = self.contexts.map_or(original, |contexts| contexts.first_copy[original]);
        (first.index()..self.len())
            .map(BlockId::new)
            .take_while(move |&copy| self.original(copy) == original)
    }

    /// The labels of the last calls on the way to a block, oldest first.
    pub fn context(self, block: CopyId) -> &'g [Label] {
        self.contexts.map_or(&[], |contexts| &contexts.strings[contexts.copies[block].1 as usize])
    }

    /// The word that goes before a title.
    pub fn noun(self) -> &'static str {
        if self.is_by_block() { "block" } else { "label" }
    }

    pub fn ids(
        self,
    ) -> impl DoubleEndedIterator<Item = CopyId> + ExactSizeIterator + Clone + use<> {
        BlockId::all(self.edges.len())
    }

    pub fn title(self, block: CopyId) -> Title<'g> {
        let name = self.basic.map(|basic| &*basic.blocks[self.original(block)].name);
        let label = self.statements.label(self.first(block));
        match self.context(block) {
            [] => name.map_or(Title::Label(label), Title::Name),
            calls => Title::InContext(label, name, calls),
        }
    }

    /// A block's statements, in program order.
    #[inline]
    pub fn members(
        self,
        block: CopyId,
    ) -> impl DoubleEndedIterator<Item = BlockId> + ExactSizeIterator + Clone + use<> {
        (self.first(block).index()..self.last(block).index() + 1).map(BlockId::new)
    }

    /// The text from a block's first statement to its last.
    pub fn span(self, block: CopyId) -> Span {
        let spans = self.members(block).map(|member| self.statements.blocks[member].span);
        spans.reduce(Span::around).unwrap_or_default()
    }

    /// A block's first statement.
    pub fn first(self, block: CopyId) -> BlockId {
        let original = self.original(block);
        self.basic.map_or(original, |basic| BlockId::new(basic.blocks[original].statements.start))
    }

    /// A block's last statement.
    pub fn last(self, block: CopyId) -> BlockId {
        let original = self.original(block);
        self.basic.map_or(original, |basic| BlockId::new(basic.blocks[original].statements.end - 1))
    }

    /// The block that a statement is in, or the first copy of that.
    pub fn owner(self, statement: BlockId) -> CopyId {
        let original = self.basic.map_or(statement, |basic| basic.owners[statement]);
        self.contexts.map_or(original, |contexts| contexts.first_copy[original])
    }

    /// The same place as a point of a statement.
    pub fn statement_point(self, Point { block, side }: Point) -> Point {
        side.of(if side == Side::Entry { self.first(block) } else { self.last(block) })
    }

    /// A block's edges as written, the true edge first.
    pub fn targets(self, block: CopyId) -> &'g [Target] {
        self.edges.targets(block)
    }
}

impl FlowGraph for Graph<'_> {
    fn init(&self) -> Option<CopyId> {
        self.edges.init()
    }

    fn is_start(&self, block: CopyId) -> bool {
        self.edges.is_start(block)
    }

    fn len(&self) -> usize {
        self.edges.len()
    }

    fn is_final(&self, block: CopyId) -> bool {
        self.edges.is_final(block)
    }

    fn successors(&self, block: CopyId) -> &[CopyId] {
        self.edges.successors(block)
    }

    fn predecessors(&self, block: CopyId) -> &[CopyId] {
        self.edges.predecessors(block)
    }

    fn size_of(&self, block: CopyId) -> usize {
        let original = self.original(block);
        match self.basic {
            Some(basic) => basic.blocks[original].size,
            None => self.statements.size_of(original),
        }
    }

    /// Without jumps, only a loop has an edge against program order.
    fn forward_order(&self) -> Vec<CopyId> {
        match self.statements.layout {
            Layout::Structured => self.ids().collect(),
            _ => reverse_postorder(self),
        }
    }
}

impl serde::Serialize for Title<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Title::Label(label) => serializer.serialize_u32(label),
            _ => serializer.collect_str(self),
        }
    }
}

impl fmt::Display for Title<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Title::Label(label) => label.fmt(f),
            Title::Name(name) => name.fmt(f),
            Title::InContext(label, name, calls) => {
                let calls: Vec<String> = calls.iter().map(Label::to_string).collect();
                write!(f, "{}[{}]", name.map_or(Title::Label(*label), Title::Name), calls.join(","))
            }
        }
    }
}
