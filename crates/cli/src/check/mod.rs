//! The `check` command. One schedule file gets a sentence. Share links, or several files, get a row each.

mod entries;
mod marks;

use sstdma::Bounds;
use sstdma::words::{self, count};
use sstdma_operations::{Checked, Noted};

use crate::args::{Check, exit_with_usage};
use crate::input::Source;
use crate::runner::Runner;
use entries::{Entry, holds_links, read_entries};
use marks::{Outcome, noted, rows};

pub fn run(args: &Check) -> Result<Outcome, String> {
    let runner = Runner::new(args.time_limit, None);
    let has_scenario = match &args.scenario {
        Source::Link(_) => args.schedules.iter().any(|source| !matches!(source, Source::Link(_))),
        first => !args.schedules.is_empty() && !holds_links(first),
    };
    if !has_scenario {
        args.traffic.refuse_for(&args.scenario);
        if let Some(flag) = args.changes.first_given() {
            exit_with_usage(&format!(
                "{flag} changes a scenario, and none is given. Give one first, or remove the flag"
            ));
        }
    }
    let tuning = args.changes.tuning();
    let scenario = has_scenario.then(|| args.traffic.scenario(&args.scenario, tuning)).transpose()?;
    let scenario = scenario.map(|scenario| tuning.applied(scenario)).transpose();
    let scenario = scenario.map_err(|failure| args.scenario.explain(&failure))?;
    let sources = (!has_scenario).then_some(&args.scenario).into_iter().chain(&args.schedules);
    let entries: Vec<Entry> = sources
        .zip(1..)
        .flat_map(|(source, position)| read_entries(source, position, scenario.as_ref(), args.proof, &runner))
        .collect();

    match (&entries[..], &args.schedules[..]) {
        ([Entry { is_link: false, read, .. }], [] | [_]) => {
            Ok(Outcome { text: sentence(read.as_ref()?, runner)?, is_valid: true })
        }
        _ => rows(&entries, runner),
    }
}

fn sentence(Noted { result, notes, .. }: &Noted<Checked>, runner: Runner) -> Result<String, String> {
    let Checked { solved, totals, switchings, proven, .. } = result;
    let mut totals = totals.clone();
    totals.raise_bound(noted(runner.run(async |context| result.bound(context).await))?);
    // A heuristic's `solve` states the bound that needs no search, so this says why the two differ.
    let bounds = Bounds::of(solved).map_err(|stranded| stranded.to_string())?;
    let beyond = words::beyond_bound(&totals, &bounds)
        .filter(|_| !totals.proven_optimal && solved.dropped().is_empty());
    let (frame, switchings) = (count(totals.frame, "slot"), count(*switchings, "switching"));
    let remarks: String = beyond.iter().chain(notes).flat_map(|note| [" ", note]).collect();
    let bounds = proven.iter().flat_map(|proven| &proven.sentences);
    let proven: String = bounds.flat_map(|bound| ["Proven: ", bound, "\n"]).collect();
    let gap = if solved.dropped().is_empty() { words::gap(&totals) } else { "which fits the frame".into() };
    Ok(format!("Valid: {frame} in {switchings}, {gap}.{remarks}\n{proven}"))
}
