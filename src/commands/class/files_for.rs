//! One student's programs and sheets.

use super::{Conventions, Folder, cannot_make, program_paths, sheet_paths};
use crate::analysis::Descriptor;
use crate::commands::worksheet::paper;
use crate::commands::{Failure, File};
use crate::exercise::class::{Student, Task, sheet_code};
use crate::exercise::generate::hash;
use crate::exercise::levels;
use crate::render::class::sheet::Sheet;
use crate::render::task;

/// The program depends on the question and the id alone, so a latecomer changes nobody else's.
pub fn program_for(id: &str, task: &Task, number: usize, analysis: &Descriptor) -> Option<String> {
    if task.program.is_some() {
        return task.program.clone();
    }
    let (level, seed) = task.level_and_seed()?;
    let suffix = if number == 1 { String::new() } else { format!("/question {number}") };
    levels::program(hash(&format!("{seed}/{id}{suffix}")), analysis, level)
}

/// Also gives the student their sheet's code.
pub fn files_for(
    student: &mut Student,
    tasks: &[Task],
    questions: &[Conventions<'_>],
) -> Result<Folder, Failure> {
    let (mut texts, mut papers) = (Vec::new(), Vec::new());
    for ((task, question), number) in tasks.iter().zip(questions).zip(1..) {
        let Conventions { analysis, options, asked } = *question;
        let text = program_for(&student.id, task, number, analysis);
        let text = text.ok_or_else(|| no_program(student, analysis))?;
        let (program, tree) =
            File::with_text(String::new(), Ok(text.clone())).read_with_tree(options)?;
        let problem = &program.problem(analysis, program.unit)?;
        let question = task::Task { analysis, program: &program, problem };
        papers.push(paper(&question, &tree, asked, false)?);
        texts.push(text);
    }
    let given = questions.iter().map(|it| it.analysis).zip(texts.iter().map(String::as_str));
    student.sheet = sheet_code(&student.id, &Vec::from_iter(given));

    let sheet = Sheet::new(papers, Some(student));
    let programs = texts.into_iter().map(String::into_bytes);
    let mut files: Folder = program_paths(student, tasks.len()).into_iter().zip(programs).collect();
    let [workbook_path, page_path] = sheet_paths(student);
    files.push((workbook_path, sheet.workbook().map_err(cannot_make)?));
    files.push((page_path, sheet.page().map_err(cannot_make)?.into_bytes()));
    Ok(files)
}

fn no_program(student: &Student, analysis: &Descriptor) -> Failure {
    Failure::Usage(if analysis.is_built_in() {
        format!("this seed gives no exercise for {}; try another", student.id)
    } else {
        format!("{} gives no table worth setting on any program that was tried", analysis.flag)
    })
}
