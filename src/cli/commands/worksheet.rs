//! `whilelv worksheet`.

use clap::{Args, ValueEnum};

use crate::cli::console::Console;
use crate::cli::files::with_file;
use crate::cli::options::{ProgramFile, Question};
use crate::cli::outcome::{Outcome, Status};
use crate::render::{table, worksheet};

/// Print the labelled program with a blank table to fill in
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv worksheet exercise.while > worksheet.csv
  whilelv worksheet exercise.while --analysis rd --format latex")]
pub struct Worksheet {
    #[command(flatten)]
    file: ProgramFile,

    /// How to write the worksheet; `grade` reads the first two back
    #[arg(long, default_value = "csv")]
    format: Format,

    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Csv,
    Markdown,
    Latex,
}

impl Worksheet {
    pub fn execute(self, console: &mut Console) -> Outcome {
        with_file(console, &self.file.path, false, |console, file| {
            let (program, ast) = file.program_with_tree(self.file.reading.bodies())?;
            let live_out = self.question.surroundings.assumptions(&program.graph)?.live_out;
            let format = match self.format {
                Format::Csv => table::Format::Csv,
                Format::Markdown => table::Format::Markdown,
                Format::Latex => table::Format::Latex,
            };
            worksheet::write(
                console.out(),
                format,
                self.question.analysis(),
                &ast,
                &program.graph,
                &live_out,
            )?;
            console.report(file.named(), &program.warnings)?;
            Ok(Status::Done)
        })
    }
}
