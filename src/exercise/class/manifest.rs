//! What `class.json` holds, in today's format and in those before it.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::roster::{Roster, Row};
use super::{Student, file_name};
use crate::analysis::{self, Descriptor};
use crate::base::{Choice, Source};
use crate::dfa;
use crate::exercise::levels::Level;

/// Rises when `class.json` changes so that an older release would misread it.
const FORMAT: u64 = 3;

/// With the programs beside it, this is all that marking needs.
#[derive(Serialize, Deserialize)]
pub struct Class {
    format: u64,
    /// In their order on the sheet. There is at least one.
    pub questions: Vec<Task>,
    pub students: Vec<Student>,
    /// Kept so that the marks can go back in its form.
    pub roster: Roster,
}

/// One question. With a student's id, it gives that student's program.
#[derive(Clone, Serialize, Deserialize)]
pub struct Task {
    analysis: String,
    /// The file of an analysis as text, so that a later change to it changes no mark.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    analysis_text: Option<String>,
    /// Formats 1 and 2 did not record the level and the seed.
    level: Option<String>,
    seed: Option<String>,
    /// The teacher's own program, which is the same for all, and the course's words in it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub words: BTreeMap<String, String>,
    /// The other flags that it was made with, and what its course file said, by their names.
    #[serde(default)]
    pub settings: Map<String, Value>,
}

/// Formats 1 and 2 have the task's fields at the top, and no roster.
#[derive(Deserialize)]
struct EarlierClass {
    #[serde(flatten)]
    task: Task,
    students: Vec<Student>,
}

impl Class {
    /// A class that nobody is in yet.
    pub fn new(questions: Vec<Task>, roster: Roster) -> Class {
        Class { format: FORMAT, questions, students: Vec::new(), roster }
    }

    /// The error is the rest of a sentence about the file.
    pub fn read(text: &str) -> Result<Class, String> {
        let damaged = |cause: serde_json::Error| format!("is damaged: {cause}");
        let json: Value = serde_json::from_str(text).map_err(damaged)?;
        let class: Class = match json["format"].as_u64() {
            Some(1 | 2) => {
                let EarlierClass { task, students } =
                    serde_json::from_value(json).map_err(damaged)?;
                let roster = Roster::listing(&students);
                Class { students, ..Class::new(vec![task], roster) }
            }
            Some(format) if format > FORMAT => {
                return Err(format!(
                    "has format {format}, from a later release; this one reads up to {FORMAT}"
                ));
            }
            _ => serde_json::from_value(json).map_err(damaged)?,
        };
        if class.questions.is_empty() {
            return Err("is damaged: it has no question".into());
        }
        if class.students.iter().any(|student| student.file != file_name(&student.file)) {
            return Err("names a file that is not in its folder".into());
        }
        Ok(class)
    }

    /// A student for each of these rows, with a file's name that nobody else has, and no sheet yet.
    pub fn newcomers<'r>(&self, rows: impl IntoIterator<Item = &'r Row>) -> Vec<Student> {
        let mut taken: HashSet<String> =
            self.students.iter().map(|student| student.file.to_lowercase()).collect();
        let mut students = Vec::new();
        for Row { id, name, aliases, .. } in rows {
            let mut file = file_name(id);
            let mut copy = 1;
            while !taken.insert(file.to_lowercase()) {
                copy += 1;
                file = file_name(&format!("{copy}_{id}"));
            }
            let (id, name, aliases) = (id.clone(), name.clone(), aliases.clone());
            students.push(Student { id, name, aliases, file, sheet: String::new() });
        }
        students
    }
}

impl Task {
    pub fn new(analysis: &Descriptor, settings: Map<String, Value>) -> Task {
        let (analysis, analysis_text) = (analysis.flag.clone(), analysis.text.clone());
        let words = BTreeMap::new();
        Task { analysis, analysis_text, level: None, seed: None, program: None, words, settings }
    }

    pub fn with_programs_from(&self, level: Level, seed: &str) -> Task {
        let word = Level::WORDS.iter().find(|(_, other)| *other == level);
        let level = word.map(|(word, _)| word.to_string());
        Task { level, seed: Some(seed.into()), ..self.clone() }
    }

    pub fn level_and_seed(&self) -> Option<(Level, &str)> {
        Some((Level::parse(self.level.as_ref()?).ok()?, self.seed.as_ref()?))
    }

    /// Whether the same answer to the same program gets the same mark in both.
    pub fn is_marked_like(&self, other: &Task) -> bool {
        self.analysis == other.analysis
            && self.analysis_text == other.analysis_text
            && self.settings == other.settings
            && self.words == other.words
    }

    pub fn built_in_analysis(&self) -> Option<&'static Descriptor> {
        analysis::find(&self.analysis)
    }

    /// The analysis as text, if there is one. The error is the rest of a sentence about the file.
    pub fn own_analysis(&self) -> Result<Option<Descriptor>, String> {
        let Some(text) = &self.analysis_text else { return Ok(None) };
        match dfa::read(&Source::new(text.as_str()), &self.analysis) {
            Ok((analysis, _)) => Ok(Some(analysis)),
            Err(errors) => Err(format!("has an analysis with an error: {}", errors[0].message)),
        }
    }
}
