//! One analysis of one program, and its solution, whatever the type of its values.

use std::rc::Rc;

use super::calls::AcrossCalls;
use super::calls::system::Role;
use super::listing::{Spelling, USUAL_LENGTH};
pub use super::notation::Written;
use super::on_facts::{Calls, OnFacts, Solved, Typed};
use super::{BlockId, Context, Direction, ExprId, Fact, Facts, Form, Lattice, Name, Notation};
use crate::cfg::{Contexts, Graph};
use crate::dataflow::{Budget, Effort, FlowGraph, Join, Observer, Point, Solver, TooCostly};

#[derive(Clone)]
pub struct Problem<'g> {
    /// The graph whose blocks have the sets.
    pub graph: Graph<'g>,
    pub name: Name,
    pub form: Form,
    pub direction: Direction,
    pub join: Join,
    /// The order of iteration changes the solution.
    pub widens: bool,
    pub analysis: Rc<dyn OnFacts<'g> + 'g>,
    /// The same analysis with sets for each calling context, if these sets are joins of those.
    pub by_context: Option<Rc<Problem<'g>>>,
}

/// The facts that hold at each point. They are made when asked for, so a table needs little memory.
#[derive(Clone)]
pub struct Solution<'g> {
    pub problem: Problem<'g>,
    pub effort: Effort,
    /// On the graph of contexts, if there is one.
    solved: Rc<dyn Solved<'g> + 'g>,
}

/// How to tell calls apart.
pub struct Precision<'a, 'g> {
    /// `None` for the best that the analysis can afford.
    pub context: Option<Context>,
    /// Sets for each context are wanted, even where the solution needs none.
    pub shows_contexts: bool,
    /// The copies for call strings of some length.
    pub contexts: &'a dyn Fn(usize) -> Result<&'g Contexts, TooCostly>,
}

impl<'g> Problem<'g> {
    /// For a program without procedures.
    pub fn new<A: Notation<'g> + 'g>(graph: Graph<'g>, analysis: A) -> Problem<'g> {
        Problem::of(Typed::new(graph, Rc::new(analysis), None))
    }

    pub fn across_calls<A: Notation<'g> + AcrossCalls<'g> + 'g>(
        graph: Graph<'g>,
        analysis: A,
        precision: &Precision<'_, 'g>,
    ) -> Result<Problem<'g>, TooCostly> {
        let Some(procedures) = &graph.statements.procedures else {
            return Ok(Problem::new(graph, analysis));
        };
        let summaries = match precision.context {
            Some(Context::LastCalls(_)) => None,
            _ => analysis
                .summaries(graph.statements, Budget::for_blocks(graph.statements.len()))
                .transpose()?,
        };
        let length = match (precision.context, &summaries) {
            (_, Some(_)) => usize::from(precision.shows_contexts),
            (Some(Context::LastCalls(length)), _) => length,
            (None, None) => 1,
            (Some(Context::Exact), None) if procedures.is_recursive() => {
                return Err(TooCostly::Contexts);
            }
            (Some(Context::Exact), None) => usize::MAX,
        };
        let analysis = Rc::new(analysis);
        let calls = Calls { crossing: analysis.clone(), summaries: summaries.map(Rc::from) };
        let on = |graph: Graph<'g>| {
            Problem::of(Typed::new(graph, analysis.clone(), Some(calls.clone())))
        };
        let contexts = (length > 0).then(|| (precision.contexts)(length)).transpose()?;
        let contexts = contexts
            .filter(|contexts| precision.shows_contexts || contexts.copies.len() > graph.len());
        Ok(Problem {
            by_context: contexts.map(|contexts| Rc::new(on(graph.in_contexts(contexts)))),
            ..on(graph)
        })
    }

    fn of<A: Notation<'g> + 'g>(typed: Typed<'g, A>) -> Problem<'g> {
        let (analysis, extremal) = (&typed.analysis, typed.analysis.extremal());
        Problem {
            graph: typed.graph,
            name: A::NAME,
            form: A::FORM,
            direction: analysis.direction(),
            join: A::Value::JOIN,
            widens: analysis.widen(&extremal, &extremal).is_some(),
            analysis: Rc::new(typed),
            by_context: None,
        }
    }

    /// The problem whose equations are really solved.
    pub fn unjoined(&self) -> &Problem<'g> {
        self.by_context.as_deref().unwrap_or(self)
    }

    /// With widening, the solution is by definition that of passes in program order.
    pub fn solution(&self) -> Result<Solution<'g>, TooCostly> {
        self.solve(if self.widens { Solver::Passes } else { Solver::Worklist })
    }

    pub fn solve(&self, solver: Solver) -> Result<Solution<'g>, TooCostly> {
        let (solved, effort) = self.unjoined().analysis.clone().solve(solver, None)?;
        Ok(Solution { problem: self.clone(), effort, solved })
    }

    /// Watches the iteration of this problem's own equations.
    pub fn observe(
        &self,
        solver: Solver,
        observer: Observer<'_, Facts<'g>>,
    ) -> Result<Effort, TooCostly> {
        Ok(self.analysis.clone().solve(solver, Some(observer))?.1)
    }

    pub fn role(&self, point: Point) -> Role<'g> {
        Role::of(self.graph, self.direction, point)
    }

    /// The points on the right-hand side of a point's equation.
    pub fn operands(&self, point: Point) -> Vec<Point> {
        let (direction, mut operands) =
            (self.direction, self.direction.operands(&self.graph, point));
        let both_sides =
            |block: BlockId| [direction.incoming().of(block), direction.outgoing().of(block)];
        match self.role(point) {
            Role::Plain => {}
            Role::Entering(links) => operands
                .extend(links.iter().flat_map(|link| both_sides(link.going(direction).near))),
            Role::Resuming(link) | Role::Finishing(link) if self.analysis.has_summaries() => {
                operands.extend(both_sides(link.going(direction).near))
            }
            Role::Resuming(link) | Role::Finishing(link) => {
                operands.push(direction.outgoing().of(link.going(direction).last))
            }
        }
        let mut seen = std::collections::BTreeSet::new();
        operands.retain(|&operand| seen.insert(operand));
        operands
    }
}

