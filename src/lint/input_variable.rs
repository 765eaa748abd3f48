//! `input-variable` and `unassigned-read`: a variable is live at the start, so its first value
//! comes from outside. That is a note, or a warning if `--inputs` is given and does not list it.
//!
//! ```text
//! y := x + 1     // x is an input
//! ```

use index_vec::index_vec;

use super::{Finding, Subject};
use crate::analysis::{Assumptions, set_of, variables_in};
use crate::cfg::{BlockId, Cfg};
use crate::dataflow::{Analysis, Direction, Set, Side, TooCostly, Vector, solve};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::wording::{listed, quoted};

/// The inputs that some path from the start has neither read nor overwritten yet. One forward
/// analysis finds the first reads of all of them, where a search for each would be quadratic.
struct Untouched<'g> {
    graph: &'g Cfg,
    inputs: Set,
}

impl Analysis for Untouched<'_> {
    type Value = Set;

    fn direction(&self) -> Direction {
        Direction::Forward
    }

    fn bottom(&self) -> Set {
        Set::default()
    }

    fn extremal(&self) -> Set {
        self.inputs.clone()
    }

    fn join(&self, set: &mut Set, other: &Set) {
        set.union_with(other);
    }

    fn transfer(&self, block: BlockId, set: &mut Set) {
        if !set.is_empty() {
            set.subtract(&set_of(self.graph.reads(block).chain(self.graph.overwrites(block))));
        }
    }
}

pub(super) fn find(
    graph: &Cfg,
    assumptions: &Assumptions,
    live: Vector<Set>,
) -> Result<Vec<Finding>, TooCostly> {
    let Some(init) = graph.init() else { return Ok(Vec::new()) };
    let mut inputs = live[Side::Entry.of(init)].clone();
    drop(live);
    let code = assumptions.inputs.as_ref().map_or(Code::InputVariable, |declared| {
        inputs.subtract(declared);
        Code::UnassignedRead
    });
    if inputs.is_empty() {
        return Ok(Vec::new());
    }
    let untouched = solve(&Untouched { graph, inputs: inputs.clone() }, graph)?;
    let mut first_reads = index_vec![None; graph.terms.variables().len()];
    for block in graph.ids().filter(|&block| !untouched[Side::Entry.of(block)].is_empty()) {
        for node in graph.blocks[block].nodes.ids() {
            if let Some(variable) = graph.terms.node(node).variable()
                && untouched[Side::Entry.of(block)].contains(variable.index())
            {
                first_reads[variable].get_or_insert(graph.terms.span(node));
            }
        }
    }
    let finding = |variable| {
        let read: Option<Span> = first_reads[variable];
        let span = read.unwrap_or(Span::at(graph.blocks[init].span.start));
        Finding { code, span, subject: Subject::Input { variable, is_read: read.is_some() } }
    };
    Ok(variables_in(&inputs).map(finding).collect())
}

pub fn headline(code: Code, name: &str) -> String {
    match code {
        Code::InputVariable => format!("{} is live at the start, so it is an input", quoted(name)),
        _ => format!("{} may be read before it has a value", quoted(name)),
    }
}

pub fn explain(diagnostic: Diagnostic, name: &str, is_read: bool) -> Diagnostic {
    let diagnostic = diagnostic.label(label(name, is_read));
    match diagnostic.code {
        Code::InputVariable => diagnostic,
        _ => diagnostic.help(format!("assign to {} first, or add it to `--inputs`", quoted(name))),
    }
}

fn label(name: &str, is_read: bool) -> String {
    let name = quoted(name);
    if is_read {
        format!("first read of {name}")
    } else {
        format!("{name} can go unassigned from here to the end, where it is live")
    }
}

/// One note for all the inputs, each given with its first read.
pub fn together(inputs: &[(&str, Span, bool)]) -> Option<Diagnostic> {
    const MOST_MARKED: usize = 4;
    let (&(name, span, is_read), others) = inputs.split_first()?;
    let message = match others {
        [] => headline(Code::InputVariable, name),
        _ => format!(
            "{} are live at the start, so they are inputs",
            listed(inputs.iter().map(|i| quoted(i.0)), "and")
        ),
    };
    let note = Diagnostic::new(Code::InputVariable, span, message).label(label(name, is_read));
    let marked = others.iter().take(MOST_MARKED - 1);
    Some(marked.fold(note, |note, &(name, span, is_read)| note.related(span, label(name, is_read))))
}
