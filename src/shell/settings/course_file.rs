//! The text of `whilelv.toml` to a course, or to errors with their places.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::Value;
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::course::{Course, Question, WORDS};
use super::keys::KEYS;
use super::{Refusal, Settings, values};
use crate::base::{Code, Diagnostic, Span, closest, listed, quoted};

const QUESTION: &str = "question";
const MOST_BYTES: usize = 1 << 20;
const MOST_QUESTIONS: usize = 20;

impl Course {
    /// Takes all that the file says, and gives its errors.
    pub(super) fn take_text(&mut self) -> Vec<Diagnostic> {
        let whole_file = |message: String| vec![error(0..0, message)];
        let text = match self.file.source() {
            Ok(source) => source.text(),
            Err(cause) => return whole_file(cause.to_string()),
        };
        if text.len() > MOST_BYTES {
            return whole_file(format!("a course file has at most {} MiB", MOST_BYTES >> 20));
        }
        let table = match DeTable::parse(text) {
            Ok(table) => table.into_inner(),
            Err(fault) => return vec![not_toml(text, &fault)],
        };
        let mut errors = read_settings(&table, &[WORDS, QUESTION], &mut self.settings);
        if let Some(words) = table.get(WORDS) {
            errors.extend(read_words(words, &mut self.settings, &mut self.words));
        }
        if let Some(questions) = table.get(QUESTION) {
            errors.extend(read_questions(questions, &mut self.questions));
        }
        errors
    }
}

/// `others` are the table's keys that are no settings.
fn read_settings(
    table: &DeTable<'_>,
    others: &[&'static str],
    settings: &mut Settings,
) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for (name, value) in table.iter().filter(|(name, _)| !others.contains(&name.get_ref().as_ref()))
    {
        if let Err(refusal) = settings.set(name.get_ref(), &as_json(value.get_ref())) {
            errors.push(refused(name.get_ref(), others, name.span(), value.span(), refusal));
        }
    }
    if let Some((name, _)) = table.get_key_value("order")
        && settings.method().is_err()
    {
        errors.push(error(name.span(), r#"`order` goes with `solver = "round-robin"`"#));
    } else if let Some((name, _)) = table.get_key_value("marks")
        && let Err(cause) = settings.asked()
    {
        errors.push(error(name.span(), cause));
    }
    errors
}

fn read_questions(list: &Spanned<DeValue<'_>>, questions: &mut Vec<Question>) -> Vec<Diagnostic> {
    let no_tables = |span| {
        error(span, format!("each {QUESTION} must be a table"))
            .help(format!("begin each with a line `[[{QUESTION}]]`, in double brackets"))
    };
    let Some(items) = list.get_ref().as_array() else { return vec![no_tables(list.span())] };
    let mut errors = Vec::new();
    for item in items.iter() {
        match item.get_ref().as_table() {
            _ if questions.len() == MOST_QUESTIONS => {
                errors.push(error(
                    item.span(),
                    format!("a sheet has at most {MOST_QUESTIONS} questions"),
                ));
                break;
            }
            Some(table) => questions.push(read_question(table, &mut errors)),
            None => errors.push(no_tables(item.span())),
        }
    }
    errors
}

fn read_question(table: &DeTable<'_>, errors: &mut Vec<Diagnostic>) -> Question {
    let mut question = Question::default();
    errors.extend(read_settings(table, &["program", "level"], &mut question.settings));
    if let Some(program) = table.get("program") {
        question.program = program.get_ref().as_str().map(String::from);
        if question.program.is_none() {
            let advice = r#"write the name of a file in quotes, as in `program = "q1.while"`"#;
            errors.push(error(program.span(), "this is no value for `program`").help(advice));
        }
    }
    if let Some(level) = table.get("level") {
        match values::choice(&as_json(level.get_ref())) {
            Ok(_) if question.program.is_some() => errors.push(
                error(level.span(), "a question has a `program` or a `level`, and not both").help(
                    "a `program` is the same for all, and a `level` gives each student their own",
                ),
            ),
            Ok(chosen) => question.level = Some(chosen),
            Err(advice) => {
                errors.push(error(level.span(), "this is no value for `level`").help(advice))
            }
        }
    }
    question
}

fn read_words(
    words: &Spanned<DeValue<'_>>,
    settings: &mut Settings,
    as_written: &mut BTreeMap<String, String>,
) -> Vec<Diagnostic> {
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
                as_written.insert(theirs.get_ref().to_string(), text.to_string());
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

fn refused(
    name: &str,
    others: &[&'static str],
    key: Range<usize>,
    value: Range<usize>,
    refusal: Refusal,
) -> Diagnostic {
    match refusal {
        Refusal::BadValue(advice) => {
            error(value, format!("this is no value for {}", quoted(name))).help(advice)
        }
        Refusal::UnknownName(near) => {
            let unknown = error(key, format!("a course file has no key {}", quoted(name)));
            match near.or(closest(name, others.iter().copied())) {
                Some(near) => unknown.help(format!("did you mean `{near}`?")),
                None => {
                    let names: Vec<&str> = KEYS.iter().map(|key| key.name).collect();
                    unknown.note(format!(
                        "its keys are {}, {}",
                        names.join(", "),
                        listed(others, "and")
                    ))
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

/// No setting takes a date, or a list or a table inside another, so those become null.
fn as_json(value: &DeValue<'_>) -> Value {
    let single = |value: &DeValue<'_>| match value {
        DeValue::String(text) => Value::from(text.as_ref()),
        DeValue::Boolean(truth) => Value::from(*truth),
        DeValue::Integer(number) => {
            i64::from_str_radix(number.as_str(), number.radix()).map_or(Value::Null, Value::from)
        }
        DeValue::Float(number) => number.as_str().parse::<f64>().map_or(Value::Null, Value::from),
        _ => Value::Null,
    };
    match value {
        DeValue::Array(items) => items.iter().map(|item| single(item.get_ref())).collect(),
        DeValue::Table(fields) => {
            let field = |(name, value): (&Spanned<DeString<'_>>, &Spanned<DeValue<'_>>)| {
                (name.get_ref().to_string(), single(value.get_ref()))
            };
            Value::Object(fields.iter().map(field).collect())
        }
        _ => single(value),
    }
}

fn error(range: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::BadCourseFile, Span::new(range.start as u32, range.end as u32), message)
}
