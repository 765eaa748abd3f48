//! Tables in a spelling that belongs to no one program, so that those of two can be compared.

use super::exercise::Exercise;
use super::marked::Marked;
use crate::base::without_spaces;
use crate::framework::{Fact, Problem, Solution};

/// The facts of each cell. A blank cell is `None`.
pub type Spelt = Vec<Option<Vec<String>>>;

pub fn spelt_solution(solution: &Solution<'_>) -> Spelt {
    solution
        .problem
        .points()
        .map(|point| Some(spelt(&solution.problem, &solution.at(point))))
        .collect()
}

impl<'g> Exercise<'g> {
    pub fn spelt_answer(&self, marked: &Marked<'g>) -> Spelt {
        let cell = |point| Some(spelt(&self.problem, marked.cell(point).facts.as_ref()?));
        self.problem.points().map(cell).collect()
    }
}

/// Bits are compared as bits, since another program's legend gives them other facts.
fn spelt(problem: &Problem<'_>, facts: &[Fact<'_>]) -> Vec<String> {
    if let Some(legend) = &problem.legend {
        return vec![legend.bits(facts)];
    }
    let mut texts: Vec<String> =
        Fact::proper(facts).iter().map(|fact| without_spaces(&fact.text())).collect();
    texts.sort();
    texts
}
