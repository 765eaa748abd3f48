//! `whilelv.toml`, in which a course states its ways once.

use std::collections::BTreeMap;

use super::keys::Key;
use super::{Settings, Stage, values};
use crate::base::{Diagnostic, MOST_ERRORS, clipped, listed, printable, quoted};
use crate::commands::File;
use crate::exercise::levels::Level;

pub const FILE_NAME: &str = "whilelv.toml";
pub(super) const WORDS: &str = "words";

pub struct Course {
    pub file: File,
    pub settings: Settings,
    pub questions: Vec<Question>,
    /// The entries of `[words]`, as they are written.
    pub words: BTreeMap<String, String>,
}

/// A `[[question]]` table.
#[derive(Clone, Default)]
pub struct Question {
    /// The file of a program that is the same for all, from the course file's folder.
    pub program: Option<String>,
    /// How large each student's own program is, if there is no `program`.
    pub level: Option<Level>,
    /// Where the question differs from the course.
    pub settings: Settings,
}

/// A course file with errors.
pub struct BadCourse {
    pub file: File,
    pub errors: Vec<Diagnostic>,
}

impl Course {
    pub fn read(file: File) -> Result<Course, Box<BadCourse>> {
        let mut course = Course {
            file,
            settings: Settings::default(),
            questions: Vec::new(),
            words: BTreeMap::new(),
        };
        let mut errors = course.take_text();
        errors.sort_by_key(|error| error.span);
        errors.truncate(MOST_ERRORS);
        if errors.is_empty() {
            Ok(course)
        } else {
            Err(Box::new(BadCourse { file: course.file, errors }))
        }
    }

    /// Says what the course changes for one program and one command, if anything. `own` are the
    /// user's settings, which win over it.
    pub fn remark(&self, own: &Settings, stage: Stage, program: &str) -> Option<String> {
        let both = own.over(&self.settings);
        let mut changes = Vec::new();
        for key in both.keys().filter(|key| !own.given.contains_key(key.name)) {
            if stage.heeds(key) && has_effect(key, &both, program) {
                let value = both.given[key.name].to_string();
                changes.push(quoted(&format!("{} = {}", key.name, clipped(&value, 32))));
            }
        }
        if self.settings.options.words.apply_to(program) {
            changes.push(format!("`[{WORDS}]`"));
        }
        if changes.is_empty() {
            return None;
        }
        Some(format!("{} sets {}", printable(&self.file.name), listed(changes, "and")))
    }

    /// The course as it stands for one of its questions.
    pub fn for_question(&self, question: &Question) -> Course {
        Course {
            file: File::with_text(self.file.name.clone(), Ok(String::new())),
            settings: question.settings.over(&self.settings),
            questions: Vec::new(),
            words: self.words.clone(),
        }
    }
}

impl Settings {
    /// These settings over those of a course, if there is one.
    pub fn following(&self, course: Option<&Course>) -> Settings {
        course.map_or_else(|| self.clone(), |course| self.over(&course.settings))
    }
}

impl BadCourse {
    pub fn errors_for_program(&self) -> Vec<Diagnostic> {
        self.file.seen_from_elsewhere(&self.errors)
    }
}

fn has_effect(key: &Key, settings: &Settings, program: &str) -> bool {
    if key.name == "live-out" {
        let is_in_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
        let mut words = program.split(|c| !is_in_name(c));
        return words.any(|word| settings.options.live_out.iter().any(|name| name == word));
    }
    let is_usual = !key.usual.is_empty() && values::text(&settings.given[key.name]) == key.usual;
    !is_usual && (settings.unread_analysis().is_some() || (key.bears_on)(settings.analysis()))
}
