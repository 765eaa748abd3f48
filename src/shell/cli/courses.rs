//! Finding a program's course file on the disk.

use std::path::{Path, PathBuf};

use clap::Args;

use super::files::{is_standard_stream, open};
use super::flags::READING;
use super::terminal::Terminal;
use crate::commands::{Console, Failure};
use crate::render::{diagnostics, json};
use crate::shell::settings::course::{Course, FILE_NAME};

#[derive(Args)]
pub struct CourseFlags {
    /// The course's settings and words [default: whilelv.toml, beside the program or above it]
    #[arg(long, value_name = "FILE", overrides_with = "no_course", help_heading = READING)]
    course: Option<PathBuf>,

    /// Follow no course file
    #[arg(long, help_heading = READING)]
    no_course: bool,
}

impl CourseFlags {
    /// The course file that a program follows. Standard input is taken to be in the current folder.
    pub fn path_for(&self, program: &Path) -> Option<PathBuf> {
        if self.no_course || self.course.is_some() {
            return self.course.clone();
        }
        let current = Path::new(".").canonicalize().ok();
        let folder = if program.is_file() && !is_standard_stream(program) {
            Path::new(".").join(program).parent()?.canonicalize().ok()?
        } else {
            current.clone()?
        };
        let found =
            folder.ancestors().map(|above| above.join(FILE_NAME)).find(|path| path.is_file())?;
        let nearby = current.and_then(|current| Some(found.strip_prefix(current).ok()?.into()));
        Some(nearby.unwrap_or(found))
    }

    pub fn open_for(
        &self,
        program: &Path,
        terminal: &mut Terminal,
        errors_as_json: bool,
    ) -> Result<Option<Course>, Failure> {
        if is_standard_stream(program) && self.course.as_deref().is_some_and(is_standard_stream) {
            return Err(Failure::Usage("only one file can come from standard input".into()));
        }
        self.path_for(program).map(|path| open_course(&path, terminal, errors_as_json)).transpose()
    }
}

/// A course file serves programs in many folders, so its paths start from its own.
pub fn beside_course(course: &Course, name: &str) -> PathBuf {
    Path::new(&course.file.name).with_file_name("").join(name)
}

/// Shows the errors of a bad file.
pub fn open_course(
    path: &Path,
    terminal: &mut Terminal,
    errors_as_json: bool,
) -> Result<Course, Failure> {
    let bad = match Course::read(open(path)?) {
        Ok(course) => {
            terminal.prefer(course.settings.colour);
            return Ok(course);
        }
        Err(bad) => bad,
    };
    let file = bad.file.named();
    if errors_as_json {
        json::errors_in(terminal.out(), file, bad.errors)?;
    } else {
        terminal
            .write_stderr(&mut |err, screen| diagnostics::human(err, screen, file, &bad.errors))?;
    }
    Err(Failure::Usage(format!("{} has errors; mend them, or add `--no-course`", file.name)))
}
