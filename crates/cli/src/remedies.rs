//! An operation's failure, in the names of the command's flags.

use sstdma::import::{Choice, Topic};
use sstdma_operations::{Failure, Remedy};

/// The flag that answers each question about a file.
pub const TOPIC_FLAGS: [(Topic, &str); 6] = [
    (Topic::Decimal, "--decimal"),
    (Topic::Encoding, "--encoding"),
    (Topic::Sheet, "--sheet"),
    (Topic::Layout, "--layout"),
    (Topic::Names, "--names"),
    (Topic::Direction, "--both-ways"),
];

const MOST_SHELLS_LISTED: usize = 8;

const SLOT_SIZE: &str = "Use --slot-size X, with a number such as 1000 or 0.01. For bit rates, use --rate-unit, --bit-rate and --frame-slots instead.";

const FOR_A_CONSTELLATION: &str = "The file is for a constellation, which moves. Use `sstdma snapshot` for its scenario at an instant, or `sstdma orbit`.";

pub fn refused_flag(failure: &Failure) -> Option<&'static str> {
    match failure.refused_option()? {
        "slotTime" => Some("--slot-time"),
        "bitRate" => Some("--bit-rate"),
        "guardSlots" | "guardTime" => Some("--guard"),
        "frameSlots" => Some("--frame-slots"),
        "sharing" => Some("--sharing"),
        "rateUnit" => Some("--rate-unit"),
        "students" => Some("--students"),
        "network" => Some("--network"),
        "ownLinks" => Some("--own-links"),
        "site" => Some("--site"),
        "question" => Some("--question"),
        _ => None,
    }
}

/// The message, followed by the flags that may help.
pub fn message(Failure { message, remedies, .. }: &Failure) -> String {
    if remedies.contains(&Remedy::Constellation) {
        return FOR_A_CONSTELLATION.into();
    }
    let sentence = |remedy: &Remedy| match remedy {
        Remedy::MaxHops(hops) => {
            Some(format!("With --max-hops {hops}, other satellites would relay what has no link."))
        }
        Remedy::MaxSwitchings(fewest) => {
            let effort = if remedies.contains(&Remedy::Effort) { ", or try a higher --effort" } else { "" };
            Some(format!("Give --max-switchings {fewest}{effort}."))
        }
        Remedy::SlotTime => Some("The slot’s flag is --slot-time.".into()),
        Remedy::SlotSize => Some(SLOT_SIZE.into()),
        Remedy::FrameSlots => Some("Use --frame-slots N.".into()),
        Remedy::BitRate => Some("Use --bit-rate RATE.".into()),
        Remedy::Reading(choice) => suggest_flag(choice),
        Remedy::Shells(shells) => {
            let flags = (1..=MOST_SHELLS_LISTED)
                .zip(shells)
                .map(|(number, shell)| format!("\n  --shell {number}: {shell}"));
            Some(format!("The flags are --name TEXT and --shell N.{}", flags.collect::<Vec<_>>().concat()))
        }
        _ => None,
    };
    [message.clone()].into_iter().chain(remedies.iter().filter_map(sentence)).collect::<Vec<_>>().join(" ")
}

/// A sentence that names the flag for a choice, and the values that were not taken.
pub fn suggest_flag(choice: &Choice) -> Option<String> {
    if choice.topic == Topic::Links {
        return Some("To make each node a satellite with those links, use --own-links.".into());
    }
    let (_, flag) = TOPIC_FLAGS.into_iter().find(|(topic, _)| *topic == choice.topic)?;
    if choice.topic == Topic::Direction {
        return Some(format!("If each pair sends both ways, use {flag}."));
    }
    let others = choice.options.iter().filter(|(id, _)| Some(id) != choice.chosen.as_ref());
    let values: Vec<String> = others
        .take(16)
        .map(|(id, title)| match choice.topic {
            Topic::Sheet => format!("\"{}\"", id.replace(char::is_control, " ")),
            Topic::Encoding => id.clone(),
            _ => format!("{id} ({title})"),
        })
        .collect();
    let (last, rest) = values.split_last()?;
    let lead = if choice.chosen.is_some() { "To read it otherwise, use" } else { "Use" };
    let or = if rest.is_empty() { "" } else { " or " };
    Some(format!("{lead} {flag} {}{or}{last}.", rest.join(", ")))
}
