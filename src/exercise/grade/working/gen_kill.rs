//! What each block does: its gen and kill, or its transfer function where it has none.

use std::collections::BTreeSet;

use super::super::feedback::differences;
use super::{MarkedPart, Marking};
use crate::base::{quoted, without_spaces};
use crate::cfg::BlockId;
use crate::exercise::answer::Topic;
use crate::exercise::parts::Part;
use crate::framework::{Fact, Facts, Form, GenAndKill};

impl<'g> Marking<'_, 'g, '_> {
    pub fn gen_and_kill(&mut self) -> MarkedPart {
        let mut part = MarkedPart::new(Part::GenKill);
        let blocks = self.exercise.graph().ids();
        if self.exercise.equations().has_transfer_functions() {
            for block in blocks {
                self.transfer_function(block, &mut part);
            }
            return part.finish();
        }
        let mut different_answers = BTreeSet::new();
        for block in blocks {
            let right = self.exercise.solution.written_gen_and_kill(block);
            let own = GenAndKill {
                generate: self.gen_or_kill(Topic::Gen, block, &right, &mut part),
                kill: self.gen_or_kill(Topic::Kill, block, &right, &mut part),
            };
            different_answers.insert(own.generate.clone());
            if own != right {
                self.own.gen_and_kill.insert(block, own);
            }
        }
        // The same gen for every block would make all the later parts trivial.
        if different_answers.len() == 1 {
            self.own.gen_and_kill.clear();
        }
        part.finish()
    }

    /// Marks one cell, and gives the set that later parts may follow.
    fn gen_or_kill(
        &self,
        topic: Topic,
        block: BlockId,
        both: &GenAndKill<'g>,
        part: &mut MarkedPart,
    ) -> Facts<'g> {
        let problem = &self.exercise.problem;
        let names = problem.gen_and_kill_names();
        let (word, right) = match topic {
            Topic::Gen => (names.generate, &both.generate),
            _ => (names.kill, &both.kill),
        };
        let name = format!("{word}({})", problem.graph.title(block));
        let Some(field) = self.working.cell(topic, block) else {
            part.unanswered(None, &name);
            return right.clone();
        };
        let cell = self.exercise.reader.read(&field.text, self.legend.as_deref());
        let Some(written) = cell.facts else {
            part.unanswered(Some(field.span), &name);
            if right.is_empty() {
                let message = format!("{name} is blank, which may be meant as the empty set");
                part.doubt(field.span, message);
            }
            return right.clone();
        };
        if written == *right {
            part.right(field.span);
            return written;
        }

        let difference = differences(right, &written);
        let mistake = self.mistake(field.span, format!("{name} is wrong"), difference);
        let texts: Vec<_> =
            problem.graph.members(block).map(|one| problem.graph.statements.text(one)).collect();
        part.wrong(mistake.note(format!("the block is {}", quoted(&texts.join("; ")))));
        if let Some(text) = cell.unclear {
            let (text, kind) = (quoted(&text), self.exercise.kind_of_fact());
            part.doubt(field.span, format!("{name}: {text} is not understood as {kind}"));
            return right.clone();
        }
        let books_differ = problem.form == Form::Definition || problem.graph.is_by_block();
        let without_gen = |kill| Fact::difference(kill, &both.generate);
        if topic == Topic::Kill && books_differ && without_gen(&written) == without_gen(right) {
            let message =
                format!("{name} differs only in what the block generates, on which books differ");
            part.doubt(field.span, message);
        }
        written
    }

    fn transfer_function(&mut self, block: BlockId, part: &mut MarkedPart) {
        let problem = &self.exercise.problem;
        let name = format!("the transfer function of {}", problem.graph.title(block));
        let field = self.working.cell(Topic::TransferFunction, block);
        let Some(field) = field.filter(|field| !field.is_blank()) else {
            return part.unanswered(field.map(|field| field.span), &name);
        };
        let output = problem.direction.outgoing().of(block);
        let right_text = self.exercise.equations().across_block(block);
        let right = self.read_own_text(&right_text, output);
        let written = self.read_answer(&field.text, output, false);
        // A trace also says what each edge learns.
        let as_in_trace = self.exercise.equations().transfer_function(block);
        if written.term.means_the_same_as(&right, problem)
            || without_spaces(field.text.trim_matches('`')) == without_spaces(&as_in_trace)
        {
            return part.right(field.span);
        }
        let difference = format!("it is {}", quoted(&right_text));
        part.wrong(self.mistake(field.span, format!("{name} is wrong"), difference));
        if let Some(doubt) = super::equations::doubt_about(&written, &right) {
            part.doubt(field.span, format!("{name} {doubt}"));
        }
        if written.is_understood {
            self.own.transfer_functions.insert(block, written.term);
        }
    }
}
