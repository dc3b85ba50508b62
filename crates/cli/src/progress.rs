//! A line on the terminal that says how far some work has come.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

/// Work that is done sooner than this shows no progress.
const QUIET_TIME: Duration = Duration::from_secs(1);

/// Writes to standard error, and only if that is a terminal. The line is wiped when this is dropped.
pub struct ProgressLine {
    began: Instant,
    shown: Option<u64>,
}

impl Default for ProgressLine {
    fn default() -> Self {
        Self { began: Instant::now(), shown: None }
    }
}

impl ProgressLine {
    /// Shows a share from 0 to 1, and says whether the line has changed.
    pub fn show(&mut self, share: f64) -> bool {
        self.show_count((share * 100.0) as u64, "% done")
    }

    /// Shows a number and the words after it, and says whether the line has changed.
    pub fn show_count(&mut self, count: u64, words: &str) -> bool {
        let is_new = self.began.elapsed() >= QUIET_TIME && self.shown.replace(count) != Some(count);
        is_new && write(&format!("{count}{words}"))
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.shown.is_some() {
            write("");
        }
    }
}

fn write(text: &str) -> bool {
    io::stderr().is_terminal() && write!(io::stderr(), "\r{text:12}\r").is_ok()
}
