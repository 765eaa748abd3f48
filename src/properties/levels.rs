//! The exercises of `generate --level` against every shortcut that a student might take.

use std::collections::BTreeSet;

use super::program_of;
use crate::analysis::AnalysisKind;
use crate::base::Source;
use crate::cfg::Unit;
use crate::dataflow::{Point, Side};
use crate::exercise::grade::{Exercise, Misunderstanding};
use crate::exercise::levels::{self, Level};
use crate::framework::Fact;
use crate::program::Options;

#[test]
fn a_starter_has_five_blocks_in_a_row_and_varied_sets() {
    for &analysis in AnalysisKind::ALL {
        for seed in 0..10 {
            let text = levels::program(seed, analysis.descriptor(), Level::Starter).unwrap();
            let program = program_of(&text, &Options::new());
            let exercise =
                Exercise::built_in(&program, analysis.descriptor(), Unit::Statement).unwrap();
            assert_eq!(exercise.total(), 10, "{text}");
            assert!(!text.contains("while") && !text.contains("if"), "{text}");
            assert!(exercise.commonest_right() <= 3, "{analysis:?} of\n{text}");
        }
    }
}

/// `WHILELV_SEEDS=200` runs it over that many seeds for each analysis and level.
#[test]
fn no_shortcut_passes_an_exercise_with_a_level() {
    let seeds = std::env::var("WHILELV_SEEDS").map_or(1, |count| count.parse().unwrap());
    for (&analysis, level) in AnalysisKind::ALL.iter().flat_map(|analysis| {
        [Level::Easy, Level::Medium, Level::Hard].map(|level| (analysis, level))
    }) {
        for seed in 0..seeds {
            let text = levels::program(seed, analysis.descriptor(), level).unwrap();
            let program = program_of(&text, &Options::new());
            let graph = &program.graph;
            let exercise =
                Exercise::built_in(&program, analysis.descriptor(), Unit::Statement).unwrap();
            let hand_in = |sets: &dyn Fn(Point) -> String| {
                let row = |block| {
                    format!(
                        "{}\t{}\t{}\n",
                        graph.label(block),
                        sets(Side::Entry.of(block)),
                        sets(Side::Exit.of(block))
                    )
                };
                let source = Source::new(format!(
                    "label\tin\tout\n{}",
                    graph.ids().map(row).collect::<String>()
                ));
                let marked = exercise.mark(&source, &exercise.entries(&source).unwrap()).unwrap();
                (exercise.score(&marked), marked.diagnosis.misunderstandings)
            };
            let model =
                Exercise::built_in(&program, analysis.descriptor(), Unit::Statement).unwrap();
            let constants: BTreeSet<_> = Point::all(&graph.edges)
                .map(|point| Fact::set_notation(&model.right[point]))
                .collect();
            for set in constants {
                let (score, _) = hand_in(&|_| set.clone());
                assert!(100 * score.mark <= 35 * score.total, "{set} in\n{text}");
            }
            for cause in Misunderstanding::ALL {
                let is_harmless = (analysis, cause)
                    == (AnalysisKind::AvailableExpressions, Misunderstanding::KillAfterGen);
                let is_classic = cause != Misunderstanding::StoppedEarly && !is_harmless;
                for table in model
                    .mistaken_tables(cause)
                    .iter()
                    .filter(|table| is_classic || table.is_first_pass && table.is_worked_out)
                {
                    let (score, named) = hand_in(&|point| Fact::set_notation(&table.sets[point]));
                    assert!(
                        score.mark < score.total && named.contains(&cause),
                        "{cause:?} in {analysis:?} of\n{text}"
                    );
                }
            }
        }
    }
}
