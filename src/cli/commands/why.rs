//! `whilelv why`.

use clap::{Args, ValueEnum};

use crate::analysis::find_variable;
use crate::cfg::{BlockId, Cfg, Label};
use crate::cli::console::Console;
use crate::cli::files::with_file;
use crate::cli::options::{ProgramFile, Surroundings};
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::dataflow::Side;
use crate::render::why::Why;
use crate::teach::why::why;

/// Show on the source why a variable is or is not live at a label
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv why program.while x 2
  whilelv why program.while x 4 --exit --live-out x")]
pub struct AskWhy {
    #[command(flatten)]
    file: ProgramFile,

    /// The variable to ask about
    #[arg(value_name = "VAR")]
    variable: String,

    /// The label of a block, as `whilelv run` shows it
    label: Label,

    /// Ask about the block's exit instead of its entry
    #[arg(long)]
    exit: bool,

    /// How to write the reason
    #[arg(long, default_value = "human")]
    format: Format,

    #[command(flatten)]
    surroundings: Surroundings,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Human,
    Json,
}

impl AskWhy {
    pub fn execute(self, console: &mut Console) -> Outcome {
        with_file(console, &self.file.path, self.format == Format::Json, |console, file| {
            let program = file.program(self.file.reading.bodies())?;
            let graph = &program.graph;
            let live_out = self.surroundings.assumptions(graph)?.live_out;
            let variable = find_variable(graph, &self.variable)?;
            let point =
                if self.exit { Side::Exit } else { Side::Entry }.of(find_block(graph, self.label)?);
            let answer =
                Why { graph, variable, point, reason: why(graph, &live_out, variable, point) };
            let screen = console.screen;
            match self.format {
                Format::Human => answer.human(console.out(), screen, file.named())?,
                Format::Json => answer.json(console.out())?,
            }
            console.report(file.named(), &program.warnings)?;
            Ok(Status::Done)
        })
    }
}

fn find_block(graph: &Cfg, label: Label) -> Result<BlockId, Failure> {
    graph.find_label(label).ok_or_else(|| {
        let nearest =
            graph.blocks.iter().map(|block| block.label).min_by_key(|other| other.abs_diff(label));
        let suggestion =
            nearest.map_or("it has no blocks".into(), |nearest| format!("did you mean {nearest}?"));
        Failure::Usage(format!("the program has no label {label}; {suggestion}"))
    })
}
