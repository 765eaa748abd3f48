//! Any bytes as a student's answer: a table in any notation, a workbook or an archive.

#![no_main]

use whilelv::AnalysisKind::*;
use whilelv::stages::feedback;

const PROGRAMS: [&str; 3] = [
    include_str!("../../samples/exercise.while"),
    include_str!("../../samples/calls.while"),
    include_str!("../../samples/named-blocks.while"),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // One analysis for each form of fact. The length chooses, so that a real answer is a good seed.
    let analyses = [
        LiveVariables,
        ReachingDefinitions,
        AvailableExpressions,
        ConstantPropagation,
        Signs,
        Intervals,
    ];
    let analysis = analyses[bytes.len() % analyses.len()];
    let program = PROGRAMS[bytes.len() / analyses.len() % PROGRAMS.len()];
    // The working of values cannot be asked of a program with calls.
    let said = feedback(program, analysis, true, bytes.into())
        .or_else(|| feedback(program, analysis, false, bytes.into()))
        .expect("a sample is an exercise");
    assert!(!said.is_empty() && !said.contains(|c: char| c.is_control() && c != '\n'));
});
