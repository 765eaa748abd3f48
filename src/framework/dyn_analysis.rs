//! Any analysis seen through its facts alone, so that tables, traces and marking are written once.

use std::rc::Rc;

use super::calls::{CallRule, SummaryParts};
use super::dyn_solution::DynSolution;
use super::gen_kill_solution::GenKillSolution;
use super::notation::{Written, sorted};
use super::typed::{TypedProblem, TypedSolution};
use super::{Analysis, BlockId, Call, Cfg, Fact, Facts, Lattice, Notation};
use crate::cfg::ProcedureId;
use crate::dataflow::{Budget, Event, FlowGraph, Observer, Solver, TooCostly};

/// An analysis whose type of value is hidden. Each method turns facts into values and back, which
/// is slow but fine for a student's table. Only solving stays with the analysis's own values.
pub trait DynAnalysis<'g> {
    fn bottom(&self) -> Facts<'g>;
    fn extremal(&self) -> Facts<'g>;
    fn join(&self, one: &[Fact<'g>], other: &[Fact<'g>]) -> Facts<'g>;
    fn transfer(&self, block: BlockId, incoming: &[Fact<'g>]) -> Facts<'g>;
    fn transfer_edge(&self, from: BlockId, to: BlockId, facts: &[Fact<'g>]) -> Option<Facts<'g>>;
    fn widen(&self, old: &[Fact<'g>], new: &[Fact<'g>]) -> Option<Facts<'g>>;
    fn narrowing_passes(&self) -> usize;

    /// The facts as the analysis itself would write them, without those that mean nothing to it.
    fn normalised(&self, facts: &[Fact<'g>]) -> Facts<'g>;
    fn says_nothing(&self, value: &str) -> bool;
    /// Every fact that a set can have, if the analysis can list them.
    fn all_facts(&self) -> Option<Facts<'g>>;
    /// Those of the facts whose variables are in scope at a block.
    fn in_scope(&self, block: BlockId, facts: Facts<'g>) -> Facts<'g>;

    fn rule(&self, block: BlockId) -> Written<'g>;
    fn rule_of_statement(&self, statement: BlockId) -> Written<'g>;
    fn call_rule(&self, call: Call<'g>) -> CallRule<'g>;
    fn refines_by_tests(&self) -> bool;
    fn kill_count(&self, block: BlockId) -> usize;
    fn has_summaries(&self) -> bool;
    fn summary(&self, procedure: ProcedureId) -> Option<SummaryParts<Facts<'g>>>;

    /// The order in which a solver goes through the blocks.
    fn order(&self, solver: Solver) -> Vec<BlockId>;
    fn solve(
        &self,
        solver: Solver,
        observer: Option<Observer<'_, Facts<'g>>>,
    ) -> Result<Solved<'g>, TooCostly>;
}

/// A solution whose type of value is hidden too.
#[derive(Clone)]
pub struct Solved<'g> {
    pub values: Rc<dyn DynSolution<'g> + 'g>,
    /// The same solution, if the analysis has gen and kill.
    pub gen_kill: Option<Rc<dyn GenKillSolution<'g> + 'g>>,
}

impl<'g> Solved<'g> {
    pub fn of_gen_kill<A: Notation<'g> + 'g>(solution: TypedSolution<'g, A>) -> Solved<'g>
    where
        TypedSolution<'g, A>: GenKillSolution<'g>,
    {
        let solution = Rc::new(solution);
        Solved { values: solution.clone(), gen_kill: Some(solution) }
    }
}

/// A typed problem, and the way to hide the type of its solution.
pub struct Hidden<'g, A: Analysis> {
    pub problem: TypedProblem<'g, A>,
    pub hide: fn(TypedSolution<'g, A>) -> Solved<'g>,
}

impl<'g, A: Notation<'g>> Hidden<'g, A> {
    fn facts(&self, value: &A::Value) -> Facts<'g> {
        sorted(self.problem.analysis.facts(value))
    }

    fn value(&self, facts: &[Fact<'g>]) -> A::Value {
        self.problem.analysis.value(facts)
    }
}

impl<'g, A: Notation<'g> + 'g> DynAnalysis<'g> for Hidden<'g, A> {
    fn bottom(&self) -> Facts<'g> {
        self.facts(&self.problem.analysis.bottom())
    }

    fn extremal(&self) -> Facts<'g> {
        self.facts(&self.problem.analysis.extremal())
    }

    fn join(&self, one: &[Fact<'g>], other: &[Fact<'g>]) -> Facts<'g> {
        let mut value = self.value(one);
        value.join(&self.value(other));
        self.facts(&value)
    }

    fn transfer(&self, block: BlockId, incoming: &[Fact<'g>]) -> Facts<'g> {
        let mut value = self.value(incoming);
        self.problem.by_block().transfer(block, &mut value);
        self.facts(&value)
    }

    fn transfer_edge(&self, from: BlockId, to: BlockId, facts: &[Fact<'g>]) -> Option<Facts<'g>> {
        let changed = self.problem.by_block().transfer_edge(from, to, &self.value(facts))?;
        Some(self.facts(&changed))
    }

    fn widen(&self, old: &[Fact<'g>], new: &[Fact<'g>]) -> Option<Facts<'g>> {
        let widened = self.problem.analysis.widen(&self.value(old), &self.value(new))?;
        Some(self.facts(&widened))
    }

    fn narrowing_passes(&self) -> usize {
        self.problem.analysis.narrowing_passes()
    }

    fn normalised(&self, facts: &[Fact<'g>]) -> Facts<'g> {
        self.facts(&self.value(facts))
    }

    fn says_nothing(&self, value: &str) -> bool {
        self.problem.analysis.says_nothing(value)
    }

    fn all_facts(&self) -> Option<Facts<'g>> {
        self.problem.analysis.all_facts()
    }

    fn in_scope(&self, block: BlockId, facts: Facts<'g>) -> Facts<'g> {
        if self.problem.crossing.is_none() {
            return facts;
        }
        self.facts(&self.problem.shown(block, self.value(&facts)))
    }

    fn rule(&self, block: BlockId) -> Written<'g> {
        let graph = self.problem.graph;
        let mut rule = self.problem.by_block().rule(block).0;
        if let Written::GenKill { kill, generate, .. } = &mut rule
            && self.problem.crossing.is_some()
        {
            kill.retain(|fact| !is_foreign_definition(graph.statements, graph.first(block), fact));
            *kill = self.in_scope(block, std::mem::take(kill));
            *generate = self.in_scope(block, std::mem::take(generate));
        }
        rule
    }

    fn rule_of_statement(&self, statement: BlockId) -> Written<'g> {
        self.problem.analysis.rule(statement).0
    }

    fn call_rule(&self, call: Call<'g>) -> CallRule<'g> {
        match &self.problem.crossing {
            Some(crossing) => crossing.call_rule(call),
            None => CallRule::Functions,
        }
    }

    fn refines_by_tests(&self) -> bool {
        A::REFINES_BY_TESTS
    }

    fn kill_count(&self, block: BlockId) -> usize {
        self.problem.by_block().kill_count(block)
    }

    fn has_summaries(&self) -> bool {
        self.problem.summaries.is_some()
    }

    fn summary(&self, procedure: ProcedureId) -> Option<SummaryParts<Facts<'g>>> {
        let parts = self.problem.summaries.as_ref()?.parts(procedure);
        let implied = parts.implied.iter();
        Some(SummaryParts {
            kill: self.facts(&parts.kill),
            generate: self.facts(&parts.generate),
            implied: implied.map(|(source, more)| (self.facts(source), self.facts(more))).collect(),
        })
    }

    fn order(&self, solver: Solver) -> Vec<BlockId> {
        self.problem.order(solver)
    }

    fn solve(
        &self,
        solver: Solver,
        observer: Option<Observer<'_, Facts<'g>>>,
    ) -> Result<Solved<'g>, TooCostly> {
        let budget = &mut Budget::for_blocks(self.problem.graph.len());
        let Some(observer) = observer else {
            return Ok((self.hide)(self.problem.solve(solver, budget, None)?));
        };
        let mut observe_as_facts = |event: Event<'_, A::Value>| match event {
            Event::Changed { point, new, is_widened } => {
                let new = &self.facts(&self.problem.shown(point.block, new.clone()));
                observer(Event::Changed { point, new, is_widened })
            }
            Event::Widened(point) => observer(Event::Widened(point)),
            Event::Narrowed(point) => observer(Event::Narrowed(point)),
            Event::StepEnded { visited, queue } => observer(Event::StepEnded { visited, queue }),
            Event::DescentBegan => observer(Event::DescentBegan),
        };
        Ok((self.hide)(self.problem.solve(solver, budget, Some(&mut observe_as_facts))?))
    }
}

/// Whether a definition that a block kills is of another procedure's variable of the same name.
fn is_foreign_definition(graph: &Cfg, block: BlockId, fact: &Fact<'_>) -> bool {
    if let Some((name, Some(label))) = fact.definition()
        && let Some(procedures) = &graph.procedures
        && let Some(variable) = graph.find_variable_at(block, name)
        && let Some(writer) = graph.find_label(label)
    {
        // A call defines the parameters of its callee.
        let within = graph.call(writer).map_or(graph.owner(writer), |call| Some(call.site.callee));
        let own_home = procedures.home(graph.owner(block), variable);
        return !procedures.is_in_scope(within, variable)
            || procedures.home(within, variable) != own_home;
    }
    false
}
