//! `whilelv prune`.

use clap::Args;

use crate::cli::console::Console;
use crate::cli::files::with_file;
use crate::cli::options::{ProgramFile, Surroundings};
use crate::cli::outcome::{Outcome, Status};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::teach::prune::{apply, removal, useless_assignments};
use crate::wording::printable_except;

/// Print the program without its dead and faint assignments
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv prune program.while
  whilelv prune program.while --live-out result > pruned.while")]
pub struct Prune {
    #[command(flatten)]
    file: ProgramFile,

    #[command(flatten)]
    surroundings: Surroundings,
}

impl Prune {
    pub fn execute(self, console: &mut Console) -> Outcome {
        with_file(console, &self.file.path, false, |console, file| {
            let bodies = self.file.reading.bodies();
            let (program, ast) = file.program_with_tree(bodies)?;
            let (graph, source) = (&program.graph, file.named().source);
            let assumptions = self.surroundings.assumptions(graph)?;
            let useless = useless_assignments(graph, &assumptions.live_out)?;
            let edits = removal(source, bodies, &ast, graph, &useless).ok_or_else(|| {
                Diagnostic::new(
                    Code::Unsupported,
                    Span::at(0),
                    "taking the assignments out would change how the rest is read",
                )
                .help("move the comments that stand inside assignments to lines of their own")
            })?;
            let pruned = apply(source.text(), &edits);
            // A file gets the user's own characters; only a terminal needs protecting from them.
            let shown = if console.is_terminal() {
                printable_except(&pruned, &['\n', '\t']).replace("␍\n", "\n").replace('␍', "\n")
            } else {
                pruned
            };
            console.out().write_all(shown.as_bytes())?;
            console.report(file.named(), &program.warnings)?;
            if !useless.is_empty() && !assumptions.has_result(graph) {
                let note = "note: the program has no output, so only its tests kept anything; name its results with `--live-out`";
                console.aside(|err, _| writeln!(err, "{note}"))?;
            }
            Ok(Status::Done)
        })
    }
}
