//! The command line: arguments, files and exit codes.

mod analyses;
mod commands;
mod courses;
mod files;
mod flags;
mod folders;
mod help;
mod interrupts;
mod options;
mod process;
mod progress;
mod questions;
mod terminal;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser};
use commands::Command;
use options::one_of;
use terminal::Terminal;

use crate::base::printable;
use crate::shell::settings::Colour;

const EXAMPLES: &str = "\
Examples:
  whilelv run program.while                  the live variables at each block
  whilelv run program.while --live-out z     the same, with z as a result
  whilelv trace program.while                the equations and every iteration
  whilelv why program.while x 3              why x is or is not live at label 3
  whilelv report program.while -o page.html  a page to step through

Exit status: 0 done; 1 errors in the program, warnings from `check` or mistakes from `grade` or `test`; \
2 bad usage, or a file that cannot be read or written.";

/// Live variables and the other classical dataflow analyses for While programs
#[derive(Parser)]
#[command(name = "whilelv", version, after_help = EXAMPLES, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// When to use colour; `auto` honours NO_COLOR [default: auto]
    #[arg(long, global = true, value_name = "WHEN", value_parser = one_of::<Colour>(), display_order = 100)]
    color: Option<Colour>,
}

/// Runs the `whilelv` command with the arguments of this process.
pub fn command_line() -> ExitCode {
    let Arguments { command, color } =
        parse(&Vec::from_iter(std::env::args_os())).unwrap_or_else(|error| error.exit());
    crate::base::memory::reserve_stack();
    let mut terminal = Terminal::new(color);
    let outcome = command.execute(&mut terminal, || interface(ColorChoice::Auto));
    ExitCode::from(terminal.finish(outcome) as u8)
}

/// Every command with all its flags, for help and completions.
fn interface(colour: ColorChoice) -> clap::Command {
    let mut interface = Arguments::command().color(colour);
    interface.build();
    help::arranged(interface)
}

/// The error is ready for a terminal, and may also be the help or the version.
fn parse(words: &[OsString]) -> Result<Arguments, clap::Error> {
    let error = match Arguments::try_parse_from(words) {
        Ok(arguments) => return Ok(arguments),
        Err(error) => error,
    };
    // clap quotes the words as they are, and stops before it has seen `--color`. So it is asked again.
    let words: Vec<String> =
        words.iter().map(|word| printable(&word.to_string_lossy()).into()).collect();
    let pieces: Vec<&str> = words
        .iter()
        .take_while(|&word| word != "--")
        .flat_map(|word| word.splitn(2, '='))
        .collect();
    let colour = match pieces.windows(2).rfind(|pair| pair[0] == "--color") {
        Some([_, "never"]) => ColorChoice::Never,
        Some([_, "always"]) => ColorChoice::Always,
        _ => ColorChoice::Auto,
    };
    let mut interface = interface(colour);
    Err(interface
        .try_get_matches_from_mut(&words)
        .err()
        .unwrap_or_else(|| clap::Error::new(error.kind()).with_cmd(&interface)))
}
