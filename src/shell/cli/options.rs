//! From a command's flags, its program and that program's course file to a job.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};

use super::analyses::settings_with_analysis;
use super::courses::CourseFlags;
use super::files::open;
use super::flags::{Given, Reading};
use super::questions::for_question;
use super::terminal::Terminal;
use crate::base::{Choice, Code};
use crate::commands::{Console, Failure, Job, Outcome};
use crate::shell::settings::{Settings, Stage};

/// Reads one of the words of a [`Choice`], and lists them in the help.
pub fn one_of<T: Choice>() -> impl TypedValueParser<Value = T> {
    let words = T::WORDS.iter().map(|&(word, value)| match value.help() {
        Some(help) => PossibleValue::new(word).help(help),
        None => PossibleValue::new(word),
    });
    PossibleValuesParser::new(words).try_map(|word| T::parse(&word))
}

pub fn settings_of(flags: Given) -> Result<Settings, Failure> {
    let mut settings = Settings::default();
    for (name, value) in flags.iter().filter(|(_, value)| !value.is_null()) {
        settings.set(name, value).map_err(|refusal| Failure::Usage(refusal.in_words(name)))?;
    }
    Ok(settings)
}

#[derive(Args)]
pub struct ProgramFile {
    /// A While program or a flow graph, or `-` for standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,

    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    course: CourseFlags,
}

/// What a command wants done about its settings.
pub struct Request {
    pub flags: Given,
    /// How far the command takes the program.
    pub stage: Stage,
    pub errors_as_json: bool,
    /// The command shows every analysis, so each flag has an effect on some.
    pub shows_all_analyses: bool,
    /// Which of the course's questions the program is, if the user has said.
    pub question: Option<usize>,
}

impl Request {
    pub fn new(stage: Stage, flags: Given) -> Request {
        Request { flags, stage, errors_as_json: false, shows_all_analyses: false, question: None }
    }

    pub fn json_if(self, errors_as_json: bool) -> Request {
        Request { errors_as_json, ..self }
    }
}

impl ProgramFile {
    /// Opens the file and its course file, and does a command's work on it.
    pub fn open(
        &self,
        terminal: &mut Terminal,
        request: Request,
        work: impl FnOnce(&mut Job<'_>, &Settings) -> Outcome,
    ) -> Outcome {
        let Request { flags, stage, errors_as_json, shows_all_analyses, question } = request;
        let flags = settings_of([flags, self.reading.given()].concat())?;
        let mut course = self.course.open_for(&self.path, terminal, errors_as_json)?;
        if stage == Stage::Marks {
            course = for_question(course, &self.path, question, &flags, terminal)?;
        }
        let settings = if stage >= Stage::Sets {
            settings_with_analysis(&flags, course.as_ref(), terminal, errors_as_json)?
        } else {
            flags.following(course.as_ref())
        };
        if !shows_all_analyses {
            flags.check_fit(settings.analysis()).map_err(Failure::Usage)?;
        }

        let file = open(&self.path)?;
        let text = file.named().source.text();
        if let Some(remark) = course.and_then(|course| course.remark(&flags, stage, text)) {
            terminal.note(&remark)?;
        }
        let job = Job { file: &file, options: &settings.options, console: terminal };
        job.perform(errors_as_json, |job| work(job, &settings))
    }
}

impl ValueEnum for Code {
    fn value_variants<'a>() -> &'a [Self] {
        Code::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.name().into())
    }
}
