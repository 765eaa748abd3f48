//! What a student is told on a worksheet or a sheet. Courses differ, so it states each convention
//! that the answer is marked by.

use crate::analysis::{Descriptor, SignLattice, Thresholds};
use crate::base::listed;
use crate::dataflow::{Direction, Side};
use crate::framework::{Context, Fact, Form, Problem};
use crate::program::Program;
use crate::textbook::DefinitionStyle;

pub struct Task<'a, 'g> {
    pub analysis: &'a Descriptor,
    pub program: &'a Program,
    pub problem: &'a Problem<'g>,
}

impl Task<'_, '_> {
    /// Which sets to fill in, and what the analysis assumes.
    pub fn question(&self) -> String {
        format!("{} {}", self.sets_to_fill_in(), self.conventions()).trim_end().into()
    }

    /// What the analysis assumes, and how precise it is.
    pub fn conventions(&self) -> String {
        let sentences =
            self.assumption().unwrap_or_default() + &precision(self.analysis, self.program);
        sentences.trim_start().into()
    }

    /// How to write a set.
    pub fn notation(&self) -> String {
        let example = example(self.analysis, self.problem);
        if self.analysis.has_values() {
            return format!("Write a set as {example}, and {{}} if nothing is known.");
        }
        if self.problem.legend.is_some() {
            return "Write a set as a bit for each fact of the legend, in its order.".into();
        }
        let mut text = format!("Write a set as {example}, and the empty set as {{}}.");
        if self.problem.form == Form::Definition {
            text += match self.problem.textbook.definitions {
                DefinitionStyle::Pair => " In (x,4), the 4 is a label.",
                DefinitionStyle::Numbered => " The table shows the name of each definition.",
                DefinitionStyle::Label => " A definition is known by its label.",
                DefinitionStyle::Assignment => {
                    " Where two assignments are alike, add the label, as in x := 0 @3."
                }
            };
        }
        text
    }

    pub fn sets_to_fill_in(&self) -> String {
        let block = if self.problem.graph.is_by_block() { "basic block" } else { "block" };
        let when = |side: &Side| if *side == Side::Entry { "before" } else { "after" };
        match self.problem.sides() {
            [side] => {
                let set = self.problem.side_name(*side).heading;
                format!("Fill in {set}, the set just {} each {block}.", when(side))
            }
            _ => format!("Fill in the set just before each {block} and the set just after it."),
        }
    }

    fn assumption(&self) -> Option<String> {
        if self.analysis.assumption.is_some() {
            return self.analysis.assumption.clone();
        }
        let conventions = &self.program.conventions;
        let sentence = match self.problem.form {
            _ if self.analysis.is_liveness() => return Some(self.live_at_the_end()),
            Form::Definition if conventions.textbook.definitions == DefinitionStyle::Pair => {
                "At the start, every variable x has (x,?)."
            }
            Form::Definition => "No definition reaches the start.",
            Form::Expression => return Some(self.which_expressions()),
            _ => return None,
        };
        Some(sentence.into())
    }

    fn which_expressions(&self) -> String {
        let which = if self.program.conventions.counts_comparisons() {
            "Arithmetic with an operator counts, and so does a comparison."
        } else {
            "Only arithmetic with an operator counts, also inside a test."
        };
        let end = if self.problem.direction == Direction::Forward { "start" } else { "end" };
        format!("{which} So does each part of a longer expression. None holds at the {end}.")
    }

    fn live_at_the_end(&self) -> String {
        let graph = &self.program.graph;
        let is_in_scope = |&x: &_| graph.outermost().is_none_or(|end| graph.is_in_scope(end, x));
        let live = graph.terms.sorted(self.program.assumptions.live_out.iter().filter(is_in_scope));
        let facts: Vec<_> = live.into_iter().map(|x| Fact::Variable(graph.name(x))).collect();
        format!("Live at the end of the program: {}.", Fact::set_notation(&facts))
    }
}

/// A set of the kind that the problem has, from no program in particular.
pub fn example<'a>(analysis: &'a Descriptor, problem: &Problem<'_>) -> &'a str {
    if let Some(example) = &analysis.example {
        return example;
    }
    match (problem.form, problem.textbook.definitions) {
        (Form::Definition, DefinitionStyle::Pair) => "{(x,4), (y,?)}",
        (Form::Definition, DefinitionStyle::Numbered) => "{d1, d4}",
        (Form::Label, _) if problem.graph.is_by_block() => "{B1, B4}",
        (Form::Definition, DefinitionStyle::Label) | (Form::Label, _) => "{1, 4}",
        (Form::Definition, DefinitionStyle::Assignment) => "{x := 1, y := x + 2}",
        (Form::Expression, _) => "{x + y, x * 2}",
        _ => "{x, y}",
    }
}

/// What a student must be told of the analysis's precision. Each sentence has a space before it.
fn precision(analysis: &Descriptor, program: &Program) -> String {
    let (tuning, mut text) = (&program.tuning, String::new());
    if analysis.choices.has_sign_lattice {
        text += if tuning.signs == SignLattice::Flat {
            " A variable has one sign, or else is left out."
        } else {
            " Give each variable its set of signs, and leave it out if it has all three."
        };
    }
    if analysis.evaluates_tests() {
        text += if analysis.refines(tuning) {
            " A test narrows the variables that it compares, on the way to the next block."
        } else {
            " Tests narrow nothing."
        };
    }
    if analysis.choices.has_widening {
        let stops = match &tuning.thresholds {
            Some(Thresholds::Numbers(numbers)) => {
                format!(", stopping at {}", listed(numbers, "and"))
            }
            Some(_) => ", stopping at the program's numbers".into(),
            None => String::new(),
        };
        let passes = match tuning.narrowing_passes() {
            0 => "Make no descending pass.".into(),
            most => format!("Then make descending passes until nothing changes, at most {most}."),
        };
        text += " Go through the blocks in order, and widen at the entry of each loop's head";
        text += &format!("{stops}. {passes}");
    }
    if program.graph.procedures.is_some() {
        let is_exact =
            tuning.context.map_or(!analysis.has_values(), |context| context == Context::Exact);
        text += " List only the variables in scope, joined over all calls.";
        text += &match tuning.context {
            _ if is_exact => " Every return goes back to its own call.".into(),
            Some(Context::LastCalls(0)) => " Calls are not told apart.".into(),
            Some(Context::LastCalls(length @ 2..)) => {
                format!(" Calls are told apart by the last {length} of them.")
            }
            _ => " Calls are told apart by the last one.".into(),
        };
    }
    text
}
