//! `run`: the table of sets, and then the diagnostics.

use super::{Failure, Job, Method, Outcome, Status};
use crate::analysis::AnalysisKind;
use crate::dataflow::Solver;
use crate::render::table::for_excel;
use crate::render::{diagnostics, json, sets, table};

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Table,
    Plain,
    Json,
    Csv,
    Excel,
    Markdown,
    Latex,
}

pub fn run(job: &mut Job<'_>, analysis: AnalysisKind, method: Method, format: Format) -> Outcome {
    match solve(job, analysis, method, format) {
        Err(Failure::Program(errors)) if format == Format::Json => {
            job.console.outlast_reader();
            json::run(
                job.console.out(),
                job.file.named().source,
                analysis,
                None,
                false,
                errors.into_iter(),
            )?;
            Ok(Status::Faults)
        }
        outcome => outcome,
    }
}

fn solve(job: &mut Job<'_>, analysis: AnalysisKind, method: Method, format: Format) -> Outcome {
    let (program, file) = (job.program()?, job.file.named());
    job.console.begin("solving");
    let mut lints = program.lints();
    let problem = program.problem_by(analysis, job.unit(&program))?;
    let solution = if problem.widens {
        problem.solution()?
    } else {
        problem.solve(method.solver(&problem))?
    };
    lints.include(program.verdicts(analysis, &solution)?);
    let shows_contexts = program.tuning.shows_contexts;
    let shown = if shows_contexts { solution.unjoined() } else { solution.clone() };
    if format == Format::Json {
        json::check_kill_sets(&solution)?;
    }
    let (screen, out) = (job.console.screen(), job.console.out());
    match format {
        Format::Table => sets::table(out, table::Format::Terminal(screen), &shown)?,
        Format::Csv => sets::table(out, table::Format::Csv, &shown)?,
        Format::Excel => sets::table(for_excel(out)?, table::Format::Csv, &shown)?,
        Format::Markdown => sets::table(out, table::Format::Markdown, &shown)?,
        Format::Latex => sets::table(out, table::Format::Latex, &shown)?,
        Format::Plain => sets::plain(out, &shown)?,
        Format::Json => json::run(
            out,
            file.source,
            analysis,
            Some(&solution),
            shows_contexts,
            lints.diagnostics(),
        )?,
    }
    if format != Format::Json && !lints.findings.is_empty() {
        job.console.aside(&mut |err, screen| {
            writeln!(err).and(diagnostics::human_lints(err, screen, file, &lints))
        })?;
    }
    if problem.widens && method.solver(&problem) != Solver::RoundRobin(problem.direction) {
        job.note("with widening, `run` always makes passes in program order; `trace` shows where another solver ends")?;
    }
    Ok(Status::Done)
}
