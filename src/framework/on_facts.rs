//! Any analysis seen through its facts alone, so that tables, traces and marking are written once.

use std::rc::Rc;

use super::across_blocks::AcrossBlocks;
use super::calls::summary::Summaries;
use super::calls::system::{Returns, WithCalls};
use super::calls::{AcrossCalls, CallRule};
use super::listing::Spelling;
use super::notation::Written;
use super::{Analysis, BlockId, Call, Cfg, ExprId, Fact, Facts, Lattice, Notation};
use crate::cfg::Graph;
use crate::cfg::procedures::ProcedureId;
use crate::dataflow::{
    Budget, Effort, Event, FlowGraph, Observer, OnGraph, Point, Solver, System, TooCostly, Vector,
    solve,
};

/// An analysis whose type of value is hidden. Each method turns facts into values and back, which
/// is slow but fine for a student's table. Only solving stays with the analysis's own values.
pub trait OnFacts<'g> {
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
    /// Those of the facts whose variables are in scope at a block.
    fn in_scope(&self, block: BlockId, facts: Facts<'g>) -> Facts<'g>;

    fn rule(&self, block: BlockId) -> Written<'g>;
    fn call_rule(&self, call: Call<'g>) -> CallRule<'g>;
    fn refines_by_tests(&self) -> bool;
    fn kill_count(&self, block: BlockId) -> usize;
    fn has_summaries(&self) -> bool;
    /// See [`Summaries::parts`].
    fn summary(&self, procedure: ProcedureId) -> Option<([Facts<'g>; 2], Vec<[Facts<'g>; 2]>)>;

    /// The order in which a solver goes through the blocks.
    fn order(&self, solver: Solver) -> Vec<BlockId>;
    fn solve(
        self: Rc<Self>,
        solver: Solver,
        observer: Option<Observer<'_, Facts<'g>>>,
    ) -> Result<(Rc<dyn Solved<'g> + 'g>, Effort), TooCostly>;
}

/// The values at the fixpoint, whose type is hidden too.
pub trait Solved<'g> {
    /// If `is_joined`, the point is of the graph without contexts.
    fn facts(&self, point: Point, is_joined: bool) -> Facts<'g>;
    /// See [`Notation::push_facts`].
    fn push_facts(&self, point: Point, spelling: Spelling, text: &mut String) -> Option<()>;
    fn evaluate_joined(
        &self,
        graph: Graph<'g>,
        point: Point,
        table: &Vector<Facts<'g>>,
    ) -> Facts<'g>;
    fn outcomes(&self, point: Point, test: ExprId) -> Option<[bool; 2]>;
}

pub struct Typed<'g, A: Analysis> {
    pub graph: Graph<'g>,
    pub analysis: Rc<A>,
    calls: Option<Calls<'g, A::Value>>,
}

#[derive(Clone)]
pub struct Calls<'g, V> {
    pub crossing: Rc<dyn AcrossCalls<'g, Value = V> + 'g>,
    pub summaries: Option<Rc<dyn Summaries<V> + 'g>>,
}

struct Values<'g, A: Analysis>(Rc<Typed<'g, A>>, Vector<A::Value>);

impl<'g, V: Lattice> Calls<'g, V> {
    fn system<'a, A: Analysis<Value = V>>(
        &'a self,
        analysis: &'a A,
        graph: Graph<'g>,
    ) -> WithCalls<'a, 'g, A> {
        let returns = self
            .summaries
            .as_deref()
            .map_or(Returns::AlongEdges, |summaries| Returns::BySummaries(summaries));
        WithCalls::new(analysis, &*self.crossing, graph, returns)
    }
}

impl<'g, A: Notation<'g>> Typed<'g, A> {
    pub fn new(graph: Graph<'g>, analysis: Rc<A>, calls: Option<Calls<'g, A::Value>>) -> Self {
        Typed { graph, analysis, calls }
    }

    fn on(&self, graph: Graph<'g>) -> AcrossBlocks<'_, 'g, A> {
        AcrossBlocks { analysis: &self.analysis, graph }
    }

    fn sorted_facts(&self, value: &A::Value) -> Facts<'g> {
        let mut facts = self.analysis.facts(value);
        if !facts.is_sorted_by(|one, next| one < next) {
            facts.sort();
            facts.dedup();
        }
        facts
    }

    /// The facts that a table shows at a statement.
    fn shown(&self, statement: BlockId, value: &A::Value) -> Facts<'g> {
        match &self.calls {
            Some(calls) => self.sorted_facts(&calls.crossing.by_scope(
                self.graph.statements,
                statement,
                value,
                &self.analysis.value(&[]),
            )),
            None => self.sorted_facts(value),
        }
    }
}

