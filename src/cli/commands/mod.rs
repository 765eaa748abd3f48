//! One file for each command: its arguments, its help and what it does.

mod cfg;
mod check;
mod run;

use clap::Subcommand;

use super::console::Console;
use super::outcome::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Run(run::Run),
    Check(check::Check),
    Cfg(cfg::ShowGraph),
}

impl Command {
    pub fn execute(self, console: &mut Console) -> Outcome {
        match self {
            Command::Run(command) => command.execute(console),
            Command::Check(command) => command.execute(console),
            Command::Cfg(command) => command.execute(console),
        }
    }
}
