//! The initialisation options: what the command line takes as flags.

use serde::Deserialize;
use serde_json::Value;

use crate::analysis::Assumptions;
use crate::cfg::Cfg;
use crate::syntax::Bodies;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Settings {
    live_out: Vec<String>,
    live_out_all: bool,
    inputs: Option<Vec<String>>,
    bodies: BodyStyle,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum BodyStyle {
    #[default]
    One,
    Indented,
}

impl Settings {
    pub fn read(options: &Value) -> serde_json::Result<Settings> {
        if options.is_null() { Ok(Settings::default()) } else { Settings::deserialize(options) }
    }

    pub fn bodies(&self) -> Bodies {
        match self.bodies {
            BodyStyle::One => Bodies::One,
            BodyStyle::Indented => Bodies::Indented,
        }
    }

    /// The options serve every open file, so a name that one of them lacks is no error.
    pub fn assumptions(&self, graph: &Cfg) -> Assumptions {
        Assumptions::new(graph, &self.live_out, self.live_out_all, self.inputs.as_deref())
    }
}
