//! The tables that a student with one wrong rule would arrive at.

use super::exercise::Exercise;
use super::misunderstandings::MistakenTable;
use super::misunderstandings::Misunderstanding::{self, *};
use crate::analysis::Descriptor;
use crate::cfg::{BlockId, Edges, Graph, Target};
use crate::dataflow::{
    Analysis, Budget, Direction, FlowGraph, Join, Lattice, OnGraph, Solver, Vector, solve,
};
use crate::framework::{Fact, Facts, Form, Problem, Written};

impl<'g> Exercise<'g> {
    /// None, if the misunderstanding makes no sense in this analysis.
    pub fn mistaken_tables(&self, cause: Misunderstanding) -> Vec<MistakenTable<'g>> {
        let (graph, problem) = (self.graph(), &self.problem);
        let table = |sets| MistakenTable { cause, sets, is_first_pass: false, is_worked_out: true };
        let sound = Mistaken {
            exercise: self,
            cause,
            bottom: problem.analysis.bottom(),
            extremal: problem.analysis.extremal(),
        };
        // Under a wrong rule, an analysis whose values can rise for ever might not end.
        let has_sets = problem.join != Join::LeastUpperBound;
        let is_finite = has_sets || self.analysis.is_some();
        let is_liveness = self.analysis.is_some_and(Descriptor::is_liveness);
        let solver = if problem.widens { Solver::Passes } else { Solver::Worklist };
        let solved = |analysis: &Mistaken<'_, 'g>, edges: &Edges| {
            if !is_finite {
                return None;
            }
            let system = OnGraph { analysis, graph: edges };
            let (sets, _) = solve(&system, solver, &mut Budget::brief(edges.len()), None).ok()?;
            Some(table(Vector::from_fn(&graph, |point| sets[point].facts.as_slice().into())))
        };
        let analysis = match cause {
            Swapped => {
                return vec![table(Vector::from_fn(&graph, |point| {
                    self.right[point.opposite()].as_slice().into()
                }))];
            }
            _ if !self.is_done_by_hand() => return Vec::new(),
            _ if let Some((_, variant)) =
                self.variants.iter().find(|variant| variant.0 == cause) =>
            {
                let sets = variant
                    .solution()
                    .map(|solution| Vector::from_fn(&graph, |point| solution.at(point).into()));
                return Vec::from_iter(sets.map(table));
            }
            StoppedEarly if problem.by_context.is_none() => return self.unfinished_tables(),
            // The other wrong rules say nothing of calls.
            _ if graph.statements.procedures.is_some() => return Vec::new(),
            NotLeast if problem.widens => return Vec::new(),
            ForgottenBackEdge => {
                let graphs = without_back_edges(graph, problem.join);
                return graphs.iter().filter_map(|edges| solved(&sound, edges)).collect();
            }
            WrongJoin if problem.join == Join::Intersection => {
                let both = [sound.clone(), Mistaken { bottom: Vec::new(), ..sound }];
                return both.iter().filter_map(|analysis| solved(analysis, graph.edges)).collect();
            }
            EverythingLiveAtExit if is_liveness => {
                Mistaken { extremal: self.all_variables(), ..sound }
            }
            ForgottenExtremalValue if !is_liveness && has_sets => {
                Mistaken { extremal: sound.bottom.clone(), ..sound }
            }
            // Starting from the other end of the lattice finds the other extreme fixpoint.
            NotLeast if is_liveness => Mistaken { bottom: self.all_variables(), ..sound },
            NotLeast if problem.join != Join::Union => Mistaken { bottom: Vec::new(), ..sound },
            TestsReadNothing if matches!(problem.form, Form::Variable | Form::Expression) => sound,
            KillAfterGen | WrongJoin | NoKill if has_sets => sound,
            WrongDirection => sound,
            _ => return Vec::new(),
        };
        Vec::from_iter(solved(&analysis, graph.edges))
    }

    fn all_variables(&self) -> Facts<'g> {
        let program = self.graph().statements;
        let variables = program.terms.sorted(program.variables());
        variables.into_iter().map(|x| Fact::Variable(program.name(x))).collect()
    }
}

