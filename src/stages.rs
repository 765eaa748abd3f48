//! The stages of the pipeline one by one, so that the benchmark can time each. Not a stable API.

use std::io;

use crate::analysis::{AnalysisKind, Assumptions, BitVector, LiveVariables};
use crate::cfg::{self, Cfg};
use crate::dataflow::{self, Point, Set, Solver, Vector};
use crate::lint::Lints;
use crate::render::sets;
use crate::source::Source;
use crate::syntax::{self, Bodies, ast::Ast};

/// Source text with its lines indexed.
pub struct Text(Source);

/// A syntax tree.
pub struct Tree(Ast);

/// A flow graph.
pub struct Graph(Cfg);

/// The live variables at each point.
pub struct Live(Vector<Set>);

/// A block with blocks and variables by number, for another solver to read.
pub struct NumberedBlock {
    /// The blocks that can come next.
    pub successors: Vec<u32>,
    /// Its gen set.
    pub reads: Vec<u32>,
    /// Its kill set.
    pub overwrites: Option<u32>,
}

impl Text {
    /// Indexes a text.
    pub fn new(text: String) -> Text {
        Text(Source::new(text))
    }

    /// Gives the number of tokens.
    pub fn lex(&self) -> usize {
        syntax::count_tokens(self.0.text())
    }

    /// Lexes, adapts and parses.
    pub fn parse(&self) -> Option<Tree> {
        syntax::parse(&self.0, Bodies::One).ok().map(|(ast, _)| Tree(ast))
    }
}

impl Tree {
    /// Builds the flow graph.
    pub fn lower(&self) -> Option<Graph> {
        cfg::lower(&self.0).ok().map(|(graph, _)| Graph(graph))
    }
}

impl Graph {
    /// Solves live variables with the worklist solver.
    pub fn solve(&self) -> Option<Live> {
        let analysis = BitVector::new(LiveVariables { graph: &self.0, live_out: Set::default() });
        dataflow::solve(&analysis, &self.0).ok().map(Live)
    }

    /// Runs every lint, with the analyses that they need, and gives the number of findings.
    pub fn lint(&self) -> Option<usize> {
        Lints::of(&self.0, &Assumptions::default(), &[]).ok().map(|lints| lints.findings.len())
    }

    /// Solves, and gives a job that renders the solution as `--format plain` and discards it.
    pub fn renderer(&self) -> Option<impl Fn() -> io::Result<()>> {
        let analysis = AnalysisKind::LiveVariables;
        let solution =
            analysis.pose(&self.0, &Set::default()).ok()?.solve(Solver::Worklist).ok()?;
        Some(move || sets::plain(&mut io::sink(), analysis, &self.0, &*solution))
    }

    /// The blocks in program order.
    pub fn blocks(&self) -> impl Iterator<Item = NumberedBlock> {
        self.0.ids().map(|block| NumberedBlock {
            successors: self.0.successors(block).iter().map(|next| next.raw()).collect(),
            reads: self.0.reads(block).map(|variable| variable.raw()).collect(),
            overwrites: self.0.overwrites(block).map(|variable| variable.raw()),
        })
    }

    /// Each (block, whether at its exit, variable) that is live, sorted.
    pub fn facts(&self, live: &Live) -> Vec<(u32, bool, u32)> {
        let at = |point: Point| {
            live.0[point]
                .iter()
                .map(move |x| (point.block.raw(), point.side == dataflow::Side::Exit, x as u32))
        };
        Point::all(&self.0).flat_map(at).collect()
    }
}
