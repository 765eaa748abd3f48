//! An exercise for an analysis as text. No recipe is known for it, so many programs are tried, and
//! the one with the most varied table is taken.

use super::Level;
use crate::analysis::Descriptor;
use crate::base::Source;
use crate::cfg::Unit;
use crate::dataflow::Point;
use crate::exercise::generate::Random;
use crate::exercise::grade::Exercise;
use crate::exercise::testing::random::{Constructs, Maker};
use crate::framework::Fact;
use crate::program::{Options, Program};

const DRAFTS: usize = 150;

/// `None` if the analysis gives every cell the same set, whatever the program.
pub fn program(seed: u64, analysis: &Descriptor, level: Level) -> Option<String> {
    let blocks = match level {
        Level::Starter => 5,
        Level::Easy => 8,
        Level::Medium => 11,
        Level::Hard => 15,
    };
    let mut random = Random(seed);
    let mut best: Option<(usize, String)> = None;
    for _ in 0..DRAFTS {
        let text = Maker::new(&mut random, Constructs::FOR_EXERCISES).program(blocks).to_string();
        if let Some(flaws) = flaws(&text, analysis, level)
            && best.as_ref().is_none_or(|&(fewest, _)| flaws < fewest)
        {
            best = Some((flaws, text));
        }
    }
    best.map(|(_, text)| text)
}

/// About how many cells a student could get right without doing the work.
fn flaws(text: &str, analysis: &Descriptor, level: Level) -> Option<usize> {
    let program = Program::read(&Source::new(text), &Options::new()).ok()?;
    let exercise = Exercise::built_in(&program, analysis, Unit::Statement).ok()?;
    let mut flaws = exercise.commonest_right();
    let has_loop = text.contains("while");
    let has_shape =
        if level == Level::Starter { !has_loop && !text.contains("if") } else { has_loop };
    if flaws == exercise.total() || !has_shape {
        return None;
    }
    if exercise.first_pass() == exercise.right {
        flaws += exercise.total() / 4;
    }
    let is_unreached = |&point: &Point| exercise.right[point] == [Fact::Unreached];
    Some(flaws + Point::all(&exercise.graph()).filter(is_unreached).count())
}
