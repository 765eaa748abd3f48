//! What each block does to a state S, for an analysis that has no gen and kill.

use super::equations::Equations;
use super::pieces::{Piece, pieces, refined, updates};
use crate::cfg::BlockId;
use crate::dataflow::{Direction, FlowGraph, Point};
use crate::framework::Written;
use crate::framework::calls::system::Role;

impl Equations<'_, '_> {
    /// Whether the analysis can write down what each statement does, other than by gen and kill.
    pub fn has_transfer_functions(self) -> bool {
        let is_known = |statement| {
            let rule = self.problem.analysis.rule_of_statement(statement);
            matches!(rule, Written::Update(_) | Written::Where(_) | Written::Formula(_))
        };
        let mut statements = self.problem.graph.statements.ids();
        statements.len() > 0 && statements.all(is_known)
    }

    /// `S[x ↦ x + 1]`, and then what each edge learns from the block's test, or what a call
    /// gives its callee.
    pub fn transfer_function(self, block: BlockId) -> String {
        let direction = self.problem.direction;
        let input = direction.incoming().of(block);
        let output = direction.outgoing().of(block);
        let across_block = self.across_block(block);

        let graph = self.problem.graph;
        let result = if across_block == "S" { "S" } else { "that" };
        let mut edges = Vec::new();
        for &next in graph.successors(block) {
            let along_edge = self.along_edge(output, direction.incoming().of(next));
            if along_edge.len() > 1 {
                let function = self.in_terms_of(output, result, along_edge);
                edges.push(format!("{function} to {}", graph.title(next)));
            }
        }
        if let Some(&link) = graph.edges.links_of(block).iter().find(|link| link.call == block) {
            let start = self.in_terms_of(input, "S", self.brought_in(link));
            return format!("{across_block}, and {start} to {}", graph.title(link.entry));
        }
        if edges.is_empty() {
            across_block
        } else if across_block == "S" {
            edges.join(", ")
        } else {
            format!("{across_block}, then {}", edges.join(", "))
        }
    }

    /// `S[x ↦ x + 1]`: what the block itself does, without its edges.
    pub fn across_block(self, block: BlockId) -> String {
        let input = self.problem.direction.incoming().of(block);
        let pieces = match self.problem.role(input.opposite()) {
            Role::Plain => self.statement_by_statement(input),
            _ => self.right_side(input.opposite()),
        };
        self.in_terms_of(input, "S", pieces)
    }

    /// Each update works on the result of those before it, as in `S[x ↦ 1][y ↦ x]`.
    fn statement_by_statement(self, input: Point) -> Vec<Piece> {
        let mut state = pieces![input];
        let mut statements: Vec<BlockId> = self.problem.graph.members(input.block).collect();
        if self.problem.direction == Direction::Backward {
            statements.reverse();
        }
        for statement in statements {
            match self.problem.analysis.rule_of_statement(statement) {
                Written::Update(values) => state.push(Piece::Text(updates(values))),
                Written::Where(condition) => state = refined(state, &condition),
                Written::Formula(formula) if formula == "S" => {}
                Written::Formula(formula) if matches!(state[..], [Piece::Operand(_)]) => {
                    state = pieces![formula]
                }
                Written::Formula(formula) => state.push(Piece::Text(format!("; then {formula}"))),
                Written::Function | Written::GenKill { .. } => {}
            }
        }
        state
    }

    /// The pieces in writing, with a word in place of one operand.
    fn in_terms_of(self, operand: Point, word: &str, pieces: Vec<Piece>) -> String {
        let mut text = String::new();
        for piece in pieces {
            match piece {
                Piece::Text(part) => text += &part,
                Piece::Operand(point) if point == operand => text += word,
                Piece::Operand(point) => text += &self.name(point),
            }
        }
        text
    }
}
