//! Where the paths from a point stop, if none of them reaches a goal. For a dead value, that is
//! where it is overwritten and where the program ends.

use hashbrown::{HashMap, HashSet};

use super::search::{BlockEffect, Search};
use crate::cfg::{Action, BlockId, Call, Cfg, ProcedureId};
use crate::dataflow::{Direction, Point};

/// Each list is in program order.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Stops {
    pub barriers: Vec<BlockId>,
    /// The blocks after which the program ends.
    pub ends: Vec<BlockId>,
    /// The exits of procedures at which the fact's variable itself ends.
    pub exits: Vec<BlockId>,
    /// Every path was followed.
    pub is_complete: bool,
}

/// A search for each of many facts could be quadratic, so the long ones share this many steps.
pub struct Allowance(usize);

impl Allowance {
    /// Every search may take this many steps besides.
    const FREE_STEPS: usize = 256;

    pub fn for_program(graph: &Cfg) -> Allowance {
        Allowance(1_000_000 + 8 * graph.len())
    }
}

impl Stops {
    pub fn all(search: &Search<'_, '_>, from: Point) -> Stops {
        Walk::new(search, usize::MAX).run(from, usize::MAX).0
    }

    /// The nearest few barriers. Once the allowance is spent, the result may be incomplete.
    pub fn nearest(
        search: &Search<'_, '_>,
        from: Point,
        most_barriers: usize,
        allowance: &mut Allowance,
    ) -> Stops {
        let walk = Walk::new(search, Allowance::FREE_STEPS + allowance.0);
        let (stops, steps) = walk.run(from, most_barriers);
        allowance.0 = allowance.0.saturating_sub(steps.saturating_sub(Allowance::FREE_STEPS));
        stops
    }
}

/// A block that a path has come to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Visit {
    block: BlockId,
    /// The path has entered this procedure by a call, and so can go back only to that call.
    is_inside_call: bool,
    /// How many of the search's open calls the path has yet to go back to.
    open_calls: usize,
}

/// A breadth-first search, so that the nearest barriers are found first.
struct Walk<'a, 'g> {
    search: &'a Search<'a, 'g>,
    most_steps: usize,
    queue: Vec<Visit>,
    /// For each callee, where paths go on once one of them has come through it.
    waiting: HashMap<ProcedureId, Vec<Visit>>,
    come_through: HashSet<ProcedureId>,
    stops: Stops,
}

impl<'a, 'g> Walk<'a, 'g> {
    fn new(search: &'a Search<'a, 'g>, most_steps: usize) -> Self {
        Walk {
            search,
            most_steps,
            queue: Vec::new(),
            waiting: HashMap::new(),
            come_through: HashSet::new(),
            stops: Stops::default(),
        }
    }

    /// Gives the stops, and the number of steps taken.
    fn run(mut self, from: Point, most_barriers: usize) -> (Stops, usize) {
        let open_calls = self.search.open_calls.len();
        let start = Visit { block: from.block, is_inside_call: false, open_calls };
        if from.side == self.search.direction.incoming() {
            self.queue.push(start);
        } else {
            self.leave(start);
        }
        let mut seen = HashSet::new();
        let mut taken = 0;
        while taken < self.queue.len()
            && self.queue.len() <= self.most_steps
            && self.stops.barriers.len() < most_barriers
        {
            let visit = self.queue[taken];
            taken += 1;
            if !seen.insert(visit) {
                continue;
            }
            match self.search.effect(visit.block) {
                BlockEffect::Nothing => self.leave(visit),
                BlockEffect::Barrier => self.stops.barriers.push(visit.block),
                BlockEffect::Goal(_) => {}
            }
        }
        self.stops.is_complete = taken == self.queue.len();
        for blocks in [&mut self.stops.barriers, &mut self.stops.ends, &mut self.stops.exits] {
            blocks.sort();
            blocks.dedup();
        }
        (self.stops, self.queue.len())
    }

    /// Goes on from a block that a path has crossed.
    fn leave(&mut self, visit: Visit) {
        let Search { graph, direction, .. } = *self.search;
        if let Some(link) = graph.edges.links_of(visit.block).first()
            && link.going(direction).near == visit.block
            && let Some(call) = graph.call(link.call)
        {
            let passage = link.going(direction);
            return self.cross_call(call, passage.first, Visit { block: passage.far, ..visit });
        }
        if let (Action::Exit(procedure), Direction::Forward)
        | (Action::Enter(procedure), Direction::Backward) =
            (graph.blocks[visit.block].action, direction)
        {
            if visit.is_inside_call {
                self.come_through.insert(procedure);
                return self.queue.extend(self.waiting.remove(&procedure).unwrap_or_default());
            }
            if !self.search.goes_through(procedure) {
                return self.stops.exits.push(visit.block);
            }
            if let Some(open_calls) = visit.open_calls.checked_sub(1) {
                let block = self.search.block_outside(self.search.open_calls[open_calls]);
                return self.queue.push(Visit { block, open_calls, ..visit });
            }
        }
        if self.search.is_end(visit.block) {
            self.stops.ends.push(visit.block);
        }
        let next = direction.dependents(graph.edges.through_calls(), visit.block);
        for &block in next.iter().take(self.most_steps.saturating_add(1)) {
            self.queue.push(Visit { block, ..visit });
        }
    }

    /// `first` is where a path enters the callee, and `after` where it is back in the caller.
    fn cross_call(&mut self, call: Call<'g>, first: BlockId, after: Visit) {
        let callee = call.site.callee;
        let goes_through = self.search.goes_through(callee);
        let comes_back =
            if goes_through { self.come_through.contains(&callee) } else { call.may_return() };
        if comes_back || call.may_be_skipped() {
            self.queue.push(after);
        } else if goes_through {
            self.waiting.entry(callee).or_default().push(after);
        }
        if goes_through {
            self.queue.push(Visit { block: first, is_inside_call: true, open_calls: 0 });
        }
    }
}
