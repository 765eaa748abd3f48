//! What can be asked of a program, and what that is worth.

use super::exercise::{Exercise, MOST_BLOCKS, MOST_STATEMENTS};
use crate::dataflow::{FlowGraph, Solver};
use crate::exercise::parts::{Asked, Credit, Part};

impl Exercise<'_> {
    /// Refuses what cannot be asked of this program. The error is a sentence for the teacher.
    pub fn check_asked(&self, asked: &Asked) -> Result<(), String> {
        if asked.has_working() && !self.is_done_by_hand() {
            return Err(format!(
                "only the final sets can be asked of a program with more than {MOST_BLOCKS} blocks \
                 or {MOST_STATEMENTS} statements"
            ));
        }
        let needs_one_set = [Part::GenKill, Part::Equations, Part::Iterations];
        if self.problem.by_context.is_some()
            && let Some(part) = needs_one_set.into_iter().find(|&part| asked.has(part))
        {
            return Err(format!(
                "{} cannot be asked where calls are told apart, since a block then has several \
                 sets; add `--context 0`",
                part.noun()
            ));
        }
        let is_usual = self.solver_for(asked).is_none_or(|it| it == self.problem.textbook_solver());
        if asked.has(Part::Iterations) && self.problem.widens && !is_usual {
            return Err("with widening the order changes the sets, so the iterations must be \
                        round-robin from the first block"
                .into());
        }
        Ok(())
    }

    /// `None` if any of the usual orders will do.
    pub fn solver_for(&self, asked: &Asked) -> Option<Solver> {
        asked.method.map(|method| method.solver(&self.problem))
    }

    /// How many cells a part has. For the iterations, a row counts as one.
    pub fn cells_in(&self, part: Part) -> usize {
        let blocks = self.graph().len();
        match part {
            Part::Flow => blocks,
            Part::GenKill if self.equations().has_transfer_functions() => blocks,
            Part::GenKill => 2 * blocks,
            Part::Equations | Part::Iterations | Part::Sets => self.total(),
        }
    }

    pub fn worth(&self, asked: &Asked) -> Credit {
        asked.parts.keys().map(|&part| asked.worth(part, self.cells_in(part))).sum()
    }
}
