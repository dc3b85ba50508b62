//! A line on the terminal that says how far a long run has come.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

/// Work that is done sooner than this shows no progress.
const QUIET_TIME: Duration = Duration::from_secs(1);

/// Writes to standard error, and only if that is a terminal. The line is wiped when this is dropped.
pub struct Progress {
    began: Instant,
    percent: Option<u32>,
}

impl Default for Progress {
    fn default() -> Self {
        Self { began: Instant::now(), percent: None }
    }
}

impl Progress {
    /// Shows a share from 0 to 1.
    pub fn show(&mut self, share: f64) {
        let percent = (share * 100.0) as u32;
        if self.began.elapsed() >= QUIET_TIME && self.percent.replace(percent) != Some(percent) {
            write(&format!("{percent}% done"));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.percent.is_some() {
            write("");
        }
    }
}

fn write(text: &str) {
    if io::stderr().is_terminal() {
        _ = write!(io::stderr(), "{text:9}\r");
    }
}
