//! A first exercise. It has no branch and no loop, so it teaches only gen, kill and the direction.

use crate::analysis::Descriptor;
use crate::base::Source;
use crate::cfg::Unit;
use crate::dataflow::{Point, Side};
use crate::exercise::grade::{Exercise, Misunderstanding};
use crate::framework::Fact;
use crate::program::{Options, Program};

/// In a row of blocks, each exit is the next entry. So two of the ten cells are always alike.
const MOST_ALIKE: usize = 3;

/// With more dead assignments than this, the program looks like nonsense.
const MOST_DEAD: usize = 1;

/// How far a program is from being a good first exercise, unless that is more than `most`.
pub fn flaws(text: &str, analysis: &Descriptor, most: usize) -> Option<usize> {
    let program = Program::read(&Source::new(text), &Options::new()).ok()?;
    let exercise = Exercise::built_in(&program, analysis, Unit::Statement).ok()?;
    let mut flaws = exercise.commonest_right().saturating_sub(MOST_ALIKE);
    for table in exercise.mistaken_tables(Misunderstanding::NoKill).iter() {
        let is_right = |point: Point| Fact::proper(&table.sets[point]) == exercise.right[point];
        if Point::all(&exercise.graph()).all(is_right) {
            flaws += 1;
        }
    }
    flaws += dead_assignments(&program)?.saturating_sub(MOST_DEAD);
    if flaws <= most { Some(flaws) } else { None }
}

fn dead_assignments(program: &Program) -> Option<usize> {
    let live = program.liveness().ok()?;
    let mut count = 0;
    for block in program.graph.ids() {
        if program.graph.writes(block).any(|x| !live[Side::Exit.of(block)].0.contains(x)) {
            count += 1;
        }
    }
    Some(count)
}
