//! The facts that hold at each point, whatever the analysis.

use super::calls::system::Role;
use super::dyn_analysis::Solved;
use super::fact::{UNREACHED, set_notation};
use super::gen_kill_solution::GenKillSolution;
use super::listing::Spelling;
use super::notation::{Outcomes, Written};
use super::problem::Problem;
use super::typed::TypedSolution;
use super::{BitVector, BlockId, ExprId, Fact, Facts, GenKillAcrossCalls};
use crate::dataflow::{Effort, Point, Solver, TooCostly, Vector};
use crate::textbook::Conventions;

/// Facts are made when they are asked for, so a table needs little memory.
#[derive(Clone)]
pub struct Solution<'g> {
    pub problem: Problem<'g>,
    solved: Solved<'g>,
}

/// What one block does to the facts that reach it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GenAndKill<'g> {
    pub generate: Facts<'g>,
    pub kill: Facts<'g>,
}

impl<'g> Problem<'g> {
    pub fn solve(&self, solver: Solver) -> Result<Solution<'g>, TooCostly> {
        let solved = self.unjoined().analysis.solve(solver, None)?;
        Ok(Solution { problem: self.clone(), solved })
    }

    /// With widening, the solution is by definition that of passes in program order.
    pub fn solution(&self) -> Result<Solution<'g>, TooCostly> {
        self.solve(if self.widens { Solver::Passes } else { Solver::Worklist })
    }
}

impl<'g> Solution<'g> {
    pub fn of_gen_kill<G: GenKillAcrossCalls<'g> + 'g>(
        typed: TypedSolution<'g, BitVector<'g, G>>,
    ) -> Solution<'g> {
        let problem = Problem::of_gen_kill(&typed.problem);
        Solution { problem, solved: Solved::of_gen_kill(typed) }
    }

    /// The same sets in a textbook's words. That book must have the same facts.
    pub fn following(self, conventions: &Conventions) -> Result<Solution<'g>, TooCostly> {
        Ok(Solution { problem: self.problem.following(conventions)?, ..self })
    }

    pub fn at(&self, point: Point) -> Facts<'g> {
        self.solved.values.facts(self.problem.graph, point)
    }

    /// The same facts as `"x","y"`, or `None` for ⊥.
    pub fn quoted(&self, point: Point) -> Option<String> {
        let list = self.solved.values.list(self.problem.graph, point, Spelling::Quoted);
        if list.trim_matches('"') == UNREACHED { None } else { Some(list) }
    }

    /// `{x, y}`, `∅` or `⊥`, or the bit vector.
    pub fn set_notation(&self, point: Point) -> String {
        if let Some(legend) = &self.problem.legend {
            return legend.bits(&self.at(point));
        }
        set_notation(&self.solved.values.list(self.problem.graph, point, Spelling::Bare))
    }

    /// `entry {x}` or `IN[B2] = {x}`, to stand beside a block. `None` for a side without a set.
    pub fn caption(&self, point: Point) -> Option<String> {
        if !self.problem.sides().contains(&point.side) {
            return None;
        }
        let set = self.set_notation(point);
        let name = self.problem.side_name(point.side);
        if name.has_symbol {
            Some(format!("{} {set}", name.heading))
        } else {
            Some(format!("{} = {set}", self.problem.point_name(point)))
        }
    }

    pub fn effort(&self) -> Effort {
        self.solved.values.effort()
    }

    /// `None` if the analysis has no gen and kill.
    pub fn gen_kill(&self) -> Option<&(dyn GenKillSolution<'g> + 'g)> {
        self.solved.gen_kill.as_deref()
    }

    /// The sets before they are joined over the calling contexts.
    pub fn unjoined(&self) -> Solution<'g> {
        Solution { problem: self.problem.unjoined().clone(), solved: self.solved.clone() }
    }

    /// The right-hand side of a point's equation on a student's table. What is out of scope, and
    /// so in no table, is taken from this solution.
    pub fn evaluate(&self, point: Point, table: &Vector<Facts<'g>>) -> Facts<'g> {
        self.solved.values.evaluate(self.problem.graph, point, table)
    }

    /// What an expression can be at a point. `None` if the analysis cannot tell.
    pub fn outcomes(&self, point: Point, test: ExprId) -> Option<Outcomes> {
        self.solved.values.outcomes(point, test)
    }

    /// Gen and kill as a table shows them. Only a rule that has none gets them from the fixpoint.
    pub fn written_gen_and_kill(&self, block: BlockId) -> GenAndKill<'g> {
        match self.problem.rule(block) {
            Written::GenKill { kill, generate, .. } => GenAndKill { generate, kill },
            _ => self.gen_and_kill(block),
        }
    }

    /// What a block generates and kills, given what reaches it at the fixpoint.
    pub fn gen_and_kill(&self, block: BlockId) -> GenAndKill<'g> {
        let input = self.problem.direction.incoming().of(block);
        match self.problem.rule(block) {
            Written::GenKill { kill, mut generate, guards } => {
                let has_guards = !guards.is_empty();
                if has_guards && Fact::difference(&guards, &self.at(input)) == guards {
                    generate.clear();
                }
                // A callee, or a guard that is out of scope, may call for more.
                let has_procedures = self.problem.graph.statements.procedures.is_some();
                let follows_callee = matches!(self.problem.role(input), Role::Resuming(_));
                if follows_callee || has_guards && has_procedures {
                    generate = Fact::union(&generate, &self.difference_across(input).generate);
                }
                GenAndKill { generate, kill }
            }
            Written::Update(updates) => {
                let is_updated = |name: &str| updates.iter().any(|update| update.0 == name);
                let updated_at = |point: Point| {
                    let mut facts = if updates.is_empty() { Vec::new() } else { self.at(point) };
                    facts.retain(|fact| matches!(fact, Fact::Value(name, _) if is_updated(name)));
                    facts
                };
                GenAndKill { generate: updated_at(input.opposite()), kill: updated_at(input) }
            }
            Written::Function | Written::Formula(_) | Written::Where(_) => {
                self.difference_across(input)
            }
        }
    }

    fn difference_across(&self, input: Point) -> GenAndKill<'g> {
        let before = self.at(input);
        let after = self.at(input.opposite());
        GenAndKill {
            generate: Fact::difference(Fact::proper(&after), &before),
            kill: Fact::difference(Fact::proper(&before), &after),
        }
    }
}
