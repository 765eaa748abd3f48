//! The user's own analysis as text: its errors, and its test against a built-in one.

use serde_json::{Value, json};

use super::memory::written;
use super::{Work, remark};
use crate::analysis::find;
use crate::base::quoted;
use crate::commands::test::{self, Design, Plan, TestFormat};
use crate::commands::{Failure, File};
use crate::exercise::generate::seed_of;
use crate::exercise::testing::cases::Language;

/// As many programs as `whilelv test` makes up, and from its seed.
const CASES: usize = 200;
const SEED: &str = "1";

/// Its errors, or else its warnings.
pub fn check(file: &File) -> Value {
    let found = match file.analysis() {
        Ok((_, warnings)) => warnings,
        Err(errors) => errors,
    };
    found.iter().map(|found| remark(file, found)).collect()
}

/// What `whilelv test` prints, and the program on which the two differ, if there is one.
pub fn test(work: &Work, reference: &str) -> Result<Value, Failure> {
    let unknown = || Failure::Usage(format!("there is no analysis {}", quoted(reference)));
    let reference = find(reference).ok_or_else(unknown)?;
    let design = work.settings.analysis();
    if Design(design).check_against(reference).is_err() {
        return Err(Failure::Usage(format!(
            "your analysis has another kind of facts than {}; choose another to compare it with",
            reference.name.title.to_lowercase()
        )));
    }
    let report_as = |format: TestFormat| {
        let plan = Plan {
            reference,
            options: &work.settings.options,
            cases: CASES,
            seed: seed_of(SEED),
            language: Language::Core,
            teachers_programs: &[],
            format,
        };
        written(|console| test::test(console, &plan, "Your analysis", &mut Design(design)))
    };
    let report: Value = serde_json::from_str(&report_as(TestFormat::Json)?).unwrap_or_default();
    let words = report_as(TestFormat::Human)?;
    Ok(json!({"words": words, "counterexample": report["counterexample"]["program"]}))
}
