//! The command line: arguments, files and exit codes.

mod commands;
mod files;
mod folders;
mod options;
mod progress;
mod terminal;
mod tuning;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use commands::Command;
use terminal::{ColourChoice, Terminal};

const EXAMPLES: &str = "\
Examples:
  whilelv run program.while                  the live variables at each block
  whilelv run program.while --live-out z     the same, with z as a result
  whilelv trace program.while                the equations and every iteration
  whilelv why program.while x 3              why x is or is not live at label 3
  whilelv report program.while -o page.html  a page to step through

Exit status: 0 done; 1 errors in the program, warnings from `check` or mistakes from `grade`; \
2 bad usage, or a file that cannot be read or written.";

/// Live variables and the other classical dataflow analyses for While programs
#[derive(Parser)]
#[command(name = "whilelv", version, after_help = EXAMPLES, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    color: ColourChoice,
}

/// Runs the `whilelv` command with the arguments of this process.
pub fn command_line() -> ExitCode {
    let Arguments { command, color } = Arguments::parse();
    let mut terminal = Terminal::new(color);
    let outcome = command.execute(&mut terminal, Arguments::command);
    ExitCode::from(terminal.finish(outcome) as u8)
}
