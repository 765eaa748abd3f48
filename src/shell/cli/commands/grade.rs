//! `whilelv grade`.

use std::path::PathBuf;

use clap::Args;

use crate::commands::grade::{GradeFormat, grade};
use crate::commands::{Failure, Outcome};
use crate::shell::cli::files::{expand, is_same_file, is_standard_stream, name_of, open_answers};
use crate::shell::cli::flags::{Parts, Question, QuestionNumber};
use crate::shell::cli::options::{ProgramFile, Request, one_of};
use crate::shell::cli::terminal::Terminal;
use crate::shell::settings::Stage;
use crate::shell::settings::course::FILE_NAME;

/// Mark filled-in tables, and say what was misunderstood
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv grade exercise.while answer.csv
  whilelv grade exercise.while answer.md --hints
  whilelv grade exercise.while answer.xlsx --marks genkill=4,equations=6,sets=10
  whilelv grade exercise.while submissions/ --format csv > marks.csv")]
pub struct Grade {
    #[command(flatten)]
    file: ProgramFile,

    /// Answers as CSV, workbooks, Markdown, LaTeX, HTML or plain lines, or folders and zips of them
    #[arg(value_name = "ANSWER", required = true)]
    answers: Vec<PathBuf>,

    /// Say where and which rule, without giving the answer away
    #[arg(long)]
    hints: bool,

    /// Feedback on each cell, or a row for each answer
    #[arg(long, default_value = "human", value_parser = one_of::<GradeFormat>())]
    format: GradeFormat,

    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    which: QuestionNumber,
    #[command(flatten)]
    question: Question,
}

impl Grade {
    pub fn execute(self, terminal: &mut Terminal) -> Outcome {
        let Grade { file, answers, hints, format, parts, which, question } = self;
        if answers.iter().chain([&file.path]).filter(|path| is_standard_stream(path)).count() > 1 {
            return Err(Failure::Usage("only one file can come from standard input".into()));
        }
        let paths =
            expand(&answers, |path| !is_same_file(path, &file.path) && !path.ends_with(FILE_NAME));
        if paths.is_empty() {
            let folder = name_of(&answers[0]);
            return Err(Failure::Usage(format!("there are no answers in {folder}")));
        }
        let answers = paths.iter().flat_map(|path| open_answers(path, name_of(path)));
        let mut request = Request::new(Stage::Marks, [question.given(), parts.given()].concat());
        request.question = which.number;
        file.open(terminal, request.json_if(format == GradeFormat::Json), |job, settings| {
            grade(job, settings.analysis(), &parts.asked(settings)?, answers, hints, format)
        })
    }
}
