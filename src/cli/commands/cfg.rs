//! `whilelv cfg`.

use clap::{Args, ValueEnum};

use crate::cli::console::Console;
use crate::cli::files::with_file;
use crate::cli::options::ProgramFile;
use crate::cli::outcome::{Outcome, Status};
use crate::render::flow_graph;

/// Print the flow graph
#[derive(Args)]
pub struct ShowGraph {
    #[command(flatten)]
    file: ProgramFile,

    /// How to write the graph
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
}

impl ShowGraph {
    pub fn execute(self, console: &mut Console) -> Outcome {
        with_file(console, &self.file.path, false, |console, file| {
            let program = file.program(self.file.reading.bodies())?;
            flow_graph::text(console.out(), &program.graph)?;
            console.report(file.named(), &program.warnings)?;
            Ok(Status::Done)
        })
    }
}
