//! Holds Ctrl-C back while files are being moved, so that a folder is never left half changed.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const SIGNALS: [i32; 4] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT];
#[cfg(not(unix))]
const SIGNALS: [i32; 2] = [consts::SIGINT, consts::SIGTERM];

/// While this lives, a signal is only noted. It ends the process once this is dropped.
pub struct HeldSignals {
    is_over: Arc<AtomicBool>,
    /// The signal that has come, or 0.
    signal: Arc<AtomicUsize>,
}

impl HeldSignals {
    pub fn new() -> io::Result<HeldSignals> {
        let held = HeldSignals { is_over: Arc::default(), signal: Arc::default() };
        for signal in SIGNALS {
            flag::register_conditional_default(signal, held.is_over.clone())?;
            flag::register_usize(signal, held.signal.clone(), signal as usize)?;
        }
        // A file that passes a limit on its size is then an error, like a full disk.
        #[cfg(unix)]
        flag::register(consts::SIGXFSZ, Arc::default())?;
        Ok(held)
    }

    /// Fails if a signal has come, so that the work can be undone.
    pub fn check(&self) -> io::Result<()> {
        if self.signal.load(SeqCst) == 0 { Ok(()) } else { Err(io::ErrorKind::Interrupted.into()) }
    }
}

impl Drop for HeldSignals {
    fn drop(&mut self) {
        self.is_over.store(true, SeqCst);
        if self.check().is_err() {
            _ = low_level::emulate_default_handler(self.signal.load(SeqCst) as i32);
        }
    }
}
