//! A problem in the words of a textbook: what its points and sets are called, and how a set is
//! written. Every table, equation and page asks here.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::legend::Legend;
use super::{BlockId, Direction, Fact, Form, Problem, Written};
use crate::cfg::Label;
use crate::dataflow::{Point, Side, Solver, TooCostly};
use crate::textbook::{Conventions, DefinitionStyle, Iteration, PairOfNames, PointName, Points};

/// For each label, the names of the definitions there, such as `d4`.
pub type DefinitionNames = BTreeMap<Label, String>;

impl<'g> Problem<'g> {
    pub fn following(mut self, conventions: &Conventions) -> Result<Problem<'g>, TooCostly> {
        self.textbook = conventions.textbook;
        if let Some(listed) = &conventions.bits {
            self.legend = Legend::of(&self, listed)?.map(Rc::new);
        }
        if let Some(by_context) = &mut self.by_context {
            let by_context = Rc::make_mut(by_context);
            by_context.textbook = self.textbook;
            by_context.legend = self.legend.clone();
        }
        Ok(self)
    }

    /// Kleene iteration on the unknowns that the textbook has.
    pub fn kleene(&self) -> Solver {
        if self.textbook.has_one_side() { Solver::KleeneByBlock } else { Solver::Kleene }
    }

    /// With widening, the result is by definition that of round-robin, whatever the book.
    pub fn textbook_solver(&self) -> Solver {
        if self.widens || self.textbook.iteration == Iteration::RoundRobin {
            Solver::RoundRobin(self.direction)
        } else {
            self.kleene()
        }
    }

    /// The sides of a block that have a set in a table.
    pub fn sides(&self) -> &'static [Side] {
        match (&self.textbook.points, self.direction) {
            (Points::BothSides { .. }, _) => &Side::BOTH,
            (Points::OneSide { .. }, Direction::Forward) => &[Side::Exit],
            (Points::OneSide { .. }, Direction::Backward) => &[Side::Entry],
        }
    }

    /// The points that have a set in a table, in program order.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone + use<> {
        let sides = self.sides();
        Point::of_blocks(self.graph.ids().len()).filter(move |point| sides.contains(&point.side))
    }

    pub fn side_name(&self, side: Side) -> &'static PointName {
        match &self.textbook.points {
            Points::BothSides { entry, .. } if side == Side::Entry => entry,
            Points::BothSides { exit, .. } => exit,
            Points::OneSide { leaving, .. } if side == self.direction.outgoing() => leaving,
            Points::OneSide { arriving, .. } => arriving,
        }
    }

    /// What stands above the columns of sets in a table.
    pub fn headings(&self) -> Vec<&'static str> {
        self.sides().iter().map(|&side| self.side_name(side).heading).collect()
    }

    /// `LVin(3)`, `IN[B2]` or `⟦3⟧`.
    pub fn point_name(&self, point: Point) -> String {
        let PointName { has_symbol, before, after, .. } = self.side_name(point.side);
        let symbol = if *has_symbol { self.name.symbol.as_str() } else { "" };
        format!("{symbol}{before}{}{after}", self.graph.title(point.block))
    }

    /// `LVin(l)`, `IN[B]` or `⟦n⟧`.
    pub fn name_for_any_block(&self, side: Side) -> String {
        let PointName { has_symbol, before, after, heading } = self.side_name(side);
        if *has_symbol {
            format!("{}{before}l{after}", self.name.symbol)
        } else {
            heading.to_string()
        }
    }

    pub fn gen_and_kill_names(&self) -> PairOfNames {
        match (&self.textbook.gen_and_kill, self.form, self.direction) {
            (Some(names), Form::Variable, Direction::Backward) => names.for_liveness,
            (Some(names), Form::Expression, _) => names.for_expressions,
            _ => PairOfNames::USUAL,
        }
    }

    /// `{x, y}`, `∅` or `⊥`, or the bit vector. The facts must be sorted.
    pub fn written(&self, facts: &[Fact<'_>]) -> String {
        match &self.legend {
            Some(legend) => legend.bits(facts),
            None => Fact::set_notation(facts),
        }
    }

    /// A block's transfer function. Gen is added after kill is removed, so a book is free to leave
    /// out of kill what is in gen.
    pub fn rule(&self, block: BlockId) -> Written<'g> {
        let mut rule = self.analysis.rule(block);
        if self.textbook.kill_leaves_out_gen
            && self.graph.is_by_block()
            && self.form != Form::Definition
            && let Written::GenKill { kill, generate, guards } = &mut rule
            && guards.is_empty()
        {
            *kill = Fact::difference(kill, generate);
        }
        rule
    }

    /// Empty unless the statements must show their names, for the sets to make sense.
    pub fn definition_names(&self) -> DefinitionNames {
        let mut names = DefinitionNames::new();
        if self.form != Form::Definition || self.textbook.definitions != DefinitionStyle::Numbered {
            return names;
        }
        for fact in self.analysis.all_facts().unwrap_or_default() {
            if let Fact::Named(definition) = fact {
                // `d4.x` and `d4.y` are both at the statement `d4`.
                let name = definition.name.split('.').next().unwrap_or_default();
                names.insert(definition.label, name.into());
            }
        }
        names
    }
}
