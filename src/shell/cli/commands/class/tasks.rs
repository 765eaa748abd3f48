//! From the flags of `class new` and a course file to the questions that a class records.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::commands::class::add::DEFAULT_SEED;
use crate::commands::{Console, Failure};
use crate::exercise::class::Task;
use crate::exercise::levels::Level;
use crate::render::diagnostics;
use crate::shell::cli::analyses::settings_with_analysis;
use crate::shell::cli::courses::beside_course;
use crate::shell::cli::files::open;
use crate::shell::cli::flags::{Parts, Question, Reading};
use crate::shell::cli::options::{one_of, settings_of};
use crate::shell::cli::terminal::Terminal;
use crate::shell::settings::Settings;
use crate::shell::settings::course::Course;

#[derive(Args)]
pub struct TaskFlags {
    /// How large the exercises are [default: medium]
    #[arg(long, value_parser = one_of::<Level>())]
    level: Option<Level>,

    /// Any text; another seed gives everyone another program
    #[arg(long, default_value = DEFAULT_SEED)]
    seed: String,

    /// A program of your own, the same for all, in place of any questions of the course file
    #[arg(long, value_name = "FILE", conflicts_with = "level")]
    program: Option<PathBuf>,

    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    reading: Reading,
}

impl TaskFlags {
    pub fn settings(&self) -> Result<Settings, Failure> {
        settings_of([self.question.given(), self.parts.given(), self.reading.given()].concat())
    }

    /// The course's questions, or else the one that the flags give.
    pub fn tasks(
        &self,
        course: Option<&Course>,
        terminal: &mut Terminal,
    ) -> Result<Vec<Task>, Failure> {
        let Some(course) = course.filter(|it| !it.questions.is_empty() && self.program.is_none())
        else {
            return Ok(vec![self.task(course, self.program.as_deref(), None, terminal)?]);
        };
        let mut tasks = Vec::new();
        for question in &course.questions {
            let program = question.program.as_ref().map(|name| beside_course(course, name));
            let own = course.for_question(question);
            tasks.push(self.task(Some(&own), program.as_deref(), question.level, terminal)?);
        }
        Ok(tasks)
    }

    /// The sheets follow just what is recorded for marking.
    fn task(
        &self,
        course: Option<&Course>,
        program: Option<&Path>,
        level: Option<Level>,
        terminal: &mut Terminal,
    ) -> Result<Task, Failure> {
        let flags = self.settings()?;
        let settings = settings_with_analysis(&flags, course, terminal, false)?;
        flags.check_fit(settings.analysis()).map_err(Failure::Usage)?;
        self.parts.asked(&settings)?;
        let level = self.level.or(level).unwrap_or(Level::Medium);
        let mut task = Task::new(settings.analysis(), settings.conventions_as_json())
            .with_programs_from(level, &self.seed);
        // Only the teacher's own program can have the course's words.
        if let Some(path) = program {
            task.program = Some(checked_text(path, &settings, terminal)?);
            task.words = course.map(|course| course.words.clone()).unwrap_or_default();
        }
        Ok(task)
    }
}

/// Shows the program's errors, or any doubt about how it is read.
fn checked_text(
    path: &Path,
    settings: &Settings,
    terminal: &mut Terminal,
) -> Result<String, Failure> {
    let file = open(path)?;
    let (found, outcome) = match file.program(&settings.options) {
        Ok(program) => (program.warnings, Ok(file.named().source.text().into())),
        Err(Failure::Program(errors)) => (errors, Err(Failure::Shown)),
        Err(failure) => return Err(failure),
    };
    terminal
        .write_stderr(&mut |err, screen| diagnostics::human(err, screen, file.named(), &found))?;
    outcome
}
