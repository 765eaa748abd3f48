//! The `results.json` of a Gradescope autograder. Each program is worth one point.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::{Shown, human};
use crate::exercise::testing::Tally;
use crate::render::json::{VERSION, write};
use crate::render::{Screen, as_text};

pub fn gradescope(out: &mut dyn Write, shown: &Shown<'_>) -> io::Result<()> {
    let test = |tally: &Tally| {
        json!({
            "name": format!("Programs {}", tally.topic.in_words()),
            "score": tally.passed,
            "max_score": tally.cases,
            "status": if tally.passed == tally.cases { "passed" } else { "failed" },
            "output": format!("{} of {} agree with the reference.", tally.passed, tally.cases),
            "visibility": "visible",
        })
    };
    let tests = shown.report.tallies.iter().map(test).collect();
    results(out, shown.report.passed(), &as_text(|out| human(out, Screen::FEEDBACK, shown)), tests)
}

/// For a submission that cannot be tested at all. Without a result, its student would see no reason.
pub fn gradescope_refusal(out: &mut dyn Write, reason: &str) -> io::Result<()> {
    results(out, 0, reason, Vec::new())
}

fn results(out: &mut dyn Write, score: usize, output: &str, tests: Vec<Value>) -> io::Result<()> {
    let results = json!({
        "score": score,
        "output": output,
        // In any other format, what a student's program printed could be taken for markup.
        "output_format": "text",
        "extra_data": {"version": VERSION},
        "tests": tests,
    });
    write(out, &results)
}
