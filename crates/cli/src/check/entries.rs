//! Reads the schedules that have been handed in, as files or as share links.

use std::io::Read;

use sstdma::format::ReadError;
use sstdma::{format, limits};
use sstdma_operations::{Checker, ClassList, Context, HandedIn, link_in_schedule};

use crate::args::exit_with_usage;
use crate::input::Source;

/// Only an ordinary file is looked into, since a pipe cannot be read twice.
pub fn holds_links(source: &Source) -> bool {
    matches!(source, Source::File(path) if path.is_file())
        && source
            .bytes()
            .is_ok_and(|bytes| ClassList::read(&bytes).is_some() || link_in_schedule(&bytes).is_some())
}

/// The answers in a source, and whether they are links.
pub fn read_answers(
    source: &Source,
    position: usize,
    checker: Checker,
    context: &Context,
) -> (Vec<HandedIn>, bool) {
    if let Source::Link(text) = source {
        return (vec![checker.link(format!("link {position}"), Some(text), context)], true);
    }
    read_file(source, checker, context).unwrap_or_else(|message| {
        let reason = message.strip_prefix(&source.prefix_name(&"")).unwrap_or(&message);
        (vec![HandedIn::unread(source.name(), reason.into())], false)
    })
}

fn read_file(source: &Source, checker: Checker, context: &Context) -> Result<(Vec<HandedIn>, bool), String> {
    let (start, rest) = source.read_start(limits::FILE_BYTES, limits::SCHEDULE_BYTES)?;
    let is_whole = start.len() <= limits::FILE_BYTES;
    if let Some(list) = ClassList::read(&start) {
        if !is_whole {
            return Err(ReadError::TooLarge { limit: limits::FILE_BYTES }.to_string());
        }
        let ClassList { links, notes, .. } = list.map_err(|failure| failure.message)?;
        for note in &notes {
            source.note(note);
        }
        return Ok((
            links.into_iter().map(|(name, text)| checker.link(name, text.as_deref(), context)).collect(),
            true,
        ));
    }
    let has_link = is_whole && link_in_schedule(&start).is_some();
    // A file in memory can be gone through twice, so that its syntax and version are judged before its fields.
    if has_link || (is_whole && checker.given.is_some()) {
        return Ok((vec![checker.file(source.name(), &start, context)], has_link));
    }
    let Some(whole) = checker.given else {
        exit_with_usage(
            &source.prefix_name(&"It holds no share link. Give a scenario first, and then schedules."),
        );
    };
    let read =
        if checker.with_proof { format::stream_schedule_and_proof } else { format::stream_routed_schedule };
    let routed =
        read(start.chain(rest), &whole.without_stranded()).map_err(|error| source.unreadable(&error))?;
    Ok((
        vec![checker.schedule(source.name(), whole, routed.map_err(|error| error.to_string())?, context)],
        false,
    ))
}
