//! Reads the schedules that have been handed in, as files or as share links.

use std::io::Read;

use sstdma::format::ReadError;
use sstdma::{Scenario, format, limits, link};

use super::checked::Checked;
use super::class_list::ClassList;
use crate::args::exit_with_usage;
use crate::input::Source;

/// A schedule that has been handed in, or the reason why it cannot be read.
pub struct Entry {
    pub name: String,
    pub is_link: bool,
    pub read: Result<Checked, String>,
}

/// Only an ordinary file is looked into, since a pipe cannot be read twice.
pub fn holds_links(source: &Source) -> bool {
    let has_links = |bytes: &[u8]| Ok::<_, String>(ClassList::read(bytes).is_some());
    matches!(source, Source::File(path) if path.is_file())
        && source.read(limits::FILE_BYTES, has_links) == Ok(true)
}

pub fn read_entries(
    source: &Source,
    position: usize,
    given: Option<&Scenario>,
    with_proof: bool,
) -> Vec<Entry> {
    let of_link =
        |name, text: Option<&str>| Entry { name, is_link: true, read: read_link(text, given, with_proof) };
    let of_file = |read| vec![Entry { name: source.name(), is_link: false, read }];
    if let Source::Link(text) = source {
        return vec![of_link(format!("link {position}"), Some(text))];
    }
    let read = || {
        let (start, rest) = source.read_start(limits::FILE_BYTES, limits::SCHEDULE_BYTES)?;
        let is_whole = start.len() <= limits::FILE_BYTES;
        if let Some(ClassList { links, notes }) = ClassList::read(&start) {
            if !is_whole {
                return Err(source.prefix_name(&ReadError::TooLarge { limit: limits::FILE_BYTES }));
            }
            for note in notes {
                eprintln!("sstdma: note: {}", source.prefix_name(&note));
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
        Ok(of_file(Ok(Checked::new(whole.clone(), routed, with_proof))))
    };
    read().unwrap_or_else(|message| of_file(Err(message)))
}

fn read_link(text: Option<&str>, given: Option<&Scenario>, with_proof: bool) -> Result<Checked, String> {
    let text =
        text.ok_or("The line holds no share link. Ask for the link from Share, and not the address bar.")?;
    let link::Linked { scenario, routed, .. } =
        link::read(text).map_err(|error| format!("The link {error}"))?;
    match given.and_then(|given| difference(given, &scenario)) {
        Some(part) => Err(format!("The link is for another scenario: its {part}.")),
        None => Ok(Checked::new(scenario, routed, with_proof)),
    }
}

/// The first way in which two scenarios set different problems. Names and real units do not count.
pub fn difference(one: &Scenario, other: &Scenario) -> Option<&'static str> {
    let places =
        |scenario: &Scenario| scenario.zones().map(|zone| scenario.satellite_of(zone)).collect::<Vec<_>>();
    let differences = [
        (places(one) != places(other), "zones differ"),
        (one.traffic() != other.traffic(), "traffic differs"),
        (one.capacity() != other.capacity(), "links or transponders differ"),
        (one.guard_slots() != other.guard_slots(), "guard time differs"),
        (one.max_hops() != other.max_hops(), "relaying differs"),
    ];
    differences.into_iter().find(|(differs, _)| *differs).map(|(_, part)| part)
}
