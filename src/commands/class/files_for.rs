//! One student's program and sheets.

use super::{Conventions, Folder, cannot_make, program_path, sheet_paths};
use crate::analysis::Descriptor;
use crate::commands::{Failure, File};
use crate::exercise::class::{Student, Task, sheet_code};
use crate::exercise::generate::hash;
use crate::exercise::levels;
use crate::render::class::sheet::Sheet;
use crate::render::task;

/// The program depends on the task and the id alone, so a latecomer changes nobody else's.
pub fn program_for(id: &str, task: &Task, analysis: &Descriptor) -> Option<String> {
    let (level, seed) = task.level_and_seed()?;
    levels::program(hash(&format!("{seed}/{id}")), analysis, level)
}

/// Also gives the student their sheet's code.
pub fn files_for(
    student: &mut Student,
    task: &Task,
    &Conventions { analysis, options }: &Conventions<'_>,
) -> Result<Folder, Failure> {
    let Some(text) = program_for(&student.id, task, analysis) else {
        return Err(Failure::Usage(if analysis.is_built_in() {
            format!("this seed gives no exercise for {}; try another", student.id)
        } else {
            format!("{} gives no table worth setting on any program that was tried", analysis.flag)
        }));
    };
    student.sheet = sheet_code(&student.id, analysis, &text);
    let (program, tree) =
        File::with_text(String::new(), Ok(text.clone())).read_with_tree(options)?;
    let problem = &program.problem(analysis, program.unit)?;
    let sheet = Sheet::new(student, &task::Task { analysis, program: &program, problem }, &tree)?;
    let [workbook_path, page_path] = sheet_paths(student);
    Ok(vec![
        (program_path(student), text.into_bytes()),
        (workbook_path, sheet.workbook().map_err(cannot_make)?),
        (page_path, sheet.page().map_err(cannot_make)?.into_bytes()),
    ])
}
