//! What must hold of every reader's results.

use std::fmt::Display;

use sstdma::format::{read_scenario, write_scenario};
use sstdma::{Scenario, limits};

/// Checks that a scenario is within the limits, and that its file reads back.
///
/// # Panics
///
/// The scenario is past a limit, or its file reads back as another.
pub fn assert_sound(scenario: &Scenario) {
    assert!((1..=limits::ZONES).contains(&scenario.zones().len()));
    assert!((1..=limits::SATELLITES).contains(&scenario.satellites().len()));
    assert!(scenario.traffic().largest().max(scenario.guard_slots()) <= limits::SLOTS);
    assert!(scenario.capacity().largest() <= limits::CAPACITY);
    assert!(scenario.capacity().links().count() <= limits::LINKED_PAIRS);
    assert!((1..=limits::HOPS).contains(&scenario.max_hops()));
    let channels = scenario.zones().map(|zone| scenario.channels(zone)).chain([scenario.link_channels()]);
    assert!(channels.into_iter().all(|channels| (1..=limits::CHANNELS).contains(&channels)));
    assert!(
        scenario
            .frame_slots()
            .is_none_or(|frame| (scenario.guard_slots() + 1..=limits::SLOTS).contains(&frame))
    );
    assert!(scenario.priorities().all(|(_, priority)| priority <= limits::PRIORITY));
    assert_eq!(read_scenario(write_scenario(scenario).as_bytes()).as_ref(), Ok(scenario));
}

/// Checks that a refusal or a note is a short line, which is safe to print on a terminal.
///
/// # Panics
///
/// The message is too short or too long, or holds a control character.
pub fn assert_readable(message: &impl Display) {
    let message = message.to_string();
    assert!((10..1000).contains(&message.chars().count()), "{message:?}");
    assert!(!message.contains(char::is_control), "{message:?}");
}
