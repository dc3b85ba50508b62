//! Words for what a fixed frame carries.

use super::{pair, resource};
use std::cmp::Reverse;

use super::text::{capitalized, count, list, number};
use crate::model::quantity::rounded;
use crate::{BitRate, FrameUse, RateUnit, Resource, Scenario, Schedule};

/// Rates are shown to this many significant digits, or to as many more as tell two of them apart.
const FEWEST_DIGITS: usize = 3;
const MOST_DIGITS: usize = 9;

/// "10.1 of 11.2 Gbit/s".
pub fn rate_share(part: BitRate, whole: BitRate) -> String {
    let unit = RateUnit::of(whole);
    let shown = |rate, digits| rounded(unit.amount(rate), digits);
    let digits = (FEWEST_DIGITS..MOST_DIGITS).find(|&digits| shown(part, digits) < shown(whole, digits));
    let [part, whole] = [part, whole].map(|rate| shown(rate, digits.unwrap_or(FEWEST_DIGITS)));
    format!("{part} of {whole} {unit}")
}

/// "10.1 of 11.2 Gbit/s", or "950 of 1,024 slots" if the traffic has no rate: a scenario's traffic, of all that was offered.
pub fn carried_share(carried: &Scenario) -> String {
    let slots = carried.traffic().total();
    match carried.total_rate().zip(carried.offered_rate()) {
        Some((rate, offered)) => rate_share(rate, offered),
        None => format!("{} of {}", number(slots), count(slots + carried.not_carried().slots(), "slot")),
    }
}

/// What a schedule makes of a fixed frame, as a heading and a sentence: "Carries 10.1 of 11.2 Gbit/s" and "Frankfurt’s
/// downlink is full.", or "Fits, with 212 slots to spare" and "All traffic could grow by 26%."
pub fn frame_use(scenario: &Scenario, schedule: &Schedule) -> Option<(String, String)> {
    let scenario = &*scenario.carried_by(schedule);
    let carries = format!("Carries {}", carried_share(scenario));
    Some(match FrameUse::of(scenario, schedule)? {
        FrameUse::Drops { full, busiest: (busiest, share) } if full.is_empty() => {
            let name = resource(scenario, busiest);
            let percent = share.percent();
            (
                carries,
                format!(
                    "Nothing is full, but the bursts leave gaps: the busiest that holds traffic back is {name}, at {percent}%."
                ),
            )
        }
        FrameUse::Drops { full, .. } => {
            let is_several =
                |full: &Resource| full.capacity_cell().is_some_and(|cell| scenario.capacity()[cell] > 1);
            let verb = if full.len() > 1 || full.iter().any(is_several) { "are" } else { "is" };
            let names = list(full.iter().map(|&full| resource(scenario, full)), 2);
            let names = if matches!(full[0], Resource::Link(..)) { capitalized(&names) } else { names };
            (carries, format!("{names} {verb} full."))
        }
        FrameUse::Fits { spare, growth } => {
            let room =
                format!("with {} to spare", if spare == 0 { "no slot".into() } else { count(spare, "slot") });
            match growth {
                _ if scenario.not_carried().slots() > 0 => (carries, format!("That fits the frame, {room}.")),
                None => (format!("Fits, {room}"), "There is no traffic to schedule.".into()),
                Some(_) => {
                    let growth = match 100 * spare / schedule.length {
                        0 if spare == 0 => "The traffic fills the frame.".into(),
                        0 => "All traffic could grow by less than 1%.".into(),
                        percent => format!("All traffic could grow by {}%.", number(percent)),
                    };
                    (format!("Fits, {room}"), growth)
                }
            }
        }
    })
}

/// "London → Tokyo (5), Lagos → Lima (2) and 3 more": the pairs that lose the most slots in a fixed frame, if any lose some.
pub fn dropped_pairs(carried: &Scenario) -> Option<String> {
    let mut dropped = carried.dropped().to_vec();
    dropped.sort_by_key(|&(_, slots)| Reverse(slots));
    let names =
        dropped.into_iter().map(|(zones, slots)| format!("{} ({})", pair(carried, zones), number(slots)));
    Some(list(names, 4)).filter(|names| !names.is_empty())
}

/// [`frame_use`] in whole sentences.
pub fn frame_verdict(scenario: &Scenario, schedule: &Schedule) -> Option<String> {
    frame_use(scenario, schedule).map(|(heading, sentence)| format!("{heading}. {sentence}"))
}
