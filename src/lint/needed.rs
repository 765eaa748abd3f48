//! The variables whose values a run depends on. An assignment to any other can be taken out.

use super::Live;
use crate::analysis::LiveVariables;
use crate::cfg::{Action, BlockId, Cfg, Place, Variable};
use crate::dataflow::{Budget, Direction, May, Set, TooCostly};
use crate::framework::{BitVector, Call, Crossing, Fact, Form, GenKill, GenKillAcrossCalls, Name};

/// Strong liveness, but only an assignment that could be taken out is excused from reading. A call
/// or a `return` stays in the program, and so must find values in its variables.
struct Needed<'g>(LiveVariables<'g>);

impl<'g> GenKill<'g> for Needed<'g> {
    type Lattice = May<Variable>;

    const NAME: Name = Name::new("N", "Needed variables");
    const FORM: Form = Form::Variable;
    const DIRECTION: Direction = Direction::Backward;

    fn universe(&self) -> Set<Variable> {
        self.0.universe()
    }

    fn extremal(&self) -> Set<Variable> {
        self.0.extremal()
    }

    #[inline(always)]
    fn kill(&self, block: BlockId) -> Set<Variable> {
        self.0.kill(block)
    }

    #[inline(always)]
    fn generate(&self, block: BlockId) -> Set<Variable> {
        self.0.generate(block)
    }

    #[inline(always)]
    fn guard(&self, block: BlockId) -> Option<Set<Variable>> {
        let (graph, overwritten) = (self.0.graph, self.0.kill(block));
        let is_one_variable =
            matches!(graph.blocks[block].action, Action::Assign(Place { index: None, .. }, _));
        graph
            .is_removable(block)
            .then(|| if is_one_variable { overwritten } else { graph.writes(block).collect() })
    }

    fn fact(&self, variable: Variable) -> Fact<'g> {
        self.0.fact(variable)
    }
}

impl<'g> GenKillAcrossCalls<'g> for Needed<'g> {
    fn about(&self, variable: Variable) -> Set<Variable> {
        self.0.about(variable)
    }

    fn to_callee(&self, call: Call<'g>) -> Vec<Crossing<Variable>> {
        self.0.to_callee(call)
    }
}

/// The variables whose values some test, output, call or result depends on.
pub fn needed(graph: &Cfg, live_out: &Set<Variable>, budget: Budget) -> Result<Live, TooCostly> {
    BitVector::new(Needed(LiveVariables { graph, live_out: live_out.clone() }))
        .solve_exactly(graph, budget)
        .map(|exact| exact.sets)
}
