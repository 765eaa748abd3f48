//! `whilelv trace`.

use clap::{Args, ValueEnum};

use crate::cli::console::Console;
use crate::cli::files::with_file;
use crate::cli::options::{Method, ProgramFile, Question};
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::dataflow::Solver;
use crate::render::table;
use crate::render::trace::Lesson;
use crate::teach::equations::Equations;
use crate::teach::trace::Trace;

/// Print gen and kill, the equations, and every step to the fixpoint
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv trace program.while
  whilelv trace program.while --solver round-robin --order forward
  whilelv trace program.while --solver worklist --analysis rd --format markdown")]
pub struct ShowTrace {
    #[command(flatten)]
    file: ProgramFile,

    /// How to write the trace
    #[arg(long, default_value = "table")]
    format: Format,

    #[command(flatten)]
    question: Question,

    #[command(flatten)]
    method: Method,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
    Markdown,
    Latex,
}

impl ShowTrace {
    pub fn execute(self, console: &mut Console) -> Outcome {
        with_file(console, &self.file.path, self.format == Format::Json, |console, file| {
            let program = file.program(self.file.reading.bodies())?;
            let assumptions = self.question.surroundings.assumptions(&program.graph)?;
            let analysis = self.question.analysis();
            let problem = analysis.pose(&program.graph, &assumptions.live_out)?;
            let solver =
                self.method.solver(Solver::Kleene, problem.direction()).map_err(Failure::Usage)?;
            let trace = Trace::record_for_reading(problem.clone(), solver)?;
            let solution = problem.clone().solve(Solver::Worklist)?;
            let lesson = Lesson {
                equations: Equations { analysis, problem: &*problem },
                solution: &*solution,
                trace: &trace,
            };
            let (screen, out) = (console.screen, console.out());
            match self.format {
                Format::Table => lesson.tables(out, table::Format::Terminal(screen))?,
                Format::Csv => lesson.tables(out, table::Format::Csv)?,
                Format::Markdown => lesson.tables(out, table::Format::Markdown)?,
                Format::Latex => lesson.tables(out, table::Format::Latex)?,
                Format::Json => lesson.json(out)?,
            }
            console.report(file.named(), &program.warnings)?;
            Ok(Status::Done)
        })
    }
}
