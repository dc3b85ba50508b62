//! The `sstdma` command. It exits with 0 on success, 1 on bad input, an invalid schedule or a proof that fails, and 2
//! on bad usage.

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

use std::io::Write;
use std::process::ExitCode;

use args::Command;

fn main() -> ExitCode {
    let mut code = ExitCode::SUCCESS;
    let print_text = |text: String| output::print(|out| out.write_all(text.as_bytes()));
    let outcome = match args::parse() {
        Command::Solve(solve) => solve::run(&solve),
        Command::Check(args) => check::run(&args).and_then(|outcome| {
            code = ExitCode::from(u8::from(!outcome.is_valid));
            print_text(outcome.text)
        }),
        Command::Homework(homework) => homework::run(&homework).and_then(print_text),
        Command::WhatIf(what_if) => what_if::run(&what_if),
        Command::Paper(paper) => paper::run(&paper).and_then(print_text),
        Command::Snapshot(snapshot) => constellation::snapshot(&snapshot).and_then(print_text),
        Command::Orbit(orbit) => orbit::run(&orbit).and_then(print_text),
    };
    match outcome {
        Ok(()) => code,
        Err(message) => {
            eprintln!("sstdma: {message}");
            ExitCode::FAILURE
        }
    }
}
