//! `whilelv explain`.

use clap::Args;

use crate::cli::console::Console;
use crate::cli::outcome::{Outcome, Status};
use crate::diagnostic::Code;
use crate::render::manual;

/// Say what a diagnostic means, with an example and its fix
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv explain dead-assignment
  whilelv explain                    list the codes")]
pub struct Explain {
    /// The word in brackets, as in `warning[dead-assignment]`
    #[arg(hide_possible_values = true)]
    code: Option<Code>,
}

impl Explain {
    pub fn execute(self, console: &mut Console) -> Outcome {
        let screen = console.screen;
        match self.code {
            Some(code) => manual::explain(console.out(), screen, code)?,
            None => manual::index(console.out())?,
        }
        Ok(Status::Done)
    }
}
