//! Reading an analysis as text from the disk.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::courses::beside_course;
use super::files::open;
use super::terminal::Terminal;
use crate::analysis::Descriptor;
use crate::commands::{Console, Failure};
use crate::render::{diagnostics, json};
use crate::shell::settings::course::Course;
use crate::shell::settings::{Chosen, Settings};

/// The flags over the course's settings, with any analysis as text read from its file.
pub fn settings_with_analysis(
    flags: &Settings,
    course: Option<&Course>,
    terminal: &mut Terminal,
    errors_as_json: bool,
) -> Result<Settings, Failure> {
    let mut both = flags.following(course);
    let Some(name) = both.unread_analysis() else { return Ok(both) };
    let path = match course {
        Some(course) if flags.analysis.is_none() => beside_course(course, name),
        _ => PathBuf::from(name),
    };
    both.analysis = Some(Chosen::Text(Arc::new(open_analysis(&path, terminal, errors_as_json)?)));
    Ok(both)
}

/// Shows the file's errors or warnings.
pub fn open_analysis(
    path: &Path,
    terminal: &mut Terminal,
    errors_as_json: bool,
) -> Result<Descriptor, Failure> {
    let file = open(path)?;
    let (analysis, found) = match file.analysis() {
        Ok((analysis, warnings)) => (Ok(analysis), warnings),
        Err(errors) => (Err(Failure::Shown), errors),
    };
    if errors_as_json && analysis.is_err() {
        json::errors_in(terminal.out(), file.named(), found)?;
    } else {
        terminal.write_stderr(&mut |err, screen| {
            diagnostics::human(err, screen, file.named(), &found)
        })?;
    }
    analysis
}
