//! Where each variable is live, and the way from there to a use.

use std::collections::BTreeMap;

use serde::Serialize;

use super::packing::cell;
use crate::cfg::{self, Graph};
use crate::dataflow::{Element, Point, Side};
use crate::explain::paths::{Hop, Path, PathEnd, Search, ShortestPaths};
use crate::program::Program;

/// The ranges are left out past this many variables times blocks, or steps of paths.
const MOST_HOPS: usize = 150_000;

const READ: i32 = -1;
const END: i32 = -2;
const DEAD: i32 = -3;

#[derive(Serialize)]
pub struct Variable {
    name: String,
    /// A digit for each statement: 1 if the variable is live at its entry, plus 2 if at its exit.
    range: String,
    /// For each cell, the next block on a shortest way to a use: `READ`, `END` or `DEAD` if none.
    hops: Vec<i32>,
    /// With procedures the next block depends on the way so far. Then each live cell has its whole
    /// path here, and its hop says how that ends.
    paths: BTreeMap<usize, Vec<usize>>,
}

/// One for each name. `None` if that is too much for a page.
pub fn collect(graph: Graph<'_>, program: &Program) -> Option<Vec<Variable>> {
    let statements = graph.statements;
    let mut room = MOST_HOPS.checked_sub(statements.variables().len() * statements.len())?;
    let liveness = program.liveness().ok()?;
    let named =
        statements.terms.sorted(statements.variables().filter(|&x| !statements.is_temporary(x)));
    let variable = |namesakes: &[cfg::Variable]| {
        let (mut hops, mut paths) = (vec![DEAD; 2 * graph.ids().len()], BTreeMap::new());
        for &x in namesakes {
            let search = Search::new(&liveness, x.number());
            let routes = ShortestPaths::new(&search);
            for point in Point::all(&graph)
                .filter(|point| statements.is_in_scope(graph.first(point.block), x))
            {
                if statements.procedures.is_none() {
                    hops[cell(point)] = hop_of_block(graph, &routes, point).unwrap_or(DEAD);
                } else if let Some(Path { blocks: path, end }) =
                    routes.from(graph.statement_point(point))
                {
                    let enters = |&(at, &step): &(usize, &_)| {
                        at == 0 || graph.first(graph.owner(step)) == step
                    };
                    room = room.checked_sub(path.len())?;
                    paths.insert(
                        cell(point),
                        path.iter()
                            .enumerate()
                            .filter(enters)
                            .map(|(_, &step)| graph.owner(step).index())
                            .collect(),
                    );
                    hops[cell(point)] = hop_at(end);
                }
            }
        }
        let is_live = |point: Point| {
            let mut in_scope =
                namesakes.iter().filter(|&&x| statements.is_in_scope(point.block, x));
            in_scope.any(|&x| liveness[point].0.contains(x))
        };
        let digit = |statement| match Side::BOTH.map(|side| is_live(side.of(statement))) {
            [false, false] => '0',
            [true, false] => '1',
            [false, true] => '2',
            [true, true] => '3',
        };
        let range = statements.ids().map(digit).collect();
        Some(Variable { name: statements.name(namesakes[0]).into(), range, hops, paths })
    };
    named.chunk_by(|&x, &y| statements.name(x) == statements.name(y)).map(variable).collect()
}

/// Follows the way to a use until it leaves the block or ends.
fn hop_of_block(graph: Graph<'_>, routes: &ShortestPaths<'_, '_>, point: Point) -> Option<i32> {
    let mut hop = routes.hop(graph.statement_point(point))?;
    loop {
        match hop {
            Hop::To(next) if graph.first(graph.owner(next)) == next => {
                return Some(graph.owner(next).index() as i32);
            }
            Hop::To(next) => hop = routes.hop(Side::Entry.of(next))?,
            Hop::End(end) => return Some(hop_at(end)),
            Hop::Into(_) | Hop::Over { .. } => return None,
        }
    }
}

fn hop_at(end: PathEnd) -> i32 {
    if end == PathEnd::Block { READ } else { END }
}
