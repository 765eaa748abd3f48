//! `faint-assignment`: the variable is live after the assignment, but not strongly live.
//!
//! ```text
//! while y > 0 do (x := x + 1; y := y - 1);     // x only ever feeds itself
//! print y
//! ```

use super::{Assumptions, Finding, Live, Subject};
use crate::analysis::LiveVariables;
use crate::cfg::{BlockId, Cfg, Variable};
use crate::dataflow::{Budget, Direction, May, Set, Side, TooCostly};
use crate::diagnostic::{Code, Diagnostic};
use crate::framework::{BitVector, Call, Crossing, Fact, Form, GenKill, GenKillAcrossCalls, Name};
use crate::wording::quoted;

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
        self.0.graph.is_removable(block).then(|| self.0.graph.writes(block).collect())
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
}

pub(super) fn find(
    graph: &Cfg,
    assumptions: &Assumptions,
    live: &Live,
) -> Result<Vec<Finding>, TooCostly> {
    // In a program with no result nearly everything is faint, and saying so helps nobody.
    if !assumptions.has_result(graph) {
        return Ok(Vec::new());
    }
    let strongly_live = needed(graph, &assumptions.live_out, Budget::brief(graph.len()))?;
    let findings = graph.ids().filter(|&block| graph.is_removable(block)).flat_map(|block| {
        let (live, needed) =
            (&live[Side::Exit.of(block)].0, &strongly_live[Side::Exit.of(block)].0);
        let faint = graph.writes(block).filter(|&x| live.contains(x) && !needed.contains(x));
        faint.map(move |variable| Finding {
            code: Code::FaintAssignment,
            span: graph.blocks[block].span,
            subject: Subject::Faint(variable),
        })
    });
    Ok(findings.collect())
}

pub fn headline(name: &str) -> String {
    ["the value assigned to ", &quoted(name), " here is read only by useless assignments"].concat()
}

pub fn explain(warning: Diagnostic) -> Diagnostic {
    warning.label("no test, output or result depends on it")
}
