//! What the user says about a program's surroundings.

use std::fmt;

use super::set_of;
use crate::cfg::Cfg;
use crate::dataflow::Set;
use crate::syntax::terms::Variable;
use crate::wording::{closest, listed, quoted};

#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    /// The variables that are read after the program ends.
    pub live_out: Set,
    /// The variables that have a value at the start, if the user has said.
    pub inputs: Option<Set>,
}

/// A name that the program lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    pub name: String,
    suggestion: String,
}

impl Assumptions {
    /// Names that the program lacks are passed over; see [`find_variable`].
    pub fn new(
        graph: &Cfg,
        live_out: &[String],
        live_out_all: bool,
        inputs: Option<&[String]>,
    ) -> Assumptions {
        let known = |names: &[String]| {
            set_of(names.iter().filter_map(|name| graph.terms.find_variable(name)))
        };
        let mut live_out =
            if live_out_all { set_of(graph.terms.variables()) } else { known(live_out) };
        live_out.union_with(&set_of(graph.results.iter().copied()));
        Assumptions { live_out, inputs: inputs.map(known) }
    }

    /// Whether anything that the program computes is seen from outside.
    pub fn has_result(&self, graph: &Cfg) -> bool {
        !self.live_out.is_empty() || graph.blocks.iter().any(|block| block.action.is_output())
    }
}

pub fn find_variable(graph: &Cfg, name: &str) -> Result<Variable, UnknownName> {
    let terms = &graph.terms;
    terms.find_variable(name).ok_or_else(|| {
        let names = || terms.variables().map(|variable| terms.name(variable));
        let suggestion = match closest(name, names()) {
            Some(near) => format!("did you mean {}?", quoted(near)),
            None if names().len() == 0 => "it has none".into(),
            None => format!("it has {}", listed(names().map(quoted), "and")),
        };
        UnknownName { name: name.into(), suggestion }
    })
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the program has no variable {}; {}", quoted(&self.name), self.suggestion)
    }
}
