//! What a user has chosen. Flags, a course file, an editor's options and the playground's form all
//! give a [`Settings`], by the same names.

mod analysis;
pub mod course;
mod course_file;
mod keys;
mod values;

use std::collections::BTreeMap;

pub use analysis::Chosen;
pub use keys::Stage;
use keys::{KEYS, Key};
use serde_json::{Map, Value};

use crate::analysis::{AnalysisKind, Descriptor, built_in};
use crate::base::{Choice, closest, listed, quoted};
use crate::commands::Method;
use crate::dataflow::{Direction, Solver};
use crate::exercise::parts::{Asked, Credit, Part};
use crate::program::Options;

#[derive(Clone, Default)]
pub struct Settings {
    /// Each setting as it was given, by the name of its flag.
    given: BTreeMap<&'static str, Value>,
    pub analysis: Option<Chosen>,
    solver: Option<SolverName>,
    order: Option<Direction>,
    ask: Option<Vec<Part>>,
    marks: BTreeMap<Part, Credit>,
    pub colour: Option<Colour>,
    pub options: Options,
}

/// Why a setting cannot be taken.
pub enum Refusal {
    /// With the name that may have been meant.
    UnknownName(Option<&'static str>),
    /// With what to write.
    BadValue(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum SolverName {
    Kleene,
    RoundRobin,
    Worklist,
    Fifo,
}

impl Choice for SolverName {
    const WORDS: &[(&str, Self)] = &[
        ("kleene", Self::Kleene),
        ("round-robin", Self::RoundRobin),
        ("worklist", Self::Worklist),
        ("fifo", Self::Fifo),
    ];
}

#[derive(Clone, Copy, PartialEq)]
pub enum Colour {
    Auto,
    Always,
    Never,
}

impl Choice for Colour {
    const WORDS: &[(&str, Self)] =
        &[("auto", Self::Auto), ("always", Self::Always), ("never", Self::Never)];
}

impl Settings {
    /// Takes one setting. Its name is a flag's, as in `live-out` or `no-refine`.
    pub fn set(&mut self, name: &str, value: &Value) -> Result<(), Refusal> {
        if let Some(opposite) = name.strip_prefix("no-")
            && KEYS.iter().any(|key| key.name == opposite && key.can_be_negated)
        {
            let is_on = values::switch(value).map_err(Refusal::BadValue)?;
            return if is_on { self.set(opposite, &false.into()) } else { Ok(()) };
        }
        let Some(key) = KEYS.iter().find(|key| key.name == name) else {
            return Err(Refusal::UnknownName(closest(name, KEYS.iter().map(|key| key.name))));
        };
        (key.take)(self, value).map_err(Refusal::BadValue)?;
        self.given.insert(key.name, value.clone());
        Ok(())
    }

    /// Reads an object whose names are the flags', or the same in camel case. A null is no setting.
    pub fn from_json(json: &Value) -> Result<Settings, String> {
        let mut settings = Settings::default();
        let fields = match json {
            Value::Null => return Ok(settings),
            Value::Object(fields) => fields,
            _ => return Err("the options must be an object".into()),
        };
        for (name, value) in fields.iter().filter(|(_, value)| !value.is_null()) {
            settings.set(&as_flag(name), value).map_err(|refusal| refusal.in_words(name))?;
        }
        Ok(settings)
    }

    /// All but the analysis, in the form that [`Settings::from_json`] reads.
    pub fn conventions_as_json(&self) -> Map<String, Value> {
        let conventions =
            self.keys().filter(|key| key.name != "analysis" && Stage::Marks.heeds(key));
        conventions.map(|key| (key.name.into(), self.given[key.name].clone())).collect()
    }

    /// These settings, and the course's where these say nothing.
    pub fn over(&self, course: &Settings) -> Settings {
        let mut both = course.clone();
        let own_names = self.names();
        for name in course.names() {
            if !own_names.contains(&name) {
                both.options.optional_names.push(name.into());
            }
        }
        // A solver and its order are one choice.
        if self.solver.is_some() || self.order.is_some() {
            both.solver = None;
            both.order = None;
            both.given.retain(|&name, _| name != "solver" && name != "order");
        }
        // The course's marks stay for the parts that are still asked for.
        if let Some(ask) = &self.ask {
            both.marks.retain(|part, _| ask.contains(part));
            both.given.remove("marks");
            if !both.marks.is_empty() {
                both.given.insert("marks", serde_json::json!(both.marks));
            }
        }
        for (name, value) in &self.given {
            // Each was taken once already.
            _ = both.set(name, value);
        }
        both
    }

    /// The shell must first have read any file that [`Settings::unread_analysis`] names.
    pub fn analysis(&self) -> &Descriptor {
        let chosen = self.analysis.as_ref().and_then(Chosen::descriptor);
        chosen.unwrap_or(AnalysisKind::default().descriptor())
    }

    pub fn unread_analysis(&self) -> Option<&str> {
        match &self.analysis {
            Some(Chosen::Unread(path)) => Some(path),
            _ => None,
        }
    }

    /// How to iterate, if the user has said. The error says what does not go together.
    pub fn method(&self) -> Result<Option<Method>, &'static str> {
        Ok(Some(match (self.solver, self.order) {
            (None, None) => return Ok(None),
            (Some(SolverName::RoundRobin), None) => Method::RoundRobin,
            (Some(SolverName::Kleene), None) => Method::Kleene,
            (Some(SolverName::Worklist), None) => Method::Solver(Solver::Worklist),
            (Some(SolverName::Fifo), None) => Method::Solver(Solver::PlainWorklist),
            (None | Some(SolverName::RoundRobin), Some(order)) => {
                Method::Solver(Solver::RoundRobin(order))
            }
            _ => return Err("`--order` goes with `--solver round-robin`"),
        }))
    }

    /// The parts that are asked for: those of `ask`, or else those that have marks, or else the sets.
    pub fn asked(&self) -> Result<Asked, String> {
        let mut asked = Asked { method: self.method()?, ..Asked::default() };
        let parts = self.ask.clone().unwrap_or_else(|| self.marks.keys().copied().collect());
        if let Some(part) = self.marks.keys().find(|part| !parts.contains(part)) {
            return Err(format!(
                "`marks` has `{0}`, but `ask` does not; add `{0}` to it",
                part.flag()
            ));
        }
        if !parts.is_empty() {
            asked.parts =
                parts.into_iter().map(|part| (part, self.marks.get(&part).copied())).collect();
        }
        Ok(asked)
    }

    /// A flag that has no effect on the analysis would leave its user believing that it had one.
    pub fn check_fit(&self, analysis: &Descriptor) -> Result<(), String> {
        for key in self.keys() {
            if !(key.bears_on)(analysis) && self.given[key.name] != false {
                let fitting = built_in().iter().filter(|other| (key.bears_on)(other));
                let flags = fitting.map(|other| format!("`--analysis {}`", other.flag));
                return Err(format!("`--{}` goes with {}", key.name, listed(flags, "or")));
            }
        }
        Ok(())
    }

    /// The keys that are set.
    fn keys(&self) -> impl Iterator<Item = &'static Key> {
        KEYS.iter().filter(|key| self.given.contains_key(key.name))
    }

    /// The variables and the facts that the settings mention.
    fn names(&self) -> Vec<&str> {
        let mut names = self.options.names();
        names.extend(self.options.conventions.bits.iter().flatten().map(String::as_str));
        names
    }
}

impl Refusal {
    pub fn in_words(&self, name: &str) -> String {
        let name = quoted(name);
        match self {
            Refusal::UnknownName(None) => format!("there is no setting {name}"),
            Refusal::UnknownName(Some(near)) => {
                format!("there is no setting {name}; did you mean `{near}`?")
            }
            Refusal::BadValue(advice) => format!("for {name}, {advice}"),
        }
    }
}

/// `live-out` for `liveOut`.
pub fn as_flag(name: &str) -> String {
    let mut flag = String::new();
    for letter in name.chars() {
        if letter.is_ascii_uppercase() {
            flag.push('-');
        }
        flag.push(letter.to_ascii_lowercase());
    }
    flag
}
