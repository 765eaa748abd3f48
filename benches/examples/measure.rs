//! Runs a command with its output discarded, and prints its seconds, peak bytes and exit status.
//!
//! A child's peak memory starts from its parent's, so the parent has to be as small as this.

use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

fn main() -> std::io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let started = Instant::now();
    let mut child = Command::new(&arguments[0])
        .args(&arguments[1..])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let used = child.wait4()?;
    println!(
        "{} {} {}",
        started.elapsed().as_secs_f64(),
        used.rusage.maxrss,
        used.status.code().unwrap_or(-1)
    );
    Ok(())
}
