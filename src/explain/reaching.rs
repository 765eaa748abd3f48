//! The definitions of one variable that reach a point.

use super::paths::{Path, PathEnd, Search, ShortestPaths};
use crate::analysis::ReachingDefinitions;
use crate::cfg::{BlockId, Label, Unit, Variable};
use crate::dataflow::{Budget, Point, Solver, TooCostly};
use crate::framework::BitVector;
use crate::program::Program;

/// Each path takes a search of its own, so only the first few definitions get one.
const MOST_PATHS: usize = 4;

pub struct Definition {
    /// `None` for the value at the start.
    pub block: Option<BlockId>,
    /// From the definition to the point.
    pub path: Option<Vec<BlockId>>,
}

/// In the order of their labels.
pub fn reaching_definitions(
    program: &Program,
    variable: Variable,
    point: Point,
) -> Result<Vec<Definition>, TooCostly> {
    reaching_in_context(program, variable, point, &[])
}

/// Those that reach the point by way of the calls with these labels.
pub fn reaching_in_context(
    program: &Program,
    variable: Variable,
    point: Point,
    context: &[Label],
) -> Result<Vec<Definition>, TooCostly> {
    let graph = &program.graph;
    let setup = program.setup(Unit::Statement, &program.tuning);
    let problem = setup.typed(BitVector::new(ReachingDefinitions::new(graph)))?;
    let budget = &mut Budget::for_blocks(problem.graph.ids().len());
    let solution = problem.solve(Solver::Worklist, budget, None)?;

    let mut reaching = Vec::new();
    for number in solution.joined(point).0.iter() {
        let (defined, block) = problem.analysis.rules.definition(number);
        if defined == variable {
            reaching.push((number, block));
        }
    }
    reaching.sort_by_key(|&(_, block)| block.map(|block| graph.label(block)));
    let mut definitions = Vec::new();
    for (number, block) in reaching {
        let mut path = None;
        if definitions.len() < MOST_PATHS || !context.is_empty() {
            let search = Search::new(&solution, number).in_context(context);
            path = ShortestPaths::new(&search).from(point);
        }
        if path.is_none() && !context.is_empty() {
            continue;
        }
        definitions.push(Definition { block, path: path.map(|path| from_definition(path, block)) });
    }
    Ok(definitions)
}

/// A path that leads back to a definition, in program order and with the block that makes it.
pub fn from_definition(path: Path, definer: Option<BlockId>) -> Vec<BlockId> {
    let mut blocks = path.blocks;
    // A parameter is defined by the call, which is one step before its procedure.
    if path.end == PathEnd::Call
        && let Some(call) = definer
    {
        blocks.push(call);
    }
    blocks.reverse();
    blocks
}
