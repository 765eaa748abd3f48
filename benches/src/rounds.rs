//! Comparing commands on a machine whose speed changes from second to second.
//!
//! A short run can fall wholly within a quiet moment, and a long one cannot, so the best times of
//! two commands give an unfair ratio. Here the commands take turns of a second or more instead.

use crate::timing::{Cost, Workbench};

const ROUNDS: usize = 9;
const MILLISECONDS_PER_TURN: f64 = 1000.0;

/// For each round, the mean cost of each command.
pub struct Rounds<const N: usize>([[Cost; N]; ROUNDS]);

impl<const N: usize> Rounds<N> {
    /// The commands may end with 1, as `check` does when it has warnings.
    pub fn of(bench: &Workbench, commands: [Vec<String>; N]) -> Self {
        let turn = |command: &Vec<String>| {
            let words: Vec<&str> = command.iter().map(String::as_str).collect();
            let (mut runs, mut total) = (0.0, 0.0);
            loop {
                let cost = bench.process(1, &words).expect("the command runs");
                assert!(matches!(cost.status, 0 | 1), "{command:?} ended with {}", cost.status);
                (runs, total) = (runs + 1.0, total + cost.milliseconds);
                if total >= MILLISECONDS_PER_TURN {
                    return Cost { milliseconds: total / runs, ..cost };
                }
            }
        };
        Rounds(std::array::from_fn(|_| commands.each_ref().map(turn)))
    }

    /// A figure's middle value over the rounds.
    pub fn median(&self, figure: impl Fn([Cost; N]) -> f64) -> f64 {
        let mut figures = self.0.map(figure);
        figures.sort_by(f64::total_cmp);
        figures[ROUNDS / 2]
    }

    /// Each command's median cost.
    pub fn costs(&self) -> [Cost; N] {
        std::array::from_fn(|at| Cost {
            milliseconds: self.median(|costs| costs[at].milliseconds),
            ..self.0[0][at]
        })
    }

    /// How many times as long one command takes as another.
    pub fn ratio(&self, slower: usize, quicker: usize) -> f64 {
        self.median(|costs| costs[slower].milliseconds / costs[quicker].milliseconds)
    }
}
