//! `test`: compares a student's analysis with a reference on many programs.

use super::{Console, Failure, File, Outcome, Status};
use crate::analysis::Descriptor;
use crate::base::{Choice, Diagnostic, Source};
use crate::exercise::testing::cases::{self, Case, Language};
use crate::exercise::testing::judge::{Breakdown, Fault, Mishap};
use crate::exercise::testing::{NoReference, Subject, Tester};
use crate::program::Options;
use crate::render::picture::Captions;
use crate::render::table::TableFormat;
use crate::render::testing::{self, Shown};
use crate::render::{as_text, json, sets};
use crate::syntax::Words;

#[derive(Clone, Copy, PartialEq)]
pub enum TestFormat {
    Human,
    Json,
    Gradescope,
}

impl Choice for TestFormat {
    const WORDS: &[(&str, Self)] =
        &[("human", Self::Human), ("json", Self::Json), ("gradescope", Self::Gradescope)];
}

/// What a command gets on its standard input.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Json,
    Source,
}

impl Choice for Input {
    const WORDS: &[(&str, Self)] = &[("json", Self::Json), ("source", Self::Source)];
}

pub struct Plan<'a> {
    pub reference: &'a Descriptor,
    pub options: &'a Options,
    pub cases: usize,
    pub seed: u64,
    pub language: Language,
    pub teachers_programs: &'a [File],
    pub format: TestFormat,
}

/// An analysis as text.
pub struct Design<'a>(pub &'a Descriptor);

/// A program in any language. The shell says how to run it, from its input to its output.
pub struct Implementation<'a, Run> {
    pub reference: &'a Descriptor,
    pub input: Input,
    pub run: Run,
}

/// `name` is what the user calls the subject.
pub fn test(
    console: &mut dyn Console,
    plan: &Plan<'_>,
    name: &str,
    subject: &mut dyn Subject,
) -> Outcome {
    let &Plan { reference, format, .. } = plan;
    // The programs are made in whilelv's own words.
    let options = &Options { words: Words::default(), ..plan.options.clone() };
    let mut cases = cases::made_up(plan.cases, plan.seed, plan.language, options);
    for file in plan.teachers_programs {
        cases.push(teachers_case(file, plan.options)?);
    }

    let is_design = subject.is_design();
    let progress = &mut |stage: &str| console.begin(stage);
    let report = match (Tester { reference, options, subject, progress }).run(cases) {
        Ok(report) => report,
        Err(NoReference { program, cause }) => {
            return Err(Failure::Usage(format!("the reference fails on {program}: {cause}")));
        }
    };
    if let Some(Fault::Broke(breakdown)) = report.counterexample.as_ref().map(|found| &found.fault)
        && breakdown.mishap == Mishap::CannotStart
    {
        return Err(Failure::Usage(format!("{name} {}", breakdown.cause)));
    }

    console.ignore_broken_pipe();
    let shown = Shown { report: &report, name, reference, is_design };
    let screen = console.screen();
    match format {
        TestFormat::Human => testing::human(console.out(), screen, &shown)?,
        TestFormat::Json => testing::json(console.out(), &shown)?,
        TestFormat::Gradescope => testing::gradescope(console.out(), &shown)?,
    }
    Ok(if report.counterexample.is_none() { Status::Done } else { Status::Faults })
}

fn teachers_case(file: &File, options: &Options) -> Result<Case, Failure> {
    let source = Source::new(file.source().map_err(|_| file.has_errors())?.text());
    Case::of_teacher(&file.name, source, options).map_err(|_| file.has_errors())
}

impl Design<'_> {
    /// Two analyses can be compared only if their facts are of one kind.
    pub fn check_against(&self, reference: &Descriptor) -> Result<(), Failure> {
        if self.0.form == reference.form {
            return Ok(());
        }
        Err(Failure::Usage(format!(
            "{} has another kind of facts than the reference, {}; name the reference with `--analysis`",
            self.0.flag,
            reference.name.title.to_lowercase()
        )))
    }
}

impl Subject for Design<'_> {
    fn table(&mut self, Case { program, .. }: &Case) -> Result<String, Breakdown> {
        let solution = program.problem(self.0, program.unit).and_then(|problem| problem.solution());
        let solution = solution.map_err(|cause| {
            let cause = format!("gives no table: {}", Diagnostic::from(cause).message);
            Breakdown::new(Mishap::Crash, cause, "")
        })?;
        Ok(as_text(|out| sets::table(out, TableFormat::Csv, &solution)))
    }

    fn is_design(&self) -> bool {
        true
    }
}

impl<Run: FnMut(String) -> Result<String, Breakdown>> Subject for Implementation<'_, Run> {
    fn table(&mut self, Case { program, source, .. }: &Case) -> Result<String, Breakdown> {
        if self.input == Input::Source {
            return (self.run)(format!("{}\n", source.text().trim_end()));
        }
        let mut captions = Captions::plain(program.graph.by(program.unit));
        if let Ok(problem) = program.problem(self.reference, program.unit) {
            captions.definitions = problem.definition_names();
        }
        (self.run)(as_text(|out| json::graph(out, program, &captions)))
    }

    fn is_design(&self) -> bool {
        false
    }
}
