//! What to say to a student about each cell.

use std::fmt::Display;

use super::diagnosis::Diagnosis;
use super::exercise::Exercise;
use super::marked::Marked;
use super::marks::Mark;
use super::misunderstandings::Misunderstanding;
use crate::analysis::Descriptor;
use crate::base::{Code, Diagnostic, Span, closest, counted, listed, quoted};
use crate::dataflow::{Direction, Element, Equation, Join, Point};
use crate::explain::paths::Reason;
use crate::explain::why::liveness;
use crate::framework::calls::system::Role;
use crate::framework::{Fact, Form, Written};
use crate::textbook::DefinitionStyle;

/// One cell's diagnostic gives reasons for this many facts.
const MOST_EXPLAINED: usize = 4;

/// What a hint has in place of the facts that are missing or extra.
pub const LOOK_AGAIN: &str = "look at this again";

impl<'g> Exercise<'g> {
    /// The cells that are not right: first mistakes first, each kind in the order of the analysis.
    pub fn faults(&self, marked: &Marked<'g>) -> Vec<Point> {
        let mut faults = self.flow_order();
        faults.retain(|&point| self.is_asked(point) && marked.marks[point] != Mark::Right);
        faults.sort_by_key(|&point| marked.marks[point]);
        faults
    }

    /// With `hints`, it says where and which rule, and names no fact.
    pub fn feedback(&self, marked: &Marked<'g>, point: Point, hints: bool) -> Diagnostic {
        let (equations, mark) = (self.equations(), marked.marks[point]);
        let (name, span) =
            (equations.name(point), marked.answer.cells[point].span.unwrap_or_default());
        let diagnostic =
            |verdict: &str| Diagnostic::new(mark.code(), span, format!("{name} {verdict}"));
        let differences = if hints { LOOK_AGAIN.into() } else { self.differences(marked, point) };
        match mark {
            Mark::Unanswered if marked.cell(point).is_equation => {
                diagnostic("has an equation, but no set")
                    .help("solve the equations, and give each set")
            }
            Mark::Unanswered | Mark::Right => {
                diagnostic("is not answered").help("write the empty set as `{}`")
            }
            Mark::Follows => {
                let is_wrong = |operand: Point| marked.marks[operand] < Mark::Unanswered;
                let causes = if marked.follow_own_equation.contains(&point) {
                    "your own equation".into()
                } else {
                    self.names_of_operands(point, is_wrong)
                };
                let follows =
                    diagnostic(&format!("follows correctly from {causes}, but that is wrong"));
                if hints { follows } else { follows.label(differences) }
            }
            Mark::Mistake | Mark::Circular => {
                let verdict = match self.is_sound(marked, point) {
                    Some(true) => "is sound, but less precise than it should be",
                    Some(false) if marked.is_another_solution => {
                        "is sound, but is not what the iteration gives"
                    }
                    Some(false) => "is unsound: it leaves out values that the analysis must allow",
                    None => "is wrong",
                };
                let mut error = diagnostic(verdict).label(differences);
                if !hints {
                    error.notes.extend(self.reasons(marked, point));
                }
                let rule = if hints { equations.outline(point) } else { equations.written(point) };
                match mark {
                    _ if self.problem.by_context.is_some() => error.help(format!("the rule is {rule}, in each calling context by itself; the table shows the join")),
                    Mark::Circular if !self.problem.widens => error.help(format!(
                        "{rule} holds, but only because a loop feeds the set back to itself"
                    )),
                    _ => error.help(format!("the rule is {rule}")),
                }
            }
        }
    }

    /// A note for each misunderstanding that the answer shows.
    pub fn notes(&self, diagnosis: &Diagnosis) -> Vec<Diagnostic> {
        let note = |&misunderstanding: &Misunderstanding| {
            let (mut message, advice) = self.describe(misunderstanding);
            if misunderstanding == Misunderstanding::StoppedEarly && diagnosis.is_first_pass {
                message = "this is the table after the first pass, and not yet the fixpoint".into();
            } else if diagnosis.slips > 0 && misunderstanding != Misunderstanding::NotLeast {
                message += &format!(
                    " (an inexact match: it does not explain {})",
                    counted(diagnosis.slips, "cell")
                );
            }
            Diagnostic::new(Code::Misunderstanding, Span::at(0), message).help(advice)
        };
        diagnosis.misunderstandings.iter().map(note).collect()
    }

