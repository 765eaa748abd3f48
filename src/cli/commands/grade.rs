//! `whilelv grade`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::cli::console::Console;
use crate::cli::files::{File, expand, is_same_file, is_standard_stream, name_of, with_file};
use crate::cli::options::{ProgramFile, Question};
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::diagnostic::{Code, Diagnostic};
use crate::render::grades::{self, Record, Sheet};
use crate::source::Span;
use crate::teach::grade::Exercise;

/// Mark filled-in tables, and say what was misunderstood
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv grade exercise.while answer.csv
  whilelv grade exercise.while answer.md --hints
  whilelv grade exercise.while submissions/ --format csv > marks.csv")]
pub struct Grade {
    #[command(flatten)]
    file: ProgramFile,

    /// Tables as CSV, Markdown or `LVIn1=[…]` lines, or folders of them
    #[arg(value_name = "ANSWER", required = true)]
    answers: Vec<PathBuf>,

    /// Say where and which rule, without giving the answer away
    #[arg(long)]
    hints: bool,

    /// Feedback on each cell, or a row for each answer
    #[arg(long, default_value = "human")]
    format: Format,

    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Human,
    Csv,
    Json,
}

impl Grade {
    pub fn execute(self, console: &mut Console) -> Outcome {
        if self
            .answers
            .iter()
            .chain([&self.file.path])
            .filter(|path| is_standard_stream(path))
            .count()
            > 1
        {
            return Err(Failure::Usage("only one file can come from standard input".into()));
        }
        with_file(console, &self.file.path, self.format == Format::Json, |console, file| {
            let program = file.program(self.file.reading.bodies())?;
            let live_out = self.question.surroundings.assumptions(&program.graph)?.live_out;
            let exercise = Exercise::new(&program.graph, self.question.analysis(), live_out)?;
            let paths = expand(&self.answers, |path| !is_same_file(path, &self.file.path));
            if paths.is_empty() {
                return Err(Failure::Usage(format!(
                    "there are no answers in {}",
                    name_of(&self.answers[0])
                )));
            }
            console.report(file.named(), &program.warnings)?;
            let mut marker = Marker { exercise, hints: self.hints, status: Status::Done };
            let (screen, total) = (console.screen, 2 * program.graph.len());
            let mut record = |path: &PathBuf| {
                marker
                    .mark(path, |sheet| sheet.record())
                    .unwrap_or_else(|cause| Record::unread(&name_of(path), total, cause))
            };
            match self.format {
                Format::Csv => grades::csv(console.out(), paths.iter().map(&mut record))?,
                Format::Json => grades::json(
                    console.out(),
                    self.question.analysis().flag(),
                    paths.iter().map(&mut record),
                )?,
                Format::Human => {
                    for path in &paths {
                        let written = marker.mark(path, |sheet| sheet.human(console.out(), screen));
                        written.unwrap_or_else(|cause| console.complain(&cause))?;
                    }
                }
            }
            Ok(marker.status)
        })
    }
}

struct Marker<'g> {
    exercise: Exercise<'g>,
    hints: bool,
    /// The worst so far.
    status: Status,
}

impl<'g> Marker<'g> {
    /// Marks one file and presents it. The error says why the file cannot be opened.
    fn mark<T>(
        &mut self,
        path: &Path,
        present: impl FnOnce(Sheet<'_, 'g>) -> T,
    ) -> Result<T, String> {
        let file = File::open(path).inspect_err(|_| self.status = Status::CannotWork)?;
        let source = file.source().map_err(|cause| {
            Diagnostic::new(Code::UnreadableAnswer, Span::at(0), cause.to_string())
                .help("save the table as CSV")
        });
        let marked = source.and_then(|source| self.exercise.mark(source));
        if !marked.as_ref().is_ok_and(|marked| self.exercise.faults(marked).is_empty()) {
            self.status = self.status.max(Status::Faults);
        }
        Ok(present(Sheet {
            exercise: &self.exercise,
            file: file.named(),
            marked: &marked,
            hints: self.hints,
        }))
    }
}
