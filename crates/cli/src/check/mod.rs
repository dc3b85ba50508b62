//! The `check` command. One schedule file gets a sentence. Share links, or several files, get a row each.

mod checked;
mod class_list;
mod entries;
mod marks;

use crate::args::{Check, exit_with_usage};
use crate::input::Source;
use checked::sentence;
use entries::{Entry, holds_links, read_entries};
use marks::{Outcome, rows};

pub fn run(args: &Check) -> Result<Outcome, String> {
    let has_scenario = match &args.scenario {
        Source::Link(_) => args.schedules.iter().any(|source| !matches!(source, Source::Link(_))),
        first => !args.schedules.is_empty() && !holds_links(first),
    };
    if !has_scenario {
        args.traffic.refuse_for(&args.scenario);
        if args.relaying.max_hops.is_some() {
            exit_with_usage(
                "--max-hops changes a scenario, and none is given. Give one first, or remove the flag",
            );
        }
    }
    let mut scenario = has_scenario.then(|| args.traffic.scenario(&args.scenario)).transpose()?;
    scenario.iter_mut().try_for_each(|scenario| args.relaying.apply(scenario))?;
    let sources = (!has_scenario).then_some(&args.scenario).into_iter().chain(&args.schedules);
    let entries: Vec<Entry> = sources
        .zip(1..)
        .flat_map(|(source, position)| read_entries(source, position, scenario.as_ref(), args.proof))
        .collect();

    match (&entries[..], &args.schedules[..]) {
        ([Entry { is_link: false, read, .. }], [] | [_]) => {
            let checked = read.as_ref().map_err(String::clone)?;
            let text = sentence(checked).map_err(|fault| format!("{}: {fault}", entries[0].name))?;
            Ok(Outcome { text, is_valid: true })
        }
        _ => Ok(rows(&entries, args.time_limit)),
    }
}
