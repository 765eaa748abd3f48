//! The equation system of one program, as a student would write it down.

use crate::analysis::{AnalysisKind, Fact, Paths, Problem, Rule};
use crate::dataflow::{Equation, Point, Side};

/// A part of a right-hand side. Operands stay apart, so that values can be filled in for them.
pub enum Piece {
    Text(String),
    Operand(Point),
}

#[derive(Clone, Copy)]
pub struct Equations<'a, 'g> {
    pub analysis: AnalysisKind,
    pub problem: &'a dyn Problem<'g>,
}

impl Equations<'_, '_> {
    /// `LVin(3)`.
    pub fn name(self, point: Point) -> String {
        let side = if point.side == Side::Entry { "in" } else { "out" };
        format!("{}{side}({})", self.analysis.symbol(), self.problem.graph().label(point.block))
    }

    /// `LVout(2) = LVin(3) ∪ LVin(4)`.
    pub fn written(self, point: Point) -> String {
        self.join_pieces(point, self.right_side(point))
    }

    /// The equation with nothing of this program filled in but its edges, for a hint.
    pub fn outline(self, point: Point) -> String {
        let graph = self.problem.graph();
        let (label, other) = (graph.label(point.block), self.name(point.opposite()));
        let right_side = match self.problem.direction().equation(graph, point) {
            Equation::Transfer if self.problem.paths().is_none() => {
                format!("{other}, updated for what block {label} assigns")
            }
            Equation::Transfer => format!("({other} − kill({label})) ∪ gen({label})"),
            Equation::Join { sources, is_extremal } => {
                let end = if point.side == Side::Entry {
                    "what holds at the start"
                } else {
                    "what holds at the end"
                };
                return self.join_pieces(
                    point,
                    self.join(
                        point,
                        is_extremal.then(|| end.into()),
                        sources.is_empty().then(|| "⊥".into()),
                    ),
                );
            }
        };
        format!("{} = {right_side}", self.name(point))
    }

    pub fn right_side(self, point: Point) -> Vec<Piece> {
        match self.problem.direction().equation(self.problem.graph(), point) {
            Equation::Transfer => transfer(self.problem.rule(point.block), point.opposite()),
            Equation::Join { sources, is_extremal } => {
                let extremal = is_extremal.then(|| self.problem.extremal());
                let adds_nothing = self.problem.paths() == Some(Paths::Some) && !sources.is_empty();
                let extremal = extremal.filter(|facts| !(adds_nothing && facts.is_empty()));
                let bottom = sources.is_empty().then(|| Fact::set_notation(&self.problem.bottom()));
                self.join(point, extremal.map(|facts| Fact::set_notation(&facts)), bottom)
            }
        }
    }

    /// The operands joined with the extremal value; `bottom` stands in if there is neither.
    fn join(self, point: Point, extremal: Option<String>, bottom: Option<String>) -> Vec<Piece> {
        let operator = match self.problem.paths() {
            Some(Paths::Some) => " ∪ ",
            Some(Paths::All) => " ∩ ",
            None => " ⊔ ",
        };
        let operands = self.problem.direction().operands(self.problem.graph(), point);
        let terms =
            operands.into_iter().map(Piece::Operand).chain(extremal.or(bottom).map(Piece::Text));
        terms.flat_map(|term| [Piece::Text(operator.into()), term]).skip(1).collect()
    }

    fn join_pieces(self, point: Point, pieces: Vec<Piece>) -> String {
        let texts = pieces.into_iter().map(|piece| match piece {
            Piece::Text(text) => text,
            Piece::Operand(operand) => self.name(operand),
        });
        format!("{} = {}", self.name(point), texts.collect::<String>())
    }
}

/// An empty kill or gen is left out.
fn transfer(rule: Rule<'_>, incoming: Point) -> Vec<Piece> {
    use Piece::{Operand, Text};
    match rule {
        Rule::Identity => vec![Operand(incoming)],
        Rule::Update { variable, value } => {
            vec![
                Operand(incoming),
                Text(format!("[{variable} ↦ {}]", value.as_deref().unwrap_or("⊤"))),
            ]
        }
        Rule::GenKill { kill, generate, guard } => {
            let (killed, generated) = (Fact::set_notation(&kill), Fact::set_notation(&generate));
            let mut pieces = match (kill.is_empty(), generate.is_empty()) {
                (true, _) => vec![Operand(incoming)],
                (false, true) => vec![Operand(incoming), Text(format!(" − {killed}"))],
                (false, false) => {
                    vec![Text("(".into()), Operand(incoming), Text(format!(" − {killed})"))]
                }
            };
            match guard {
                _ if generate.is_empty() => {}
                Some(guard) => pieces.extend([
                    Text(format!(" ∪ ({generated} if {guard} ∈ ")),
                    Operand(incoming),
                    Text(")".into()),
                ]),
                None => pieces.push(Text(format!(" ∪ {generated}"))),
            }
            pieces
        }
    }
}
