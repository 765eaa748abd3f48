//! Any bytes, through decoding, parsing, lowering, every analysis and every lint.

#![no_main]

use whilelv::{AnalysisKind, Bodies, Diagnostic, Options, Program};

const ANALYSES: [AnalysisKind; 8] = [
    AnalysisKind::LiveVariables,
    AnalysisKind::StronglyLiveVariables,
    AnalysisKind::ReachingDefinitions,
    AnalysisKind::AvailableExpressions,
    AnalysisKind::VeryBusyExpressions,
    AnalysisKind::ConstantPropagation,
    AnalysisKind::Signs,
    AnalysisKind::Intervals,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for bodies in [Bodies::One, Bodies::Indented] {
        match Program::from_bytes(bytes, &Options::new().bodies(bodies)) {
            Ok(program) => {
                check_spans(bytes, &program.check().expect("a small program is within the limits"));
                for solution in ANALYSES.into_iter().flat_map(|analysis| program.analyse(analysis))
                {
                    assert!(program.labels().all(|label| solution.entry(label).is_some()));
                }
                assert!(program.labels().all(|label| {
                    program.text(label).is_some_and(|text| !text.contains(char::is_control))
                }));
            }
            Err(error) => {
                assert!(!error.diagnostics().is_empty());
                check_spans(bytes, error.diagnostics());
            }
        }
    }
});

/// Offsets are into the decoded text, which is the bytes themselves only for plain UTF-8.
fn check_spans(bytes: &[u8], diagnostics: &[Diagnostic]) {
    let text = str::from_utf8(bytes).ok().filter(|text| !text.contains(['\0', '\u{FEFF}']));
    for diagnostic in diagnostics {
        assert!(!diagnostic.message().contains(char::is_control));
        for place in diagnostic.related().map(|(place, _)| place).chain([diagnostic.location()]) {
            assert!(
                place.start <= place.end
                    && text.is_none_or(|text| text.get(place.start..place.end).is_some())
            );
        }
    }
}
