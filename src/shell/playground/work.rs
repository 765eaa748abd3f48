//! The program of a request, and how to analyse it.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::base::{Source, Span};
use crate::commands::{Failure, File};
use crate::program::{Program, find_variable};
use crate::shell::settings::course::{Course, FILE_NAME, Question};
use crate::shell::settings::{Chosen, Refusal, Settings, Stage, as_flag};

/// A page has less memory than a process, and must also hold the text in its editor.
const MOST_BYTES: usize = 16 << 20;

/// What the page calls the one analysis as text that it holds.
const ANALYSIS_FILE: &str = "mine.dfa";

/// What the user has typed and chosen.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Given {
    text: String,
    settings: Map<String, Value>,
    /// The text of a course file.
    course: Option<String>,
    /// The name of the program's file, by which a `[[question]]` of the course may know it.
    question: Option<String>,
    /// The text of an analysis. It stands for any `.dfa` file that the settings name.
    dfa: String,
}

pub struct Work {
    pub file: File,
    pub settings: Settings,
    /// What the course file changes, if anything.
    pub remark_on_course: Option<String>,
}

impl Given {
    /// The built-in analysis or the file that the course names, if any.
    pub fn analysis_of_course(&self) -> Result<Value, Failure> {
        let settings = Settings::default().following(self.course()?.as_ref());
        let built_in = settings.analysis.as_ref().and_then(Chosen::descriptor);
        let flag = built_in.map(|analysis| &analysis.flag);
        Ok(json!({"analysis": flag, "file": settings.unread_analysis()}))
    }

    pub fn analysis_file(&self) -> File {
        File::with_text(ANALYSIS_FILE.into(), Ok(self.dfa.clone()))
    }

    fn course(&self) -> Result<Option<Course>, Failure> {
        let Some(text) = &self.course else { return Ok(None) };
        match Course::read(File::with_text(FILE_NAME.into(), Ok(text.clone()))) {
            Ok(course) => Ok(Some(match self.question_in(&course) {
                Some(question) => course.for_question(question),
                None => course,
            })),
            Err(bad) => {
                let mut errors = bad.errors_for_program();
                for error in &mut errors {
                    error.message = format!("`--course`: {}", error.message);
                }
                Err(errors.into())
            }
        }
    }

    fn question_in<'c>(&self, course: &'c Course) -> Option<&'c Question> {
        let name = self.question.as_deref()?;
        let is_named = |path: &String| path.rsplit(['/', '\\']).next() == Some(name);
        course.questions.iter().find(|question| question.program.as_ref().is_some_and(is_named))
    }

    fn own_settings(&self) -> Result<Settings, Failure> {
        let mut settings = Settings::default();
        for (name, value) in &self.settings {
            let flag = as_flag(name);
            settings.set(&flag, value).map_err(|refusal| match refusal {
                Refusal::BadValue(advice) => Failure::Usage(format!("for `--{flag}`, {advice}")),
                Refusal::UnknownName(_) => Failure::Usage(refusal.in_words(name)),
            })?;
        }
        Ok(settings)
    }
}

impl Work {
    pub fn of(given: Given) -> Result<Work, Failure> {
        if given.text.len() > MOST_BYTES {
            let limit = MOST_BYTES >> 20;
            return Err(Failure::Usage(format!(
                "the playground takes programs of up to {limit} MiB"
            )));
        }
        let own = given.own_settings()?;
        let course = given.course()?;
        let mut settings = own.following(course.as_ref());
        if settings.unread_analysis().is_some() {
            let file = given.analysis_file();
            let (analysis, _) =
                file.analysis().map_err(|errors| file.seen_from_elsewhere(&errors))?;
            settings.analysis = Some(Chosen::Text(Arc::new(analysis)));
        }
        let remark_on_course =
            course.and_then(|course| course.remark(&own, Stage::Table, &given.text));
        let file = File::with_text("program.while".into(), Ok(given.text));
        Ok(Work { file, settings, remark_on_course })
    }

    pub fn source(&self) -> &Source {
        self.file.named().source
    }

    /// The program. If a setting names a variable that it lacks, the error says which setting.
    pub fn program(&self) -> Result<Program, Failure> {
        let options = &self.settings.options;
        let program = self.file.read(options)?;
        for name in options.required_names() {
            if let Err(unknown) = find_variable(&program.graph, name) {
                let is_live_out = options.live_out.iter().any(|live| live == name);
                let flag = if is_live_out { "--live-out" } else { "--inputs" };
                return Err(Failure::Usage(format!("`{flag}`: {unknown}")));
            }
        }
        Ok(program)
    }

    pub fn range(&self, span: Span) -> [usize; 2] {
        utf16_range(self.source(), span)
    }
}

/// A span as JavaScript counts it, in UTF-16 code units.
pub fn utf16_range(source: &Source, span: Span) -> [usize; 2] {
    [span.start, span.end].map(|offset| source.utf16_length(Span::new(0, offset)))
}
