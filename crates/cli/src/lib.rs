//! The `sstdma` command, as a function. The Python package installs it too.

mod args;
mod check;
mod constellation;
mod formats;
mod homework;
mod input;
mod load;
mod orbit;
mod output;
mod paper;
mod progress;
mod remedies;
mod report;
mod runner;
mod solve;
mod table;
mod value_parsers;
mod what_if;

use std::ffi::OsString;
use std::io::Write;

use args::Command;

/// Runs the command, whose own name is the first argument. The result is 0 on success, and 1 on bad input, an invalid schedule or
/// a proof that fails. Bad usage ends the process with 2.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let mut code = 0;
    let print_text = |text: String| output::print(|out| out.write_all(text.as_bytes()));
    let outcome = match args::parse(arguments) {
        Command::Solve(solve) => solve::run(&solve),
        Command::Check(args) => check::run(&args).and_then(|outcome| {
            code = u8::from(!outcome.is_valid);
            print_text(outcome.text)
        }),
        Command::Homework(homework) => homework::run(&homework).and_then(print_text),
        Command::WhatIf(what_if) => what_if::run(&what_if),
        Command::Paper(paper) if paper.matrices => paper::write_matrices(&paper),
        Command::Paper(paper) => paper::run(&paper).and_then(print_text),
        Command::Snapshot(snapshot) => constellation::snapshot(&snapshot).and_then(print_text),
        Command::Orbit(orbit) => orbit::run(&orbit).and_then(print_text),
    };
    match outcome {
        Ok(()) => code,
        Err(message) => {
            eprintln!("sstdma: {message}");
            1
        }
    }
}
