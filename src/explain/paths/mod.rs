//! Why a fact of a gen/kill analysis holds or does not, from the definition: by the paths themselves.
//!
//! Under ∪, a fact holds if some path leads to a block that generates it, and passes no block that
//! kills it. Under ∩ the two swap: a fact fails if some path leads to a kill, and passes no gen.
//! The paths go against the way of the analysis, and every return on them matches its call.

mod never_taken;
mod search;
mod shortest;
mod stops;
mod words;

pub use never_taken::NeverTaken;
pub use search::{PathEnd, Search};
pub use shortest::{Hop, Path, ShortestPaths};
pub use stops::{Allowance, Stops};
pub use words::{by_its_ends, labels_in_words, path_in_words};

use crate::dataflow::Point;
use crate::framework::GenKillSolution;

pub enum Reason {
    /// A shortest path that settles the fact.
    Path(Path),
    /// A path that would settle it, but for a guard that is not met.
    Guarded(Path),
    /// No path does, and this is where they all stop.
    NoPath(Stops),
}

impl Reason {
    /// `fact` is the fact's number in the solution.
    pub fn find(solution: &dyn GenKillSolution<'_>, fact: usize, point: Point) -> Reason {
        Reason::search(Search::new(solution, fact), point)
    }

    pub fn search(search: Search<'_, '_>, point: Point) -> Reason {
        if let Some(path) = ShortestPaths::new(&search).from(point) {
            return Reason::Path(path);
        }
        let search = search.ignoring_guards();
        match ShortestPaths::new(&search).from(point) {
            Some(path) => Reason::Guarded(path),
            None => Reason::NoPath(Stops::all(&search, point)),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Reason::Path(path) | Reason::Guarded(path) => Some(path),
            Reason::NoPath(_) => None,
        }
    }
}
