//! Monotone frameworks: what all dataflow analyses have in common.
//!
//! An analysis attaches a value to the entry and the exit of each block, with one equation for
//! each. Going forward:
//!
//! ```text
//! in(n)  = ⊔ { out(m) | m is a predecessor of n },  joined with the extremal value if n is the start
//! out(n) = transfer(n, in(n))
//! ```
//!
//! Going backward, entry and exit swap roles, and so do the start and the final blocks. If the
//! transfer functions are monotone and the values cannot rise for ever, then starting from ⊥ and
//! evaluating equations in any fair order ends at the least solution. The [`Solver`]s differ only
//! in that order.

mod budget;
mod set;
mod solver;
mod worklist;

use std::ops::{Index, IndexMut};

pub use budget::{Footprint, TooCostly};
use index_vec::IndexVec;
pub use set::Set;
pub use solver::{Effort, Observer, Solver, solve, solve_observed};

use crate::cfg::{BlockId, Cfg};

pub trait Analysis {
    type Value: Clone + PartialEq + Footprint;

    fn direction(&self) -> Direction;

    /// ⊥, where the iteration starts. Joining it with a value gives that value.
    fn bottom(&self) -> Self::Value;

    /// What holds where the analysis begins: at the start, or after a final block.
    fn extremal(&self) -> Self::Value;

    /// ⊔, which combines the values of paths that meet.
    fn join(&self, value: &mut Self::Value, other: &Self::Value);

    /// Carries a value across a block, in the analysis's direction.
    fn transfer(&self, block: BlockId, value: &mut Self::Value);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// Entry and exit always mean program order, whichever way the analysis goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Entry,
    Exit,
}

/// The entry or the exit of a block: one unknown of the equation system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub block: BlockId,
    pub side: Side,
}

/// A value for every point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector<V>(IndexVec<BlockId, [V; 2]>);

/// The right-hand side of a point's equation.
pub enum Equation<'g> {
    /// The join of these blocks' far sides, and of the extremal value if `is_extremal`.
    Join { sources: &'g [BlockId], is_extremal: bool },
    /// The transfer function, applied to the other side of the same block.
    Transfer,
}

impl Direction {
    /// The side of a block where values arrive.
    pub fn incoming(self) -> Side {
        match self {
            Direction::Forward => Side::Entry,
            Direction::Backward => Side::Exit,
        }
    }

    pub fn outgoing(self) -> Side {
        self.incoming().opposite()
    }

    /// The blocks whose equations mention this block's outgoing value.
    pub fn dependents(self, graph: &Cfg, block: BlockId) -> &[BlockId] {
        match self {
            Direction::Forward => graph.successors(block),
            Direction::Backward => graph.predecessors(block),
        }
    }

    #[inline(always)]
    pub fn equation(self, graph: &Cfg, Point { block, side }: Point) -> Equation<'_> {
        match (self, side) {
            (Direction::Forward, Side::Entry) => Equation::Join {
                sources: graph.predecessors(block),
                is_extremal: graph.init() == Some(block),
            },
            (Direction::Backward, Side::Exit) => Equation::Join {
                sources: graph.successors(block),
                is_extremal: graph.is_final(block),
            },
            _ => Equation::Transfer,
        }
    }

    /// The points on the right-hand side of a point's equation.
    pub fn operands(self, graph: &Cfg, point: Point) -> Vec<Point> {
        match self.equation(graph, point) {
            Equation::Join { sources, .. } => {
                sources.iter().map(|&m| self.outgoing().of(m)).collect()
            }
            Equation::Transfer => vec![point.opposite()],
        }
    }
}

/// The right-hand side of a point's equation, with the given values filled in.
#[inline(always)]
pub fn evaluate<A: Analysis + ?Sized>(
    analysis: &A,
    graph: &Cfg,
    point: Point,
    values: &Vector<A::Value>,
) -> A::Value {
    let direction = analysis.direction();
    match direction.equation(graph, point) {
        Equation::Transfer => {
            let mut value = values[point.opposite()].clone();
            analysis.transfer(point.block, &mut value);
            value
        }
        Equation::Join { sources, is_extremal } => {
            let mut arriving =
                sources.iter().map(|&source| &values[direction.outgoing().of(source)]);
            let first =
                if is_extremal { Some(analysis.extremal()) } else { arriving.next().cloned() };
            let mut value = first.unwrap_or_else(|| analysis.bottom());
            arriving.for_each(|other| analysis.join(&mut value, other));
            value
        }
    }
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Entry, Side::Exit];

    pub fn of(self, block: BlockId) -> Point {
        Point { block, side: self }
    }

    pub fn opposite(self) -> Side {
        match self {
            Side::Entry => Side::Exit,
            Side::Exit => Side::Entry,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Side::Entry => "entry",
            Side::Exit => "exit",
        }
    }
}

impl Point {
    /// Every point in program order, a block's entry before its exit.
    pub fn all(graph: &Cfg) -> impl Iterator<Item = Point> + Clone + use<> {
        graph.ids().flat_map(|block| Side::BOTH.map(|side| side.of(block)))
    }

    pub fn opposite(self) -> Point {
        self.side.opposite().of(self.block)
    }
}

impl<V> Vector<V> {
    pub fn from_fn(graph: &Cfg, mut value_at: impl FnMut(Point) -> V) -> Vector<V> {
        Vector(graph.ids().map(|block| Side::BOTH.map(|side| value_at(side.of(block)))).collect())
    }
}

impl<V> Index<Point> for Vector<V> {
    type Output = V;

    #[inline]
    fn index(&self, point: Point) -> &V {
        &self.0[point.block][point.side as usize]
    }
}

impl<V> IndexMut<Point> for Vector<V> {
    #[inline]
    fn index_mut(&mut self, point: Point) -> &mut V {
        &mut self.0[point.block][point.side as usize]
    }
}
