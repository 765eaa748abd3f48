//! A classmate's table goes to review, and an honest table with a slip or two does not.

use std::collections::BTreeMap;

use super::program_of;
use crate::analysis::{AnalysisKind, Descriptor, built_in};
use crate::base::Source;
use crate::cfg::Unit;
use crate::dataflow::{Point, Side, Vector};
use crate::exercise::generate::hash;
use crate::exercise::grade::Exercise;
use crate::exercise::levels::{self, Level};
use crate::framework::{Fact, Facts};
use crate::program::Options;

fn as_text(exercise: &Exercise<'_>, table: &Vector<Facts<'_>>) -> String {
    let mut text = String::from("label\tin\tout\n");
    for block in exercise.graph().ids() {
        let [entry, exit] = Side::BOTH.map(|side| Fact::set_notation(&table[side.of(block)]));
        text += &format!("{}\t{entry}\t{exit}\n", exercise.graph().title(block));
    }
    text
}

fn goes_to_review(exercise: &Exercise<'_>, answer: String) -> bool {
    let source = Source::new(answer);
    let marked = exercise.mark(&source, &exercise.entries(&source).unwrap()).unwrap();
    !exercise.review(&marked, &source).is_empty()
}

/// Each slip adds or drops one fact in one cell. If it `spreads`, the other cells are computed from it.
fn with_slips<'g>(
    exercise: &Exercise<'g>,
    seed: u64,
    count: usize,
    spreads: bool,
) -> Vector<Facts<'g>> {
    let points: Vec<Point> = exercise.problem.points().collect();
    let facts =
        points.iter().fold(Vec::new(), |all, &point| Fact::union(&all, &exercise.right[point]));
    let mut slips = BTreeMap::new();
    for slip in 0..count {
        let random = (hash(&format!("{slip} {seed} slip")) >> 8) as usize;
        let fact = facts.get(random / points.len() % facts.len().max(1));
        slips.insert(points[random % points.len()], Vec::from_iter(fact.cloned()));
    }
    let slipped = |point: Point, set: Facts<'g>| match slips.get(&point) {
        Some(fact) if Fact::intersection(&exercise.right[point], fact).is_empty() => {
            Fact::union(&set, fact)
        }
        Some(fact) => Fact::difference(&set, fact),
        None => set,
    };
    let graph = exercise.graph();
    if !spreads {
        return Vector::from_fn(&graph, |point| slipped(point, exercise.right[point].clone()));
    }
    let mut table = Vector::from_fn(&graph, |_| exercise.problem.analysis.bottom());
    loop {
        let next = Vector::from_fn(&graph, |point| {
            slipped(point, exercise.solution.evaluate(point, &table))
        });
        if next == table {
            return table;
        }
        table = next;
    }
}

/// Cuts `x := y + 1` down to `x := y`, since no program that is made up has a copy.
fn as_copy(line: &str) -> String {
    let end = if line.ends_with(';') { ";" } else { "" };
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        [x, ":=", y, _, ..] if x != y && y.starts_with(char::is_alphabetic) => {
            format!("{x} := {y}{end}\n")
        }
        _ => format!("{line}\n"),
    }
}

/// How many copies there were and how many went to review, and the same for tables with slips.
fn reviews(analysis: &Descriptor, pairs: u64) -> [usize; 4] {
    let has_levels = levels::check_analysis(analysis).is_ok();
    let made_for = if has_levels { analysis } else { AnalysisKind::LiveVariables.descriptor() };
    let text = |seed| {
        let text = levels::program(seed, made_for, Level::Medium).unwrap();
        if has_levels { text } else { text.lines().map(as_copy).collect() }
    };
    let programs: Vec<_> =
        (0..=pairs).map(|seed| program_of(&text(seed), &Options::new())).collect();
    let exercise = |program| Exercise::built_in(program, analysis, Unit::Statement).unwrap();
    let exercises: Vec<_> = programs.iter().map(exercise).collect();

    let [mut copies, mut copies_reviewed, mut slips, mut slips_reviewed] = [0; 4];
    for (pair, seed) in exercises.windows(2).zip(0..) {
        let (own, copy) = (&pair[0], as_text(&pair[1], &pair[1].right));
        // A classmate's table that is right for this program too is no wrong mark.
        if copy != as_text(own, &own.right) {
            copies += 1;
            copies_reviewed += usize::from(goes_to_review(own, copy));
        }
        for (count, spreads) in [(1, true), (2, true), (1, false), (2, false)] {
            slips += 1;
            let answer = as_text(own, &with_slips(own, seed, count, spreads));
            slips_reviewed += usize::from(goes_to_review(own, answer));
        }
    }
    [copies, copies_reviewed, slips, slips_reviewed]
}

/// `WHILELV_SEEDS=200` takes that many pairs of programs, and `--nocapture` shows the counts.
#[test]
fn copies_go_to_review_and_slips_do_not() {
    let pairs = std::env::var("WHILELV_SEEDS").map_or(4, |count| count.parse().unwrap());
    let mut failures = Vec::new();
    for analysis in built_in().iter().filter(|it| !it.has_values()) {
        let [copies, copies_reviewed, slips, slips_reviewed] = reviews(analysis, pairs);
        let counts = format!(
            "{}: {copies_reviewed} of {copies} copies, {slips_reviewed} of {slips} slips",
            analysis.flag
        );
        println!("{counts}");
        if copies == 0 || 100 * copies_reviewed < 95 * copies || 100 * slips_reviewed > 5 * slips {
            failures.push(counts);
        }
    }
    assert_eq!(failures, Vec::<String>::new());
}
