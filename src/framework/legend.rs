//! Sets as bit vectors: which fact each bit stands for.

use std::collections::{HashMap, HashSet};

use super::{Cfg, Fact, Facts, Form, Problem};
use crate::base::limits::MOST_BITS;
use crate::base::without_spaces;
use crate::dataflow::TooCostly;

/// The word that begins a legend in writing.
pub const LEGEND_WORD: &str = "bits";

pub struct Legend<'g> {
    /// The fact of each bit, from the left.
    pub facts: Vec<Fact<'g>>,
    /// What the user has listed that is no fact of this program.
    pub unknown: Vec<String>,
}

impl<'g> Legend<'g> {
    /// The `listed` facts come first, and the others follow as they appear in the program. `None`
    /// if the analysis has no fixed list of facts.
    pub fn of(problem: &Problem<'g>, listed: &[String]) -> Result<Option<Self>, TooCostly> {
        let Some(mut facts) = problem.analysis.all_facts() else { return Ok(None) };
        let graph = problem.graph.statements;
        let temporaries = graph.variables().filter(|&x| graph.is_temporary(x));
        let temporaries: HashSet<&str> = temporaries.map(|x| graph.name(x)).collect();
        facts.retain(|fact| match fact {
            Fact::Variable(name) | Fact::Definition(name, _) => !temporaries.contains(name),
            _ => true,
        });
        if facts.len() > MOST_BITS {
            return Err(TooCostly::Bits);
        }
        sort_by_first_appearance(&mut facts, graph, problem.form);

        let mut legend = Legend { facts: Vec::new(), unknown: Vec::new() };
        for text in listed {
            let is_it = |fact: &Fact<'_>| without_spaces(&fact.text()) == without_spaces(text);
            if let Some(place) = facts.iter().position(is_it) {
                legend.facts.push(facts.remove(place));
            } else if !legend.facts.iter().any(is_it) {
                legend.unknown.push(text.clone());
            }
        }
        legend.facts.extend(facts);
        Ok(Some(legend))
    }

    /// `0110`. The set must be sorted.
    pub fn bits(&self, set: &[Fact<'_>]) -> String {
        if self.facts.is_empty() {
            return Fact::set_notation(&[]);
        }
        let bit = |fact| if set.binary_search(fact).is_ok() { '1' } else { '0' };
        self.facts.iter().map(bit).collect()
    }

    /// The set that a text of ones and zeros stands for. Missing bits are zeros on the left.
    pub fn set(&self, bits: &str) -> Facts<'g> {
        let mut set = Vec::new();
        for (fact, bit) in self.facts.iter().rev().zip(bits.chars().rev()) {
            if bit == '1' {
                set.push(fact.clone());
            }
        }
        set.sort();
        set
    }

    /// `bits = (d1, d2, d3)`.
    pub fn written(&self) -> String {
        let facts: Vec<String> = self.facts.iter().map(Fact::to_string).collect();
        format!("{LEGEND_WORD} = ({})", facts.join(", "))
    }
}

/// The facts must be sorted. Named definitions are then in their order already.
fn sort_by_first_appearance(facts: &mut [Fact<'_>], graph: &Cfg, form: Form) {
    let mut first_seen: HashMap<String, usize> = HashMap::new();
    let mut see = |text: String| {
        let next = first_seen.len();
        first_seen.entry(text).or_insert(next);
    };
    let longest = facts.iter().map(|fact| fact.text().len()).max().unwrap_or(0);
    for block in graph.ids() {
        if form == Form::Expression {
            // An expression of more nodes than that is no fact, and is slow to print.
            let is_short = |&id: &_| graph.terms.subexpressions(id).nth(longest).is_none();
            for expression in graph.expressions(block).filter(is_short) {
                see(graph.expression_text(expression));
            }
        } else {
            for variable in graph.writes(block).chain(graph.reads(block)) {
                see(graph.name(variable).into());
            }
        }
    }
    let place_of = |text: &str| first_seen.get(text).copied().unwrap_or(usize::MAX);
    facts.sort_by_cached_key(|fact| match *fact {
        Fact::Definition(variable, label) => {
            (label.and_then(|label| graph.find_label(label)), place_of(variable))
        }
        Fact::Label(label) => (graph.find_label(label), 0),
        Fact::Named(_) => (None, 0),
        _ => (None, place_of(&fact.text())),
    });
}