    /// What seems to have gone wrong, and the right rule.
    pub fn describe(&self, misunderstanding: Misunderstanding) -> (String, String) {
        let (best, start) = match self.problem.join {
            Join::Union => ("least", "from empty sets"),
            Join::Intersection if self.problem.form != Form::Expression => {
                ("greatest", "from the set of all facts")
            }
            Join::Intersection => ("greatest", "from the set of all expressions"),
            Join::LeastUpperBound => ("least", "from ⊥"),
        };
        match misunderstanding {
            Misunderstanding::Swapped => (
                "entry and exit seem to be swapped".into(),
                "entry is just before a block runs and exit just after, also in a backward analysis".into(),
            ),
            Misunderstanding::KillAfterGen => (
                "kill seems to be applied after gen".into(),
                "remove kill first and then add gen, so a fact that is in both holds".into(),
            ),
            Misunderstanding::ForgottenBackEdge => (
                "the back edge of a loop seems to be forgotten".into(),
                "the end of a loop's body leads back to its test".into(),
            ),
            Misunderstanding::EverythingLiveAtExit => (
                "everything seems to be assumed live at exit".into(),
                "when the program ends, only the variables that the exercise names are live".into(),
            ),
            Misunderstanding::ForgottenExtremalValue => (
                "the extremal value seems to be forgotten".into(),
                format!("{} of the program has a set of its own, which the iteration does not find", self.extremity()),
            ),
            Misunderstanding::WrongJoin if self.problem.join == Join::Union => (
                "sets seem to be intersected where paths meet".into(),
                "one path is enough for a fact to hold, so take the union".into(),
            ),
            Misunderstanding::WrongJoin => (
                "sets seem to be united where paths meet".into(),
                "a fact must hold on every path, so take the intersection".into(),
            ),
            Misunderstanding::WrongDirection => (
                "the analysis seems to be run the wrong way".into(),
                format!("begin at {} of the program, and carry the sets on from there", self.extremity()),
            ),
            Misunderstanding::NoKill => (
                "nothing seems to be killed".into(),
                "an assignment removes its kill set before it adds its gen set".into(),
            ),
            Misunderstanding::TestsReadNothing => (
                "tests seem to be taken to read nothing".into(),
                "the test of an `if` or a `while` is a block, and has a gen set like any other".into(),
            ),
            Misunderstanding::MismatchedReturns => ("returns seem not to be matched with their calls".into(), "what one call brings into a procedure comes back only to that call".into()),
            Misunderstanding::NoNarrowing => ("this seems to be the table after widening, with no descending pass".into(), "once nothing changes, evaluate the equations again without ∇".into()),
            Misunderstanding::TestsNarrowNothing => ("tests seem to be taken to narrow nothing".into(), "on each edge of a test, keep only the values that can take that edge".into()),
            Misunderstanding::NotLeast => (
                format!("this is a fixpoint, but not the {best} one"),
                format!("a loop can keep up any guess; start {start} and change only what an equation demands"),
            ),
            Misunderstanding::StoppedEarly => (
                "the iteration seems to have stopped before the fixpoint".into(),
                "go on until a whole pass changes nothing".into(),
            ),
        }
    }

