//! Runs a command, and keeps what it writes in memory.

use std::io::{self, Write};

use super::Work;
use crate::commands::{Console, Failure, Job, Outcome};
use crate::render::Screen;

/// A table can be far larger than its program.
const MOST_BYTES: usize = 64 << 20;

/// In characters, for what is written as if to a terminal.
const WIDTH_OF_A_PANE: usize = 56;

/// What a command writes about the program of a request.
pub fn output_of(
    work: &Work,
    command: impl FnOnce(&mut Job<'_>) -> Outcome,
) -> Result<String, Failure> {
    // The command would find the same faults, but would not say which setting they come from.
    work.program()?;
    written(|console| {
        command(&mut Job { file: &work.file, options: &work.settings.options, console })
    })
}

pub fn written(command: impl FnOnce(&mut dyn Console) -> Outcome) -> Result<String, Failure> {
    let mut memory = Memory::default();
    command(&mut memory)?;
    Ok(String::from_utf8_lossy(&memory.0).into())
}

/// Keeps the results. The page shows the diagnostics already, so they are dropped.
#[derive(Default)]
struct Memory(Vec<u8>);

impl Write for Memory {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() > MOST_BYTES {
            let message = format!("the file would be larger than {} MiB", MOST_BYTES >> 20);
            return Err(io::Error::other(message));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Console for Memory {
    fn out(&mut self) -> &mut dyn Write {
        self
    }

    fn screen(&self) -> Screen {
        Screen { width: WIDTH_OF_A_PANE, has_colour: false }
    }

    fn is_terminal(&self) -> bool {
        false
    }

    fn write_stderr(
        &mut self,
        _: &mut dyn FnMut(&mut dyn Write, Screen) -> io::Result<()>,
    ) -> io::Result<()> {
        Ok(())
    }

    fn complain(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn begin(&mut self, _: &str) {}

    fn ignore_broken_pipe(&mut self) {}
}
