//! The playground's side of the core: a request as JSON goes in, and a reply as JSON comes out.
//! `web/src/types.d.ts` describes the same types from the page's side. Not a stable API.
//!
//! A message names a setting by its flag, as in `--live-out`. The page puts its own control there.

mod checked;
mod design;
mod document;
mod files;
mod hint;
mod memory;
mod practice;
mod sets;
mod structure;
mod why;
mod work;

#[cfg(test)]
mod tests;

use practice::{Answers, with_attempt};
use serde::Deserialize;
use serde_json::{Value, json};
use work::{Given, Work};

use crate::analysis::{Descriptor, built_in};
use crate::base::{Diagnostic, source};
use crate::commands::{Failure, File};
use crate::framework::Form;
#[cfg(feature = "unstable-web")]
pub use crate::shell::lsp::Server;
use crate::textbook;

#[derive(Deserialize)]
struct Request {
    #[serde(flatten)]
    job: Job,
    #[serde(flatten)]
    given: Given,
}

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "lowercase", rename_all_fields = "camelCase")]
enum Job {
    Analyses,
    Textbooks,
    Passes,
    Course,
    Sets {
        #[serde(default)]
        has_rules: bool,
    },
    Graph,
    Why {
        cell: usize,
        most: usize,
    },
    Report,
    Export {
        format: files::ExportFormat,
    },
    Structure {
        subject: structure::Subject,
    },
    Optimise {
        pass: Option<String>,
    },
    Design,
    Worksheet,
    Hint {
        answers: Answers,
    },
    Test {
        reference: String,
    },
    Grade {
        answers: Answers,
        hints: bool,
    },
    Generate {
        seed: String,
        level: String,
    },
}

/// The reply has a `result`, or else an `error` in one line, with any `details`.
pub fn answer(request: &str) -> String {
    let reply = match perform(request) {
        Ok(result) => json!({"result": result}),
        Err(Failure::Usage(message)) => json!({"error": message}),
        Err(Failure::Program(errors)) => match errors.first() {
            Some(error) => json!({"error": error.message, "details": error.notes}),
            None => json!({"error": "the program has errors"}),
        },
        Err(Failure::Shown) => json!({"error": "a file has errors"}),
        Err(Failure::Output(error)) => json!({"error": error.to_string()}),
    };
    reply.to_string()
}

/// The text of a file in any encoding that the command line reads.
///
/// # Errors
/// A sentence that says why the bytes are no text.
pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    source::decode(bytes).map_err(|cause| cause.to_string())
}

fn perform(request: &str) -> Result<Value, Failure> {
    let usage = |error: serde_json::Error| Failure::Usage(error.to_string());
    let Request { job, given } = serde_json::from_str(request).map_err(usage)?;
    match job {
        Job::Analyses => Ok(built_in().iter().map(described).collect()),
        Job::Textbooks => Ok(textbook::ALL
            .iter()
            .map(|book| json!({"flag": book.flag, "title": book.title}))
            .collect()),
        Job::Passes => Ok(structure::passes()),
        Job::Course => given.analysis_of_course(),
        Job::Design => Ok(design::check(&given.analysis_file())),
        Job::Test { reference } => design::test(&Work::of(given)?, &reference),
        Job::Sets { has_rules } => Ok(sets::sets(&Work::of(given)?, has_rules)),
        Job::Graph => files::graph(&Work::of(given)?),
        Job::Why { cell, most } => why::reasons(&Work::of(given)?, cell, most),
        Job::Report => files::report(&Work::of(given)?),
        Job::Export { format } => files::export(&Work::of(given)?, format),
        Job::Structure { subject } => structure::tables(&Work::of(given)?, subject),
        Job::Optimise { pass } => structure::optimised(&Work::of(given)?, pass.as_deref()),
        Job::Worksheet => with_attempt(&Work::of(given)?, &Answers::new(), practice::worksheet),
        Job::Hint { answers } => {
            let work = Work::of(given)?;
            with_attempt(&work, &answers, |attempt| hint::hint(attempt, work.settings.analysis()))
        }
        Job::Grade { answers, hints } => {
            with_attempt(&Work::of(given)?, &answers, |attempt| practice::grade(attempt, hints))
        }
        Job::Generate { seed, level } => practice::generate(&Work::of(given)?, &seed, &level),
    }
}

/// What the page needs for its menu, and to show only the settings that apply.
fn described(analysis: &Descriptor) -> Value {
    json!({
        "flag": analysis.flag,
        "title": analysis.name.title,
        "refines": analysis.evaluates_tests(),
        "sets": !analysis.has_values(),
        "expressions": analysis.form == Form::Expression,
        "signs": analysis.choices.has_sign_lattice,
        "widens": analysis.choices.has_widening,
    })
}

/// A diagnostic of a file that the page has in an editor.
fn remark(file: &File, found: &Diagnostic) -> Value {
    let source = file.named().source;
    json!({
        "range": work::utf16_range(source, found.span),
        "line": source.position(found.span.start).line,
        "severity": found.code.severity().name(),
        "code": found.code.name(),
        "message": found.message,
        "details": found.details(source),
    })
}
