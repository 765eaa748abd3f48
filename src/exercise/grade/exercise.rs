//! A problem with its right table, and all that marking needs besides.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use super::misunderstandings::MistakenTable;
use super::misunderstandings::Misunderstanding::{self, *};
use crate::analysis::{AnalysisKind, Descriptor, Tuning};
use crate::base::{Diagnostic, Source, grouped};
use crate::cfg::{Graph, Unit};
use crate::dataflow::{Point, Solver, Vector};
use crate::exercise::answer::{Entries, FactReader, Titles};
use crate::explain::equations::Equations;
use crate::explain::short_circuit;
use crate::framework::{Context, Fact, Facts, Problem, Solution};
use crate::program::{Liveness, Program};

/// The right table is held as plain lists, so its size has a limit.
const MOST_FACTS: usize = 2_000_000;

/// Larger exercises are not done by hand. Only their final sets are marked, with no diagnosis.
pub const MOST_BLOCKS: usize = 100;
pub const MOST_STATEMENTS: usize = 400;

pub struct Exercise<'g> {
    pub problem: Problem<'g>,
    pub solution: Solution<'g>,
    pub(super) by_statement: Problem<'g>,
    /// The same analysis with a setting that a student may have taken for the right one.
    pub(super) variants: Vec<(Misunderstanding, Problem<'g>)>,
    /// `None` for an analysis from outside the crate.
    pub(super) analysis: Option<&'g Descriptor>,
    pub(super) program: Option<&'g Program>,
    /// The live variables by statement, if those are the exercise, so that paths can explain a cell.
    pub(super) liveness: Option<Liveness<'g>>,
    pub(super) caveats: BTreeMap<Fact<'g>, String>,
    pub right: Vector<Facts<'g>>,
    pub titles: Titles<'g>,
    pub(super) reader: FactReader<'g>,
    pub(super) mistaken: OnceCell<Vec<MistakenTable<'g>>>,
}

impl<'g> Exercise<'g> {
    pub fn built_in(
        program: &'g Program,
        analysis: &'g Descriptor,
        unit: Unit,
    ) -> Result<Self, Diagnostic> {
        let problem = program.problem(analysis, unit)?;
        let tuning = &program.tuning;
        let has_calls = !program.graph.edges.links().is_empty();
        let mut others = Vec::new();
        if has_calls {
            let context = Some(Context::LastCalls(0));
            others.push((MismatchedReturns, Tuning { context, ..tuning.clone() }));
        }
        if problem.widens {
            others.push((NoNarrowing, Tuning { narrowing_passes: Some(0), ..tuning.clone() }));
        }
        if analysis.refines(tuning) {
            others.push((TestsNarrowNothing, Tuning { refines: Some(false), ..tuning.clone() }));
        }

        let mut exercise = Exercise::new(problem.solution()?)?;
        exercise.analysis = Some(analysis);
        exercise.program = Some(program);
        for (cause, tuning) in others {
            if let Ok(variant) = (analysis.constructor)(&program.setup(unit, &tuning)) {
                exercise.variants.push((cause, variant));
            }
        }
        if unit != Unit::Statement {
            exercise.by_statement = program.problem(analysis, Unit::Statement)?;
        }
        let is_exact = !has_calls || matches!(tuning.context, None | Some(Context::Exact));
        if analysis.is(AnalysisKind::LiveVariables) && is_exact {
            exercise.liveness = program.liveness().ok();
        }
        Ok(exercise)
    }

    pub fn new(solution: Solution<'g>) -> Result<Self, Diagnostic> {
        let (problem, graph) = (solution.problem.clone(), solution.problem.graph);
        let take = |room: usize, point| room.checked_sub(1 + solution.at(point).len());
        if Point::all(&graph).try_fold(MOST_FACTS, take).is_none() {
            let limit = grouped(MOST_FACTS);
            let message = format!("the table is too large to mark: the limit is {limit} facts");
            return Err(Diagnostic::too_large(message));
        }
        let right = Vector::from_fn(&graph, |point| solution.at(point));
        Ok(Exercise {
            liveness: None,
            variants: Vec::new(),
            analysis: None,
            program: None,
            by_statement: problem.clone(),
            caveats: short_circuit::caveats(&problem),
            reader: FactReader::new(&problem, Point::all(&graph).flat_map(|point| &right[point])),
            titles: Titles::of(graph.statements),
            problem,
            solution,
            right,
            mistaken: OnceCell::new(),
        })
    }

    pub fn graph(&self) -> Graph<'g> {
        self.problem.graph
    }

    pub fn entries<'s>(&self, answer: &'s Source) -> Result<Entries<'s>, Diagnostic> {
        Entries::find(answer, &self.problem, &self.titles)
    }

    pub fn total(&self) -> usize {
        self.problem.sides().len() * self.graph().ids().len()
    }

    /// Whether a student must give a point's set. Some books have only one for each block.
    pub fn is_asked(&self, point: Point) -> bool {
        self.problem.sides().contains(&point.side)
    }

    pub(super) fn is_done_by_hand(&self) -> bool {
        self.graph().ids().len() <= MOST_BLOCKS && self.graph().statements.len() <= MOST_STATEMENTS
    }

    /// Every point, in the order in which values reach them.
    pub fn flow_order(&self) -> Vec<Point> {
        let direction = self.problem.direction;
        let blocks = self.problem.analysis.order(Solver::Worklist).into_iter();
        blocks
            .flat_map(|block| [direction.incoming().of(block), direction.outgoing().of(block)])
            .collect()
    }

    pub fn equations(&self) -> Equations<'_, 'g> {
        Equations { problem: &self.problem }
    }
}
