//! What the writers need to tell how large a file would be, in far less time than writing it takes.

use crate::{Burst, Pair, Resource, Scenario, Schedule, Switching};

/// All the bursts of one pair.
#[derive(Clone, Copy)]
pub(super) struct PairBursts {
    pub pair: Pair,
    pub count: u64,
    /// The bytes that depend on the single bursts, added up.
    pub bytes: u64,
}

/// Each pair that sends. `bytes_of` gets each burst, after the position of its switching and that switching.
pub(super) fn pair_bursts(
    scenario: &Scenario,
    schedule: &Schedule,
    bytes_of: impl Fn(u64, &Switching, &Burst) -> u64,
) -> Vec<PairBursts> {
    let pairs = scenario.zones().flat_map(|from| scenario.zones().map(move |to| Pair { from, to }));
    let mut all: Vec<_> = pairs.map(|pair| PairBursts { pair, count: 0, bytes: 0 }).collect();
    for (switching, position) in schedule.switchings.iter().zip(0..) {
        for burst in &switching.bursts {
            let sum = &mut all[burst.pair.from.index() * scenario.zones().len() + burst.pair.to.index()];
            (sum.count, sum.bytes) = (sum.count + 1, sum.bytes + bytes_of(position, switching, burst));
        }
    }
    all.retain(|sum| sum.count > 0);
    all
}

pub(super) fn digits(number: impl Into<u64>) -> u64 {
    u64::from(number.into().checked_ilog10().unwrap_or(0)) + 1
}

pub(super) fn bytes(text: &str) -> u64 {
    text.len() as u64
}

/// The most digits in the number of a unit of the resource.
pub(super) fn unit_digits(scenario: &Scenario, resource: Resource) -> u64 {
    digits(scenario.capacity_of(resource).saturating_sub(1))
}

/// The most digits in the numbers of the two transponders that a pair holds.
pub(super) fn transponder_digits(scenario: &Scenario, pair: Pair) -> u64 {
    unit_digits(scenario, scenario.sending_end(pair.from).transponders)
        + unit_digits(scenario, scenario.receiving_end(pair.to).transponders)
}

/// The most digits in the numbers of all the links that a pair holds.
pub(super) fn link_digits(scenario: &Scenario, pair: Pair) -> u64 {
    scenario.links_of(pair).map(|link| unit_digits(scenario, link)).sum()
}
