//! The `check` command. One schedule file gets a sentence. Share links, or several files, get a row each.

mod entries;
mod marks;

use sstdma::Bounds;
use sstdma::words::{self, count};
use sstdma_operations::{Checked, Checker, Failure, HandedIn, Mark, Noted};

use crate::args::{Check, exit_with_usage};
use crate::formats::CheckFormat;
use crate::input::Source;
use crate::runner::Runner;
use entries::{holds_links, read_answers};

/// What `check` prints, and whether every schedule is valid.
pub struct Outcome {
    pub text: String,
    pub is_valid: bool,
}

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
    let (mut checker, mut answers, mut has_links) = (Checker::default(), Vec::new(), false);
    (checker.given, checker.with_proof) = (scenario.as_ref(), args.proof);
    for (source, position) in sources.zip(1..) {
        let (more, are_links) = runner.quietly(|context| read_answers(source, position, checker, context));
        answers.extend(more);
        has_links |= are_links;
    }

    if let [HandedIn { name, read, .. }] = &answers[..]
        && !has_links
        && args.format == CheckFormat::Table
    {
        let checked = read.as_ref().map_err(|reason| format!("{name}: {reason}"))?;
        return Ok(Outcome { text: sentence(checked, runner)?, is_valid: true });
    }
    let marks = noted(runner.run(async |context| Mark::all(&answers, context).await))?;
    Ok(Outcome { text: marks::text(&marks, args.format), is_valid: marks.iter().all(|mark| mark.valid) })
}

/// The result of a search, whose notes go to standard error.
fn noted<T>(outcome: Result<Noted<T>, Failure>) -> Result<T, String> {
    let Noted { result, notes, .. } = outcome.map_err(|failure| failure.message)?;
    for note in notes {
        eprintln!("sstdma: note: {note}");
    }
    Ok(result)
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