/// The graph with all loops, or any one, forgotten. The end of a body then leads nowhere, or on
/// to what follows the loop.
fn without_back_edges(graph: Graph<'_>, join: Join) -> Vec<Edges> {
    const MOST_LOOPS: usize = 6;
    let back_edges = graph.back_edges(graph.forward_order());
    let mut headers: Vec<BlockId> = back_edges.iter().map(|&(_, header)| header).collect();
    headers.sort();
    headers.dedup();
    let single_loops = headers.chunks(1).filter(|_| headers.len() > 1).take(MOST_LOOPS);
    // Nobody takes "no successor" to mean "every expression", as an intersection of none would.
    let nowhere = (join == Join::Intersection).then_some(None);
    let rewire = |forgotten: &[BlockId], falls_through: bool| {
        let is_forgotten = |from: BlockId, to: BlockId| {
            forgotten.contains(&to) && back_edges.contains(&(from, to))
        };
        let replace = |from: BlockId, target: Target| match target {
            Some(to) if is_forgotten(from, to) && falls_through => graph
                .targets(to)
                .last()
                .copied()
                .filter(|&after| after.is_none_or(|after| !is_forgotten(to, after))),
            Some(to) if is_forgotten(from, to) => nowhere,
            kept => Some(kept),
        };
        Edges::new(graph.ids().map(|from| {
            graph.targets(from).iter().filter_map(move |&target| replace(from, target))
        }))
    };
    single_loops
        .chain([&headers[..]])
        .flat_map(|forgotten| [false, true].map(|falls| rewire(forgotten, falls)))
        .collect()
}

/// An analysis with a rule misremembered.
#[derive(Clone)]
struct Mistaken<'a, 'g> {
    exercise: &'a Exercise<'g>,
    cause: Misunderstanding,
    bottom: Facts<'g>,
    extremal: Facts<'g>,
}

/// A value as a student holds it: a list of facts.
#[derive(Clone)]
struct OnPaper<'a, 'g> {
    facts: Facts<'g>,
    problem: &'a Problem<'g>,
    joins_wrongly: bool,
}

impl PartialEq for OnPaper<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        self.facts == other.facts
    }
}

impl Lattice for OnPaper<'_, '_> {
    fn join(&mut self, other: &Self) {
        self.facts = match (self.joins_wrongly, self.problem.join) {
            (false, _) => self.problem.analysis.join(&self.facts, &other.facts),
            (true, Join::Union) => Fact::intersection(&self.facts, &other.facts),
            (true, _) => Fact::union(&self.facts, &other.facts),
        };
    }
}

impl<'a, 'g> Mistaken<'a, 'g> {
    fn on_paper(&self, facts: &[Fact<'g>]) -> OnPaper<'a, 'g> {
        OnPaper {
            facts: facts.to_vec(),
            problem: &self.exercise.problem,
            joins_wrongly: self.cause == WrongJoin,
        }
    }

    fn without_tests(&self, block: BlockId, facts: &mut Facts<'g>) {
        let (graph, by_statement) = (self.exercise.graph(), &self.exercise.by_statement);
        let is_no_test =
            |&statement: &BlockId| !graph.statements.blocks[statement].action.is_test();
        let mut statements: Vec<BlockId> = graph.members(block).filter(is_no_test).collect();
        if by_statement.direction == Direction::Backward {
            statements.reverse();
        }
        statements
            .into_iter()
            .for_each(|statement| *facts = by_statement.analysis.transfer(statement, facts));
    }
}

impl<'a, 'g> Analysis for Mistaken<'a, 'g> {
    type Value = OnPaper<'a, 'g>;

    fn direction(&self) -> Direction {
        let right = self.exercise.problem.direction;
        if self.cause == WrongDirection { right.opposite() } else { right }
    }

    fn bottom(&self) -> OnPaper<'a, 'g> {
        self.on_paper(&self.bottom)
    }

    fn extremal(&self) -> OnPaper<'a, 'g> {
        self.on_paper(&self.extremal)
    }

    fn transfer_edge(
        &self,
        from: BlockId,
        to: BlockId,
        value: &OnPaper<'a, 'g>,
    ) -> Option<OnPaper<'a, 'g>> {
        Some(self.on_paper(&value.problem.analysis.transfer_edge(from, to, &value.facts)?))
    }

    fn widen(&self, old: &OnPaper<'a, 'g>, new: &OnPaper<'a, 'g>) -> Option<OnPaper<'a, 'g>> {
        let problem = Some(old.problem).filter(|problem| problem.widens)?;
        Some(self.on_paper(&problem.analysis.widen(&old.facts, &new.facts)?))
    }

    fn narrowing_passes(&self) -> usize {
        self.exercise.problem.analysis.narrowing_passes()
    }

    fn transfer(&self, block: BlockId, OnPaper { facts, problem, .. }: &mut OnPaper<'a, 'g>) {
        let rightly = || problem.analysis.transfer(block, facts);
        *facts = match self.cause {
            TestsReadNothing => return self.without_tests(block, facts),
            NoKill => Fact::union(facts, &rightly()),
            KillAfterGen if let Written::GenKill { kill, .. } = problem.analysis.rule(block) => {
                Fact::difference(&rightly(), &kill)
            }
            _ => rightly(),
        };
    }
}
