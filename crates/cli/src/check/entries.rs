//! Reads the schedules that have been handed in, as files or as share links.

use std::io::Read;

use sstdma::format::ReadError;
use sstdma::{Scenario, format, limits, link};
use sstdma_operations::{Check, Checked, ClassList, Noted, difference};

use crate::args::exit_with_usage;
use crate::input::Source;
use crate::runner::Runner;

pub const NOT_CHECKED: &str = "Not checked, because the marking was stopped.";

/// A schedule that has been handed in, or the reason why it cannot be read.
pub struct Entry {
    pub name: String,
    pub is_link: bool,
    /// The schedule is for another guard time than the given scenario has.
    pub has_other_guard: bool,
    pub read: Result<Noted<Checked>, String>,
}

/// Only an ordinary file is looked into, since a pipe cannot be read twice.
pub fn holds_links(source: &Source) -> bool {
    matches!(source, Source::File(path) if path.is_file())
        && source.bytes().is_ok_and(|bytes| ClassList::read(&bytes).is_some())
}

pub fn read_entries(
    source: &Source,
    position: usize,
    given: Option<&Scenario>,
    with_proof: bool,
    runner: &Runner,
) -> Vec<Entry> {
    let of_link = |name, text: Option<&str>| {
        let read = if runner.should_stop() {
            Err(NOT_CHECKED.into())
        } else {
            read_link(text, given, with_proof, runner)
        };
        Entry { name, is_link: true, has_other_guard: false, read }
    };
    let of_file =
        |read, has_other_guard| vec![Entry { name: source.name(), is_link: false, has_other_guard, read }];
    if let Source::Link(text) = source {
        return vec![of_link(format!("link {position}"), Some(text))];
    }
    let read = || {
        let (start, rest) = source.read_start(limits::FILE_BYTES, limits::SCHEDULE_BYTES)?;
        let is_whole = start.len() <= limits::FILE_BYTES;
        if let Some(list) = ClassList::read(&start) {
            if !is_whole {
                return Err(source.prefix_name(&ReadError::TooLarge { limit: limits::FILE_BYTES }));
            }
            let ClassList { links, notes, .. } = list.map_err(|failure| source.prefix_name(&failure))?;
            for note in &notes {
                source.note(note);
            }
            return Ok(links.into_iter().map(|(name, text)| of_link(name, text.as_deref())).collect());
        }
        let Some(whole) = given else {
            exit_with_usage(
                &source.prefix_name(&"It holds no share link. Give a scenario first, and then schedules."),
            );
        };
        // A file in memory can be gone through twice, so that its syntax and version are judged before its fields.
        let (carried, unreadable) = (whole.without_stranded(), |error| source.unreadable(&error));
        let routed = match (is_whole, with_proof) {
            (true, false) => format::read_routed_schedule(&start, &carried),
            (true, true) => format::read_schedule_and_proof(&start, &carried),
            (false, false) => {
                format::stream_routed_schedule(start.chain(rest), &carried).map_err(unreadable)?
            }
            (false, true) => {
                format::stream_schedule_and_proof(start.chain(rest), &carried).map_err(unreadable)?
            }
        };
        let routed = routed.map_err(|error| source.prefix_name(&error))?;
        let has_other_guard = routed.schedule.guard_slots != whole.guard_slots();
        let checked = runner.check(Check::new(whole.clone(), routed, with_proof));
        Ok(of_file(checked.map_err(|failure| source.prefix_name(&failure)), has_other_guard))
    };
    read().unwrap_or_else(|message| of_file(Err(message), false))
}

fn read_link(
    text: Option<&str>,
    given: Option<&Scenario>,
    with_proof: bool,
    runner: &Runner,
) -> Result<Noted<Checked>, String> {
    let text =
        text.ok_or("The line holds no share link. Ask for the link from Share, and not the address bar.")?;
    let link::Linked { scenario, routed, .. } =
        link::read(text).map_err(|error| format!("The link {error}"))?;
    match given.and_then(|given| difference(given, &scenario)) {
        Some(part) => Err(format!("The link is for another scenario: its {part}.")),
        None => runner.check(Check::new(scenario, routed, with_proof)).map_err(|failure| failure.message),
    }
}
