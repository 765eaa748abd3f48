//! The right side of each cell's equation, for the page to fill in with a step's sets.

use std::collections::HashMap;

use serde::Serialize;

use super::packing::cell;
use crate::base::clipped;
use crate::dataflow::Point;
use crate::explain::equations::Equations;
use crate::explain::pieces::Piece;
use crate::framework::Problem;

const LONGEST_TEXT: usize = 5_000;

#[derive(Default, Serialize)]
pub struct RightSides {
    /// Each only once, since the same kill sets come again and again.
    texts: Vec<String>,
    /// For each cell. An operand is its cell, and the texts are -1, -2 and so on.
    terms: Vec<Vec<i32>>,
}

impl RightSides {
    /// `None` for joins over contexts, which need not satisfy any equation.
    pub fn of(problem: &Problem<'_>) -> Option<RightSides> {
        if problem.by_context.is_some() {
            return None;
        }
        let (mut all, mut numbers) = (RightSides::default(), HashMap::new());
        for point in Point::all(&problem.graph) {
            let mut terms = Vec::new();
            for piece in (Equations { problem }).right_side(point) {
                terms.push(match piece {
                    Piece::Operand(operand) => cell(operand) as i32,
                    Piece::Text(text) => {
                        let text = clipped(&text, LONGEST_TEXT).into_owned();
                        *numbers.entry(text).or_insert_with_key(|text| {
                            all.texts.push(text.clone());
                            -(all.texts.len() as i32)
                        })
                    }
                });
            }
            all.terms.push(terms);
        }
        Some(all)
    }
}
