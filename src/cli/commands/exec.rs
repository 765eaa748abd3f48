//! `whilelv exec`.

use std::io::{self, BufRead, IsTerminal, Read};

use clap::Args;

use crate::analysis::find_variable;
use crate::cli::console::Console;
use crate::cli::files::with_file;
use crate::cli::options::ProgramFile;
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::exec::{Fault, Limits, Machine, Value, World};
use crate::wording::{printable_except, quoted};

/// Run the program, and print its output and its final state
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv exec factorial.while n=20
  whilelv exec sum.while n=3 'A=[5,1,4]'
  echo 12 18 | whilelv exec gcd.while      `read` takes numbers from standard input")]
pub struct Execute {
    #[command(flatten)]
    file: ProgramFile,

    /// The values that variables have at the start
    #[arg(value_name = "NAME=VALUE", value_parser = binding)]
    inputs: Vec<(String, String)>,

    /// Stop after this many steps; a block is one, and work on large numbers counts for more
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    max_steps: u64,

    /// Stop at a number of more than this many bits
    #[arg(long, value_name = "N", default_value_t = 65_536)]
    max_bits: u64,
}

fn binding(argument: &str) -> Result<(String, String), &'static str> {
    let (name, value) = argument.split_once('=').ok_or("write a name and a value, as in `x=3`")?;
    Ok((name.trim().into(), value.into()))
}

impl Execute {
    pub fn execute(self, console: &mut Console) -> Outcome {
        with_file(console, &self.file.path, false, |console, file| {
            let program = file.program(self.file.reading.bodies())?;
            let terms = &program.graph.terms;
            let mut machine =
                Machine::new(&program.graph, Limits { steps: self.max_steps, bits: self.max_bits });
            for (name, value) in &self.inputs {
                let not_a_value = || {
                    Failure::Usage(format!(
                        "{} is not a whole number, or a list such as `[5,1,4]`",
                        quoted(value)
                    ))
                };
                machine.state[find_variable(&program.graph, name)?] =
                    Some(Value::parse(value).ok_or_else(not_a_value)?);
            }
            console.report(file.named(), &program.warnings)?;
            machine.run(&mut Terminal { console, words: Vec::new() }).map_err(
                |fault| match fault {
                    Fault::Program(error) => Failure::from(*error),
                    Fault::World(error) => error.into(),
                },
            )?;
            let out = console.out();
            writeln!(out, "final state:")?;
            for variable in terms.sorted(terms.variables()) {
                if let Some(value) = &machine.state[variable] {
                    writeln!(out, "  {} = {value}", terms.name(variable))?;
                }
            }
            Ok(Status::Done)
        })
    }
}

struct Terminal<'a> {
    console: &'a mut Console,
    /// What is left of the last line of input, last word first.
    words: Vec<String>,
}

impl World for Terminal<'_> {
    fn read(&mut self, prompt: &str) -> io::Result<Option<String>> {
        /// Keeps input that has no line breaks from filling memory.
        const LONGEST_LINE: u64 = 64 << 20;
        while self.words.is_empty() {
            let is_asking = io::stdin().is_terminal();
            self.console
                .aside(|err, _| if is_asking { write!(err, "{prompt}? ") } else { Ok(()) })?;
            let mut line = Vec::new();
            if io::stdin().lock().take(LONGEST_LINE).read_until(b'\n', &mut line)? == 0 {
                break;
            }
            let line = String::from_utf8_lossy(&line);
            let words = line.split(|c: char| c.is_whitespace() || c == ',' || c == '\u{FEFF}');
            self.words = words.filter(|word| !word.is_empty()).rev().map(String::from).collect();
        }
        Ok(self.words.pop())
    }

    fn print(&mut self, line: &str) -> io::Result<()> {
        writeln!(self.console.out(), "{}", printable_except(line, &['\n', '\t']))?;
        if self.console.is_terminal() { self.console.out().flush() } else { Ok(()) }
    }
}
