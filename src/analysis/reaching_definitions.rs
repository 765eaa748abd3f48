//! Reaching definitions. `(x,l)` holds at a point if `x` may still have there the value that block
//! `l` gave it, and `(x,?)` if it may still have the value that it started with.
//!
//! ```text
//! RDin(n)  = ⋃ { RDout(m) | m is a predecessor of n },  and every (x,?) if n is the start
//! RDout(n) = (RDin(n) − kill(n)) ∪ gen(n)
//! ```
//!
//! Writing one element defines an array, and kills none of its earlier definitions.

use crate::framework::{
    BlockId, Call, Cfg, Crossing, Direction, Element, Fact, Form, GenKill, GenKillAcrossCalls, May,
    Name, Set, Variable,
};

pub struct ReachingDefinitions<'g> {
    graph: &'g Cfg,
    /// Each variable with a block that writes it, or with `None` for its value at the start. The
    /// list is sorted, and a definition's number is its place here.
    definitions: Vec<(Variable, Option<BlockId>)>,
    /// All the definitions of each variable.
    of_variable: Vec<Set<usize>>,
}

impl<'g> ReachingDefinitions<'g> {
    pub fn new(graph: &'g Cfg) -> Self {
        let parameters =
            |block| graph.call(block).into_iter().flat_map(Call::arguments).map(|(x, _)| x);
        let made = graph.ids().flat_map(|block| {
            graph.writes(block).chain(parameters(block)).map(move |x| (x, Some(block)))
        });
        let mut definitions: Vec<_> = graph.variables().map(|x| (x, None)).chain(made).collect();
        definitions.sort_unstable();
        definitions.dedup();
        let mut numbers = 0..;
        let by_variable = definitions.chunk_by(|one, other| one.0 == other.0);
        let of_variable =
            by_variable.map(|own| numbers.by_ref().take(own.len()).collect()).collect();
        ReachingDefinitions { graph, definitions, of_variable }
    }

    fn number(&self, variable: Variable, block: Option<BlockId>) -> usize {
        self.definitions.partition_point(|&definition| definition < (variable, block))
    }
}

impl<'g> GenKill<'g> for ReachingDefinitions<'g> {
    type Lattice = May<usize>;

    const NAME: Name = Name::new("RD", "Reaching definitions");
    const FORM: Form = Form::Definition;
    const DIRECTION: Direction = Direction::Forward;

    fn universe(&self) -> Set<usize> {
        (0..self.definitions.len()).collect()
    }

    fn extremal(&self) -> Set<usize> {
        self.graph.variables().map(|x| self.number(x, None)).collect()
    }

    fn kill(&self, block: BlockId) -> Set<usize> {
        Set::union_of(self.graph.overwrites(block).map(|x| &self.of_variable[x.number()]))
    }

    fn generate(&self, block: BlockId) -> Set<usize> {
        self.graph.writes(block).map(|x| self.number(x, Some(block))).collect()
    }

    fn fact(&self, number: usize) -> Fact<'g> {
        let (variable, block) = self.definitions[number];
        Fact::Definition(self.graph.name(variable), block.map(|block| self.graph.label(block)))
    }
}

impl<'g> GenKillAcrossCalls<'g> for ReachingDefinitions<'g> {
    fn about(&self, variable: Variable) -> Set<usize> {
        self.of_variable[variable.number()].clone()
    }

    /// A call defines the parameters, and the callee's other variables have no value yet.
    fn to_callee(&self, call: Call<'g>) -> Vec<Crossing<usize>> {
        let parameters = call.arguments().map(|(x, _)| self.number(x, Some(call.block())));
        vec![Crossing::always(
            parameters.chain(call.fresh_variables().map(|x| self.number(x, None))),
        )]
    }
}