    fn extremity(&self) -> &'static str {
        if self.problem.direction == Direction::Forward { "the start" } else { "the end" }
    }

    fn names_of_operands(&self, point: Point, is_wanted: impl Fn(Point) -> bool) -> String {
        let wanted = self.problem.operands(point).into_iter().filter(|&operand| is_wanted(operand));
        listed(wanted.map(|operand| self.equations().name(operand)), "and")
    }

    fn differences(&self, marked: &Marked<'g>, point: Point) -> String {
        differences(Fact::proper(&self.right[point]), &marked.values[point])
    }

    fn reasons(&self, marked: &Marked<'g>, point: Point) -> Vec<String> {
        let [missing, extra] = self.missing_and_extra(marked, point);
        let explain = |fact: &Fact<'g>| {
            let reason = match fact {
                Fact::Unreached => "is for a point that no path reaches".into(),
                _ if self.reader.is_foreign(fact) => self.foreign_reason(fact),
                _ if self.problem.analysis.in_scope(point.block, vec![fact.clone()]).is_empty() => {
                    "is about a variable that is not in scope here".into()
                }
                Fact::Variable(name) if let Some(sentence) = self.path_reason(name, point) => {
                    sentence
                }
                _ => self.equation_reason(fact, point),
            };
            format!("{} {reason}", quoted(&fact.to_string()))
        };
        // Only the rule can explain a value that tests, widening or calls have had a hand in.
        let is_plain = !self.problem.widens
            && self.problem.by_context.is_none()
            && matches!(self.problem.role(point), Role::Plain)
            && !self.analysis.is_some_and(Descriptor::evaluates_tests);
        let has_reason =
            |fact: &&Fact<'g>| is_plain || self.reader.is_foreign(fact) || self.liveness.is_some();
        let explained = || missing.iter().chain(&extra).filter(has_reason).take(MOST_EXPLAINED);
        let caveats = explained().filter_map(|fact| self.caveats.get(fact).cloned());
        explained().map(explain).chain(caveats).collect()
    }

    /// Why a variable is live or dead, by its paths.
    fn path_reason(&self, name: &str, point: Point) -> Option<String> {
        let graph = self.graph().statements;
        let variable = graph.find_variable_at(self.graph().first(point.block), name)?;
        let point = self.graph().statement_point(point);
        let reason = Reason::find(self.liveness.as_ref()?, variable.number(), point);
        Some(liveness::sentence(graph, &reason))
    }

    fn foreign_reason(&self, fact: &Fact<'g>) -> String {
        let terms = &self.graph().statements.terms;
        let kind = match self.problem.form {
            Form::Variable => {
                let near = closest(&fact.to_string(), terms.variables().map(|x| terms.name(x)));
                let suggestion = near.map(|name| format!("; did you mean {}?", quoted(name)));
                return format!(
                    "is not a variable of the program{}",
                    suggestion.unwrap_or_default()
                );
            }
            Form::Label if self.problem.graph.is_by_block() => "a block",
            Form::Label => "a label",
            Form::Copy => "a copy, such as `x := y`,",
            Form::Text => "a fact",
            Form::Definition if self.problem.textbook.definitions == DefinitionStyle::Pair => {
                "a definition, such as `(x,4)` or `(x,?)`,"
            }
            Form::Definition => "a definition",
            Form::Expression => "a non-trivial arithmetic expression",
            Form::Value if !self.analysis.is_none_or(Descriptor::is_built_in) => {
                "a value of this analysis for a variable"
            }
            Form::Value => "a variable with a value, such as `x=3`,",
        };
        format!("is not {kind} of the program")
    }

    /// Why a fact does or does not hold, from the right sets of the point's operands.
    fn equation_reason(&self, fact: &Fact<'g>, point: Point) -> String {
        let has = |point: Point| self.right[point].contains(fact);
        let is_reached = |point: Point| self.right[point] != [Fact::Unreached];
        let with = self.names_of_operands(point, |operand| is_reached(operand) && has(operand));
        let without = self.names_of_operands(point, |operand| is_reached(operand) && !has(operand));
        let is_extremal = match self.problem.direction.equation(&self.graph(), point) {
            Equation::Join { is_extremal, .. } => is_extremal,
            Equation::Transfer => {
                let guard = match self.problem.analysis.rule(point.block) {
                    Written::GenKill { generate, guards, .. } if generate.contains(fact) => {
                        guards.into_iter().next()
                    }
                    _ => None,
                };
                let is_liveness = self.analysis.is_none_or(Descriptor::is_liveness);
                return match (has(point), has(point.opposite()), guard) {
                    (true, true, _) => format!("holds: it is in {with}, and still holds across the block"),
                    (true, false, _) => "holds: the block generates it".into(),
                    (false, true, _) => "does not hold: the block kills it".into(),
                    (false, false, Some(_)) if !is_liveness => "does not hold: the block generates it only under a condition, which is not met".into(),
                    (false, false, Some(guard)) => format!("does not hold: the block reads it only for `{guard}`, which is not needed"),
                    (false, false, None) => "does not hold: it does not reach the block, and the block does not generate it".into(),
                };
            }
        };
        let end = self.extremity();
        match has(point) {
            true if !with.is_empty() => format!("holds: it is in {with}"),
            false if !without.is_empty() => format!("does not hold: it is not in {without}"),
            true if is_extremal => format!("holds: it is true at {end} of the program"),
            false if is_extremal => {
                format!("does not hold: it is not true at {end} of the program")
            }
            true => "holds: no path comes here, so none contradicts it".into(),
            false => "does not hold: no path comes here".into(),
        }
    }
}

/// "missing `x`; extra `y`", for two sorted lists.
pub fn differences<T: Ord + Display>(right: &[T], written: &[T]) -> String {
    let mut parts = Vec::new();
    for (word, items, others) in [("missing", right, written), ("extra", written, right)] {
        let only_here = items.iter().filter(|item| others.binary_search(item).is_err());
        let list = listed(only_here.map(|item| quoted(&item.to_string())), "and");
        if !list.is_empty() {
            parts.push(format!("{word} {list}"));
        }
    }
    parts.join("; ")
}

impl Mark {
    pub fn code(self) -> Code {
        match self {
            Mark::Mistake | Mark::Circular => Code::WrongSet,
            Mark::Follows => Code::FollowsFromMistake,
            Mark::Unanswered | Mark::Right => Code::Unanswered,
        }
    }
}
