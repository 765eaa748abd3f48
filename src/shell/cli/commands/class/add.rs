//! `whilelv class add`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::new::note_on_handout;
use super::{RosterFlags, following, open_class};
use crate::base::{Choice, counted, listed, printable};
use crate::commands::class::HANDOUT;
use crate::commands::class::add::{Added, add, whole_task};
use crate::commands::{Console, Outcome, Status};
use crate::exercise::class::Student;
use crate::exercise::levels::Level;
use crate::render::json;
use crate::shell::cli::files::name_of;
use crate::shell::cli::folders::{self, Replacement};
use crate::shell::cli::options::one_of;
use crate::shell::cli::terminal::Terminal;

/// Add latecomers to a class, with its own settings; nobody else's sheet changes
#[derive(Args)]
pub struct Add {
    /// The folder that `class new` made
    #[arg(value_name = "DIR")]
    class: PathBuf,

    /// The latecomers alone, or everyone
    roster: PathBuf,

    #[command(flatten)]
    columns: RosterFlags,

    /// The seed of a class that did not record it; it is checked against the programs
    #[arg(long)]
    seed: Option<String>,

    /// The level of such a class [default: the one that gives its programs]
    #[arg(long, value_parser = one_of::<Level>())]
    level: Option<Level>,

    /// How to say who was added
    #[arg(long, default_value = "human", value_parser = one_of::<AddFormat>())]
    format: AddFormat,
}

#[derive(Clone, Copy, PartialEq)]
enum AddFormat {
    Human,
    Json,
}

impl Choice for AddFormat {
    const WORDS: &[(&str, Self)] = &[("human", Self::Human), ("json", Self::Json)];
}

impl Add {
    pub fn execute(self, terminal: &mut Terminal) -> Outcome {
        let folder = &self.class;
        let mut class = open_class(folder)?;
        let reading = self.columns.open(&self.roster, Some(&class.roster.asked))?;
        terminal.begin("making sheets");
        let added = following(&class.questions.clone(), folder, |questions| {
            class.questions[0] =
                whole_task(&class, questions[0].analysis, self.level, self.seed.as_deref())?;
            add(class, reading.roster, questions, self.free_handout_path())
        })?;
        let files = &added.files;
        folders::replace(folder, &Replacement { files, old_files: Vec::new(), keep_in: None })?;

        self.report(terminal, &added)?;
        for note in reading.notes.into_iter().chain(note_on_handout(folder, files)) {
            terminal.note(&printable(&note))?;
        }
        Ok(Status::Done)
    }

    /// Each round has a zip of its own, so that no student is sent a sheet twice.
    fn free_handout_path(&self) -> String {
        let mut paths = (2..).map(|round| format!("{HANDOUT}-{round}.zip"));
        paths.find(|path| !self.class.join(path).exists()).unwrap_or_default()
    }

    fn report(&self, terminal: &mut Terminal, added: &Added) -> std::io::Result<()> {
        let Added { latecomers, class_size, .. } = added;
        if self.format == AddFormat::Json {
            let entry = |it: &Student| json!({ "id": it.id, "name": it.name, "file": it.file });
            let added: Vec<_> = latecomers.iter().map(entry).collect();
            let result =
                json!({ "version": json::VERSION, "added": added, "students": class_size });
            return json::write(terminal.out(), &result);
        }
        if latecomers.is_empty() {
            return writeln!(terminal.out(), "everyone on the roster is in the class already");
        }
        let count = counted(latecomers.len(), "student");
        let names = listed(latecomers.iter().map(Student::in_words), "and");
        let sheets = name_of(&self.class.join("sheets"));
        writeln!(terminal.out(), "made sheets for {count} in {}: {names}", printable(&sheets))
    }
}
