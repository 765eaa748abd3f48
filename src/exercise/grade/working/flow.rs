//! The flow: a mark for the successors of each block.

use std::collections::BTreeSet;

use super::super::Exercise;
use super::super::feedback::differences;
use super::{MarkedPart, Marking};
use crate::base::quoted;
use crate::cfg::BlockId;
use crate::exercise::answer::Successors;
use crate::exercise::parts::Part;

impl Exercise<'_> {
    /// Where control can go from a block. A call goes into its procedure.
    pub fn successors(&self, block: BlockId) -> BTreeSet<BlockId> {
        let targets = self.graph().edges.through_calls().targets(block);
        targets.iter().flatten().copied().collect()
    }
}

impl Marking<'_, '_, '_> {
    pub fn flow(&mut self) -> MarkedPart {
        let graph = self.exercise.graph();
        let titles = |blocks: &BTreeSet<BlockId>| -> Vec<String> {
            let titles = blocks.iter().map(|&block| graph.title(block).to_string());
            Vec::from_iter(BTreeSet::from_iter(titles))
        };
        let mut written = self.working.flow();
        let mut part = MarkedPart::new(Part::Flow);
        for block in graph.ids() {
            let name = format!("the flow from {}", graph.title(block));
            let right = self.exercise.successors(block);
            match written.remove(&block) {
                None => part.unanswered(None, &name),
                Some(Successors { span, blocks: None, .. }) => {
                    part.unanswered(Some(span), &name);
                    if right.is_empty() {
                        part.doubt(span, format!("{name} is blank, which may mean no successor"));
                    }
                }
                Some(Successors { span, unclear: Some(text), .. }) => {
                    let message = format!("{name}: {} is not understood as a block", quoted(&text));
                    part.wrong(self.mistake(span, format!("{name} is wrong"), String::new()));
                    part.doubt(span, message);
                }
                Some(Successors { span, blocks: Some(blocks), .. }) if blocks == right => {
                    part.right(span)
                }
                Some(Successors { span, blocks: Some(blocks), .. }) => {
                    let difference = differences(&titles(&right), &titles(&blocks));
                    let mistake = self.mistake(span, format!("{name} is wrong"), difference);
                    part.wrong(mistake.help("list each block that can run next, on any outcome"));
                    self.own.successors.insert(block, blocks);
                }
            }
        }
        part.finish()
    }
}
