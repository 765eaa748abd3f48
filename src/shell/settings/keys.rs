//! The list of the settings. To offer one more, add its key here, and its flag.

use serde_json::Value;

use super::values::{bits, choice, count, names, parts, switch, text, weights};
use super::{Chosen, Settings};
use crate::analysis::{Descriptor, Thresholds};
use crate::framework::{Context, Form};

pub struct Key {
    pub name: &'static str,
    pub stage: Stage,
    /// The value that changes nothing, as it would stand after the flag.
    pub usual: &'static str,
    /// It has an opposite that begins with `no-`.
    pub can_be_negated: bool,
    /// Whether it has any effect on an analysis.
    pub bears_on: fn(&Descriptor) -> bool,
    /// The error says what to write.
    pub take: fn(&mut Settings, &Value) -> Result<(), String>,
}

/// Where a setting has its effect. A command that gets as far as a stage heeds the earlier ones too,
/// up to the sets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Reading,
    /// What holds at the start and the end of the program.
    Ends,
    Sets,
    /// The table of `run`.
    Table,
    /// The steps of `trace`.
    Steps,
    /// What `worksheet`, `grade` and a class ask for, which may be steps too.
    Marks,
    Screen,
}

impl Stage {
    pub fn heeds(self, key: &Key) -> bool {
        let asks_for_steps = self == Stage::Marks && key.stage == Stage::Steps;
        key.stage == self || key.stage <= self.min(Stage::Sets) || asks_for_steps
    }
}

impl Key {
    const PLAIN: Key = Key {
        name: "",
        stage: Stage::Sets,
        usual: "",
        can_be_negated: false,
        bears_on: |_| true,
        take: |_, _| Ok(()),
    };
}

pub static KEYS: &[Key] = &[
    Key {
        name: "analysis",
        stage: Stage::Sets,
        usual: "lv",
        take: |to, value| {
            to.analysis = Some(Chosen::named(&text(value))?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "textbook",
        stage: Stage::Sets,
        usual: "nnh",
        take: |to, value| {
            to.options.conventions.textbook = choice(value)?;
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "comparisons",
        stage: Stage::Sets,
        can_be_negated: true,
        bears_on: |analysis| analysis.form == Form::Expression,
        take: |to, value| {
            to.options.conventions.comparisons = Some(switch(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "bits",
        stage: Stage::Sets,
        usual: "false",
        can_be_negated: true,
        bears_on: |analysis| !analysis.has_values(),
        take: |to, value| {
            to.options.conventions.bits = bits(value)?;
            Ok(())
        },
    },
    Key {
        name: "by",
        stage: Stage::Sets,
        take: |to, value| {
            to.options.unit = Some(choice(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "live-out",
        stage: Stage::Ends,
        take: |to, value| {
            to.options.live_out = names(value)?;
            to.options.live_out_all = false;
            to.given.remove("live-out-all");
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "live-out-all",
        stage: Stage::Ends,
        usual: "false",
        take: |to, value| {
            to.options.live_out_all = switch(value)?;
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "inputs",
        stage: Stage::Ends,
        take: |to, value| {
            to.options.inputs = Some(names(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "bodies",
        stage: Stage::Reading,
        usual: "one",
        take: |to, value| {
            to.options.bodies = choice(value)?;
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "undeclared",
        stage: Stage::Reading,
        take: |to, value| {
            to.options.undeclared = choice(value)?;
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "context",
        stage: Stage::Sets,
        take: |to, value| {
            to.options.tuning.context = Some(Context::parse(&text(value))?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "each-context",
        stage: Stage::Table,
        usual: "false",
        take: |to, value| {
            to.options.tuning.shows_contexts = switch(value)?;
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "refine",
        stage: Stage::Sets,
        can_be_negated: true,
        bears_on: Descriptor::evaluates_tests,
        take: |to, value| {
            to.options.tuning.refines = Some(switch(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "signs",
        stage: Stage::Sets,
        usual: "sets",
        bears_on: |analysis| analysis.choices.has_sign_lattice,
        take: |to, value| {
            to.options.tuning.signs = choice(value)?;
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "thresholds",
        stage: Stage::Sets,
        bears_on: |analysis| analysis.choices.has_widening,
        take: |to, value| {
            to.options.tuning.thresholds = Some(Thresholds::parse(&text(value))?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "narrow",
        stage: Stage::Sets,
        bears_on: |analysis| analysis.choices.has_widening,
        take: |to, value| {
            to.options.tuning.narrowing_passes = Some(count(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "solver",
        stage: Stage::Steps,
        take: |to, value| {
            to.solver = Some(choice(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "order",
        stage: Stage::Steps,
        take: |to, value| {
            to.order = Some(choice(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "ask",
        stage: Stage::Marks,
        usual: "sets",
        take: |to, value| {
            to.ask = Some(parts(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "marks",
        stage: Stage::Marks,
        take: |to, value| {
            to.marks = weights(value)?;
            Ok(())
        },
        ..Key::PLAIN
    },
    Key {
        name: "color",
        stage: Stage::Screen,
        take: |to, value| {
            to.colour = Some(choice(value)?);
            Ok(())
        },
        ..Key::PLAIN
    },
];
