//! `whilelv cfg`.

use clap::{Args, ValueEnum};

use crate::cli::console::Console;
use crate::cli::files::with_file;
use crate::cli::options::{ProgramFile, Question};
use crate::cli::outcome::{Outcome, Status};
use crate::dataflow::Solver;
use crate::render::flow_graph;
use crate::render::picture::{Captions, Picture, dot, mermaid, svg};

/// Print or draw the flow graph
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv cfg program.while                 a text that whilelv also reads
  whilelv cfg program.while --format svg --sets > graph.svg
  whilelv cfg program.while --format dot | dot -Tpdf > graph.pdf")]
pub struct ShowGraph {
    #[command(flatten)]
    file: ProgramFile,

    /// How to write the graph
    #[arg(long, default_value = "text")]
    format: Format,

    /// Show each block's entry and exit sets
    #[arg(long)]
    sets: bool,

    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Dot,
    Mermaid,
    Svg,
}

impl ShowGraph {
    pub fn execute(self, console: &mut Console) -> Outcome {
        with_file(console, &self.file.path, false, |console, file| {
            let program = file.program(self.file.reading.bodies())?;
            let graph = &program.graph;
            let live_out = self.question.surroundings.assumptions(graph)?.live_out;
            let solve = || self.question.analysis().pose(graph, &live_out)?.solve(Solver::Worklist);
            let solution = self.sets.then(solve).transpose()?;
            let captions = Captions { graph, sets: solution.as_deref() };
            match self.format {
                Format::Text => flow_graph::text(console.out(), graph, captions.sets)?,
                Format::Dot => dot::write(console.out(), &captions)?,
                Format::Mermaid => mermaid::write(console.out(), &captions)?,
                Format::Svg => svg::write(console.out(), &Picture::of(&captions)?, &captions)?,
            }
            console.report(file.named(), &program.warnings)?;
            Ok(Status::Done)
        })
    }
}
