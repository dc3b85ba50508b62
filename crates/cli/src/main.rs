//! The `sstdma` command. It exits with 0 on success, 1 on bad input, an invalid schedule or a proof that fails, and 2
//! on bad usage.

mod args;
mod check;
mod constellation;
mod input;
mod load;
mod orbit;
mod paper;
mod progress;
mod remedies;
mod report;
mod runner;
mod solve;
mod table;
mod what_if;

use std::io::{self, Write};
use std::process::ExitCode;

use args::Command;

fn main() -> ExitCode {
    let mut code = ExitCode::SUCCESS;
    let output = match args::parse() {
        Command::Solve(solve) => solve::run(&solve),
        Command::Check(args) => check::run(&args).map(|outcome| {
            code = ExitCode::from(u8::from(!outcome.is_valid));
            outcome.text
        }),
        Command::WhatIf(what_if) => what_if::run(&what_if),
        Command::Paper(paper) => paper::run(&paper),
        Command::Snapshot(snapshot) => constellation::snapshot(&snapshot),
        Command::Orbit(orbit) => orbit::run(&orbit),
    };
    match output.and_then(|text| print(&text)) {
        Ok(()) => code,
        Err(message) => {
            eprintln!("sstdma: {message}");
            ExitCode::FAILURE
        }
    }
}

/// A reader that stops early, such as `head`, is no failure.
fn print(text: &str) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}
