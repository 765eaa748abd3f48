//! A program with its solution and its findings: what `run` and the playground show.

use crate::analysis::{AnalysisKind, Descriptor};
use crate::cfg::Unit;
use crate::dataflow::TooCostly;
use crate::framework::Solution;
use crate::framework::method::Method;
use crate::lint::Lints;
use crate::program::Program;

pub struct Analysed<'p> {
    pub solution: Solution<'p>,
    pub lints: Lints<'p>,
}

impl<'p> Analysed<'p> {
    pub fn of(
        program: &'p Program,
        analysis: &Descriptor,
        method: Method,
    ) -> Result<Self, TooCostly> {
        // The lints need live variables whichever analysis is shown. Usually it is that very one.
        let liveness = program.liveness();
        let solution = if asks_for_plain_liveness(program, analysis, method) {
            Solution::of_gen_kill(liveness.clone()?).following(&program.conventions)?
        } else {
            let problem = program.problem(analysis, program.unit)?;
            if problem.widens {
                problem.solution()?
            } else {
                problem.solve(method.solver(&problem))?
            }
        };

        let mut lints = Lints::with_liveness(program, liveness);
        // A student's own analysis may be unsound, and its verdicts would then be wrong advice.
        if analysis.evaluates_tests() && analysis.is_built_in() {
            match program.unit {
                Unit::Statement => lints.add_verdicts(&solution),
                Unit::Block => {
                    lints.add_verdicts(&program.problem(analysis, Unit::Statement)?.solution()?)
                }
            }
        }
        Ok(Analysed { solution, lints })
    }
}

fn asks_for_plain_liveness(program: &Program, analysis: &Descriptor, method: Method) -> bool {
    analysis.is(AnalysisKind::LiveVariables)
        && program.unit == Unit::Statement
        && program.tuning.context.is_none()
        && !program.tuning.shows_contexts
        && method == Method::Quickest
}
