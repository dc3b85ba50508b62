//! A line on the terminal that says how far a long run has come.

use std::io::{self, IsTerminal, Write};

/// Writes to standard error, and only if that is a terminal. The line is wiped when this is dropped.
#[derive(Default)]
pub struct Progress {
    percent: Option<u32>,
}

impl Progress {
    /// Shows a share from 0 to 1.
    pub fn show(&mut self, share: f64) {
        let percent = (share * 100.0) as u32;
        if self.percent.replace(percent) != Some(percent) {
            write(&format!("{percent}% done"));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        write("");
    }
}

fn write(text: &str) {
    if io::stderr().is_terminal() {
        _ = write!(io::stderr(), "{text:9}\r");
    }
}
