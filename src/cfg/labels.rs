//! Labels are kept as given. A block with none, or with a repeat, takes the smallest free number.

use std::collections::HashMap;

use index_vec::IndexVec;

use super::{Block, BlockId, Label};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::{ElementaryId, GivenLabel};

/// Finds a block by its label. Labels are nearly always small, and then no hashing is needed.
#[derive(Debug)]
pub struct LabelIndex {
    small: Vec<Option<BlockId>>,
    large: HashMap<Label, BlockId>,
}

impl LabelIndex {
    pub fn for_blocks(count: usize) -> LabelIndex {
        LabelIndex { small: vec![None; count + 1], large: HashMap::new() }
    }

    /// Gives the block that had the label before, if any.
    pub fn insert(&mut self, label: Label, block: BlockId) -> Option<BlockId> {
        match self.small.get_mut(label as usize) {
            Some(slot) => slot.replace(block),
            None => self.large.insert(label, block),
        }
    }

    pub fn get(&self, label: Label) -> Option<BlockId> {
        self.small.get(label as usize).copied().unwrap_or_else(|| self.large.get(&label).copied())
    }
}

/// Labels the blocks, and warns of each repeat.
pub fn assign(blocks: &mut IndexVec<BlockId, Block>, given: &[GivenLabel]) -> Vec<Diagnostic> {
    let mut owners: HashMap<Label, &GivenLabel> = HashMap::new();
    for label in given {
        owners.entry(label.label).or_insert(label);
    }
    let given_to = |origin: ElementaryId| {
        given.binary_search_by_key(&origin, |label| label.block).ok().map(|at| given[at])
    };
    let mut free = (1..).filter(|label| !owners.contains_key(label));
    let mut warnings = Vec::new();
    for block in blocks {
        let wanted = given_to(block.origin).map(|wanted| (wanted, owners[&wanted.label]));
        block.label = match wanted {
            Some((wanted, owner)) if owner.block == block.origin => wanted.label,
            _ => free.next().unwrap_or(Label::MAX),
        };
        if let Some((wanted, owner)) = wanted.filter(|(wanted, _)| wanted.label != block.label) {
            let message = format!("label {} is used more than once", wanted.label);
            let warning = Diagnostic::new(Code::DuplicateLabel, wanted.span, message)
                .label(format!("this block is labelled {} instead", block.label))
                .related(owner.span, "first used here");
            warnings.push(warning);
        }
    }
    warnings
}
