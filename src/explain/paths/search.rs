//! What each block and each call means to the paths that settle one fact.

use crate::cfg::{BlockId, Call, Cfg, Label, ProcedureId, Variable};
use crate::dataflow::{Direction, FlowGraph, Join};
use crate::framework::GenKillSolution;

/// A block's effect on the search. When asking why `x` is live, `print x` is a `Goal` and `x := 0`
/// a `Barrier`.
#[derive(Clone, Copy, PartialEq)]
pub enum BlockEffect {
    Goal(PathEnd),
    Barrier,
    Nothing,
}

/// What settles the fact at the end of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PathEnd {
    /// The last block generates it, or under ∩ kills it.
    Block,
    /// The last block calls a procedure that may end the program.
    Halt,
    /// The program ends there, or on a backward path starts there.
    Program,
    /// The path leaves its procedure there, and the call settles it, as it does for a result.
    Call,
}

pub struct Search<'a, 'g> {
    pub graph: &'g Cfg,
    /// The way that the paths go.
    pub direction: Direction,
    /// The calls that are under way where the paths begin, oldest first. A path goes back to
    /// these, and only beyond them to any call.
    pub open_calls: Vec<Call<'g>>,
    solution: &'a dyn GenKillSolution<'g>,
    fact: usize,
    variables: Vec<Variable>,
    is_union: bool,
    is_end_a_goal: bool,
    obeys_guards: bool,
}

impl<'a, 'g> Search<'a, 'g> {
    pub fn new(solution: &'a dyn GenKillSolution<'g>, fact: usize) -> Self {
        let is_union = solution.join() == Join::Union;
        Search {
            graph: solution.graph(),
            direction: solution.direction().opposite(),
            open_calls: Vec::new(),
            solution,
            fact,
            variables: solution.variables_of(fact),
            is_union,
            is_end_a_goal: solution.is_extremal(fact) == is_union,
            obeys_guards: true,
        }
    }

    /// The same search in one calling context, given by the labels of its calls.
    pub fn in_context(self, context: &[Label]) -> Self {
        let graph = self.graph;
        let call_at = |&label: &Label| graph.call(graph.find_label(label)?);
        Search { open_calls: context.iter().filter_map(call_at).collect(), ..self }
    }

    /// The caller's block that a path comes to when it leaves the procedure of a call.
    pub fn block_outside(&self, call: Call<'g>) -> BlockId {
        match self.direction {
            Direction::Forward => call.block().next(),
            Direction::Backward => call.block(),
        }
    }

    pub fn ignoring_guards(self) -> Self {
        Search { obeys_guards: false, ..self }
    }

    pub fn effect(&self, block: BlockId) -> BlockEffect {
        let is_generated = self.is_generated(block);
        let is_killed = !is_generated && self.solution.kills(block, self.fact);
        let is_killed_in_callee = self.changed_by_callee(block).is_some();
        // A callee runs after the block that calls it, so a backward path meets the callee first.
        let meets_callee_first = self.direction == Direction::Backward;
        if is_generated && !(is_killed_in_callee && meets_callee_first) {
            return if self.is_union {
                BlockEffect::Goal(PathEnd::Block)
            } else {
                BlockEffect::Barrier
            };
        }
        let may_halt = self.is_end_a_goal && self.may_halt_in_callee(block);
        if (is_killed || is_killed_in_callee) && !self.is_union {
            BlockEffect::Goal(PathEnd::Block)
        } else if may_halt {
            BlockEffect::Goal(PathEnd::Halt)
        } else if is_killed || is_killed_in_callee {
            BlockEffect::Barrier
        } else {
            BlockEffect::Nothing
        }
    }

    /// Whether the fact is settled once a path has crossed a block, because nothing follows.
    pub fn goal_after(&self, block: BlockId, is_inside_call: bool) -> Option<PathEnd> {
        let links = self.graph.edges.links_of(block).iter();
        let mut leaving = links.filter(|link| link.going(self.direction).last == block).peekable();
        // A path that has entered a procedure by a call goes back to that call.
        if is_inside_call && leaving.peek().is_some() {
            return None;
        }
        if self.is_end_a_goal && self.is_end(block) {
            return Some(PathEnd::Program);
        }
        let mut calls = leaving.filter_map(|link| self.graph.call(link.call));
        if calls.any(|call| self.is_goal_on_leaving(call)) { Some(PathEnd::Call) } else { None }
    }

    /// Whether the program can end after a block, or on a backward path start before it.
    pub fn is_end(&self, block: BlockId) -> bool {
        match self.direction {
            Direction::Forward => self.graph.edges.is_final(block),
            Direction::Backward => self.graph.edges.is_start(block),
        }
    }

    /// Whether a procedure's blocks count for its caller. If not, a path passes round them.
    pub fn goes_through(&self, callee: ProcedureId) -> bool {
        let Some(procedures) = &self.graph.procedures else { return true };
        self.variables.iter().all(|&x| procedures.is_shared_with(callee, x))
    }

    /// A variable of the fact that a callee may write, though the path passes round it.
    pub fn changed_by_callee(&self, block: BlockId) -> Option<Variable> {
        let call = self.call_passed_round(block)?;
        let way_of_analysis = self.direction.opposite();
        let written = self.graph.shared_writes(call.procedures, call.site.callee, way_of_analysis);
        self.variables.iter().copied().find(|&x| written.contains(x))
    }

    fn is_generated(&self, block: BlockId) -> bool {
        let Search { solution, fact, .. } = *self;
        if solution.generates(block, fact) && (!self.obeys_guards || solution.is_guard_met(block)) {
            return true;
        }
        // The block where the analysis comes out of a callee may add what the callee calls for.
        let way_of_analysis = self.direction.opposite();
        let links = self.graph.edges.links_of(block);
        if let Some(link) = links.first()
            && link.going(way_of_analysis).far == block
            && let Some(call) = self.graph.call(link.call)
            && solution.may_bring_out(call, fact)
        {
            let input = way_of_analysis.incoming().of(block);
            let is_new = !solution.holds(fact, input) || solution.kills(block, fact);
            return !self.obeys_guards || is_new && solution.holds(fact, input.opposite());
        }
        false
    }

    /// Whether a call settles the fact for a path that leaves its procedure.
    pub fn is_goal_on_leaving(&self, call: Call<'g>) -> bool {
        let is_brought_in = self.solution.brings_in(call, self.fact, self.obeys_guards);
        if self.is_union {
            is_brought_in
        } else {
            !is_brought_in && !self.goes_through(call.site.callee)
        }
    }

    fn may_halt_in_callee(&self, block: BlockId) -> bool {
        let Some(call) = self.call_passed_round(block) else { return false };
        self.direction == Direction::Forward && call.procedures.effects.may_halt[call.site.callee]
    }

    fn call_passed_round(&self, block: BlockId) -> Option<Call<'g>> {
        self.graph.call(block).filter(|call| !self.goes_through(call.site.callee))
    }
}
