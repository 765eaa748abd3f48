//! How sets of facts cross a call. The facts about globals go through the callee, those about the
//! caller's own variables pass round it, and the analysis adds a few more on either side.

use super::summary::Summarising;
use super::transfer::Transfer;
use super::{AcrossCalls, CallRule, Summarised};
use crate::cfg::procedures::Procedures;
use crate::dataflow::Budget;
use crate::framework::gen_kill::SetOf;
use crate::framework::{
    Analysis, BitVector, BlockId, Call, Cfg, Direction, Element, GenKill, Lattice, PowerSet, Set,
    Variable,
};

/// What a gen/kill analysis says besides, to work on programs with procedures.
pub trait GenKillAcrossCalls<'g>: GenKill<'g> {
    /// The facts that mention a variable. One that mentions both a global and a local passes round
    /// a call, unless the callee may write the global.
    fn about(&self, variable: Variable) -> SetOf<Self::Lattice>;

    /// What a call adds where the analysis enters the callee. A guard looks at the set that arrives
    /// at the call.
    fn to_callee(&self, _call: Call<'g>) -> Vec<Crossing<<Self::Lattice as PowerSet>::Element>> {
        Vec::new()
    }

    /// What a call adds where the analysis leaves it. A guard looks at the callee's last set.
    fn to_caller(&self, _call: Call<'g>) -> Vec<Crossing<<Self::Lattice as PowerSet>::Element>> {
        Vec::new()
    }
}

/// Facts that hold on one side of a call, perhaps only because of facts on the other side.
#[derive(Clone)]
pub struct Crossing<T> {
    facts: Set<T>,
    guard: Option<Set<T>>,
}

impl<T: Element> Crossing<T> {
    /// Facts that hold in any case.
    pub fn always(facts: impl IntoIterator<Item = T>) -> Crossing<T> {
        Crossing { facts: facts.into_iter().collect(), guard: None }
    }

    /// Facts that hold if the guard holds on the other side.
    pub fn when(guard: T, facts: impl IntoIterator<Item = T>) -> Crossing<T> {
        Crossing { guard: Some(Set::from_iter([guard])), ..Crossing::always(facts) }
    }
}

/// Which facts are about which variables.
#[derive(Debug)]
pub struct Masks {
    /// For each level of procedure, the facts that go through one.
    shared: Vec<Set<usize>>,
    /// The variables of each fact, sorted by the fact's number.
    variables: Vec<(usize, Variable)>,
    /// The facts about values of calls, which no table shows. A long sum of calls has many.
    temporary: Set<usize>,
    /// Some fact is about two variables.
    has_mixed_facts: bool,
    bottom: Set<usize>,
}

impl<'g, G: GenKillAcrossCalls<'g>> BitVector<'g, G> {
    fn masks(&self, graph: &Cfg, procedures: &Procedures) -> &Masks {
        self.masks.get_or_init(|| {
            let about: Vec<_> = graph.variables().map(|x| self.rules.about(x)).collect();
            let mut variables: Vec<(usize, Variable)> = graph
                .variables()
                .zip(&about)
                .flat_map(|(x, facts)| facts.iter().map(move |fact| (fact.number(), x)))
                .collect();
            variables.sort_unstable();
            let shared = |level: u8| {
                let mut facts = self.rules.universe();
                facts.subtract(&Set::union_of(
                    graph
                        .variables()
                        .zip(&about)
                        .filter(|&(x, _)| procedures.levels[x] >= level)
                        .map(|(_, facts)| facts),
                ));
                facts.cast()
            };
            let deepest = procedures.all.iter().map(|procedure| procedure.level).max().unwrap_or(0);
            Masks {
                shared: (0..=deepest).map(shared).collect(),
                has_mixed_facts: variables.windows(2).any(|pair| pair[0].0 == pair[1].0),
                temporary: variables
                    .iter()
                    .filter_map(|&(fact, x)| graph.is_temporary(x).then_some(fact))
                    .collect(),
                variables,
                bottom: self.bottom().set().cast(),
            }
        })
    }

    /// The facts that go through a procedure of some level.
    pub(super) fn shared(
        &self,
        graph: &Cfg,
        procedures: &Procedures,
        level: u8,
    ) -> SetOf<G::Lattice> {
        self.masks(graph, procedures).shared[usize::from(level)].cast()
    }

    /// Whether any guard would keep the summaries from being exact.
    fn has_guards(&self, graph: &'g Cfg) -> bool {
        let crossings =
            |call| self.rules.to_callee(call).into_iter().chain(self.rules.to_caller(call));
        let is_guarded = |block| {
            graph
                .call(block)
                .into_iter()
                .flat_map(crossings)
                .any(|crossing| crossing.guard.is_some())
        };
        graph.ids().any(|block| self.rules.guard(block).is_some() || is_guarded(block))
    }

    // The three steps work on functions, so that making the summaries needs no rules of its own. A
    // plain set is a constant function.

    pub(super) fn entered(
        &self,
        call: Call<'g>,
        arriving: &Transfer<G::Lattice>,
        mut leaving: Transfer<G::Lattice>,
    ) -> Transfer<G::Lattice> {
        leaving.intersect_with(&self.shared(call.graph, call.procedures, call.callee().level));
        for Crossing { facts, guard } in self.rules.to_callee(call) {
            leaving.add(arriving.condition(guard.as_ref()), &facts);
        }
        leaving
    }

    pub(super) fn resumed(
        &self,
        call: Call<'g>,
        own: Transfer<G::Lattice>,
        mut callee: Transfer<G::Lattice>,
    ) -> Transfer<G::Lattice> {
        let (masks, id) = (self.masks(call.graph, call.procedures), call.site.callee);
        let shared = &self.shared(call.graph, call.procedures, call.callee().level);
        let mut round =
            if call.may_return() { own } else { Transfer::constant(masks.bottom.cast()) };
        if G::DIRECTION == Direction::Backward && call.procedures.effects.may_halt[id] {
            round.join(&Transfer::constant(self.rules.extremal()));
        }
        round.subtract(shared);
        if masks.has_mixed_facts {
            let written = call.graph.shared_writes(call.procedures, id, G::DIRECTION);
            written.iter().for_each(|x| round.subtract(&self.rules.about(x)));
        }
        callee.intersect_with(shared);
        round.union_with(&callee);
        round
    }

    pub(super) fn finished(
        &self,
        call: Call<'g>,
        callee: &Transfer<G::Lattice>,
        value: &mut Transfer<G::Lattice>,
    ) {
        for Crossing { facts, guard } in self.rules.to_caller(call) {
            value.add(callee.condition(guard.as_ref()), &facts);
        }
    }
}

