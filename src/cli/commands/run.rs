//! `whilelv run`.

use clap::{Args, ValueEnum};

use crate::cli::console::Console;
use crate::cli::files::{File, with_file};
use crate::cli::options::{Method, ProgramFile, Question};
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::dataflow::Solver;
use crate::render::{diagnostics, json, sets, table};

/// Print the entry and exit sets of each block, then the diagnostics
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv run program.while
  whilelv run program.while --live-out z --format latex
  whilelv run program.while --analysis rd
  echo 'x := 1; print x' | whilelv run - --format json")]
pub struct Run {
    #[command(flatten)]
    file: ProgramFile,

    /// How to write the sets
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
    Plain,
    Json,
    Csv,
    Markdown,
    Latex,
}

impl Run {
    pub fn execute(self, console: &mut Console) -> Outcome {
        with_file(console, &self.file.path, false, |console, file| {
            match self.solve(console, file) {
                Err(Failure::Program(errors)) if self.format == Format::Json => {
                    json::run(
                        console.out(),
                        file.named().source,
                        self.question.analysis(),
                        None,
                        errors.into_iter(),
                    )?;
                    Ok(Status::Faults)
                }
                outcome => outcome,
            }
        })
    }

    fn solve(&self, console: &mut Console, file: &File) -> Outcome {
        let program = file.program(self.file.reading.bodies())?;
        let (graph, analysis) = (&program.graph, self.question.analysis());
        let assumptions = self.question.surroundings.assumptions(graph)?;
        console.progress.show(Some("solving"));
        let lints = program.lints(&assumptions)?;
        let problem = analysis.pose(graph, &assumptions.live_out)?;
        let solver =
            self.method.solver(Solver::Worklist, problem.direction()).map_err(Failure::Usage)?;
        let solution = problem.solve(solver)?;
        let (screen, out) = (console.screen, console.out());
        let mut as_table = |format| sets::table(out, format, graph, &*solution);
        match self.format {
            Format::Table => as_table(table::Format::Terminal(screen))?,
            Format::Csv => as_table(table::Format::Csv)?,
            Format::Markdown => as_table(table::Format::Markdown)?,
            Format::Latex => as_table(table::Format::Latex)?,
            Format::Plain => sets::plain(out, analysis, graph, &*solution)?,
            Format::Json => json::run(
                out,
                file.named().source,
                analysis,
                Some((graph, &*solution)),
                lints.diagnostics(),
            )?,
        }
        if self.format != Format::Json && !lints.findings.is_empty() {
            console.aside(|err, screen| {
                writeln!(err).and(diagnostics::human_lints(err, screen, file.named(), &lints))
            })?;
        }
        Ok(Status::Done)
    }
}
