//! `class new`: programs and two sheets for each student.

use std::collections::HashMap;

use zip::CompressionMethod;

use super::files_for::files_for;
use super::{Conventions, Folder, HANDOUT, MANIFEST, cannot_make, sheet_paths};
use crate::commands::Failure;
use crate::exercise::class::origin::moodle_folder;
use crate::exercise::class::roster::{Account, Evidence, Roster};
use crate::exercise::class::{Class, Student, Task};
use crate::exercise::levels;
use crate::exercise::office::archive;

pub fn new(
    roster: Roster,
    tasks: Vec<Task>,
    questions: &[Conventions<'_>],
) -> Result<(Class, Folder), Failure> {
    for (_, question) in tasks.iter().zip(questions).filter(|(task, _)| task.program.is_none()) {
        levels::check_analysis(question.analysis).map_err(Failure::Usage)?;
    }
    let mut class = Class::new(tasks, roster);
    class.students = class.newcomers(&class.roster.rows);
    let mut folder = files_for_all(&mut class.students, &class.questions, questions)?;
    if let Some(zip) = handout(&class.students, &class.roster, &folder)? {
        folder.push((format!("{HANDOUT}.zip"), zip));
    }
    folder.push(manifest(&class)?);
    Ok((class, folder))
}

pub(super) fn manifest(class: &Class) -> Result<(String, Vec<u8>), Failure> {
    Ok((MANIFEST.into(), serde_json::to_vec_pretty(class).map_err(cannot_make)?))
}

pub(super) fn files_for_all(
    students: &mut [Student],
    tasks: &[Task],
    questions: &[Conventions<'_>],
) -> Result<Folder, Failure> {
    let files_for_some = |students: &mut [Student]| {
        let mut folder = Folder::new();
        for student in students {
            folder.extend(files_for(student, tasks, questions)?);
        }
        Ok::<Folder, Failure>(folder)
    };
    let workers = std::thread::available_parallelism().map_or(1, usize::from);
    let share = students.len().div_ceil(workers).max(1);
    std::thread::scope(|scope| {
        let start = |some| scope.spawn(move || files_for_some(some));
        let mut folder = Folder::new();
        for worker in Vec::from_iter(students.chunks_mut(share).map(start)) {
            folder.extend(worker.join().map_err(|_| cannot_make("the work was cut short"))??);
        }
        Ok(folder)
    })
}

/// A zip of feedback files, by which Moodle gives each student their own sheets and nobody else's.
/// `None` unless the roster has Moodle's numbers for the students.
pub(super) fn handout(
    students: &[Student],
    roster: &Roster,
    files: &Folder,
) -> Result<Option<Vec<u8>>, Failure> {
    let contents: HashMap<&String, &Vec<u8>> = files.iter().map(|(path, it)| (path, it)).collect();
    let mut entries = Folder::new();
    for (student, row) in students.iter().zip(roster.rows_of(students, Evidence::Ids)) {
        let account = row.and_then(|row| roster.account(&roster.rows[row]));
        let Some(Account::Moodle(participant)) = account else { continue };
        let folder = moodle_folder(&student.name, &participant);
        for path in sheet_paths(student) {
            let (_, ending) = path.rsplit_once('.').unwrap_or_default();
            entries.push((format!("{folder}/sheet.{ending}"), contents[&path].clone()));
        }
    }
    if entries.is_empty() {
        return Ok(None);
    }
    archive::packed(&entries, CompressionMethod::Deflated).map(Some).map_err(cannot_make)
}
