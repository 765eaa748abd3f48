//! `whilelv class new`.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;

use super::tasks::TaskFlags;
use super::{Output, RosterFlags, following, open_class};
use crate::base::{counted, listed, printable};
use crate::commands::class::new::new;
use crate::commands::class::replacing::losses;
use crate::commands::class::{Folder, HANDOUT, MANIFEST, program_paths, sheet_paths};
use crate::commands::{Console, Failure, Outcome, Status};
use crate::exercise::class::Class;
use crate::shell::cli::courses::CourseFlags;
use crate::shell::cli::files::name_of;
use crate::shell::cli::folders::{self, Replacement};
use crate::shell::cli::terminal::Terminal;
use crate::shell::settings::Stage;
use crate::shell::settings::course::FILE_NAME;

/// Make a program and a sheet for each student on a roster
#[derive(Args)]
pub struct New {
    /// CSV or a workbook, with a column of ids
    roster: PathBuf,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    columns: RosterFlags,
    #[command(flatten)]
    tasks: TaskFlags,
    #[command(flatten)]
    course: CourseFlags,
}

impl New {
    pub fn execute(self, terminal: &mut Terminal) -> Outcome {
        let Output { folder, force } = &self.output;
        if folder.join(MANIFEST).exists() && !force {
            return Err(Failure::Usage(format!(
                "{} is not empty; `class add` adds latecomers to its class, and `--force` replaces it",
                name_of(folder)
            )));
        }
        folders::check_free(folder, *force)?;
        let reading = self.columns.open(&self.roster, None)?;
        let flags = self.tasks.settings()?;
        let course = self.course.open_for(&self.roster, terminal, false)?;
        let tasks = self.tasks.tasks(course.as_ref(), terminal)?;

        terminal.begin("making sheets");
        let (class, mut files) =
            following(&tasks, folder, |questions| new(reading.roster, tasks.clone(), questions))?;
        if let Some(course) = &course {
            files.push((FILE_NAME.into(), course.file.named().source.text().into()));
        }
        let mut notes = [reading.column_notes, reading.notes].concat();
        notes.extend(note_on_handout(folder, &files));
        notes.extend(course.and_then(|course| course.remark(&flags, Stage::Marks, "")));
        notes.extend(write(folder, &class, &files)?);

        let students = counted(class.students.len(), "student");
        let sheets = name_of(&folder.join("sheets"));
        let with = match tasks.len() {
            1 => String::new(),
            count => format!(", with {count} questions each,"),
        };
        writeln!(terminal.out(), "made sheets for {students}{with} in {}", printable(&sheets))?;
        for note in notes {
            terminal.note(&printable(&note))?;
        }
        Ok(Status::Done)
    }
}

pub fn note_on_handout(folder: &Path, files: &Folder) -> Option<String> {
    let (path, _) = files.iter().find(|(path, _)| path.starts_with(HANDOUT))?;
    let zip = name_of(&folder.join(path));
    Some(format!(
        "Moodle hands them out if {zip} goes to \"Upload multiple feedback files in a zip\""
    ))
}

/// Gives a note if the folder had a class that is now kept beside it.
fn write(folder: &Path, class: &Class, files: &Folder) -> Result<Option<String>, Failure> {
    if !folder.is_dir() {
        return folders::write(folder, files).map(|()| None);
    }
    let (mut old_files, mut losses) = old_class(folder, class);
    if losses.is_empty() && files.iter().any(|(path, new)| is_other_program(folder, path, new)) {
        losses.push("writes over other programs".into());
    }
    if losses.is_empty() {
        folders::replace(folder, &Replacement { files, old_files, keep_in: None })?;
        return Ok(None);
    }
    let beside = folders::free_name_beside(folder)?;
    old_files.push(FILE_NAME.into());
    folders::replace(folder, &Replacement { files, old_files, keep_in: Some(&beside) })?;
    Ok(Some(format!(
        "the new class {}, so the old one is kept in {}; mark the sheets that you have handed out \
         with that, and add latecomers with `class add`",
        listed(losses, "and"),
        name_of(&beside)
    )))
}

/// The files of the class that is in the folder, and what replacing it would lose.
fn old_class(folder: &Path, new: &Class) -> (Vec<String>, Vec<String>) {
    if !folder.join(MANIFEST).exists() {
        return (Vec::new(), Vec::new());
    }
    let mut files = folders::files_in(folder, "upload");
    files.retain(|path| path.starts_with(HANDOUT));
    let Ok(old) = open_class(folder) else {
        files.extend(folders::files_in(folder, "programs"));
        files.extend(folders::files_in(folder, "sheets"));
        return (files, vec!["replaces one that cannot be read".into()]);
    };
    for student in &old.students {
        files.extend(program_paths(student, old.questions.len()));
        files.extend(sheet_paths(student));
    }
    (files, losses(&old, new))
}

fn is_other_program(folder: &Path, path: &str, new: &[u8]) -> bool {
    path.ends_with(".while") && fs::read(folder.join(path)).is_ok_and(|old| old != new)
}
