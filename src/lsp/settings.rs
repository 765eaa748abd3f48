//! The initialisation options: what the command line takes as flags.

use serde::Deserialize;
use serde_json::Value;

use crate::options::Options;
use crate::syntax::{Bodies, Undeclared};

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Settings {
    live_out: Vec<String>,
    live_out_all: bool,
    inputs: Option<Vec<String>>,
    bodies: BodyStyle,
    undeclared: Option<Scope>,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum BodyStyle {
    #[default]
    One,
    Indented,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Scope {
    Global,
    Local,
}

impl Settings {
    pub fn read(options: &Value) -> serde_json::Result<Settings> {
        if options.is_null() { Ok(Settings::default()) } else { Settings::deserialize(options) }
    }

    /// They serve every open file, so a name that one of the files lacks is no error.
    pub fn options(&self) -> Options {
        let bodies = match self.bodies {
            BodyStyle::One => Bodies::One,
            BodyStyle::Indented => Bodies::Indented,
        };
        let Settings { live_out, live_out_all, inputs, .. } = self;
        Options {
            undeclared: match self.undeclared {
                None => Undeclared::Guess,
                Some(Scope::Global) => Undeclared::Global,
                Some(Scope::Local) => Undeclared::Local,
            },
            bodies,
            live_out: live_out.clone(),
            live_out_all: *live_out_all,
            inputs: inputs.clone(),
            ..Options::new()
        }
    }
}
