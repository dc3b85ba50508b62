//! The `sstdma` command. It exits with 0 on success, 1 on bad input or an invalid schedule, and 2 on bad usage.

mod args;
mod input;
mod load;
mod report;
mod table;

use std::io::{self, Write};
use std::process::ExitCode;

use sstdma::{Bounds, Options, check, format, limits, solve, words};

use args::{Check, Command, Format, Solve};
use input::Source;

fn main() -> ExitCode {
    let output = match args::parse() {
        Command::Solve(solve) => run_solve(&solve),
        Command::Check(check) => run_check(&check),
    };
    match output.and_then(|text| print(&text)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("sstdma: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run_solve(args: &Solve) -> Result<String, String> {
    let mut scenario = args.load.scenario(&args.file)?;
    if let Some(slots) = args.guard {
        scenario.set_guard_slots(slots).map_err(|error| error.to_string())?;
    }
    let bounds = bounds(&args.file, &scenario)?;
    let mut options = Options::default();
    (options.weight, options.seed, options.effort) = (args.weight, args.seed, args.effort);
    let schedule = solve(&scenario, args.algorithm, options).map_err(|error| args.file.blame(&error))?;
    Ok(match args.format {
        Format::Table => {
            report::schedule(&scenario, &schedule, &bounds, &args.algorithm.describe(args.weight))
        }
        Format::Json => format::write_schedule(&scenario, &schedule),
        Format::Csv => format::write_schedule_csv(&scenario, &schedule),
    })
}

fn run_check(args: &Check) -> Result<String, String> {
    let mut scenario = args.load.scenario(&args.scenario)?;
    bounds(&args.scenario, &scenario)?;
    let mut schedule =
        args.schedule.read(limits::SCHEDULE_BYTES, |bytes| format::read_schedule(bytes, &scenario))?;
    check(&scenario, &schedule).map_err(|violation| args.schedule.blame(&violation))?;

    // The verdict rests on the bound alone, whatever the file claims.
    scenario.set_guard_slots(schedule.guard_slots).map_err(|error| error.to_string())?;
    let bounds = bounds(&args.scenario, &scenario)?;
    schedule.frame_bound = 0;
    schedule.raise_bound(bounds.frame);
    Ok(format!(
        "Valid: {} in {}, {}.\n",
        words::count(schedule.frame, "slot"),
        words::count(schedule.switchings.len() as u64, "switching"),
        words::gap(&schedule)
    ))
}

fn bounds(source: &Source, scenario: &sstdma::Scenario) -> Result<Bounds, String> {
    Bounds::of(scenario).map_err(|stranded| source.blame(&stranded))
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