impl<'g> Solution<'g> {
    #[inline]
    pub fn at(&self, point: Point) -> Facts<'g> {
        self.solved.facts(point, self.problem.by_context.is_some())
    }

    /// `{x, y}`, `∅` or `⊥`.
    pub fn set_notation(&self, point: Point) -> String {
        let mut text = String::with_capacity(USUAL_LENGTH);
        text.push('{');
        match self.solved.push_facts(point, Spelling::Bare, &mut text) {
            None => return Fact::set_notation(&self.at(point)),
            Some(()) if text.len() == 1 => text.replace_range(.., "∅"),
            Some(()) => text.replace_range(text.len() - Spelling::Bare.separator().len().., "}"),
        }
        text
    }

    /// `["x","y"]`, for a program to read. ⊥ has no facts.
    pub fn push_list(&self, point: Point, text: &mut String) {
        text.push('[');
        if self.solved.push_facts(point, Spelling::Quoted, text).is_none() {
            Fact::proper(&self.at(point)).iter().for_each(|fact| Spelling::Quoted.push(fact, text));
        }
        text.truncate(text.len() - usize::from(text.ends_with(',')));
        text.push(']');
    }

    /// The sets before they are joined.
    pub fn unjoined(&self) -> Solution<'g> {
        Solution { problem: self.problem.unjoined().clone(), ..self.clone() }
    }

    /// The right-hand side of a point's equation on a student's table. What is out of scope, and
    /// so in no table, is taken from this solution.
    pub fn evaluate(&self, point: Point, table: &crate::dataflow::Vector<Facts<'g>>) -> Facts<'g> {
        self.solved.evaluate_joined(self.problem.graph, point, table)
    }

    /// Whether an expression can be zero at a point, and whether it can be anything else.
    pub fn outcomes(&self, point: Point, test: ExprId) -> Option<[bool; 2]> {
        self.solved.outcomes(point, test)
    }

    /// What a block kills and generates, given what reaches it at the fixpoint.
    pub fn kill_and_gen(&self, block: BlockId) -> [Facts<'g>; 2] {
        let arrival = self.problem.direction.incoming().of(block);
        let by_difference = || {
            let (before, after) = (self.at(arrival), self.at(arrival.opposite()));
            let (before, after) = (Fact::proper(&before), Fact::proper(&after));
            [Fact::difference(before, after), Fact::difference(after, before)]
        };
        let is_far = matches!(self.problem.role(arrival), Role::Resuming(_));
        match self.problem.analysis.rule(block) {
            Written::GenKill { kill, generate, guards } => {
                let has_guard =
                    |arriving: Facts<'g>| Fact::difference(&guards, &arriving).len() < guards.len();
                let generate = if guards.is_empty() || has_guard(self.at(arrival)) {
                    generate
                } else {
                    Vec::new()
                };
                // A callee, or a guard that is out of scope, may call for more.
                let may_add = is_far
                    || !guards.is_empty() && self.problem.graph.statements.procedures.is_some();
                let [_, added] = if may_add { by_difference() } else { Default::default() };
                [kill, if added.is_empty() { generate } else { Fact::union(&generate, &added) }]
            }
            Written::Update(updates) => [arrival, arrival.opposite()].map(|point| {
                let is_updated = |name: &str| updates.iter().any(|update| update.0 == name);
                let mut facts = if updates.is_empty() { Vec::new() } else { self.at(point) };
                facts.retain(|fact| matches!(fact, Fact::Value(name, _) if is_updated(name)));
                facts
            }),
            Written::Function | Written::Where(_) => by_difference(),
        }
    }
}
