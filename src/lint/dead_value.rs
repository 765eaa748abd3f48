//! What becomes of a value that is never read: where it is overwritten, and where the program ends.
//!
//! A search for each dead assignment could be quadratic. So a search skips the statements that do
//! not write its variable, and the long searches of one program share an allowance. Once that is
//! spent, a result may be incomplete, and says so.

use hashbrown::{HashMap, HashSet};
use index_vec::{IndexVec, index_vec};

use super::shortcuts::Shortcuts;
use crate::cfg::procedures::{ProcedureId, Procedures};
use crate::cfg::{Action, BlockId, Cfg, Variable};
use crate::dataflow::{FlowGraph, Point, Side};

/// Every search may take this many steps.
const FREE_STEPS: usize = 256;

/// A diagnostic marks no more overwrites than this.
const MOST_MARKED: usize = 3;

/// Where the paths from a point stop, none of them having read the variable.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct PathEnds {
    pub overwrites: Vec<BlockId>,
    /// The final blocks that the value survives.
    pub ends: Vec<BlockId>,
    /// The exits of procedures at which the variable itself ends.
    pub exits: Vec<BlockId>,
    /// Every path was followed.
    pub is_complete: bool,
}

pub struct PathSearch<'g> {
    graph: &'g Cfg,
    shortcuts: Shortcuts,
    /// In program order.
    overwriters: IndexVec<Variable, Vec<BlockId>>,
    /// The number of the last search that came by, which saves clearing a set for each.
    last_visit: IndexVec<BlockId, u32>,
    searches: u32,
    allowance: usize,
}

impl<'g> PathSearch<'g> {
    pub fn new(graph: &'g Cfg) -> Self {
        let mut overwriters = index_vec![Vec::new(); graph.terms.variables().len()];
        graph
            .ids()
            .for_each(|block| graph.overwrites(block).for_each(|x| overwriters[x].push(block)));
        let (shortcuts, last_visit) = (Shortcuts::new(graph), index_vec![0; graph.len()]);
        PathSearch {
            graph,
            shortcuts,
            overwriters,
            last_visit,
            searches: 0,
            allowance: 1_000_000 + 8 * graph.len(),
        }
    }

    /// Every stop, for a variable that is dead at a point.
    pub fn whole(&mut self, variable: Variable, point: Point) -> PathEnds {
        self.search(variable, point, usize::MAX, usize::MAX).0
    }

    /// Enough of the stops after a dead assignment for a diagnostic.
    pub fn nearest(&mut self, variable: Variable, assignment: BlockId) -> PathEnds {
        let (mut stops, steps) = self.search(
            variable,
            Side::Exit.of(assignment),
            MOST_MARKED,
            FREE_STEPS + self.allowance,
        );
        self.allowance = self.allowance.saturating_sub(steps.saturating_sub(FREE_STEPS));
        stops.overwrites.truncate(MOST_MARKED);
        stops
    }

    /// Breadth first, so that the nearest overwrites are found first. Also gives the steps taken.
    fn search(
        &mut self,
        variable: Variable,
        from: Point,
        most_overwrites: usize,
        most_steps: usize,
    ) -> (PathEnds, usize) {
        if let Some(procedures) = &self.graph.procedures {
            return across_calls(self.graph, procedures, variable, from, most_steps);
        }
        self.searches += 1;
        let mut stops = PathEnds::default();
        let mut queue = Vec::new();
        let leave = |block, stops: &mut PathEnds, queue: &mut Vec<BlockId>| {
            stops.ends.extend(self.graph.is_final(block).then_some(block));
            queue.extend(self.graph.successors(block).iter().take(most_steps.saturating_add(1)));
        };
        match from.side {
            Side::Entry => queue.push(from.block),
            Side::Exit => leave(from.block, &mut stops, &mut queue),
        }
        let overwriters = &self.overwriters[variable];
        let mut steps = 0;
        while steps < queue.len()
            && queue.len() <= most_steps
            && stops.overwrites.len() < most_overwrites
        {
            let next_overwrite =
                overwriters.get(overwriters.partition_point(|&writer| writer < queue[steps]));
            let block = self.shortcuts.skip(
                queue[steps],
                next_overwrite.copied().unwrap_or(self.graph.blocks.last_idx()),
            );
            steps += 1;
            if std::mem::replace(&mut self.last_visit[block], self.searches) == self.searches {
                continue;
            }
            if next_overwrite == Some(&block) {
                stops.overwrites.push(block);
            } else {
                leave(block, &mut stops, &mut queue);
            }
        }
        stops.is_complete = steps == queue.len();
        for blocks in [&mut stops.overwrites, &mut stops.ends] {
            blocks.sort();
            blocks.dedup();
        }
        (stops, queue.len())
    }
}

/// The same search on paths whose returns match their calls. A path that has entered a procedure
/// by a call goes back to that call, and any other may go back to every call.
fn across_calls(
    graph: &Cfg,
    procedures: &Procedures,
    variable: Variable,
    from: Point,
    most_steps: usize,
) -> (PathEnds, usize) {
    let (mut stops, mut seen, mut steps) = (PathEnds::default(), HashSet::new(), 0);
    // The calls that wait for a procedure's exit to be reached, or `None` once it is.
    let mut waiting: HashMap<ProcedureId, Option<Vec<(Point, bool)>>> = HashMap::new();
    let mut pending = vec![(from, false)];
    while let Some((point, is_inside_call)) = pending.pop().filter(|_| steps < most_steps) {
        steps += 1;
        let Point { block, side } = point;
        let onward = |next: BlockId| (Side::Entry.of(next), is_inside_call);
        if !seen.insert((block, side == Side::Entry, is_inside_call)) {
            continue;
        } else if side == Side::Entry {
            let is_overwritten = graph.overwrites(block).any(|x| x == variable);
            stops.overwrites.extend(is_overwritten.then_some(block));
            pending.extend((!is_overwritten).then_some((point.opposite(), is_inside_call)));
            continue;
        }
        match (graph.blocks[block].action, graph.call(block)) {
            (_, Some(call)) => {
                let after = onward(block.next());
                pending.extend(
                    (call.may_be_skipped() || !call.shares(variable) && call.may_return())
                        .then_some(after),
                );
                if call.shares(variable) {
                    waiting
                        .entry(call.site.callee)
                        .or_insert(Some(Vec::new()))
                        .as_mut()
                        .unwrap_or(&mut pending)
                        .push(after);
                    pending.push((Side::Entry.of(call.callee().entry), true));
                }
            }
            (Action::Exit(id), _) if is_inside_call => {
                pending.extend(waiting.insert(id, None).flatten().into_iter().flatten())
            }
            (Action::Exit(id), _) if !procedures.is_shared_with(id, variable) => {
                stops.exits.push(block)
            }
            _ => {
                stops.ends.extend(graph.is_final(block).then_some(block));
                pending.extend(
                    graph
                        .edges
                        .through_calls()
                        .successors(block)
                        .iter()
                        .take(most_steps)
                        .map(|&next| onward(next)),
                );
            }
        }
    }
    stops.is_complete = steps < most_steps;
    for blocks in [&mut stops.overwrites, &mut stops.ends, &mut stops.exits] {
        blocks.sort();
        blocks.dedup();
    }
    (stops, steps + pending.len())
}
