//! What the analyses find wrong with a program: one file for each rule.
//!
//! Finding is cheap and explaining is not, so a finding is explained only when it is shown.

mod dead_assignment;
mod faint_assignment;
pub mod fate;
mod input_variable;
mod unreachable;

use std::cell::{OnceCell, RefCell};

use fate::Fates;

use crate::analysis::{Assumptions, BitVector, LiveVariables};
use crate::cfg::{BlockId, Cfg};
use crate::dataflow::{TooCostly, solve};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::terms::Variable;

#[derive(Clone, Copy)]
pub struct Finding {
    pub code: Code,
    pub span: Span,
    subject: Subject,
}

#[derive(Clone, Copy)]
enum Subject {
    /// An index into the warnings from reading the program.
    Reading(u32),
    Dead(BlockId, Variable),
    Faint(Variable),
    Input {
        variable: Variable,
        is_read: bool,
    },
    /// The first and last of a run of blocks.
    Unreachable(BlockId, BlockId),
}

pub struct Lints<'a> {
    /// In source order.
    pub findings: Vec<Finding>,
    graph: &'a Cfg,
    reading_warnings: &'a [Diagnostic],
    fates: OnceCell<RefCell<Fates<'a>>>,
}

impl<'a> Lints<'a> {
    pub fn of(
        graph: &'a Cfg,
        assumptions: &Assumptions,
        reading_warnings: &'a [Diagnostic],
    ) -> Result<Self, TooCostly> {
        let readings = reading_warnings.iter().zip(0..);
        let mut findings: Vec<Finding> = readings
            .map(|(&Diagnostic { code, span, .. }, at)| Finding {
                code,
                span,
                subject: Subject::Reading(at),
            })
            .collect();
        let live = solve(
            &BitVector::new(LiveVariables { graph, live_out: assumptions.live_out.clone() }),
            graph,
        )?;
        findings.extend(dead_assignment::find(graph, &live));
        findings.extend(faint_assignment::find(graph, assumptions, &live)?);
        findings.extend(input_variable::find(graph, assumptions, live)?);
        findings.extend(unreachable::find(graph));
        findings.sort_by_key(|finding| finding.span.start);
        Ok(Lints { findings, graph, reading_warnings, fates: OnceCell::new() })
    }

    /// The message alone.
    pub fn headline(&self, finding: Finding) -> String {
        let name = |variable| self.graph.terms.name(variable);
        match finding.subject {
            Subject::Reading(at) => self.reading_warnings[at as usize].message.clone(),
            Subject::Dead(_, variable) => dead_assignment::headline(name(variable)),
            Subject::Faint(variable) => faint_assignment::headline(name(variable)),
            Subject::Input { variable, .. } => {
                input_variable::headline(finding.code, name(variable))
            }
            Subject::Unreachable(first, last) => unreachable::headline(first, last),
        }
    }

    pub fn explain(&self, finding: Finding) -> Diagnostic {
        let bare = Diagnostic::new(finding.code, finding.span, self.headline(finding));
        match finding.subject {
            Subject::Reading(at) => self.reading_warnings[at as usize].clone(),
            Subject::Dead(block, variable) => {
                let fates = self.fates.get_or_init(|| RefCell::new(Fates::new(self.graph)));
                let fate = fates.borrow_mut().sketch(variable, block);
                dead_assignment::explain(bare, self.graph, block, variable, &fate)
            }
            Subject::Faint(_) => faint_assignment::explain(bare),
            Subject::Input { variable, is_read } => {
                input_variable::explain(bare, self.graph.terms.name(variable), is_read)
            }
            Subject::Unreachable(first, _) => unreachable::explain(bare, self.graph, first),
        }
    }

    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.findings.iter().map(|&finding| self.explain(finding))
    }

    /// For people: all the inputs share one note, so that they do not bury what matters.
    pub fn condensed(&self) -> (Vec<Finding>, Option<Diagnostic>) {
        let (inputs, others): (Vec<Finding>, _) =
            self.findings.iter().partition(|f| f.code == Code::InputVariable);
        let inputs: Vec<_> = inputs
            .iter()
            .filter_map(|finding| match finding.subject {
                Subject::Input { variable, is_read } => {
                    Some((self.graph.terms.name(variable), finding.span, is_read))
                }
                _ => None,
            })
            .collect();
        (others, input_variable::together(&inputs))
    }
}

impl Finding {
    /// The block, if this finds a dead assignment.
    pub fn dead_assignment(self) -> Option<BlockId> {
        if let Subject::Dead(block, _) = self.subject { Some(block) } else { None }
    }
}
