//! Where the first values of variables are still unread.

use super::Live;
use crate::cfg::{BlockId, Cfg, Unit, Variable};
use crate::dataflow::{Analysis, Budget, Direction, May, Set, TooCostly, solve};
use crate::framework::{BitVector, Call, Crossing, Fact, Form, GenKill, GenKillAcrossCalls, Name};

/// The variables that some path has neither read nor overwritten since they came to be. One forward
/// analysis finds the first reads of all of them, where a search for each would be quadratic.
pub(super) struct Untouched<'g> {
    pub graph: &'g Cfg,
    pub at_start: Set<Variable>,
    /// Whether each call brings in its callee's variables.
    pub follows_locals: bool,
}

impl<'g> GenKill<'g> for Untouched<'g> {
    type Lattice = May<Variable>;

    const NAME: Name = Name::new("U", "Untouched variables");
    const FORM: Form = Form::Variable;
    const DIRECTION: Direction = Direction::Forward;

    fn universe(&self) -> Set<Variable> {
        self.graph.variables().collect()
    }

    fn extremal(&self) -> Set<Variable> {
        self.at_start.clone()
    }

    #[inline]
    fn kill(&self, block: BlockId) -> Set<Variable> {
        self.graph.reads(block).chain(self.graph.overwrites(block)).collect()
    }

    fn generate(&self, _: BlockId) -> Set<Variable> {
        Set::new()
    }

    fn fact(&self, variable: Variable) -> Fact<'g> {
        Fact::Variable(self.graph.name(variable))
    }
}

impl<'g> GenKillAcrossCalls<'g> for Untouched<'g> {
    fn about(&self, variable: Variable) -> Set<Variable> {
        Set::from_iter([variable])
    }

    fn to_callee(&self, call: Call<'g>) -> Vec<Crossing<Variable>> {
        Vec::from_iter(self.follows_locals.then(|| Crossing::always(call.fresh_variables())))
    }
}

/// The same without calls, where it can pass over most blocks and leave out edges.
struct FirstValues<'g> {
    untouched: Untouched<'g>,
    obeys_constant_tests: bool,
}

impl Analysis for FirstValues<'_> {
    type Value = May<Variable>;

    fn direction(&self) -> Direction {
        Direction::Forward
    }

    fn bottom(&self) -> May<Variable> {
        May(Set::new())
    }

    fn extremal(&self) -> May<Variable> {
        May(self.untouched.extremal())
    }

    fn transfer(&self, block: BlockId, May(set): &mut May<Variable>) {
        if !set.is_empty() {
            set.subtract(&self.untouched.kill(block));
        }
    }

    fn transfer_edge(
        &self,
        from: BlockId,
        to: BlockId,
        _: &May<Variable>,
    ) -> Option<May<Variable>> {
        let is_blocked =
            self.obeys_constant_tests && self.untouched.graph.is_never_taken(from, Some(to));
        is_blocked.then(|| self.bottom())
    }
}

/// Constant tests are obeyed only in a program without procedures.
pub(super) fn untouched(
    graph: &Cfg,
    inputs: &Set<Variable>,
    obeys_constant_tests: bool,
) -> Result<Live, TooCostly> {
    let untouched = Untouched { graph, at_start: inputs.clone(), follows_locals: false };
    match graph.procedures {
        Some(_) => BitVector::new(untouched).solve_exactly(graph, Budget::for_blocks(graph.len())),
        None => solve(&FirstValues { untouched, obeys_constant_tests }, &graph.by(Unit::Statement)),
    }
}
