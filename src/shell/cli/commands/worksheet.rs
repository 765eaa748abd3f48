//! `whilelv worksheet`.

use clap::Args;

use crate::commands::Outcome;
use crate::commands::worksheet::{WorksheetFormat, worksheet};
use crate::shell::cli::flags::{Parts, Question, QuestionNumber};
use crate::shell::cli::options::{ProgramFile, Request, one_of};
use crate::shell::cli::terminal::Terminal;
use crate::shell::settings::Stage;

/// Print the labelled program with blank tables to fill in
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv worksheet exercise.while > worksheet.csv
  whilelv worksheet exercise.while --analysis rd --format latex
  whilelv worksheet exercise.while --ask genkill,equations,sets --format html > sheet.html")]
pub struct Worksheet {
    #[command(flatten)]
    file: ProgramFile,

    /// How to write the worksheet; `grade` reads each of these back
    #[arg(long, default_value = "csv", value_parser = one_of::<WorksheetFormat>())]
    format: WorksheetFormat,

    /// Fill the tables in
    #[arg(long)]
    solution: bool,

    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    which: QuestionNumber,
    #[command(flatten)]
    question: Question,
}

impl Worksheet {
    pub fn execute(self, terminal: &mut Terminal) -> Outcome {
        let Worksheet { file, format, solution, parts, which, question } = self;
        let mut request = Request::new(Stage::Marks, [question.given(), parts.given()].concat());
        request.question = which.number;
        file.open(terminal, request, |job, settings| {
            worksheet(job, settings.analysis(), &parts.asked(settings)?, solution, format)
        })
    }
}
