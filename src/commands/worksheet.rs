//! `worksheet`: the labelled program, with tables to fill in.

use super::{Failure, Job, Outcome};
use crate::analysis::Descriptor;
use crate::base::Choice;
use crate::exercise::grade::Exercise;
use crate::exercise::parts::Asked;
use crate::program::Tree;
#[cfg(feature = "office")]
use crate::render::class::sheet::Sheet;
use crate::render::paper::Paper;
use crate::render::table::{self, TableFormat};
use crate::render::task::Task;
use crate::render::worksheet;

#[derive(Clone, Copy, PartialEq)]
pub enum WorksheetFormat {
    Csv,
    Excel,
    Markdown,
    Latex,
    #[cfg(feature = "office")]
    Html,
    #[cfg(feature = "office")]
    Xlsx,
}

impl Choice for WorksheetFormat {
    const WORDS: &[(&str, Self)] = &[
        ("csv", Self::Csv),
        ("excel", Self::Excel),
        ("markdown", Self::Markdown),
        ("latex", Self::Latex),
        #[cfg(feature = "office")]
        ("html", Self::Html),
        #[cfg(feature = "office")]
        ("xlsx", Self::Xlsx),
    ];
}

pub fn worksheet(
    job: &mut Job<'_>,
    analysis: &Descriptor,
    asked: &Asked,
    with_solution: bool,
    format: WorksheetFormat,
) -> Outcome {
    let (program, tree) = job.program_with_tree()?;
    let problem = &job.problem(&program, analysis)?;
    let paper = paper(&Task { analysis, program: &program, problem }, &tree, asked, with_solution)?;
    let console = &mut job.console;
    match format {
        WorksheetFormat::Csv => worksheet::write(console.out(), TableFormat::Csv, &paper)?,
        WorksheetFormat::Excel => {
            worksheet::write(table::for_excel(console.out())?, TableFormat::Csv, &paper)?
        }
        WorksheetFormat::Markdown => {
            worksheet::write(console.out(), TableFormat::Markdown, &paper)?
        }
        WorksheetFormat::Latex => worksheet::write(console.out(), TableFormat::Latex, &paper)?,
        #[cfg(feature = "office")]
        WorksheetFormat::Html => {
            let page = Sheet::new(vec![paper], None).page().map_err(super::class::cannot_make)?;
            console.out().write_all(page.as_bytes())?
        }
        #[cfg(feature = "office")]
        WorksheetFormat::Xlsx => {
            if console.is_terminal() {
                return Err(Failure::Usage("a workbook is no text; add `> sheet.xlsx`".into()));
            }
            let book =
                Sheet::new(vec![paper], None).workbook().map_err(super::class::cannot_make)?;
            console.out().write_all(&book)?
        }
    }
    job.done(&program)
}

/// The question on one program, blank or with its model solution.
pub fn paper(
    task: &Task<'_, '_>,
    tree: &Tree,
    asked: &Asked,
    with_solution: bool,
) -> Result<Paper, Failure> {
    // A blank table of sets needs no solution, and so has no limit on its size.
    if !with_solution && !asked.has_working() {
        return Ok(Paper::for_sets_alone(task, tree, asked));
    }
    let exercise = Exercise::new(task.problem.solution()?)?;
    exercise.check_asked(asked).map_err(Failure::Usage)?;
    let solution = Paper::solution(task, &exercise, tree, asked)?;
    Ok(if with_solution { solution } else { solution.blank() })
}
