//! Makes an exercise that tests one analysis. It starts from a random program, and changes one
//! statement at a time until no shortcut and no classic misunderstanding gets through.
//!
//! A seed gives the same program in every release, so no choice here may change: a test pins them.

mod any_analysis;
mod draft;
mod recipe;
mod starter;

use draft::Draft;
use recipe::Recipe;

use super::generate::Random;
use super::grade::{Exercise, Misunderstanding};
use crate::analysis::{AnalysisKind, Descriptor, built_in};
use crate::base::{Choice, Source, listed, quoted};
use crate::cfg::Unit;
use crate::dataflow::Point;
use crate::framework::{Fact, Solution};
use crate::program::{Options, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Starter,
    Easy,
    Medium,
    Hard,
}

impl Choice for Level {
    const WORDS: &[(&str, Self)] = &[
        ("starter", Self::Starter),
        ("easy", Self::Easy),
        ("medium", Self::Medium),
        ("hard", Self::Hard),
    ];

    fn help(self) -> Option<&'static str> {
        Some(match self {
            Self::Starter => "5 blocks in a row",
            Self::Easy => "8 blocks, with a loop",
            Self::Medium => "11 blocks, with a loop and a branch",
            Self::Hard => "15 blocks, with a branch and a loop in a loop",
        })
    }
}

/// The best constant table earns at most this percentage.
pub const MOST_FOR_A_CONSTANT: usize = 35;

const MOST_DRAFTS: usize = 200;
const MOST_CHANGES: usize = 300;

/// The misunderstandings that must show. This list stays as it is when marking learns more.
const CLASSIC: [Misunderstanding; 10] = {
    use Misunderstanding::*;
    [
        NotLeast,
        ForgottenBackEdge,
        TestsReadNothing,
        NoKill,
        WrongJoin,
        KillAfterGen,
        EverythingLiveAtExit,
        ForgottenExtremalValue,
        WrongDirection,
        Swapped,
    ]
};

/// Fails for an analysis that has no recipe, and says which have one.
pub fn check_analysis(analysis: &Descriptor) -> Result<(), String> {
    if Recipe::of(analysis).is_some() || !analysis.is_built_in() {
        return Ok(());
    }
    let with_recipe = built_in().iter().filter(|other| Recipe::of(other).is_some());
    Err(format!(
        "exercises are made up only for {}; for {}, give a program of your own to `worksheet` and \
         `grade`",
        listed(with_recipe.map(|other| quoted(&other.flag)), "and"),
        quoted(&analysis.flag)
    ))
}

/// `None` if no draft passes, which for a built-in analysis has not been seen to happen.
pub fn program(seed: u64, analysis: &Descriptor, level: Level) -> Option<String> {
    if !analysis.is_built_in() {
        return any_analysis::program(seed, analysis, level);
    }
    let recipe = Recipe::of(analysis)?;
    let flaws = if level == Level::Starter { starter::flaws } else { flaws };
    let mut random = Random(seed);
    (0..MOST_DRAFTS).find_map(|_| {
        let mut draft = Draft::new(&mut random, recipe, level);
        let mut least = flaws(&draft.text(), analysis, usize::MAX)?;
        for _ in 0..MOST_CHANGES {
            if least == 0 {
                return Some(draft.text());
            }
            let changed = draft.changed(&mut random);
            if let Some(fewer) = flaws(&changed.text(), analysis, least) {
                (draft, least) = (changed, fewer);
            }
        }
        None
    })
}

/// How far a program is from being a good exercise, unless that is more than `most`.
fn flaws(text: &str, analysis: &Descriptor, most: usize) -> Option<usize> {
    /// The table is put right first, because that is quicker to check.
    const WRONG_TABLE: usize = 100;
    let program = Program::read(&Source::new(text), &Options::new()).ok()?;
    let recipe = Recipe::of(analysis)?;
    let graph = program.graph.by(Unit::Statement);
    let exercise = Exercise::built_in(&program, analysis, Unit::Statement).ok()?;
    let (points, right) = (Point::all(&graph), &exercise.right);
    let cells = points.clone().count();
    let tenths = 10 * points.clone().map(|point| right[point].len()).sum::<usize>();
    let [fewest, most_facts] =
        (recipe.facts_per_cell)(recipe.variables(cells / 2)).map(|tenths| tenths * cells);
    let too_even = exercise.commonest_right().saturating_sub(cells * MOST_FOR_A_CONSTANT / 100);
    let unreached = points
        .clone()
        .filter(|&point| analysis.evaluates_tests() && right[point] == [Fact::Unreached])
        .count();
    let off = 2 * (too_even + unreached)
        + (fewest.saturating_sub(tenths) + tenths.saturating_sub(most_facts)).div_ceil(10);
    if off > 0 {
        return Some(WRONG_TABLE + off).filter(|&flaws| flaws <= most);
    }
    // An available expression is never in both gen and kill.
    let can_show = |&cause: &Misunderstanding| {
        !(analysis.is(AnalysisKind::AvailableExpressions)
            && cause == Misunderstanding::KillAfterGen)
    };
    let passes = |cause: Misunderstanding| {
        let tables = exercise.mistaken_tables(cause);
        tables
            .iter()
            .filter(|table| {
                points.clone().all(|point| Fact::proper(&table.sets[point]) == right[point])
            })
            .count()
    };
    let mut flaws = usize::from(exercise.first_pass() == *right);
    if analysis.is(AnalysisKind::StronglyLiveVariables) {
        let live = Solution::of_gen_kill(program.liveness().ok()?);
        flaws += usize::from(points.clone().all(|point| live.at(point) == right[point]));
    }
    let of_values = [Misunderstanding::NoNarrowing, Misunderstanding::TestsNarrowNothing];
    for cause in CLASSIC.into_iter().chain(of_values).filter(can_show) {
        flaws = Some(flaws).filter(|&flaws| flaws <= most)? + passes(cause);
    }
    Some(flaws).filter(|&flaws| flaws <= most)
}
