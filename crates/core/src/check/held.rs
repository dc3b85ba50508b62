//! What a burst holds. This is the checkers' own statement of the model, so it must not call
//! [`Scenario::resources_of`].

use crate::{Pair, Resource, Satellite, Scenario};

/// The beam and the transponders at the sending end, and then those at the receiving end.
pub(super) fn ends(scenario: &Scenario, pair: Pair) -> [[Resource; 2]; 2] {
    [
        [Resource::Uplink(pair.from), Resource::TranspondersUp(scenario.satellite_of(pair.from))],
        [Resource::Downlink(pair.to), Resource::TranspondersDown(scenario.satellite_of(pair.to))],
    ]
}

/// The satellites that a pair's burst passes, from the one above its sender to the one above its receiver. It holds the
/// link from each to the next.
pub(super) fn stops(scenario: &Scenario, pair: Pair) -> Vec<Satellite> {
    let mut stops =
        [&[scenario.satellite_of(pair.from)], scenario.via(pair), &[scenario.satellite_of(pair.to)]].concat();
    stops.dedup();
    stops
}

/// How many bursts a resource carries at a time.
pub(super) fn units(scenario: &Scenario, resource: Resource) -> u64 {
    match resource {
        Resource::Uplink(zone) | Resource::Downlink(zone) => scenario.channels(zone).into(),
        Resource::TranspondersUp(satellite) | Resource::TranspondersDown(satellite) => {
            scenario.capacity()[(satellite, satellite)].into()
        }
        Resource::Link(from, to) => {
            u64::from(scenario.capacity()[(from, to)]) * u64::from(scenario.link_channels())
        }
    }
}
