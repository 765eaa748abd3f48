//! `class add`: sheets for latecomers, with nobody else's changed.

use super::files_for::program_for;
use super::new::{files_for_all, handout, manifest};
use super::{Conventions, Folder};
use crate::analysis::Descriptor;
use crate::base::{Choice, grouped, quoted};
use crate::commands::Failure;
use crate::exercise::class::roster::{Evidence, MOST_STUDENTS, Roster};
use crate::exercise::class::{Class, Student, Task};
use crate::exercise::levels::Level;

pub const DEFAULT_SEED: &str = "1";

pub struct Added {
    pub latecomers: Vec<Student>,
    pub class_size: usize,
    /// The latecomers' files, and the manifest.
    pub files: Folder,
}

/// `handout_path` is where the zip goes that hands out the new sheets, if the roster allows one.
pub fn add(
    mut class: Class,
    roster: Roster,
    questions: &[Conventions<'_>],
    handout_path: String,
) -> Result<Added, Failure> {
    let mut latecomers = latecomers(&class, &roster)?;
    let mut files = files_for_all(&mut latecomers, &class.questions, questions)?;
    if let Some(zip) = handout(&latecomers, &roster, &files)? {
        files.push((handout_path, zip));
    }
    class.students.extend(latecomers.iter().cloned());
    class.roster = class.roster.joined(roster, &class.students);
    files.push(manifest(&class)?);
    Ok(Added { latecomers, class_size: class.students.len(), files })
}

fn latecomers(class: &Class, roster: &Roster) -> Result<Vec<Student>, Failure> {
    let rows = roster.rows_without(&roster.rows_of(&class.students, Evidence::Ids));
    if class.students.len() + rows.len() > MOST_STUDENTS {
        let limit = grouped(MOST_STUDENTS);
        return Err(Failure::Usage(format!("a class has a limit of {limit} students")));
    }
    let ids: Vec<String> = class.students.iter().map(|student| student.id.to_lowercase()).collect();
    for row in &rows {
        let id = row.id.to_lowercase();
        if let Some(holder) = ids.iter().position(|other| *other == id) {
            return Err(Failure::Usage(format!(
                "the roster gives {} the id of {}, who is in the class",
                quoted(&row.name),
                class.students[holder].in_words()
            )));
        }
    }
    Ok(class.newcomers(rows))
}

/// The class's first question with its level and its seed. A folder that did not record them has
/// only that one, and they are those that give its first student the very program that they have.
pub fn whole_task(
    class: &Class,
    analysis: &Descriptor,
    level: Option<Level>,
    seed: Option<&str>,
) -> Result<Task, Failure> {
    let first = &class.questions[0];
    if let Some((own_level, own_seed)) = first.level_and_seed() {
        if level.is_some_and(|it| it != own_level) || seed.is_some_and(|it| it != own_seed) {
            let message =
                "this class records another level or seed; leave out `--level` and `--seed`";
            return Err(Failure::usage(message));
        }
        return Ok(first.clone());
    }
    let levels = Level::WORDS.iter().map(|&(_, level)| level);
    for candidate in levels.filter(|&candidate| level.is_none_or(|level| level == candidate)) {
        let task = first.with_programs_from(candidate, seed.unwrap_or(DEFAULT_SEED));
        let gives_own_program = |student: &Student| {
            let program = program_for(&student.id, &task, 1, analysis);
            program.is_some_and(|program| student.was_given(&[(analysis, &program)]))
        };
        if class.students.first().is_some_and(gives_own_program) {
            return Ok(task);
        }
    }
    let at_level = if level.is_some() { "at that level" } else { "at any level" };
    Err(Failure::Usage(match seed {
        None => format!(
            "this class did not record its seed, and the default does not give its programs \
             {at_level}; add the `--seed` that `class new` had"
        ),
        Some(seed) => {
            format!("the seed {} does not give this class's programs {at_level}", quoted(seed))
        }
    }))
}
