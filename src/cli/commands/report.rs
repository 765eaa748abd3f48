//! `whilelv report`.

use std::path::PathBuf;

use clap::Args;

use crate::cli::console::{Console, cause};
use crate::cli::files::{is_input, is_standard_stream, with_file, write_whole};
use crate::cli::options::{ProgramFile, Question};
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::render::page::page;

/// Write one self-contained page on which to watch the fixpoint form
#[derive(Args)]
#[command(after_help = "\
The page has every analysis and solver; --analysis chooses the one that it opens with. It takes \
programs of up to 1,000 blocks, and says what it leaves out.

Examples:
  whilelv report program.while -o page.html
  whilelv report program.while -o page.html --analysis rd")]
pub struct Report {
    #[command(flatten)]
    file: ProgramFile,

    /// The HTML file to write, or `-` for standard output
    #[arg(short, long, value_name = "PAGE")]
    output: PathBuf,

    #[command(flatten)]
    question: Question,
}

impl Report {
    pub fn execute(self, console: &mut Console) -> Outcome {
        let output = self.output.display();
        if is_input(&self.output, &self.file.path) {
            return Err(Failure::Usage(format!(
                "{output} is the program itself; name another file for the page"
            )));
        }
        with_file(console, &self.file.path, false, |console, file| {
            let program = file.program(self.file.reading.bodies())?;
            let assumptions = self.question.surroundings.assumptions(&program.graph)?;
            // The page gets passed around, so it names the file and not the folders above it.
            let mut named = file.named();
            named.name = named.name.rsplit(std::path::is_separator).next().unwrap_or(named.name);
            let page = page(named, &program, &assumptions, self.question.analysis())?;
            if is_standard_stream(&self.output) {
                console.out().write_all(page.html.as_bytes())?;
            } else {
                let failure =
                    |error| Failure::Usage(format!("cannot write {output}: {}", cause(&error)));
                write_whole(&self.output, page.html.as_bytes()).map_err(failure)?;
            }
            console.report(file.named(), &program.warnings)?;
            console.aside(|err, _| {
                page.left_out
                    .iter()
                    .try_for_each(|part| writeln!(err, "note: left out for size: {part}"))
            })?;
            Ok(Status::Done)
        })
    }
}
