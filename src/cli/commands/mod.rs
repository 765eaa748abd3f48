//! One file for each command: its arguments, its help and what it does.

mod cfg;
mod check;
mod completions;
mod exec;
mod explain;
mod generate;
mod grade;
mod lsp;
mod prune;
mod report;
mod run;
mod trace;
mod why;
mod worksheet;

use clap::Subcommand;

use super::console::Console;
use super::outcome::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Run(run::Run),
    Check(check::Check),
    Cfg(cfg::ShowGraph),
    Trace(trace::ShowTrace),
    Why(why::AskWhy),
    Report(report::Report),
    Exec(exec::Execute),
    Prune(prune::Prune),
    Generate(generate::Generate),
    Worksheet(worksheet::Worksheet),
    Grade(grade::Grade),
    Explain(explain::Explain),
    Lsp(lsp::LanguageServer),
    Completions(completions::Completions),
}

impl Command {
    pub fn execute(self, console: &mut Console, interface: fn() -> clap::Command) -> Outcome {
        match self {
            Command::Run(command) => command.execute(console),
            Command::Check(command) => command.execute(console),
            Command::Cfg(command) => command.execute(console),
            Command::Trace(command) => command.execute(console),
            Command::Why(command) => command.execute(console),
            Command::Report(command) => command.execute(console),
            Command::Explain(command) => command.execute(console),
            Command::Lsp(command) => command.execute(),
            Command::Completions(command) => command.execute(console, interface()),
            Command::Exec(command) => command.execute(console),
            Command::Prune(command) => command.execute(console),
            Command::Generate(command) => command.execute(console),
            Command::Worksheet(command) => command.execute(console),
            Command::Grade(command) => command.execute(console),
        }
    }
}
