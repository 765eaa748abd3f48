//! `whilelv check`.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::analysis::find_variable;
use crate::cli::console::Console;
use crate::cli::files::{File, expand, name_of};
use crate::cli::options::{Reading, Surroundings};
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::lint::Lints;
use crate::render::diagnostics;
use crate::render::json::CheckedFiles;
use crate::wording::quoted;

/// A program may have any extension, so in a folder it is these that are passed over.
const NOT_PROGRAMS: &[&str] = &[
    "csv", "doc", "docx", "dot", "gif", "html", "jpeg", "jpg", "json", "md", "odt", "pdf", "png",
    "svg", "tex", "toml", "tsv", "xls", "xlsx", "yaml", "yml", "zip",
];

/// Print only the diagnostics, for files and folders
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv check program.while
  whilelv check submissions/ --format short --allow input-variable")]
pub struct Check {
    /// Programs, folders of them, or `-` for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// How to write the diagnostics
    #[arg(long, default_value = "human")]
    format: Format,

    /// Leave out the warnings or notes with this code; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', hide_possible_values = true)]
    allow: Vec<Code>,

    #[command(flatten)]
    surroundings: Surroundings,

    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Human,
    Short,
    Json,
}

/// What is known part of the way through the files.
struct Tally {
    status: Status,
    json: CheckedFiles,
    /// The names in the options that no program so far has had.
    unseen_names: Vec<String>,
    is_one_file: bool,
}

impl Check {
    pub fn execute(self, console: &mut Console) -> Outcome {
        if let Some(error) = self.allow.iter().find(|code| code.severity() == Severity::Error) {
            return Err(Failure::Usage(format!(
                "`{}` is an error, and cannot be allowed",
                error.name()
            )));
        }
        let paths = expand(&self.paths, may_be_program);
        if paths.is_empty() {
            return Err(Failure::Usage(format!(
                "there are no programs in {}",
                name_of(&self.paths[0])
            )));
        }
        let (json, unseen_names) = (CheckedFiles::default(), self.surroundings.names());
        let mut tally =
            Tally { status: Status::Done, json, unseen_names, is_one_file: paths.len() == 1 };
        for path in &paths {
            let status = match File::open(path) {
                Ok(file) => self.check(console, &file, &mut tally)?,
                Err(message) => {
                    console.complain(&message)?;
                    if self.format == Format::Json {
                        tally.json.unreadable(console.out(), &name_of(path), &message)?;
                    }
                    Status::CannotWork
                }
            };
            tally.status = tally.status.max(status);
        }
        if self.format == Format::Json {
            tally.json.finish(console.out())?;
        }
        match tally.unseen_names.first() {
            Some(name) if !tally.is_one_file => {
                Err(Failure::Usage(format!("no program has a variable {}", quoted(name))))
            }
            _ => Ok(tally.status),
        }
    }

    fn check(&self, console: &mut Console, file: &File, tally: &mut Tally) -> Outcome {
        console.progress.show(Some("checking"));
        let program = match file.program(self.reading.bodies()) {
            Ok(program) => program,
            Err(errors) => return Ok(self.write_errors(console, file, errors, tally)?),
        };
        // Students name their variables differently, so a name need only be in one of the files.
        tally.unseen_names.retain(|name| find_variable(&program.graph, name).is_err());
        let assumptions = if tally.is_one_file {
            self.surroundings.assumptions(&program.graph)?
        } else {
            self.surroundings.assumptions_for_known_names(&program.graph)
        };
        Ok(match program.lints(&assumptions) {
            Ok(lints) => self.write_lints(console, file, lints, tally)?,
            Err(error) => self.write_errors(console, file, vec![error], tally)?,
        })
    }

    fn write_errors(
        &self,
        console: &mut Console,
        file: &File,
        errors: Vec<Diagnostic>,
        tally: &mut Tally,
    ) -> io::Result<Status> {
        let (screen, out) = (console.screen, console.out());
        match self.format {
            Format::Human => diagnostics::human(out, screen, file.named(), &errors)?,
            Format::Short => diagnostics::short(
                out,
                file.named(),
                errors.into_iter().map(|e| (e.code, e.span, e.message)),
            )?,
            Format::Json => {
                tally.json.add(out, &file.name, file.named().source, errors.into_iter())?
            }
        }
        self.end_file(console, Status::Faults)
    }

    fn write_lints(
        &self,
        console: &mut Console,
        file: &File,
        mut lints: Lints<'_>,
        tally: &mut Tally,
    ) -> io::Result<Status> {
        lints.findings.retain(|finding| !self.allow.contains(&finding.code));
        let (screen, out) = (console.screen, console.out());
        match self.format {
            Format::Human => diagnostics::human_lints(out, screen, file.named(), &lints)?,
            Format::Short => diagnostics::short(
                out,
                file.named(),
                lints.findings.iter().map(|&f| (f.code, f.span, lints.headline(f))),
            )?,
            Format::Json => {
                tally.json.add(out, &file.name, file.named().source, lints.diagnostics())?
            }
        }
        let has_warnings =
            lints.findings.iter().any(|finding| finding.code.severity() > Severity::Note);
        self.end_file(console, if has_warnings { Status::Faults } else { Status::Done })
    }

    /// A terminal shows each file as it is done, before the progress line comes back.
    fn end_file(&self, console: &mut Console, status: Status) -> io::Result<Status> {
        if console.is_terminal() && self.format != Format::Json {
            console.out().flush()?;
        }
        Ok(status)
    }
}

fn may_be_program(path: &Path) -> bool {
    path.extension().is_none_or(|extension| {
        !NOT_PROGRAMS.iter().any(|other| extension.eq_ignore_ascii_case(other))
    })
}