/// Whether a definition that a block kills is one of the same variable, and not of another
/// procedure's variable of that name.
fn is_own_definition(graph: &Cfg, block: BlockId, fact: &Fact<'_>) -> Option<bool> {
    let (&Fact::Definition(name, Some(label)), Some(procedures)) = (fact, &graph.procedures) else {
        return None;
    };
    let (variable, writer) = (graph.find_variable_at(block, name)?, graph.find_label(label)?);
    let within = graph.call(writer).map_or(graph.owner(writer), |call| Some(call.site.callee));
    Some(
        procedures.is_in_scope(within, variable)
            && procedures.home(within, variable) == procedures.home(graph.owner(block), variable),
    )
}

impl<'g, A: Notation<'g> + 'g> OnFacts<'g> for Typed<'g, A> {
    fn bottom(&self) -> Facts<'g> {
        self.sorted_facts(&self.analysis.bottom())
    }

    fn extremal(&self) -> Facts<'g> {
        self.sorted_facts(&self.analysis.extremal())
    }

    fn join(&self, one: &[Fact<'g>], other: &[Fact<'g>]) -> Facts<'g> {
        let mut value = self.analysis.value(one);
        value.join(&self.analysis.value(other));
        self.sorted_facts(&value)
    }

    fn transfer(&self, block: BlockId, incoming: &[Fact<'g>]) -> Facts<'g> {
        let mut value = self.analysis.value(incoming);
        self.on(self.graph).transfer(block, &mut value);
        self.sorted_facts(&value)
    }

    fn transfer_edge(&self, from: BlockId, to: BlockId, facts: &[Fact<'g>]) -> Option<Facts<'g>> {
        Some(self.sorted_facts(&self.on(self.graph).transfer_edge(
            from,
            to,
            &self.analysis.value(facts),
        )?))
    }

    fn widen(&self, old: &[Fact<'g>], new: &[Fact<'g>]) -> Option<Facts<'g>> {
        Some(self.sorted_facts(
            &self.analysis.widen(&self.analysis.value(old), &self.analysis.value(new))?,
        ))
    }

    fn narrowing_passes(&self) -> usize {
        self.analysis.narrowing_passes()
    }

    fn normalised(&self, facts: &[Fact<'g>]) -> Facts<'g> {
        self.sorted_facts(&self.analysis.value(facts))
    }

    fn says_nothing(&self, value: &str) -> bool {
        self.analysis.says_nothing(value)
    }

    fn in_scope(&self, block: BlockId, facts: Facts<'g>) -> Facts<'g> {
        if self.calls.is_some() {
            self.shown(self.graph.first(block), &self.analysis.value(&facts))
        } else {
            facts
        }
    }

    fn rule(&self, block: BlockId) -> Written<'g> {
        match self.on(self.graph).rule(block).0 {
            Written::GenKill { mut kill, generate, guards } if self.calls.is_some() => {
                kill.retain(|fact| {
                    is_own_definition(self.graph.statements, self.graph.first(block), fact)
                        != Some(false)
                });
                Written::GenKill {
                    kill: self.in_scope(block, kill),
                    generate: self.in_scope(block, generate),
                    guards,
                }
            }
            rule => rule,
        }
    }

    fn call_rule(&self, call: Call<'g>) -> CallRule<'g> {
        self.calls.as_ref().map_or(CallRule::Functions, |calls| calls.crossing.call_rule(call))
    }

    fn refines_by_tests(&self) -> bool {
        A::REFINES_BY_TESTS
    }

    fn kill_count(&self, block: BlockId) -> usize {
        self.on(self.graph).kill_count(block)
    }

    fn has_summaries(&self) -> bool {
        self.calls.as_ref().is_some_and(|calls| calls.summaries.is_some())
    }

    fn summary(&self, procedure: ProcedureId) -> Option<([Facts<'g>; 2], Vec<[Facts<'g>; 2]>)> {
        let (sets, implied) = self.calls.as_ref()?.summaries.as_ref()?.parts(procedure);
        let written = |values: [A::Value; 2]| values.map(|value| self.sorted_facts(&value));
        Some((written(sets), implied.into_iter().map(written).collect()))
    }

    fn order(&self, solver: Solver) -> Vec<BlockId> {
        let analysis = &self.on(self.graph);
        match &self.calls {
            Some(calls) => solver.order(&calls.system(analysis, self.graph)),
            None => solver.order(&OnGraph { analysis, graph: &self.graph }),
        }
    }

    fn solve(
        self: Rc<Self>,
        solver: Solver,
        observer: Option<Observer<'_, Facts<'g>>>,
    ) -> Result<(Rc<dyn Solved<'g> + 'g>, Effort), TooCostly> {
        let mut as_facts = observer.map(|observer| {
            |event: Event<'_, A::Value>| match event {
                Event::Changed { point, new, is_widened } => observer(Event::Changed {
                    point,
                    new: &self.shown(self.graph.first(point.block), new),
                    is_widened,
                }),
                Event::StepEnded { visited, queue } => {
                    observer(Event::StepEnded { visited, queue })
                }
                Event::DescentBegan => observer(Event::DescentBegan),
            }
        });
        let observer = as_facts.as_mut().map(|observer| observer as Observer<'_, A::Value>);
        let (analysis, budget) = (&self.on(self.graph), Budget::for_blocks(self.graph.len()));
        let solved = match &self.calls {
            Some(calls) => solve(
                &calls.system(analysis, self.graph),
                solver,
                budget,
                observer.map(|observer| observer as Observer<'_, A::Value>),
            ),
            None => solve(
                &OnGraph { analysis, graph: &self.graph },
                solver,
                budget,
                observer.map(|observer| observer as Observer<'_, A::Value>),
            ),
        };
        let is_for_contexts = |cause| {
            self.graph.has_contexts() && matches!(cause, TooCostly::Memory | TooCostly::Work)
        };
        let (values, effort) = solved
            .map_err(|cause| if is_for_contexts(cause) { TooCostly::Contexts } else { cause })?;
        Ok((Rc::new(Values(self.clone(), values)), effort))
    }
}

impl<'g, A: Notation<'g>> Values<'g, A> {
    /// The values at a point of the graph without contexts, one for each context.
    fn in_each_context(&self, point: Point) -> impl Iterator<Item = &A::Value> {
        self.0.graph.copies(point.block).map(move |copy| &self.1[point.side.of(copy)])
    }

    fn joined(&self, point: Point) -> A::Value {
        let mut values = self.in_each_context(point);
        let mut joined = values.next().cloned().unwrap_or_else(|| self.0.analysis.bottom());
        values.for_each(|value| joined.join(value));
        joined
    }
}

impl<'g, A: Notation<'g>> Solved<'g> for Values<'g, A> {
    fn push_facts(&self, point: Point, spelling: Spelling, text: &mut String) -> Option<()> {
        let Values(typed, values) = self;
        if typed.calls.is_some() {
            None
        } else {
            typed.analysis.push_facts(&values[point], spelling, text)
        }
    }

    fn facts(&self, point: Point, is_joined: bool) -> Facts<'g> {
        let Values(typed, values) = self;
        match is_joined.then(|| typed.graph.copies(point.block).next()).flatten() {
            Some(copy) => typed.shown(typed.graph.first(copy), &self.joined(point)),
            None => typed.shown(typed.graph.first(point.block), &values[point]),
        }
    }

    fn evaluate_joined(
        &self,
        graph: Graph<'g>,
        point: Point,
        table: &Vector<Facts<'g>>,
    ) -> Facts<'g> {
        let (typed, written) = (&self.0, |operand: Point| self.0.analysis.value(&table[operand]));
        let analysis = &typed.on(graph);
        let value = match &typed.calls {
            Some(calls) => calls.system(analysis, graph).evaluate(point, |operand| {
                calls.crossing.by_scope(
                    graph.statements,
                    graph.first(operand.block),
                    &written(operand),
                    &self.joined(operand),
                )
            }),
            None => OnGraph { analysis, graph: &graph }.evaluate(point, written),
        };
        typed.shown(graph.first(point.block), &value)
    }

    fn outcomes(&self, point: Point, test: ExprId) -> Option<[bool; 2]> {
        let mut each =
            self.in_each_context(point).map(|value| self.0.analysis.outcomes(test, value));
        each.try_fold([false; 2], |so_far, own| Some([so_far[0] | own?[0], so_far[1] | own?[1]]))
    }
}
