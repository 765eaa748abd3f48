//! The stages of the pipeline one by one, for the benchmark and the fuzzer. Not a stable API.

use std::io;
use std::rc::Rc;

use crate::base::Source;
use crate::cfg::Variable;
use crate::dataflow::{self, May, Point, Vector};
use crate::framework::Solution;
use crate::lint::Lints;
use crate::program::{Options, Program};
use crate::render::sets;
use crate::syntax::{self, Bodies, ast::Ast};

/// Source text with its lines indexed.
pub struct Text(Source);

/// A syntax tree.
#[derive(Clone)]
pub struct Tree(Ast);

/// A flow graph.
pub struct Graph(Program);

/// The live variables at each point.
pub struct Live(Rc<Vector<May<Variable>>>);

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
        syntax::parse(&self.0, Bodies::One, &[], &Default::default()).ok().map(|(ast, _)| Tree(ast))
    }
}

impl Tree {
    /// Builds the flow graph.
    pub fn lower(self) -> Option<Graph> {
        let lowered = crate::lower::lower(self.0, Default::default()).ok()?;
        Some(Graph(Program::new(lowered.graph, &Options::new(), Vec::new())))
    }
}

impl Graph {
    /// Solves live variables with the worklist solver.
    pub fn solve(&self) -> Option<Live> {
        Some(Live(self.0.liveness().ok()?.values))
    }

    /// Runs every lint, with the analyses that they need, and gives the number of findings.
    pub fn lint(&self) -> Option<usize> {
        Some(Lints::of(&self.0).findings.len())
    }

    /// Solves, and gives a job that renders the solution as `--format plain` and discards it.
    pub fn renderer(&self) -> Option<impl Fn() -> io::Result<()>> {
        let solution = Solution::of_gen_kill(self.0.liveness().ok()?);
        Some(move || sets::plain(&mut io::sink(), &solution))
    }

    /// The blocks in program order.
    pub fn blocks(&self) -> impl Iterator<Item = NumberedBlock> {
        let graph = &self.0.graph;
        graph.ids().map(|block| NumberedBlock {
            successors: graph.successors(block).iter().map(|next| next.index() as u32).collect(),
            reads: graph.reads(block).map(|variable| variable.index() as u32).collect(),
            overwrites: graph.overwrites(block).next().map(|variable| variable.index() as u32),
        })
    }

    /// Each (block, whether at its exit, variable) that is live, sorted.
    pub fn facts(&self, live: &Live) -> Vec<(u32, bool, u32)> {
        let at = |point: Point| {
            live.0[point].0.iter().map(move |x| {
                (point.block.index() as u32, point.side == dataflow::Side::Exit, x.index() as u32)
            })
        };
        Point::all(&self.0.graph.edges).flat_map(at).collect()
    }
}

/// What `grade` says to a person about a file, or `None` if the program is no exercise.
#[cfg(feature = "office")]
pub fn feedback(
    program: &str,
    analysis: crate::AnalysisKind,
    all_parts: bool,
    answer: Vec<u8>,
) -> Option<String> {
    use crate::base::Choice;
    use crate::commands::{answers, marker::Marker};
    use crate::exercise::parts::{Asked, Part};
    let program = crate::program::Program::read(&Source::new(program), &Default::default()).ok()?;
    let mut asked = Asked::default();
    if all_parts {
        asked.parts = Part::WORDS.iter().map(|&(_, part)| (part, None)).collect();
    }
    let mut marker = Marker::new(&program, analysis.descriptor(), None, &asked, false).ok()?;
    let (mut said, screen) = (Vec::new(), crate::render::Screen { width: 80, has_colour: false });
    for file in answers::in_file("answer".into(), answer) {
        marker.mark(Ok(file), |sheet| sheet.human(&mut said, screen)).ok()?.ok()?;
    }
    String::from_utf8(said).ok()
}
