//! `whilelv class`, and what its steps share.

mod add;
mod mark;
mod new;
mod tasks;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, Subcommand};

use crate::base::decode;
use crate::commands::class::{Conventions, MANIFEST};
use crate::commands::{Failure, Outcome};
use crate::exercise::class::roster::{self, Columns, Reading};
use crate::exercise::class::{self, Task};
use crate::exercise::parts::Asked;
use crate::shell::cli::files::{bytes_of, name_of};
use crate::shell::cli::terminal::Terminal;
use crate::shell::settings::{Chosen, Settings};

/// Give each student of a class an exercise, and mark what they hand in
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv class new roster.csv -o week3 --analysis rd --seed week3
  whilelv class add week3 latecomers.csv
  whilelv class mark week3 submissions.zip -o week3-marks")]
pub struct Class {
    #[command(subcommand)]
    step: Step,
}

#[derive(Subcommand)]
enum Step {
    New(Box<new::New>),
    Add(add::Add),
    Mark(mark::Mark),
}

impl Class {
    pub fn execute(self, terminal: &mut Terminal) -> Outcome {
        match self.step {
            Step::New(step) => step.execute(terminal),
            Step::Add(step) => step.execute(terminal),
            Step::Mark(step) => step.execute(terminal),
        }
    }
}

#[derive(Args)]
struct Output {
    /// The folder to write
    #[arg(short = 'o', long = "output", value_name = "FOLDER")]
    folder: PathBuf,

    /// Replace what an earlier run wrote in that folder
    #[arg(long)]
    force: bool,
}

#[derive(Args)]
struct RosterFlags {
    /// The heading of the ids [default: `id`, or the like]
    #[arg(long, value_name = "HEADING")]
    id_column: Option<String>,

    /// The heading of the names; give it twice for first and last names [default: `name`, or the like]
    #[arg(long, value_name = "HEADING")]
    name_column: Vec<String>,
}

impl RosterFlags {
    fn columns(&self) -> Columns {
        Columns { id: self.id_column.clone(), names: self.name_column.clone() }
    }

    /// Without flags, the headings that were named for an earlier roster serve, if this one has them.
    fn open(&self, path: &Path, earlier: Option<&Columns>) -> Result<Reading, Failure> {
        let (bytes, asked) = (bytes_of(path)?, self.columns());
        if let Some(earlier) = earlier.filter(|&earlier| *earlier != asked)
            && asked == Columns::default()
            && let Ok(reading) = roster::read(bytes.clone(), earlier)
        {
            return Ok(reading);
        }
        roster::read(bytes, &asked).map_err(|fault| about(path, fault))
    }
}

fn open_class(folder: &Path) -> Result<class::Class, Failure> {
    let manifest = folder.join(MANIFEST);
    let text = decode(bytes_of(&manifest)?).map_err(|cause| format!("cannot be read: {cause}"));
    text.and_then(|text| class::Class::read(&text)).map_err(|fault| about(&manifest, fault))
}

/// Does some work with the analyses and the options that a class has recorded for its questions.
fn following<T>(
    tasks: &[Task],
    folder: &Path,
    work: impl FnOnce(&[Conventions<'_>]) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut recorded = Vec::new();
    for task in tasks {
        recorded.push(recorded_in(task).map_err(|fault| about(&folder.join(MANIFEST), fault))?);
    }
    let mut questions = Vec::new();
    for (settings, asked) in &recorded {
        questions.push(Conventions {
            analysis: settings.analysis(),
            options: &settings.options,
            asked,
        });
    }
    work(&questions)
}

/// The error is the rest of a sentence about the manifest.
fn recorded_in(task: &Task) -> Result<(Settings, Asked), String> {
    let damaged = |cause: String| format!("is damaged: {cause}");
    let mut settings = Settings::from_json(&task.settings.clone().into()).map_err(damaged)?;
    settings.analysis = Some(match (task.own_analysis()?, task.built_in_analysis()) {
        (Some(own), _) => Chosen::Text(Arc::new(own)),
        (None, Some(built_in)) => Chosen::BuiltIn(built_in),
        (None, None) => return Err("names an analysis that this release lacks".into()),
    });
    for (theirs, ours) in &task.words {
        settings.options.words.add(theirs, ours).map_err(damaged)?;
    }
    let asked = settings.asked().map_err(damaged)?;
    Ok((settings, asked))
}

fn about(path: &Path, rest_of_sentence: String) -> Failure {
    Failure::Usage(format!("{} {rest_of_sentence}", name_of(path)))
}
