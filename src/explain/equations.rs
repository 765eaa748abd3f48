//! The equation system of one program, as a student would write it down.

use super::pieces::{Piece, added, pieces, refined, updates};
use crate::dataflow::{Equation, Join, Point, Side};
use crate::framework::calls::system::Role;
use crate::framework::{Facts, Problem, Written};
use crate::textbook::PairOfNames;

#[derive(Clone, Copy)]
pub struct Equations<'a, 'g> {
    pub problem: &'a Problem<'g>,
}

impl<'a> Equations<'a, '_> {
    /// `LVin(3)`.
    pub fn name(self, point: Point) -> String {
        self.problem.point_name(point)
    }

    /// `LVout(2) = LVin(3) ∪ LVin(4)`.
    pub fn written(self, point: Point) -> String {
        self.join_pieces(point, self.right_side(point))
    }

    /// The right-hand side for a point that a table has. Where a book has one set for each block,
    /// the join is written out in it.
    pub fn right_side_in_table(self, point: Point) -> String {
        let mut text = String::new();
        let pieces = self.right_side(point);
        let stands_alone = pieces.len() == 1;
        for piece in pieces {
            match piece {
                Piece::Text(part) => text += &part,
                Piece::Operand(operand) if self.problem.sides().contains(&operand.side) => {
                    text += &self.name(operand)
                }
                Piece::Operand(join) => {
                    let inner = self.right_side(join);
                    let needs_brackets = inner.len() > 1 && !stands_alone;
                    let inner = self.in_writing(inner);
                    text += &if needs_brackets { format!("({inner})") } else { inner };
                }
            }
        }
        text
    }

    /// The equation with nothing of this program filled in but its edges, for a hint.
    pub fn outline(self, point: Point) -> String {
        let graph = self.problem.graph;
        let (label, other) = (graph.title(point.block), self.name(point.opposite()));
        let right_side = match self.kind_of(point) {
            (_, Role::Entering(_)) => "the join of what each call brings in".into(),
            (_, Role::Resuming(_)) => {
                "the caller's facts about its own variables, and the callee's about the globals"
                    .into()
            }
            (Equation::Transfer, _) if self.problem.join == Join::LeastUpperBound => {
                format!("{other}, updated for what block {label} assigns")
            }
            (Equation::Transfer, _) => {
                let PairOfNames { generate, kill } = self.problem.gen_and_kill_names();
                let kept = format!("({other} {} {kill}({label}))", self.problem.textbook.minus);
                if self.problem.textbook.writes_gen_first {
                    format!("{generate}({label}) ∪ {kept}")
                } else {
                    format!("{kept} ∪ {generate}({label})")
                }
            }
            (Equation::Join { sources, is_extremal }, _) => {
                let end = if point.side == Side::Entry { "start" } else { "end" };
                let extremal = is_extremal.then(|| format!("what holds at the {end}"));
                let bottom = sources.is_empty().then(|| "⊥".into());
                return self.join_pieces(point, self.join(point, extremal.or(bottom)));
            }
        };
        format!("{} = {right_side}", self.name(point))
    }

    pub fn right_side(self, point: Point) -> Vec<Piece> {
        let analysis = &self.problem.analysis;
        let input = point.opposite();
        match self.kind_of(point) {
            (_, Role::Resuming(link)) => self.resuming(link),
            (_, Role::Finishing(link)) => self.finishing(link, input, self.transfer(input)),
            (Equation::Transfer, _) => self.transfer(input),
            (Equation::Join { sources, is_extremal }, role) => {
                let mut last = None;
                if is_extremal {
                    let extremal = analysis.in_scope(point.block, analysis.extremal());
                    let is_neutral = self.problem.join == Join::Union && extremal.is_empty();
                    last = Some(extremal).filter(|_| sources.is_empty() || !is_neutral);
                } else if sources.is_empty() && !matches!(role, Role::Entering(_)) {
                    last = Some(analysis.in_scope(point.block, analysis.bottom()));
                }
                self.join(point, last.map(|facts| self.problem.written(&facts)))
            }
        }
    }

    fn kind_of(self, point: Point) -> (Equation<'a>, Role<'a>) {
        (self.problem.direction.equation(&self.problem.graph, point), self.problem.role(point))
    }

    /// The operands joined. `last` is the extremal value, or ⊥ if there is nothing else.
    fn join(self, point: Point, last: Option<String>) -> Vec<Piece> {
        let mut terms = Vec::new();
        for operand in self.problem.direction.operands(&self.problem.graph, point) {
            terms.push(self.along_edge(operand, point));
        }
        if let Role::Entering(links) = self.problem.role(point) {
            for &link in links {
                let term = self.brought_in(link);
                let needs_brackets = self.problem.join == Join::Intersection && term.len() > 3;
                terms.push(if needs_brackets { pieces!["(", term, ")"] } else { term });
            }
        }
        terms.extend(last.map(|text| pieces![text]));
        terms.join(&Piece::Text(self.join_sign().into()))
    }

    pub(super) fn join_sign(self) -> &'static str {
        match self.problem.join {
            Join::Union => " ∪ ",
            Join::Intersection => " ∩ ",
            Join::LeastUpperBound => " ⊔ ",
        }
    }

    /// An operand of a join, as `(… where x > 0)` or `f2→3(…)` if its edge has a transfer function.
    pub(super) fn along_edge(self, operand: Point, point: Point) -> Vec<Piece> {
        let (from, to) = self.problem.direction.in_program_order(operand.block, point.block);
        let (analysis, graph) = (&self.problem.analysis, self.problem.graph);
        if analysis.transfer_edge(from, to, &analysis.extremal()).is_none() {
            return pieces![operand];
        }
        if !analysis.refines_by_tests() {
            return pieces![format!("f{}→{}(", graph.title(from), graph.title(to)), operand, ")"];
        }
        let mut conditions = Vec::new();
        for (test, holds) in graph.statements.outcomes(graph.last(from), graph.first(to)) {
            let test = graph.statements.expression_text(test);
            conditions.push(if holds { test } else { format!("not ({test})") });
        }
        conditions.reverse();
        refined(pieces![operand], &conditions.join(" and "))
    }

    fn join_pieces(self, point: Point, pieces: Vec<Piece>) -> String {
        format!("{} = {}", self.name(point), self.in_writing(pieces))
    }

    pub fn in_writing(self, pieces: Vec<Piece>) -> String {
        let texts = pieces.into_iter().map(|piece| match piece {
            Piece::Text(text) => text,
            Piece::Operand(operand) => self.name(operand),
        });
        texts.collect()
    }

    fn transfer(self, input: Point) -> Vec<Piece> {
        match self.problem.rule(input.block) {
            Written::Function | Written::Formula(_) => {
                pieces![format!("f{}(", self.problem.graph.title(input.block)), input, ")"]
            }
            Written::Where(condition) => refined(pieces![input], &condition),
            Written::Update(values) if values.is_empty() => pieces![input],
            Written::Update(values) => pieces![input, updates(values)],
            Written::GenKill { kill, generate, guards } => {
                self.gen_and_kill(input, generate, kill, guards)
            }
        }
    }

    /// An empty kill or gen is left out.
    fn gen_and_kill(
        self,
        input: Point,
        generate: Facts<'_>,
        kill: Facts<'_>,
        guards: Facts<'_>,
    ) -> Vec<Piece> {
        let Problem { textbook, .. } = self.problem;
        let mut kept = pieces![input];
        if !kill.is_empty() {
            kept = pieces![kept, format!(" {} {}", textbook.minus, self.problem.written(&kill))];
        }
        if generate.is_empty() {
            return kept;
        }
        if !kill.is_empty() {
            kept = pieces!["(", kept, ")"];
        }
        if textbook.writes_gen_first && guards.is_empty() {
            return pieces![self.problem.written(&generate), " ∪ ", kept];
        }
        let guard = if guards.is_empty() { None } else { Some(guards) };
        pieces![kept, added(self.problem, vec![(generate, guard)], &pieces![input])]
    }
}