fn constant<L: PowerSet>(value: &L) -> Transfer<L> {
    Transfer::constant(value.set().clone())
}

impl<'g, G: GenKillAcrossCalls<'g> + 'g> AcrossCalls<'g> for BitVector<'g, G> {
    fn enter(&self, call: Call<'g>, arriving: &G::Lattice, leaving: &G::Lattice) -> G::Lattice {
        self.entered(call, &constant(arriving), constant(leaving)).always.into()
    }

    fn resume(&self, call: Call<'g>, own: &G::Lattice, callee: &G::Lattice) -> G::Lattice {
        self.resumed(call, constant(own), constant(callee)).always.into()
    }

    fn finish(&self, call: Call<'g>, callee: &G::Lattice, value: &mut G::Lattice) {
        let mut finished = constant(value);
        self.finished(call, &constant(callee), &mut finished);
        *value = finished.always.into();
    }

    fn by_scope(
        &self,
        graph: &'g Cfg,
        block: BlockId,
        visible: &G::Lattice,
        hidden: &G::Lattice,
    ) -> G::Lattice {
        let Some(procedures) = &graph.procedures else { return visible.clone() };
        let Masks { variables, temporary, .. } = self.masks(graph, procedures);
        let mut named = visible.set().clone();
        named.subtract(&temporary.cast());
        let is_visible = |fact: usize| {
            let later = &variables[variables.partition_point(|&(other, _)| other < fact)..];
            later
                .iter()
                .take_while(|&&(other, _)| other == fact)
                .all(|&(_, x)| graph.is_in_scope(block, x))
        };
        let shown = named.iter().filter(|fact| is_visible(fact.number()));
        shown
            .chain(hidden.set().iter().filter(|fact| !is_visible(fact.number())))
            .collect::<Set<_>>()
            .into()
    }

    fn summaries(&self, graph: &'g Cfg, budget: Budget) -> Option<Summarised<'g, G::Lattice>> {
        let is_distributive =
            G::Lattice::JOIN == crate::dataflow::Join::Union || !self.has_guards(graph);
        let procedures = graph.procedures.as_deref().filter(|_| is_distributive)?;
        let summarising = Summarising(self);
        let functions = summarising.solve(graph, procedures, budget);
        Some(functions.map(|all| Box::new(summarising.summaries_in(graph, procedures, &all)) as _))
    }

    fn call_rule(&self, call: Call<'g>) -> CallRule<'g> {
        let written = |crossings: Vec<Crossing<_>>| {
            let one = |Crossing { facts, guard }| {
                (self.facts_of(&facts), guard.map(|guard| self.facts_of(&guard)))
            };
            crossings.into_iter().map(one).collect()
        };
        CallRule::Sets {
            into_callee: written(self.rules.to_callee(call)),
            out_of_callee: written(self.rules.to_caller(call)),
        }
    }
}

impl<T: Element + std::fmt::Debug> std::fmt::Debug for Crossing<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Crossing").field(&self.facts).field(&self.guard).finish()
    }
}
