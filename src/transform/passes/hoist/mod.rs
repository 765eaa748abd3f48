//! `hoist`: an assignment that gives the same value in every round is made once, before its loop.
//!
//! ```text
//! repeat t := a * b; s := s + t until s > 20        t := a * b; repeat s := s + t until s > 20
//! ```
//!
//! `x := e` may move if
//! 1. every definition that reaches an operand of `e` is outside the loop,
//! 2. nothing else in the loop defines `x`,
//! 3. `x` is not live at the loop's head, so that nobody misses its old value, and
//! 4. no run leaves the loop without it, or else `e` cannot fail.

mod loops;
mod risks;

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use loops::Loop;

use super::{Findings, Remark, Subject};
use crate::base::{Diagnostic, listed};
use crate::cfg::{Action, BlockId, ExprId, Place, Unit, Variable};
use crate::dataflow::{FlowGraph, Set, Side};
use crate::framework::Solution;
use crate::program::Liveness;
use crate::structure::chains::{Chains, Use};
use crate::structure::dominators::DominatorTree;
use crate::structure::flow::Flow;
use crate::syntax::ast::StatementKind;
use crate::transform::rewrite::Rewrite;

struct Facts<'a> {
    subject: &'a Subject<'a>,
    chains: Chains<'a>,
    live: Liveness<'a>,
    /// Solved on first use.
    intervals: OnceCell<Option<Solution<'a>>>,
}

pub fn find(subject: &Subject<'_>) -> Result<Findings, Diagnostic> {
    let graph = subject.graph;
    let mut findings = Findings::default();
    let tree = DominatorTree::of(Flow::of(graph.by(Unit::Statement)))?;
    let mut loops = Loop::all(&tree)?;
    if loops.is_empty() {
        return Ok(findings);
    }
    let live = subject.liveness()?;
    let facts = Facts {
        subject,
        chains: Chains::of(graph, &Set::new())?,
        live,
        intervals: OnceCell::new(),
    };

    // An assignment leaves its innermost loop, and the next one when the pass runs again.
    loops.sort_by_key(|each| std::cmp::Reverse(each.blocks.len()));
    let mut innermost = BTreeMap::new();
    for each in &loops {
        innermost.extend(each.blocks.iter().map(|block| (block, each)));
    }
    for (block, around) in innermost {
        if let Action::Assign(Place { variable, index: None }, value) = graph.blocks[block].action
            && facts.is_invariant(block, around)
        {
            facts.judge(block, variable, value, around, &mut findings);
        }
    }
    Ok(findings)
}

impl Facts<'_> {
    fn definers(&self, read: &Use) -> impl Iterator<Item = Option<BlockId>> {
        read.definitions.iter().map(|&number| self.chains.definitions[number].block)
    }

    fn is_invariant(&self, block: BlockId, around: &Loop) -> bool {
        let graph = self.subject.graph;
        let is_from_outside = |read: &Use| {
            !around.written_by_callees.contains(read.variable)
                && self.definers(read).flatten().all(|definer| !around.blocks.contains(definer))
        };
        self.subject.original.is_whole(block)
            && !graph.expressions(block).any(|id| graph.terms.node(id).varies())
            && self.chains.uses_in(block).iter().all(is_from_outside)
    }

    fn judge(
        &self,
        block: BlockId,
        x: Variable,
        value: ExprId,
        around: &Loop,
        findings: &mut Findings,
    ) {
        let subject = self.subject;
        let (span, name) = (subject.span(block), subject.name(x));
        let (label, head) = (subject.graph.label(block), subject.graph.label(around.head));
        let remark = |verdict: &str| {
            Remark::new(format!("{} {verdict}", subject.quote(span)))
                .mark(span, "the same value in every round")
        };
        let stays = || remark("stays in its loop");

        // As `i := 0` before an inner loop is. Nobody would expect that to move.
        if around.writes[&x] > 1 && subject.graph.reads(block).next().is_none() {
            return;
        }
        if around.writes[&x] > 1 || around.written_by_callees.contains(x) {
            return findings
                .left
                .push(stays().because(format!("the loop has another definition of {name}")));
        }
        if self.live[Side::Entry.of(around.head)].0.contains(x) {
            let fact = format!(
                "{name} is live at the loop's head, label {head}, so its old value may be needed"
            );
            return findings.left.push(stays().fact("lv", fact));
        }
        let is_among =
            |blocks: &Option<Set<BlockId>>| blocks.as_ref().is_some_and(|all| all.contains(block));
        let always_runs = is_among(&around.before_every_exit);
        let risk = if always_runs { None } else { self.risk(block, value) };
        let runs_in_first_round =
            risk.is_some() && is_among(&around.in_every_round) && self.is_always_entered(around);
        if !runs_in_first_round && let Some(risk) = risk {
            let fact = format!("a run can leave the loop without coming to label {label}");
            return findings.left.push(stays().fact("dominators", fact).because(risk));
        }
        let Some(rewrite) = self.move_out(block, x, around) else {
            return findings
                .left
                .push(stays().because("it would have to go inside the header of a `for`"));
        };

        let mut remark = remark("moves before its loop");
        if around.head != block {
            remark = remark.mark(subject.span(around.head), "the loop's head");
        }
        let operands =
            listed(self.chains.uses_in(block).iter().map(|read| subject.name(read.variable)), "or");
        if !operands.is_empty() {
            remark = remark.fact("chains", format!("no definition in the loop reaches {operands}"));
        }
        remark = remark.fact(
            "lv",
            format!("{name} is not live at label {head}, and has no other definition in the loop"),
        );
        remark = match always_runs {
            true => remark
                .fact("dominators", format!("label {label} dominates every way out of the loop")),
            false if runs_in_first_round => remark.fact(
                "interval",
                format!("the loop's test is true at first, and every round comes to label {label}"),
            ),
            false => remark
                .because("it cannot fail, so it does no harm if the loop would not have run it"),
        };
        findings.changes.push(remark.making(vec![rewrite]));
    }

    /// In the text, what comes before a `for` comes before its first assignment too.
    fn move_out(&self, assignment: BlockId, x: Variable, around: &Loop) -> Option<Rewrite> {
        let Subject { graph, original, .. } = *self.subject;
        let nesting = original.nesting();
        let holder = nesting.holders[original.origin(around.head)];
        if let Some(StatementKind::For { start: Some(start), .. }) =
            holder.map(|id| original.tree.ast.statements[id].kind)
            && let Some(before) = nesting.first_block(start)
        {
            let operands = graph.read_set(assignment);
            let is_apart = original.is_whole(before)
                && !graph.reads(before).any(|y| y == x)
                && !graph.writes(before).any(|y| y == x || operands.contains(y))
                && graph.edges.predecessors(around.head).len() == around.tails.len() + 1
                && graph.targets(before) == [Some(around.head)];
            return if is_apart {
                Some(Rewrite::Move { assignment, before, tails: Rc::new([]) })
            } else {
                None
            };
        }
        Some(Rewrite::Move { assignment, before: around.head, tails: around.tails.clone() })
    }
}
