//! Why a fact holds at a point or does not, in the words of its analysis.
//!
//! Every gen/kill analysis gets its [`Reason`] from the same search. The files here only put that
//! into words, one for each kind of fact.

mod copies;
mod definitions;
mod dominance;
mod expressions;
pub mod liveness;
mod rules;
pub mod values;
mod witness;

pub use witness::{Mark, Witness};

use super::paths::{NeverTaken, Reason, Search, path_in_words};
use crate::analysis::{Descriptor, Wording};
use crate::base::quoted;
use crate::cfg::{BlockId, Cfg, Label, Unit};
use crate::dataflow::{Point, TooCostly};
use crate::framework::{Fact, Facts, Form, GenKillSolution, Solution};
use crate::program::Program;

/// Answers questions about one analysis of one program, statement by statement.
pub struct Examiner<'p> {
    program: &'p Program,
    analysis: &'p Descriptor,
    pub solution: Solution<'p>,
}

/// A cell of a table: a statement's point, and the set that stands there.
pub struct Cell<'p> {
    pub point: Point,
    /// The labels of the calls that led there, oldest first. With none, it is any call.
    pub context: &'p [Label],
    pub facts: Facts<'p>,
}

/// One fact of a gen/kill analysis, at one point.
struct Question<'a, 'p> {
    graph: &'p Cfg,
    analysis: &'p Descriptor,
    sets: &'a dyn GenKillSolution<'p>,
    fact: &'a Fact<'p>,
    point: Point,
    context: &'p [Label],
    holds: bool,
}

impl<'p> Examiner<'p> {
    pub fn new(program: &'p Program, analysis: &'p Descriptor) -> Result<Self, TooCostly> {
        let solution = program.problem(analysis, Unit::Statement)?.solution()?;
        Ok(Examiner { program, analysis, solution })
    }

    /// For an analysis of values, the subject is a variable. `None` if it is no fact of the
    /// program, or is out of scope at the point.
    pub fn witness(&self, subject: &Fact<'p>, point: Point) -> Result<Option<Witness>, TooCostly> {
        self.witness_in(subject, &Cell { point, context: &[], facts: self.solution.at(point) })
    }

    /// The same for a cell of a table, which may be of one calling context.
    pub fn witness_in(
        &self,
        subject: &Fact<'p>,
        cell: &Cell<'p>,
    ) -> Result<Option<Witness>, TooCostly> {
        let graph = &self.program.graph;
        let Cell { point, context, .. } = *cell;
        // By basic block a dominator is a block's name, which stands for its first statement.
        if let (Form::Label, Fact::Named(block)) = (self.analysis.form, subject) {
            let label = Fact::Label(block.label);
            let holds = cell.facts.contains(subject) || cell.facts.contains(&label);
            let facts = if holds { vec![label.clone()] } else { Vec::new() };
            let mut witness = self.witness_in(&label, &Cell { point, context, facts })?;
            if let (Some(witness), Wording::Dominance) = (&mut witness, self.analysis.wording) {
                dominance::name_blocks(witness, graph.by(Unit::Block), &block.name);
            }
            return Ok(witness);
        }
        let name = match subject {
            Fact::Variable(name) => Some(*name),
            _ => subject.definition().map(|(name, _)| name),
        };
        let variable = name.and_then(|name| graph.find_variable_at(point.block, name));
        let Some(sets) = self.solution.gen_kill() else {
            return variable
                .map(|x| values::witness(self.program, &self.solution, x, cell))
                .transpose();
        };
        let holds = cell.facts.contains(subject);
        let question =
            Question { graph, analysis: self.analysis, sets, fact: subject, point, context, holds };
        Ok(match self.analysis.wording {
            Wording::Liveness => variable.map(|x| liveness::witness(&question, x)),
            Wording::Definitions => {
                let label = subject.definition().and_then(|(_, label)| label);
                variable.and_then(|x| definitions::witness(&question, x, label))
            }
            Wording::Expressions => expressions::witness(&question, &self.solution.problem),
            Wording::Rules => rules::witness(&question, &self.solution.problem),
            Wording::Values => None,
            Wording::Dominance => dominance::witness(&question),
            Wording::Copies => copies::witness(&question),
        })
    }
}

impl Question<'_, '_> {
    /// The fact's number. Of two that are written alike, it is the one in scope.
    fn number(&self) -> Option<usize> {
        let is_in_scope = |&number: &usize| {
            let variables = self.sets.variables_of(number);
            variables.into_iter().all(|x| self.graph.is_in_scope(self.point.block, x))
        };
        self.sets.numbers(self.fact).into_iter().find(is_in_scope)
    }

    fn reason(&self, number: usize) -> Reason {
        Reason::search(Search::new(self.sets, number).in_context(self.context), self.point)
    }

    /// A witness with the reason that is left if no path gives a better one.
    fn unexplained(&self) -> Witness {
        Witness {
            fact: self.fact.to_string(),
            holds: self.holds,
            verdict: self.verdict(),
            reason: witness::MISMATCHED.into(),
            paths: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// "`x` is not live".
    fn verdict(&self) -> String {
        let name = quoted(&self.fact.to_string());
        let not = if self.holds { "" } else { "not " };
        format!("{name} is {not}{}", self.analysis.adjective)
    }

    /// `1 → 2`, and what that path needs of a constant test.
    fn path_in_words(&self, path: &[BlockId]) -> String {
        let words = path_in_words(self.graph, path);
        match NeverTaken::on_path(self.graph, path, false).first() {
            Some(edge) => format!("{words}; that path {}", edge.in_words(self.graph)),
            None => words,
        }
    }
}
