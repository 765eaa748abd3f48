//! A way to iterate, as a user names it.

use super::Problem;
use crate::dataflow::Solver;

/// How the user has asked to iterate.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Solver(Solver),
    /// Round-robin, in whichever direction the analysis goes.
    RoundRobin,
    /// Kleene iteration on the unknowns that the textbook has.
    Kleene,
    /// The user has not said, and wants only the result.
    Quickest,
    /// The user has not said, and wants to see the steps.
    AsInTextbook,
}

impl Method {
    /// With widening, the result is by definition that of round-robin.
    pub fn solver(self, problem: &Problem<'_>) -> Solver {
        let round_robin = Solver::RoundRobin(problem.direction);
        match self {
            Method::Solver(solver) => solver,
            Method::RoundRobin => round_robin,
            Method::Kleene => problem.kleene(),
            Method::Quickest if problem.widens => round_robin,
            Method::Quickest => Solver::Worklist,
            Method::AsInTextbook => problem.textbook_solver(),
        }
    }
}
