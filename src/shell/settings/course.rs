//! `whilelv.toml`, in which a course states its ways once.

use std::ops::Range;

use serde_json::Value;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::keys::{KEYS, Key};
use super::{Refusal, Settings, Stage, values};
use crate::base::{
    Code, Diagnostic, MOST_ERRORS, Span, clipped, closest, listed, printable, quoted,
};
use crate::commands::File;

pub const FILE_NAME: &str = "whilelv.toml";
const WORDS: &str = "words";
const QUESTION: &str = "question";
const MOST_BYTES: usize = 1 << 20;

pub struct Course {
    pub file: File,
    pub settings: Settings,
    /// It has `[[question]]` tables, which no command follows.
    has_questions: bool,
}

/// A course file with errors.
pub struct BadCourse {
    pub file: File,
    pub errors: Vec<Diagnostic>,
}

impl Course {
    pub fn read(file: File) -> Result<Course, Box<BadCourse>> {
        match settings_in(&file) {
            Ok((settings, has_questions)) => Ok(Course { file, settings, has_questions }),
            Err(errors) => Err(Box::new(BadCourse { file, errors })),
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
        let mut clauses = Vec::new();
        if !changes.is_empty() {
            clauses.push(format!("sets {}", listed(changes, "and")));
        }
        if self.has_questions && stage == Stage::Sets {
            clauses.push(format!("has `[[{QUESTION}]]`, which this release does not follow"));
        }
        if clauses.is_empty() {
            return None;
        }
        Some(format!("{} {}", printable(&self.file.name), clauses.join(", and ")))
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

/// The settings, and whether there are questions too.
fn settings_in(file: &File) -> Result<(Settings, bool), Vec<Diagnostic>> {
    let whole_file = |message: String| vec![error(0..0, message)];
    let text = file.source().map_err(|cause| whole_file(cause.to_string()))?.text();
    if text.len() > MOST_BYTES {
        return Err(whole_file(format!("a course file has at most {} MiB", MOST_BYTES >> 20)));
    }
    let table = DeTable::parse(text).map_err(|fault| vec![not_toml(text, &fault)])?;

    let mut settings = Settings::default();
    let mut has_questions = false;
    let mut errors = Vec::new();
    for (name, value) in table.get_ref() {
        if name.get_ref() == WORDS {
            errors.extend(read_words(value, &mut settings));
        } else if name.get_ref() == QUESTION && value.get_ref().is_array() {
            has_questions = true;
        } else if let Err(refusal) = settings.set(name.get_ref(), &as_json(value.get_ref())) {
            errors.push(refused(name.get_ref(), name.span(), value.span(), refusal));
        }
    }
    if let Some((name, _)) = table.get_ref().get_key_value("order")
        && settings.method().is_err()
    {
        errors.push(error(name.span(), r#"`order` goes with `solver = "round-robin"`"#));
    }
    errors.sort_by_key(|error| error.span);
    errors.truncate(MOST_ERRORS);
    if errors.is_empty() { Ok((settings, has_questions)) } else { Err(errors) }
}

fn read_words(words: &Spanned<DeValue<'_>>, settings: &mut Settings) -> Vec<Diagnostic> {
    let Some(entries) = words.get_ref().as_table() else {
        let advice = r#"write a line `[words]`, and under it lines such as `puts = "print"`"#;
        return vec![error(words.span(), "`words` must be a table").help(advice)];
    };
    let mut errors = Vec::new();
    for (theirs, ours) in entries {
        let name = quoted(theirs.get_ref());
        match ours.get_ref() {
            value if is_setting(theirs.get_ref(), value) => errors.push(
                error(theirs.span(), format!("{name} is a setting, but stands among the words"))
                    .help("move it above the line `[words]`"),
            ),
            DeValue::String(text) => {
                if let Err(cause) = settings.options.words.add(theirs.get_ref(), text) {
                    errors.push(error(theirs.span().start..ours.span().end, cause));
                }
            }
            DeValue::Table(_) => errors.push(
                error(theirs.span(), format!("TOML takes {name} and what follows it for a table"))
                    .help(r#"put a word with a dot in quotes, as in `"console.log" = "print"`"#),
            ),
            _ => errors.push(
                error(ours.span(), format!("what {name} stands for must be a text"))
                    .help(r#"put it in quotes, as in `puts = "print"`"#),
            ),
        }
    }
    errors
}

/// In TOML, all that follows `[words]` is a word, even a line that was meant as a setting.
fn is_setting(name: &str, value: &DeValue<'_>) -> bool {
    // `inputs = "input"` can well be a word.
    let takes_any_text = ["inputs", "bits"].contains(&name) && value.is_str();
    !takes_any_text && Settings::default().set(name, &as_json(value)).is_ok()
}

fn refused(name: &str, key: Range<usize>, value: Range<usize>, refusal: Refusal) -> Diagnostic {
    match refusal {
        Refusal::BadValue(advice) => {
            error(value, format!("this is no value for {}", quoted(name))).help(advice)
        }
        Refusal::UnknownName(near) => {
            let unknown = error(key, format!("a course file has no key {}", quoted(name)));
            match near.or(closest(name, [WORDS])) {
                Some(near) => unknown.help(format!("did you mean `{near}`?")),
                None => {
                    let names: Vec<&str> = KEYS.iter().map(|key| key.name).collect();
                    unknown.note(format!("its keys are {} and {WORDS}", names.join(", ")))
                }
            }
        }
    }
}

fn not_toml(text: &str, fault: &toml::de::Error) -> Diagnostic {
    let Range { start, end } = fault.span().unwrap_or_default();
    let span = text.floor_char_boundary(start)..text.ceil_char_boundary(end.min(text.len()));
    error(span, format!("this is not TOML: {}", fault.message()))
        .label("here")
        .help(r#"a line is a name, `=` and a value, with a text in straight quotes: `textbook = "dragon"`"#)
}

/// No setting takes a fraction, a date, a table or a list of lists, so those become null.
fn as_json(value: &DeValue<'_>) -> Value {
    let single = |value: &DeValue<'_>| match value {
        DeValue::String(text) => Value::from(text.as_ref()),
        DeValue::Boolean(truth) => Value::from(*truth),
        DeValue::Integer(number) => {
            i64::from_str_radix(number.as_str(), number.radix()).map_or(Value::Null, Value::from)
        }
        _ => Value::Null,
    };
    match value {
        DeValue::Array(items) => items.iter().map(|item| single(item.get_ref())).collect(),
        _ => single(value),
    }
}

fn error(range: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::BadCourseFile, Span::new(range.start as u32, range.end as u32), message)
}
